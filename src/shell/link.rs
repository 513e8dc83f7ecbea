//! The settings on screen, which are the page's only state: controls edit them, views are drawn
//! from them, and the address follows them.

use std::cell::RefCell;
use std::fmt::Display;
use std::rc::Rc;

use evoscope_engine::link::{Fallback, Reader, Setting};
use evoscope_engine::table::page::{GENERATION, VIEW, View};
use evoscope_engine::{SettingError, Settings, table};
use yew::prelude::*;

use super::address;
use super::page::Page;

/// Reads a view's settings, and returns the values in force: every setting that decides a result,
/// and those of its presentation that differ from the default.
pub type ToSettings = fn(&mut Reader) -> Settings;

/// These shape a view, so a value that happens to equal the default is still the user's choice.
const NEVER_DERIVED: [&str; 4] = ["view", "algo", "dim", "modules"];

struct Checked {
    given: Settings,
    resolved: Settings,
    errors: Vec<SettingError>,
}

#[derive(Clone)]
pub struct Link {
    view: View,
    to_settings: ToSettings,
    checked: Rc<Checked>,
    /// Counts the links opened from outside the view: by address, history, tab or lesson.
    visit: u32,
    /// Where the playhead rests. It changes too often to render the whole view for.
    position: Rc<RefCell<Option<String>>>,
    /// Whether it is a lesson's scene, whose settings are not those of the address.
    nested: bool,
    on_edit: Callback<Settings>,
    on_open: Callback<Settings>,
}

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.checked, &other.checked)
    }
}

/// Every link passes through here, so this is where `seed=random` becomes a number.
fn check(view: View, to_settings: ToSettings, mut given: Settings) -> Checked {
    let undrawn = table::draw_seeds(&mut given).err();
    undrawn.iter().for_each(|error| given.remove(&error.name));
    let mut reader = table::reader(&given);
    undrawn.into_iter().for_each(|error| reader.report(error));
    reader.given::<View>(&VIEW);
    let mut resolved = Settings::new().with(VIEW.name, view);
    resolved.merge(&to_settings(&mut reader));
    Page::read(&mut reader).write(&mut resolved);
    Checked { errors: reader.into_errors(), resolved, given }
}

impl Link {
    pub fn new(
        (view, to_settings): (View, ToSettings),
        (settings, visit): (Settings, u32),
        on_edit: Callback<Settings>,
        on_open: Callback<Settings>,
    ) -> Self {
        let checked = Rc::new(check(view, to_settings, settings));
        let usable = !checked.errors.iter().any(|error| error.name == GENERATION.name);
        let position = checked.given.get(GENERATION.name).filter(|_| usable).map(str::to_owned);
        let position = Rc::new(position.into());
        Self { view, to_settings, checked, visit, position, nested: false, on_edit, on_open }
    }

    #[must_use]
    pub fn nested(self) -> Self {
        Self { nested: true, ..self }
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn visit(&self) -> u32 {
        self.visit
    }

    /// Reads checked values. Bad ones take their defaults, and are in [`Link::errors`] already.
    pub fn read<T>(&self, read: impl FnOnce(&mut Reader) -> T) -> T {
        read(&mut table::reader(&self.checked.given))
    }

    pub fn errors(&self) -> &[SettingError] {
        &self.checked.errors
    }

    /// The settings as they were given, with any bad ones.
    pub fn given(&self) -> &Settings {
        &self.checked.given
    }

    /// The value in force, as it is written in a link.
    pub fn value(&self, setting: &Setting) -> Option<&str> {
        let default = if let Fallback::Value(text) = setting.default { Some(text) } else { None };
        self.checked.resolved.get(setting.name).or(default)
    }

    /// The settings in force, with the playhead's position: what the address shows.
    pub fn shown(&self) -> Settings {
        let mut shown = self.checked.resolved.clone();
        self.position.borrow().iter().for_each(|position| shown.set(GENERATION.name, position));
        shown
    }

    /// Notes in the address where the playhead rests; `None` while it moves.
    pub fn rest_at(&self, position: Option<String>) {
        if self.position.replace(position.clone()) != position && !self.nested {
            address::write(self.shown());
        }
    }

    /// Changes settings, as a step for the back button.
    pub fn edit(&self, change: impl FnOnce(&mut Settings)) {
        address::begin_entry();
        self.adjust(change);
    }

    /// Changes settings without a step in the history, as dragging or zooming should.
    pub fn adjust(&self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.chosen();
        change(&mut settings);
        self.on_edit.emit(settings);
    }

    pub fn set(&self, setting: &Setting, value: impl Display) {
        self.edit(|settings| settings.set(setting.name, value));
    }

    /// What would be wrong with `setting` after this change.
    pub fn objection(
        &self,
        setting: &Setting,
        change: impl FnOnce(&mut Settings),
    ) -> Option<SettingError> {
        let mut settings = self.chosen();
        change(&mut settings);
        self.errors_in(settings).into_iter().find(|error| error.name == setting.name)
    }

    /// What this view would find wrong with other settings.
    pub fn errors_in(&self, settings: Settings) -> Vec<SettingError> {
        check(self.view, self.to_settings, settings).errors
    }

    /// Whether these settings are in force already.
    pub fn is_unchanged_by(&self, change: &Settings) -> bool {
        let mut settings = self.checked.resolved.clone();
        settings.merge(change);
        check(self.view, self.to_settings, settings).resolved == self.checked.resolved
    }

    /// Goes to other settings altogether, in whichever view they name.
    pub fn open(&self, settings: Settings) {
        address::begin_entry();
        self.on_open.emit(settings);
    }

    /// What is on screen, less the values that only follow from others: a budget of 1000·dim should
    /// grow with the dimension, although the address gives it as a number.
    pub fn chosen(&self) -> Settings {
        let mut chosen = self.shown();
        let derived = table::all().filter(|setting| {
            matches!(setting.default, Fallback::Rule(_)) && !NEVER_DERIVED.contains(&setting.name)
        });
        for setting in derived.filter(|setting| self.checked.resolved.get(setting.name).is_some()) {
            let mut without = chosen.clone();
            without.remove(setting.name);
            if check(self.view, self.to_settings, without.clone()).resolved == self.checked.resolved
            {
                chosen = without;
            }
        }
        chosen
    }
}

/// Shows the view that some settings name, under a link of its own whose changes go to the `scene`
/// setting. The app provides it, since a view cannot import another.
#[derive(Clone, Copy)]
pub struct ShowScene(pub fn(String) -> Html);

impl PartialEq for ShowScene {
    /// The app has only one.
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[hook]
pub fn use_link() -> Link {
    use_context().expect("the app provides the link")
}

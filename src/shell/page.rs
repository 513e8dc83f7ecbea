//! How the page is presented, whichever view is open.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::settings::page::{AUTOPLAY, EMBED, HIDE, PRESENTER, THEME, Theme, WORKERS};
use evoscope_engine::settings::{Reader, Setting};
use yew::prelude::*;

use crate::browser::prefers_reduced_motion;

thread_local! {
    static PARTS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Page {
    pub embed: bool,
    /// The names of the hidden panels and controls.
    pub hidden: Vec<String>,
    pub autoplay: Option<bool>,
    /// `None` follows the system.
    pub theme: Option<Theme>,
    /// `None` follows the machine's cores.
    pub workers: Option<usize>,
    pub presenter: bool,
    /// A change of this makes every part ask again whether it is shown.
    pub roll_call: u32,
}

impl Page {
    /// These stay as they are when the view changes.
    pub const SETTINGS: &'static [&'static Setting] =
        &[&EMBED, &HIDE, &AUTOPLAY, &THEME, &PRESENTER, &WORKERS];

    pub fn has_setting(name: &str) -> bool {
        Self::SETTINGS.iter().any(|setting| setting.name == name)
    }

    pub fn read(reader: &mut Reader) -> Self {
        let hidden = reader.text(&HIDE).unwrap_or_default().split(',');
        let hidden =
            hidden.map(|name| name.trim().to_ascii_lowercase()).filter(|it| !it.is_empty());
        Self {
            hidden: hidden.collect(),
            embed: reader.value(&EMBED),
            autoplay: reader.given(&AUTOPLAY),
            theme: reader.given(&THEME),
            workers: reader.given(&WORKERS),
            presenter: reader.value(&PRESENTER),
            roll_call: 0,
        }
    }

    /// Writes the settings that differ from their default.
    pub fn write(&self, settings: &mut Settings) {
        if self.embed {
            settings.set(EMBED.name, 1);
        }
        if !self.hidden.is_empty() {
            settings.set(HIDE.name, self.hidden.join(","));
        }
        self.autoplay.inspect(|&autoplay| settings.set(AUTOPLAY.name, u8::from(autoplay)));
        self.theme.inspect(|theme| settings.set(THEME.name, theme));
        self.workers.inspect(|workers| settings.set(WORKERS.name, workers));
        if self.presenter {
            settings.set(PRESENTER.name, 1);
        }
    }

    /// Asking also offers the part in the Share dialog, so no list of names is kept anywhere.
    pub fn shows(&self, part: &str) -> bool {
        PARTS.with_borrow_mut(|parts| {
            if !parts.iter().any(|name| name == part) {
                parts.push(part.to_owned());
            }
        });
        !self.hides(part)
    }

    pub fn hides(&self, part: &str) -> bool {
        self.hidden.iter().any(|name| name == part)
    }

    /// The parts that have asked since the last call.
    pub fn take_parts() -> Vec<String> {
        PARTS.take()
    }

    pub fn plays_at_once(&self) -> bool {
        self.autoplay.unwrap_or_else(|| !prefers_reduced_motion())
    }
}

#[hook]
pub fn use_page() -> Rc<Page> {
    use_context().unwrap_or_default()
}

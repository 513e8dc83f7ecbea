//! The parts of a view that `hide` and `show` name, and which of them a link keeps.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use evoscope_engine::Settings;
use evoscope_engine::algorithms::starting_points::title_of;
use evoscope_engine::algorithms::structure::{MODULES, Module};
use evoscope_engine::link::{Reader, Word};
use evoscope_engine::table::find;
use evoscope_engine::table::page::{HIDE, SHOW};
use evoscope_optimisers::subpop::Initialiser;

/// As `show`, it keeps no control at all.
const NONE: &str = "none";

/// The name and label of each part that is not the control of a setting or a module.
const PANELS: &[(&str, &str)] = &[
    ("axes-chart", "Axes chart"),
    ("caption", "Caption"),
    ("charts", "Charts"),
    ("code-files", "Open and download the code"),
    ("command", "Command line"),
    ("controls", "Controls"),
    ("coordinates", "Coordinates chart"),
    ("corrected-chart", "Corrections chart"),
    ("correlations", "Correlations"),
    ("differences", "Differences"),
    ("discrepancy-chart", "Discrepancy chart"),
    ("diversity-chart", "Diversity chart"),
    ("downloads", "Download and copy buttons"),
    ("equations", "Equations"),
    ("error-chart", "Error chart"),
    ("ert", "Running time chart"),
    ("examples", "Examples"),
    ("experiment", "Add to an experiment"),
    ("experiments", "Saved experiments"),
    ("export", "Export"),
    ("fce", "Final error chart"),
    ("files", "Files"),
    ("ghost", "Last run on the charts"),
    ("import", "Import"),
    ("largest-rate-chart", "Largest rate chart"),
    ("legend", "Legend and stage menus"),
    ("lesson-list", "Link to the lessons"),
    ("lineage", "Lineage"),
    ("modes", "Modes"),
    ("more", "More"),
    ("new-seed", "New seed"),
    ("newer-modules", "Newer modules"),
    ("optima", "Table of best points"),
    ("panes", "Panes"),
    ("presets", "Presets"),
    ("primer", "What problem offers"),
    ("rates-chart", "Rates chart"),
    ("repeats-chart", "Charts of repeated runs"),
    ("roster", "Table of subpopulations"),
    ("run", "Run buttons"),
    ("save", "Save"),
    ("scenes", "Scenes"),
    ("sigma-chart", "Step size chart"),
    ("sizes-chart", "Sizes chart"),
    ("stages", "Stages"),
    ("success-chart", "Success rate chart"),
    ("switches", "Module switches"),
    ("tabs", "Tabs"),
    ("transport", "Transport bar"),
    ("tree-cards", "Trees beside the population"),
    ("trees", "Trees"),
    ("walk", "Inside a generation"),
];

pub fn module_part(module: Module) -> &'static str {
    module.word()
}

/// What the Share dialog calls a part; `None` where no part has this name.
pub fn label(name: &str) -> Option<&'static str> {
    let panel = PANELS.iter().find(|panel| panel.0 == name).map(|panel| panel.1);
    panel
        .or_else(|| MODULES.into_iter().find(|&it| module_part(it) == name).map(Module::name))
        .or_else(|| Initialiser::from_word(name).map(title_of))
        .or_else(|| find(name).map(|setting| setting.label))
}

/// The `hide` and `show` settings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Visibility {
    hidden: Vec<String>,
    /// Empty without `show`.
    shown: Vec<String>,
}

fn names(text: Option<&str>) -> Vec<String> {
    let names = text.unwrap_or_default().split(',').map(|name| name.trim().to_ascii_lowercase());
    names.filter(|name| !name.is_empty()).collect()
}

impl Visibility {
    /// A wrong name in `show` would lose a control in silence, so it is an error. In `hide` it
    /// loses nothing, and released links may hold one.
    pub fn read(reader: &mut Reader) -> Self {
        let (hidden, mut shown) = (names(reader.text(&HIDE)), names(reader.text(&SHOW)));
        let is_known = |name: &String| name == NONE || label(name).is_some();
        if let Some(name) = shown.iter().find(|name| !is_known(name)) {
            let reason = format!("no part is called {name}; the Share dialog lists their names");
            reader.refuse(&SHOW, reason);
            shown.retain(is_known);
        }
        Self { hidden, shown }
    }

    pub fn write(&self, settings: &mut Settings) {
        for (setting, names) in [(&HIDE, &self.hidden), (&SHOW, &self.shown)] {
            if !names.is_empty() {
                settings.set(setting.name, names.join(","));
            }
        }
    }

    pub fn hides(&self, name: &str) -> bool {
        self.hidden.iter().any(|it| it == name)
    }

    /// Whether `show` names this part, or is not given at all.
    pub fn keeps(&self, name: &str) -> bool {
        self.shown.is_empty() || self.names(name)
    }

    /// How many parts `show` names.
    pub fn shown_count(&self) -> usize {
        self.shown.len()
    }

    /// Whether `show` names this part.
    pub fn names(&self, name: &str) -> bool {
        self.shown.iter().any(|it| it == name)
    }
}

/// A part that the open view has, whether or not the link keeps it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    pub name: &'static str,
    /// The part that it lies in.
    pub within: Option<&'static str>,
    /// Whether it stays although `show` does not name it.
    pub stays: bool,
}

thread_local! {
    static OFFERS: RefCell<Vec<Weak<Offer>>> = const { RefCell::new(Vec::new()) };
}

impl Offer {
    /// Lists it in the Share dialog for as long as the returned value lives.
    #[must_use]
    pub fn list(self) -> Rc<Self> {
        debug_assert!(label(self.name).is_some(), "{} is missing from PANELS", self.name);
        let offer = Rc::new(self);
        OFFERS.with_borrow_mut(|offers| {
            offers.retain(|it| it.strong_count() > 0);
            offers.push(Rc::downgrade(&offer));
        });
        offer
    }

    /// One for each name.
    pub fn listed() -> Vec<Self> {
        let mut listed: Vec<Self> = Vec::new();
        OFFERS.with_borrow(|offers| {
            for offer in offers.iter().filter_map(Weak::upgrade) {
                if listed.iter().all(|it| it.name != offer.name) {
                    listed.push(*offer);
                }
            }
        });
        listed
    }
}

#[cfg(test)]
mod tests;

//! How the page is presented, whichever view is open.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::settings::page::{AUTOPLAY, EMBED, HIDE, THEME, Theme, WORKERS};
use evoscope_engine::settings::{Reader, Setting};
use yew::prelude::*;

use crate::browser::prefers_reduced_motion;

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
}

impl Page {
    /// These stay as they are when the view changes.
    pub const SETTINGS: &'static [&'static Setting] = &[&EMBED, &HIDE, &AUTOPLAY, &THEME, &WORKERS];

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
    }

    pub fn shows(&self, part: &str) -> bool {
        !self.hidden.iter().any(|name| name == part)
    }

    pub fn plays_at_once(&self) -> bool {
        self.autoplay.unwrap_or_else(|| !prefers_reduced_motion())
    }
}

#[hook]
pub fn use_page() -> Rc<Page> {
    use_context().unwrap_or_default()
}

//! What each view tells the app about itself.

use evoscope_engine::Settings;
use evoscope_engine::link::Reader;

pub struct Tab {
    pub title: &'static str,
    /// The link that opens when the tab has no settings.
    pub showcase: &'static str,
    /// Reads the view's settings, and returns the values in force.
    pub to_settings: fn(&mut Reader) -> Settings,
}

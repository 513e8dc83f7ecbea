//! What views, a host page and the browser tell the app.

use evoscope_engine::Settings;

pub enum Message {
    /// The open view has changed its settings.
    Edit(Settings),
    /// Other settings altogether, shown with this page's theme and embedding.
    Open(Settings),
    /// As `Edit`, and the view starts again as it does from a link.
    Visit(Settings),
    AddressChanged,
    SystemThemeChanged,
    /// The download of the later views has ended, with the cause if it failed.
    Downloaded(Option<String>),
    DownloadAgain,
}

//! The progress bar of long commands.

use indicatif::{ProgressBar, ProgressStyle};

/// A bar on standard error that counts `unit`s. It stays hidden where that is not a terminal.
pub fn bar(total: u64, unit: &str) -> ProgressBar {
    let template = format!("{{wide_bar}} {{pos}}/{{len}} {unit}, {{eta}} left {{msg}}");
    let style = ProgressStyle::with_template(&template).expect("the template is well formed");
    ProgressBar::new(total).with_style(style)
}

//! Users' text in a CSV cell or in a message.

/// A spreadsheet runs a cell that starts with one of these. The apostrophe is here because it is
/// the guard itself.
const GUARDED: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

/// Text as a CSV cell that no spreadsheet takes for a formula. [`super::Row::text`] reads it back.
/// Numbers do not go through here, since a minus sign is guarded.
pub fn csv_cell(text: &str) -> String {
    let guard = if text.trim_start_matches(' ').starts_with(GUARDED) { "'" } else { "" };
    if text.contains([',', ';', '\t', '|', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

/// Undoes the guard, and the `="007"` with which people keep leading zeros.
pub(super) fn unguarded(cell: &str) -> &str {
    let guarded =
        cell.strip_prefix('\'').filter(|rest| rest.trim_start_matches(' ').starts_with(GUARDED));
    guarded.or_else(|| cell.strip_prefix("=\"")?.strip_suffix('"')).unwrap_or(cell)
}

/// Enough of the user's text to recognise it, on one line and without terminal escapes.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let printable = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let ellipsis = text.chars().nth(LONGEST).map(|_| '…');
    text.chars().take(LONGEST).map(printable).chain(ellipsis).collect()
}

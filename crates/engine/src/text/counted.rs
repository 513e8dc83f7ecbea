//! Whole numbers in sentences.

/// With commas between the thousands.
pub fn count(value: u64) -> String {
    match value {
        ..1000 => value.to_string(),
        _ => format!("{},{:03}", count(value / 1000), value % 1000),
    }
}

/// "1 run" or "2,250 runs", for a noun with a regular plural.
pub fn counted(value: u64, noun: &str) -> String {
    let (stem, ending) = match noun.strip_suffix('y') {
        _ if value == 1 => (noun, ""),
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => (stem, "ies"),
        _ if noun.ends_with('s') => (noun, "es"),
        _ => (noun, "s"),
    };
    format!("{} {stem}{ending}", count(value))
}

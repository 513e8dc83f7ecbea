//! An experiment's list of functions.

use super::lists;
use crate::experiment::function::Function;
use crate::problems;
use crate::problems::settings::FUNCTION;
use crate::text::excerpt;

/// A function as the `function` setting spells it, and a dimension that replaces the plan's.
pub type Entry = (String, Option<u32>);

/// BBOB's functions in order, then the others as given.
pub fn read(text: &str) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    for item in lists::items(text) {
        let (name, dim) = match item.split_once(':') {
            Some((name, dim)) => (
                name,
                Some(
                    dim.parse()
                        .map_err(|_| "needs a whole number of dimensions after each colon")?,
                ),
            ),
            None => (item.as_str(), None),
        };
        let names = match lists::range(&name.replace(['f', 'F'], "")) {
            Some((low @ 1.., high @ ..=24)) => {
                (low..=high).map(|number| number.to_string()).collect()
            }
            Some(_) => return Err("BBOB's functions are 1 to 24".into()),
            None => vec![canonical(name)?],
        };
        for entry in names.into_iter().map(|name| (name, dim)) {
            if !entries.contains(&entry) {
                entries.push(entry);
            }
        }
    }
    entries.sort_by_key(|entry| (entry.1.is_some(), bbob_number(entry).unwrap_or(u32::MAX)));
    if entries.is_empty() { Err("lists no function".into()) } else { Ok(entries) }
}

pub fn to_text(entries: &[Entry]) -> String {
    let numbers: Vec<u32> = entries.iter().filter_map(bbob_number).collect();
    let others = entries.iter().filter(|entry| bbob_number(entry).is_none());
    let others =
        others.map(|(name, dim)| dim.map_or_else(|| name.clone(), |dim| format!("{name}:{dim}")));
    let ranges = Some(lists::to_text(&numbers)).filter(|ranges| !ranges.is_empty());
    ranges.into_iter().chain(others).collect::<Vec<_>>().join(",")
}

/// The number of an entry that can be part of a range.
fn bbob_number(entry: &Entry) -> Option<u32> {
    match (Function::parse(&entry.0), entry.1) {
        (Function::Bbob(number), None) => Some(number.into()),
        _ => None,
    }
}

fn canonical(name: &str) -> Result<String, String> {
    let id = problems::Function::parse(name).map(|function| function.id());
    id.ok_or_else(|| {
        format!("{} is not a function; each must be {}", excerpt(name), FUNCTION.allowed())
    })
}

/// Whether `rotation` and `condition` apply to the function with this name.
pub fn can_warp(name: &str) -> bool {
    problems::Function::parse(name).is_some_and(problems::Function::can_warp)
}

//! A problem's results as entries of the browser's storage. A key is a prefix, the problem's
//! settings, and a [`Revision::suffix`].

use std::collections::BTreeMap;

use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::corrections::Revision;
use evoscope_engine::structures::{Fitness, Scored};

use crate::browser::storage::{self, StorageError};

/// Version 1, which the first release reads too, has a place for each of the paper's structures,
/// by [`Structure::index`]. The `0.1.0` is fixed, whatever the release.
const PAPER: &str = "sweep/1/0.1.0/";
/// Version 2 has the other structures' results, by name.
const NEWER: &str = "sweep/2/";

pub type Stored = (Revision, Vec<Scored>);

fn decode(key: &str, bytes: &[u8]) -> Option<Stored> {
    let results = if key.starts_with(PAPER) {
        let table: Vec<Option<Fitness>> = postcard::from_bytes(bytes).ok()?;
        let places = (table.len() == Structure::COUNT).then(|| Structure::all().zip(table))?;
        places.filter_map(|(structure, it)| Some(Scored { structure, fitness: it? })).collect()
    } else {
        let named: Vec<(&str, Fitness)> = postcard::from_bytes(bytes).ok()?;
        let read =
            |(name, fitness)| Some(Scored { structure: Structure::from_digits(name)?, fitness });
        named.into_iter().filter_map(read).collect()
    };
    Some((Revision::of(key), results))
}

/// Keys and their values. Of two results of one structure, the later counts.
pub fn entries<'a>(
    problem: &str,
    results: impl Iterator<Item = &'a Scored>,
    revision: Revision,
) -> Vec<(String, Vec<u8>)> {
    let mut rest: BTreeMap<_, _> = results.map(|it| (it.structure, it.fitness)).collect();
    let table: Vec<_> = Structure::all().map(|it| rest.remove(&it)).collect();
    let named: Vec<_> =
        rest.into_iter().map(|(structure, it)| (structure.to_string(), it)).collect();
    let key = |prefix| format!("{prefix}{problem}{}", revision.suffix());
    let mut entries = vec![(key(PAPER), postcard::to_allocvec(&table).unwrap_or_default())];
    if !named.is_empty() {
        entries.push((key(NEWER), postcard::to_allocvec(&named).unwrap_or_default()));
    }
    entries
}

/// The problem's results, of any revision.
pub async fn read(problem: &str) -> Result<Vec<Stored>, StorageError> {
    let mut found = Vec::new();
    for key in [PAPER, NEWER].map(|prefix| format!("{prefix}{problem}")) {
        let first = storage::get(&key).await?.map(|bytes| (key.clone(), bytes));
        let later = storage::list(&format!("{key}+")).await?;
        found
            .extend(first.into_iter().chain(later).filter_map(|(key, bytes)| decode(&key, &bytes)));
    }
    Ok(found)
}

pub async fn delete(problem: &str) -> Result<(), StorageError> {
    for key in [PAPER, NEWER].map(|prefix| format!("{prefix}{problem}")) {
        storage::delete_all(&format!("{key}+")).await?;
        storage::delete(&key).await?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scored(name: &str, fce: f64) -> Scored {
        let structure = Structure::from_digits(name).unwrap();
        Scored { structure, fitness: Fitness { ert: None, fce, successes: 0 } }
    }

    #[test]
    fn a_newer_structure_never_takes_the_place_of_the_papers_with_the_same_digits() {
        let (paper, newer) = (scored("10000000001", 1.0), scored("10000000001-30021", 2.0));
        let twice = [scored("10000000001", 9.0), newer, paper];
        let stored = entries("function=1", twice.iter(), Revision(2));
        let keys: Vec<_> = stored.iter().map(|it| &it.0).collect();
        assert_eq!(keys, ["sweep/1/0.1.0/function=1+2", "sweep/2/function=1+2"]);
        let read: Vec<_> = stored.iter().filter_map(|it| decode(&it.0, &it.1)).collect();
        assert_eq!(read, [(Revision(2), vec![paper]), (Revision(2), vec![newer])]);
        assert!(stored.iter().all(|it| decode(&it.0, &it.1[..it.1.len() - 1]).is_none()));
    }
}

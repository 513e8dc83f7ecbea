//! Problems by function group and by dimension, as in the columns of the paper's Tables III and IV.

use std::collections::BTreeSet;

use crate::problems::{Function, Group};

/// The function groups that occur, each with its title, and then all the items.
pub fn by_group<T>(
    items: &[T],
    function: impl Fn(&T) -> Option<Function>,
) -> Vec<(String, Vec<&T>)> {
    let column = |group: Group| {
        let ids: Vec<String> = group.functions().map(Function::id).collect();
        let title = match group {
            Group::Classic => "classic".to_owned(),
            _ => format!("f{}-f{}", ids.first()?, ids.last()?),
        };
        let members = items.iter().filter(|it| function(it).map(Function::group) == Some(group));
        Some((title, members.collect()))
    };
    with_all(Group::ALL.into_iter().filter_map(column), items)
}

/// The dimensions that occur, each with its title, and then all the items.
pub fn by_dim<T>(items: &[T], dim: impl Fn(&T) -> usize) -> Vec<(String, Vec<&T>)> {
    let dims: BTreeSet<usize> = items.iter().map(&dim).collect();
    let column = |own| (format!("{own}-D"), items.iter().filter(|it| dim(it) == own).collect());
    with_all(dims.into_iter().map(column), items)
}

fn with_all<'a, T>(
    columns: impl Iterator<Item = (String, Vec<&'a T>)>,
    items: &'a [T],
) -> Vec<(String, Vec<&'a T>)> {
    let all = ("all".to_owned(), items.iter().collect());
    columns.chain([all]).filter(|(_, members)| !members.is_empty()).collect()
}

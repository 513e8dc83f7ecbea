//! The spelling of settings that hold a value for each subpopulation.

use super::settings::{MAX_SUBPOPULATIONS, SIZES};
use crate::es::settings::MAX_LAMBDA;
use crate::settings::{format_list, parse_numbers, parse_whole};

/// Items with commas between them, where `5x20` stands for five of `20`.
pub(super) fn parse_repeats<T: Clone>(
    text: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Option<Vec<T>> {
    let mut items = Vec::new();
    for part in text.split(',') {
        let (count, item) = part.split_once(['x', 'X', '×', '*']).unwrap_or(("1", part));
        let room = (MAX_SUBPOPULATIONS - items.len()) as u64;
        let count = parse_whole(count).filter(|count| (1..=room).contains(count))?;
        items.extend(std::iter::repeat_n(parse(item)?, count as usize));
    }
    Some(items)
}

/// The short spelling of `sizes` or `sigma-scales`, such as `50,5x10`.
pub fn format_repeats<T: PartialEq + ToString>(items: &[T]) -> String {
    let spell = |run: &[T]| match run.len() {
        1 => run[0].to_string(),
        count => format!("{count}x{}", run[0].to_string()),
    };
    items.chunk_by(|a, b| a == b).map(spell).collect::<Vec<_>>().join(",")
}

pub(super) fn parse_sizes(text: &str) -> Result<Vec<usize>, String> {
    let size = |text: &str| parse_whole(text).filter(|it| (2..=MAX_LAMBDA as u64).contains(it));
    parse_repeats(text, |text| size(text).map(|it| it as usize))
        .filter(|sizes| sizes.iter().sum::<usize>() <= MAX_LAMBDA)
        .ok_or_else(|| format!("must be {}", SIZES.allowed()))
}

/// Exactly `count` points of the box, laid end to end.
pub(super) fn parse_centroids(
    text: &str,
    (count, dim): (usize, usize),
    (low, high): (f64, f64),
) -> Result<Vec<f64>, String> {
    if ["centre", "center"].iter().any(|word| text.eq_ignore_ascii_case(word)) {
        return Ok(vec![0.5 * (low + high); count * dim]);
    }
    let fits = |x: &Vec<f64>| x.len() == dim && x.iter().all(|x| (low..=high).contains(x));
    let points: Option<Vec<_>> =
        text.split_terminator(';').map(|point| parse_numbers(point).filter(fits)).collect();
    points.filter(|points| points.len() == count).map(|points| points.concat()).ok_or_else(|| {
        format!(
            "must be the word centre, or {count} points with semicolons between them, \
             each of {dim} numbers from {low} to {high}"
        )
    })
}

/// The `centroids` setting for these means, laid end to end.
pub fn format_centroids(means: &[f64], dim: usize) -> String {
    means.chunks_exact(dim).map(format_list).collect::<Vec<_>>().join(";")
}

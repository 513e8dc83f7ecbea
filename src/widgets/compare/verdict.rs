//! What repeating both runs over many seeds shows, in words.

use evoscope_engine::RunSpec;
use evoscope_jobs::duel::{Contest, Verdict};
use yew::prelude::*;

use super::pin::NAMES;
use crate::draw::numbers::{count, short};
use crate::widgets::repeats::{RUNS, SIGNIFICANCE, has_target, p_text, ranking_rule};

fn conclusion(verdict: &Verdict) -> (String, String) {
    let Contest { sides, share, p } = verdict.contests[0];
    let [name, other] = sides.map(|side| NAMES[side].to_ascii_lowercase());
    let p_text = p_text(p);
    let (headline, chance) = if p < SIGNIFICANCE {
        (format!("The {name} settings do better."), "would rarely give")
    } else {
        ("No clear difference.".to_owned(), "could well give")
    };
    let detail = format!(
        " A {name} run beats a {other} one {}% of the time; luck alone \
         {chance} that (rank-sum test, p {p_text}).",
        (100.0 * share).floor()
    );
    (headline, detail)
}

pub fn report(verdict: &Verdict, specs: [&RunSpec; 2]) -> Html {
    let (headline, detail) = conclusion(verdict);
    let has_targets = specs.iter().any(|it| has_target(it));
    let summary = |side: usize| {
        let tally = &verdict.tallies[side];
        let measure = if specs[side].problem.function().is_some() { "error" } else { "f" };
        let median = match tally.median_evaluations {
            Some(evaluations) => format!("median {} evaluations", count(evaluations as u64)),
            None if tally.median_value.is_finite() => {
                format!("median final {measure} {}", short(tally.median_value))
            }
            None => "most runs found no finite value".to_owned(),
        };
        let hits = format!("{} of {RUNS} reached the target, ", tally.hits.len());
        format!("{}: {}{median}. ", NAMES[side], if has_targets { &hits } else { "" })
    };
    let rule = ranking_rule(verdict, has_targets);
    let [first, second] = specs;
    let is_even = first.problem == second.problem
        && (first.evaluation_limit(), first.target) == (second.evaluation_limit(), second.target);
    let caveat = (!is_even).then_some(" The problem, budget or target differs: no even contest.");
    html! {
        <div class="verdict" role="status">
            <p><strong>{headline}</strong>{detail}</p>
            <small>{summary(0)}{summary(1)}{rule}{caveat}</small>
        </div>
    }
}

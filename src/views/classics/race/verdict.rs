//! What repeating a race over many seeds shows, in words and in a table.

use evoscope_engine::math::order::ascending;
use evoscope_jobs::duel::{Contest, Tally, Verdict};
use yew::prelude::*;

use super::lineup::Lineup;
use super::standings::listed;
use crate::draw::numbers::{count, significant};
use crate::widgets::repeats::{RUNS, SIGNIFICANCE, has_target, p_text, ranking_rule};

fn is_clear(contest: &&Contest) -> bool {
    contest.p < SIGNIFICANCE
}

/// The racers' places in the lineup, best first by the pairings that they win.
fn ranking(verdict: &Verdict) -> Vec<usize> {
    let mut losses = vec![0.0; verdict.tallies.len()];
    for Contest { sides: [better, worse], share, .. } in &verdict.contests {
        losses[*better] += 1.0 - share;
        losses[*worse] += share;
    }
    ascending(losses)
}

/// Every run of such a racer was the same, so the test has nothing to go on but that one.
fn never_varies(tally: &Tally) -> bool {
    [&tally.hits, &tally.values].iter().all(|sorted| sorted.first() == sorted.last())
        && [0, RUNS as usize].contains(&tally.hits.len())
}

/// A headline, and the grounds for it.
pub fn conclusion(verdict: &Verdict, names: &[&str]) -> [String; 2] {
    let first = ranking(verdict)[0];
    let won =
        || verdict.contests.iter().filter(is_clear).filter(|contest| contest.sides[0] == first);
    let beaten = Vec::from_iter(won().map(|contest| contest.sides[1]));
    if beaten.len() + 1 < names.len() {
        let level = ranking(verdict).into_iter().filter(|place| !beaten.contains(place));
        let level = listed(&Vec::from_iter(level.map(|place| names[place])));
        let beaten = Vec::from_iter(beaten.iter().map(|&place| names[place]));
        let rest = format!(" {} does beat {}.", names[first], listed(&beaten));
        let rest = if beaten.is_empty() { "" } else { &rest };
        return [
            "No clear winner.".to_owned(),
            format!(" Luck could well decide between {level}.{rest}"),
        ];
    }
    let share = won().map(|contest| contest.share).fold(1.0, f64::min);
    let p = p_text(won().map(|contest| contest.p).fold(0.0, f64::max));
    let rival = if names.len() == 2 { names[1 - first] } else { "its closest rival" };
    let grounds = format!(
        " Run against run, it beats {rival} {}% of the time; luck alone would rarely give that (p {p}).",
        (100.0 * share).floor()
    );
    [format!("{} wins.", names[first]), grounds]
}

pub fn report(verdict: &Verdict, lineup: &Lineup) -> Html {
    let names = Vec::from_iter(lineup.racers.iter().map(|racer| &*racer.title));
    let ([headline, grounds], has_target) =
        (conclusion(verdict, &names), has_target(&lineup.specs[0]));
    let measure = if verdict.are_errors { "error" } else { "f" };
    let row = |place: usize| {
        let tally = &verdict.tallies[place];
        let median = match tally.median_evaluations {
            Some(evaluations) => format!("{} evals", count(evaluations as u64)),
            None if tally.median_value.is_finite() => {
                format!("{measure} {}", significant(tally.median_value, 2))
            }
            None => "no value".to_owned(),
        };
        html! {
            <tr>
                <th scope="row">{names[place]}</th>
                if has_target { <td>{tally.hits.len()}</td> }
                <td>{median}</td>
            </tr>
        }
    };
    let constant = (0..names.len()).filter(|&place| never_varies(&verdict.tallies[place]));
    let constant = Vec::from_iter(constant.map(|place| names[place]));
    let caveat = format!(" Every seed gave the same outcome for {}.", listed(&constant));
    html! {
        <div class="verdict" role="status">
            <p><strong>{headline}</strong>{grounds}</p>
            <table>
                <thead>
                    <tr><td />if has_target { <th>{"On target"}</th> }<th>{"Median"}</th></tr>
                </thead>
                <tbody>{for ranking(verdict).into_iter().map(row)}</tbody>
            </table>
            <small>
                {"Rank-sum tests with Holm’s correction. "}{ranking_rule(verdict, has_target)}
                {(!constant.is_empty()).then_some(caveat)}
            </small>
        </div>
    }
}

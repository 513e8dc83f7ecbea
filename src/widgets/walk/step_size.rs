//! What the stages say that change the step size, under each rule.

use evoscope_engine::math::linalg::dot;
use evoscope_engine::math::order::ascending;
use evoscope_optimisers::cma::StepRule;
use evoscope_optimisers::internals::cma::{Probes, Rates, StepChange, Update};

use super::mathml::{line, number, series, whole};
use super::text::{Teller, Text};
use crate::draw::numbers::short;

impl Teller<'_> {
    pub(super) fn probes(&self, probes: &Probes) -> Text {
        let (winner, signal) = if probes.f[0] < probes.f[1] {
            ("longer", "s′ = 0.7 s + 0.3 · 0.5 = $")
        } else {
            ("shorter", "s′ = 0.7 s − 0.3 · 0.5 = $")
        };
        Text::new(
            format!(
                "Two probes try a longer and a shorter version of the mean's move, and the \
                 {winner} one wins the vote on the step size."
            ),
            [
                line("x_± = m′ ± {m′ − m}/2", &[]),
                line("f(x_+) = $,; f(x_−) = $", &probes.f.map(|f| self.value(f))),
                line(signal, &[number(probes.signal)]),
            ],
        )
    }

    /// What became of σ, as the end of a sentence.
    fn outcome(&self, update: &Update) -> &'static str {
        match update.sigma / self.record.before.sigma {
            factor if factor > 1.0 => "the step size grows",
            factor if factor < 1.0 => "the step size shrinks",
            _ => "the step size stays",
        }
    }

    pub(super) fn sigma(&self, update: &Update) -> Text {
        let (old, new) = (self.record.before.sigma, update.sigma);
        if let Some(probes) = &self.record.probes {
            let favoured = if probes.signal > 0.0 { "longer" } else { "shorter" };
            return Text::new(
                format!(
                    "The probes have lately favoured {favoured} moves, so {}.",
                    self.outcome(update)
                ),
                [
                    line("σ′ = σ \"\u{a0}exp\"(s′)", &[]),
                    line("σ′ = $ \"\u{a0}exp\"($); = $", &[old, probes.signal, new].map(number)),
                ],
            );
        }
        let idle = match (self.record.modules.step_rule, update.step_change) {
            (StepRule::Csa, _) => return self.cumulative(update),
            (_, Some(change)) => return self.by_rule(update, change),
            (StepRule::Fixed, _) => "The step size is fixed, whatever the samples found.",
            (StepRule::Msr | StepRule::Psr | StepRule::Success, _) => {
                "The rule has no earlier generation to compare with yet, so the step size stays."
            }
            _ => "No offspring has a finite value, so the step size stays.",
        };
        Text::new(idle, [line("σ′ = σ", &[]), line("σ′ = $", &[number(new)])])
    }

    fn cumulative(&self, update: &Update) -> Text {
        let (old, new) = (self.record.before.sigma, update.sigma);
        let Rates { c_sigma, d_sigma, chi_n, .. } = self.record.rates;
        let length = dot(&update.p_sigma, &update.p_sigma).sqrt();
        let capped = !self.walk.rules.is_2016() && c_sigma / d_sigma * (length / chi_n - 1.0) > 1.0;
        let (limit, worked) = if capped {
            (", by the factor e at most", "σ′ = $ \"\u{a0}exp min\"(1, $/$ ($/$ − 1)); = $")
        } else {
            ("", "σ′ = $ \"\u{a0}exp\"($/$ ($/$ − 1)); = $")
        };
        let (than, outcome) =
            (if length > chi_n { "longer" } else { "shorter" }, self.outcome(update));
        let sentence = if c_sigma == 0.0 {
            format!("The step-size path's rate is 0, so {outcome}.")
        } else {
            format!(
                "The step-size path is {than} than χ, its length if selection were random, so \
                 {outcome}{limit}."
            )
        };
        Text::new(
            sentence,
            [
                line("σ′ = σ \"\u{a0}exp\"({c_σ}/{d_σ} ({‖{p′}_σ‖}/χ − 1))", &[]),
                line(worked, &[old, c_sigma, d_sigma, length, chi_n, new].map(number)),
            ],
        )
    }

    fn by_rule(&self, update: &Update, change: StepChange) -> Text {
        let (old, new) = (self.record.before.sigma, update.sigma);
        let count = self.walk.values().len();
        let (reason, working, exponent, values) = match change {
            StepChange::Msr { rivals, wins, signal, damping } => (
                format!(
                    "Of K = {count} offspring, N = {} beat the last generation's 30th percentile; \
                     the goal is half. Lately {} have",
                    short(wins),
                    if signal > 0.0 { "more" } else { "no more" }
                ),
                [
                    line("s′ = 0.7 s + 0.3 ({2N}/K − 1),; σ′ = σ \"\u{a0}exp\"({s′}/d)", &[]),
                    line(
                        "\"percentile\u{a0}between\u{a0}\"; $ \"\u{a0}and\u{a0}\" $",
                        &rivals.map(|f| self.value(f)),
                    ),
                    line(
                        "s′ = 0.7 s + 0.3 ({2 · $}/$ − 1); = $",
                        &[number(wins), whole(count), number(signal)],
                    ),
                ]
                .concat(),
                "$/$",
                vec![signal, damping],
            ),
            StepChange::Psr { wins, losses, pairs, signal } => {
                let [wins, losses, pairs] = [wins, losses, pairs].map(|it| it as usize);
                (
                    format!(
                        "Each new sample meets each of the last generation, and they win {wins} of \
                         {pairs} times. Lately their lead q has been {} a quarter",
                        if signal > 0.0 { "over" } else { "under" }
                    ),
                    [
                        line("s′ = 0.7 s + 0.3 (q − 1/4),; σ′ = σ \"\u{a0}exp\"(s′)", &[]),
                        line(
                            "q = {\"wins\" − \"losses\"}/\"pairs\"; = {$ − $}/$,; s′ = $",
                            &[whole(wins), whole(losses), whole(pairs), number(signal)],
                        ),
                    ]
                    .concat(),
                    "$",
                    vec![signal],
                )
            }
            StepChange::Success { rival, wins, rate, target, smoothing, damping } => (
                format!(
                    "Of K = {count} offspring, N = {wins} beat the best so far. The success rate p \
                     is {} its goal p*",
                    if rate > target { "above" } else { "below" }
                ),
                [
                    line(
                        "p′ = (1 − c) p + c N/K,; σ′ = σ \"\u{a0}exp\"({p′ − p^∗}/{(1 − p^∗) d})",
                        &[],
                    ),
                    line("\"best\u{a0}so\u{a0}far\" = $", &[self.value(rival)]),
                    line(
                        "p′ = (1 − $) p + $ · $/$; = $",
                        &[
                            number(smoothing),
                            number(smoothing),
                            whole(wins),
                            whole(count),
                            number(rate),
                        ],
                    ),
                ]
                .concat(),
                "{$ − $}/{(1 − $) $}",
                vec![rate, target, target, damping],
            ),
            StepChange::SelfAdaptive { average, .. } => (
                format!(
                    "Each sample tried a step size of its own. The best offspring had {} ones",
                    if average > old { "larger" } else { "smaller" }
                ),
                line("σ′ = ∑ v_i σ_i", &[])
                    + &line("∑ v_i σ_i =; $; = $", &[self.own_sigmas(update), number(average)]),
                "",
                Vec::new(),
            ),
            StepChange::Xnes { eta, gradient } => (
                format!(
                    "The best offspring's z were {} than this generation's average",
                    if gradient > 0.0 { "longer" } else { "no longer" }
                ),
                [
                    line("g = ∑ (v_i − 1/K) {‖z_i‖}^2,; σ′ = σ \"\u{a0}exp\"({η g}/{2n})", &[]),
                    line(
                        "g = $,; \"average\u{a0}\" {‖z‖}^2 = $",
                        &[gradient, self.walk.generation.mean_square_length()].map(number),
                    ),
                ]
                .concat(),
                "{$ · $}/$",
                vec![eta, gradient, 2.0 * self.walk.dim() as f64],
            ),
        };
        // Every rule's change in ln σ is cut to [−1, 1].
        let is_cut = (new / old).ln().abs() > 1.0 - 1e-12;
        let result = match exponent {
            _ if is_cut => line(
                "σ′ = $ \"\u{a0}exp\"($); = $",
                &[old, (new / old).ln().round(), new].map(number),
            ),
            "" => String::new(),
            _ => {
                let values = [old].into_iter().chain(values).chain([new]).map(number);
                line(&format!("σ′ = $ \"\u{a0}exp\"({exponent}); = $"), &Vec::from_iter(values))
            }
        };
        let limit = if is_cut { ", by the factor e at most" } else { "" };
        Text::new(format!("{reason}, so {}{limit}.", self.outcome(update)), [working, result])
    }

    /// Weight times step size, for the offspring that count, the heaviest first.
    fn own_sigmas(&self, update: &Update) -> String {
        let weights = &update.offspring_weights;
        let mut counted = ascending(weights.iter().map(|weight| -weight));
        counted.retain(|&child| weights[child] > 0.0);
        series(counted.len(), "+", &|rank| {
            let [weight, sigma] =
                [weights, &self.record.sigmas].map(|it| number(it[counted[rank]]));
            format!("{weight}<mo>·</mo>{sigma}")
        })
    }
}

//! What the stages from recombination on say, in the notation of Hansen, *The CMA Evolution
//! Strategy: A Tutorial* (2016). Every result is the one that the engine recorded.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::math::linalg::dot;
use evoscope_optimisers::cma::{Matrix, Mutation};
use evoscope_optimisers::internals::cma::{Event, Part, Rates, Update};

use super::mathml::{line, matrix, number, series, vector, whole};
use super::text::{Teller, Text};

impl Teller<'_> {
    /// The matrix whose form is uᵀ M v.
    pub(super) fn entries(&self, form: &dyn Fn(&[f64], &[f64]) -> f64) -> String {
        let n = self.walk.dim();
        let unit = |index: usize| (0..n).map(|j| f64::from(j == index)).collect::<Vec<_>>();
        matrix(n, &|i, j| form(&unit(i), &unit(j)))
    }

    fn part(&self, part: Part) -> String {
        self.entries(&|u, v| self.record.part_between(part, u, v))
    }

    /// Some terms of the new C: each one's coefficient, and its direction times itself.
    fn terms(&self, update: &Update, first: usize, count: usize, sign: &str) -> String {
        series(count, sign, &|index| {
            let y = vector(update.direction(first + index));
            let coefficient = number(update.coefficients[first + index].abs());
            let square = format!("{y}<msup>{y}<mtext>T</mtext></msup>");
            match self.record.before.is_diagonal {
                true => format!("{coefficient}<mtext>\u{a0}diag</mtext>{square}"),
                false => coefficient + &square,
            }
        })
    }

    pub(super) fn recombine(&self, update: &Update) -> Text {
        let weights = &update.weights;
        let sum = series(weights.len(), "+", &|rank| {
            number(weights[rank]) + &self.point(self.walk.nth(&update.best_parents, rank))
        });
        let weighting = match weights.len() {
            1 => "the one parent",
            _ if self.walk.has_module(Module::Weights) => "the plain average of the parents",
            _ => "the parents' average, in which the better ones weigh more",
        };
        Text::new(
            format!("Move the mean to {weighting}."),
            [
                line("m′ = ∑ w_i x_{(i)}", &[]),
                line("m′ =; $; = $", &[sum, self.point(&update.mean)]),
            ],
        )
    }

    pub(super) fn paths(&self, update: &Update) -> Text {
        let (Rates { c_sigma, c_c, .. }, before) = (self.record.rates, &self.record.before);
        let (rules, mu_eff) = (self.walk.rules, 1.0 / dot(&update.weights, &update.weights));
        let held = match (update.h_sigma || !rules.has_rank_one, rules.has_covariance_path) {
            (true, _) => "moves that agree add up, and moves that go to and fro cancel",
            (_, true) => {
                "this time the step-size path is so long that the covariance path is held back (h = 0)"
            }
            _ => "this time it is so long that the rank-one part is left out (h = 0)",
        };
        let sums = if rules.has_covariance_path {
            "two fading sums, the paths"
        } else {
            "a fading sum, the path"
        };
        let is_cauchy = rules.structure.mutation() == Mutation::Cauchy;
        let (what, step) = match is_cauchy {
            true => ("the best offspring's steps y, each cut to a normal length,", "∑ w_i y_{(i)}"),
            false => ("the mean's move", "{m′ − m}/σ"),
        };
        let whitening = if self.walk.has_root() { "A^{−1}" } else { "C^{−1∕2}" };
        let mut lines = String::new();
        if is_cauchy {
            let lengths = [dot(self.z(0), self.z(0)).sqrt(), self.record.final_lengths[0]];
            lines += &line("‖z_1‖ : $ → $", &lengths.map(number));
        }
        let rule = format!("{{p′}}_σ = (1 − c_σ) p_σ; + √{{c_σ(2 − c_σ) μ_w}} {whitening} {step}");
        lines += &line(&rule, &[]);
        lines += &line("p_σ : $ → $", &[vector(&before.p_sigma), vector(&update.p_sigma)]);
        let (mut constants, mut values) = ("c_σ = $".to_owned(), vec![number(c_sigma)]);
        if rules.has_covariance_path {
            lines +=
                &line(&format!("{{p′}}_c = (1 − c_c) p_c; + h √{{c_c(2 − c_c) μ_w}} {step}"), &[]);
            lines += &line("p_c : $ → $", &[vector(&before.p_c), vector(&update.p_c)]);
            constants += ",; c_c = $";
            values.push(number(c_c));
        }
        constants += if rules.has_rank_one { ",; μ_w = $,; h = $" } else { ",; μ_w = $" };
        values.extend([number(mu_eff), whole(update.h_sigma.into())]);
        Text::new(format!("Add {what} to {sums}: {held}."), [lines, line(&constants, &values)])
    }

    /// A part's rule, from its coefficients and the vector y that it squares. A root's part T is
    /// made of `z` instead, and adds about A T Aᵀ to C.
    fn rule(&self, part: &str, factors: &str, [y, z]: [&str; 2]) -> String {
        let square = |it: &str| format!("{it} {{{it}}}^\"T\"");
        let notation = match self.record.before.is_diagonal {
            _ if self.walk.has_root() => {
                format!("T_{part} = {factors} {},; C_{part} = A T_{part} A^\"T\"", square(z))
            }
            true => format!("C_{part} = {factors} \"\u{a0}diag\"({})", square(y)),
            false => format!("C_{part} = {factors} {}", square(y)),
        };
        line(&notation, &[])
    }

    pub(super) fn rank_one(&self, update: &Update) -> Text {
        let sentence = match self.walk.rules.structure.matrix() {
            Matrix::Diagonal => {
                "The rank-one part adds variance to each coordinate as far as the covariance path, \
                 the way the mean has lately been going, has moved in it."
            }
            Matrix::Ma => {
                "The rank-one part is an ellipse with no width: it adds variance along the path, \
                 the way the mean has lately been going. That is the step-size path, shaped by A."
            }
            _ => {
                "The rank-one part is an ellipse with no width: it adds variance along the \
                 covariance path, the way the mean has lately been going."
            }
        };
        let rate = if self.walk.has_root() { "h c_1" } else { "c_1" };
        Text::new(
            sentence,
            [
                self.rule("1", rate, ["{p′}_c", "{p′}_σ"]),
                line("C_1 = $; = $", &[self.terms(update, 0, 1, "+"), self.part(Part::RankOne)]),
            ],
        )
    }

    pub(super) fn rank_mu(&self, update: &Update) -> Text {
        let terms = self.terms(update, 1, update.weights.len(), "+");
        let sentence = if self.record.before.is_diagonal {
            "The rank-μ part adds variance to the coordinates in which the parents' steps y were \
             long. Their directions are lost, so the ellipse never tilts."
        } else {
            "The rank-μ part adds variance along the steps y that made the parents, so that such \
             steps become more likely."
        };
        Text::new(
            sentence,
            [
                self.rule("μ", "c_μ ∑ w_i", ["y_{(i)}", "z_{(i)}"]),
                line("c_μ = $", &[number(self.record.rates.c_mu)]),
                line("C_μ =; $; = $", &[terms, self.part(Part::RankMu)]),
            ],
        )
    }

    pub(super) fn active(&self, update: &Update) -> Text {
        let first = 1 + update.weights.len();
        let count = update.coefficients.len() - first;
        let sentence = match count {
            0 if self.walk.rules.is_2016() => {
                "Nothing is taken away: the 2016 profile's active update acts only with at least \
                 twice as many dimensions as parents."
            }
            0 => {
                "Nothing is taken away: no rejected sample with a finite value is left to compete."
            }
            _ => {
                "The active part takes variance away along the worst steps, so that such steps \
                  become less likely."
            }
        };
        let part = self.entries(&|u, v| -self.record.part_between(Part::Active, u, v));
        let sum = match count {
            0 => line("C_a = 0", &[]),
            _ => line("C_a =; $; = $", &[self.terms(update, first, count, "+"), part]),
        };
        Text::new(sentence, [self.rule("a", "∑_\"worst\" a_j", ["y_j", "z_j"]), sum])
    }

    pub(super) fn covariance(&self, update: &Update) -> Text {
        let (mut rule, mut sum) = ("C′ = k C".to_owned(), "C′ = $ $".to_owned());
        let old = self.entries(&|u, v| self.record.before.covariance_between(u, v));
        let mut values = vec![number(update.kept), old];
        for (is_used, part, sign, name) in [
            (self.walk.rules.has_rank_one, Part::RankOne, 1.0, "+ C_1"),
            (true, Part::RankMu, 1.0, "+ C_μ"),
            (self.walk.is_active(), Part::Active, -1.0, "− C_a"),
        ] {
            if is_used {
                rule += name;
                sum += if sign > 0.0 { "; + $" } else { "; − $" };
                values.push(self.entries(&|u, v| sign * self.record.part_between(part, u, v)));
            }
        }
        let new = self.entries(&|u, v| self.record.new_covariance_between(u, v));
        let parts = match self.walk.rules.has_rank_one {
            true => "rank-one and rank-μ parts",
            false => "rank-μ part",
        };
        let less = if self.walk.is_active() { ", less the active part" } else { "" };
        Text::new(
            format!("The new covariance is a share k of the old one, plus the {parts}{less}."),
            [line(&rule, &[]), line(&sum, &values), line("C′ = $", &[new])],
        )
    }

    pub(super) fn restart(&self, event: Event) -> Text {
        let moved = self.walk.turn.and_then(|turn| turn.reset.as_ref());
        let mean = moved.map(|reset| line("m ← $", &[vector(&reset.mean)])).unwrap_or_default();
        let (reason, outcome, equation) = match event {
            Event::Restart { reason, lambda } => (
                reason,
                "The strategy starts again somewhere else",
                line("C ← I,; λ : $ → $", &[self.record.sizes.lambda, lambda].map(whole)),
            ),
            Event::Rounded(reason) => (
                reason,
                "The 2016 profile makes the distribution round again where it stands",
                line("C ← I,; σ ← σ_0", &[]),
            ),
            Event::Stuck(reason) if moved.is_some() => (
                reason,
                "The subpopulation starts again somewhere else",
                line("C ← I,; σ ← σ_0", &[]),
            ),
            Event::Stuck(reason) => (
                reason,
                "The strategy stops here",
                line("σ = $", &[number(self.record.before.sigma)]),
            ),
        };
        let (archiving, test) = self.archiving();
        let sentence = format!("{outcome}: {}.{archiving}", reason.explanation());
        Text::new(sentence, [test, equation, mean])
    }
}

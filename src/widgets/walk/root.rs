//! What the stages say where a square root A of C is updated: matrix adaptation, and xNES.

use evoscope_optimisers::internals::cma::{RootChange, Update};

use super::mathml::{line, matrix, number, series};
use super::text::{Teller, Text};

impl Teller<'_> {
    /// The A that was sampled with.
    pub(super) fn root(&self) -> String {
        matrix(self.walk.dim(), &|i, j| self.record.before.root[j * self.walk.dim() + i])
    }

    pub(super) fn gradient(&self, update: &Update, change: &RootChange) -> Text {
        let weights = &update.offspring_weights;
        let even = 1.0 / weights.len() as f64;
        let utilities = series(weights.len(), ",", &|child| number(weights[child] - even));
        Text::new(
            "Each sample pulls the ellipse out along its step if its weight v is above the average, \
             and pushes it in otherwise. The part that would change the volume is taken away.",
            [
                line("G = ∑ u_i z_i {z_i}^\"T\",; u_i = v_i − 1/K", &[]),
                if weights.is_empty() {
                    String::new()
                } else {
                    line("u_1, u_2, … =; $", &[utilities])
                },
                line("T = η (G − {\"tr\u{a0}\" G}/n I)", &[]),
                line("η = $,; T = $", &[number(self.record.rates.eta), self.corner(&change.t)]),
            ],
        )
    }

    pub(super) fn new_root(&self, update: &Update, change: &RootChange) -> Text {
        let values = [self.root(), self.corner(&change.t), self.corner(&change.root)];
        let new = self.entries(&|u, v| self.record.new_covariance_between(u, v));
        let (sentence, rule, worked) = if self.walk.is_xnes() {
            (
                "Multiply the root A by a matrix exponential, whose exponent's eigenvalues are cut \
                 to ±1. The ellipse changes its shape, and σ alone sets its volume.",
                line("A′ = A \"\u{a0}exp\"(T/2)", &[]),
                "A′ = $; \"\u{a0}exp\"(1/2 $); = $",
            )
        } else {
            let less = if self.walk.is_active() { " − T_a" } else { "" };
            (
                "Multiply the root A by the identity plus half of these parts. To first order that \
                 is the usual update of C, and it needs no eigendecomposition.",
                line(&format!("T = (k − 1) I + T_1 + T_μ{less},; A′ = A (I + T/2)"), &[])
                    + &line("k = $", &[number(update.kept)]),
                "A′ = $; (I + 1/2 $); = $",
            )
        };
        Text::new(sentence, [rule, line(worked, &values), line("C′ = A′ {A′}^\"T\"; = $", &[new])])
    }

    fn corner(&self, entries: &[[f64; 3]; 3]) -> String {
        matrix(self.walk.dim(), &|i, j| entries[i][j])
    }
}

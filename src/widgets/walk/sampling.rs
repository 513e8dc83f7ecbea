//! What the stages up to selection say.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::math::linalg::dot;
use evoscope_engine::table::page::Phase;
use evoscope_optimisers::cma::{Matrix, Mutation};
use evoscope_optimisers::internals::cma::Fate;

use super::mathml::{line, matrix, number, precise, series, vector, whole};
use super::text::{Teller, Text};

impl Teller<'_> {
    pub(super) fn z(&self, child: usize) -> &[f64] {
        self.walk.nth(&self.record.z, child)
    }

    /// The distance in the record from one fresh draw to the next.
    fn stride(&self) -> usize {
        1 + usize::from(self.walk.has_module(Module::Mirrored))
    }

    pub(super) fn draw(&self) -> Text {
        let count = self.record.fates.len().div_ceil(self.stride());
        let (law, habit, rule) = match self.walk.rules.structure.mutation() {
            Mutation::Gaussian => {
                ("standard normal", "is round and favours no direction", "z_i ∼ N(0, I)")
            }
            Mutation::Uniform => ("uniform", "fills a square evenly", "z_j = √3 (2U − 1)"),
            Mutation::Laplace => (
                "Laplace",
                "has a sharp peak and favours the axes",
                "z_j = ± {\"ln\u{a0}\" U}/{√2}",
            ),
            Mutation::Logistic => (
                "logistic",
                "has longer tails than the normal one",
                "z_j = {√3}/π \"\u{a0}ln\u{a0}\" U/{1 − U}",
            ),
            Mutation::Cauchy => {
                ("Cauchy", "now and then leaps far along an axis", "z_j = \"tan\"(π (U − 1/2))")
            }
            Mutation::Weibull => {
                ("double Weibull", "avoids short steps and the axes", "z_j = ± √{−\"ln\u{a0}\" U}")
            }
        };
        let source = match self.walk.rules.structure.digit(Module::QuasiGaussian) {
            1 => format!("Sobol's evenly spread sequence, bent to a {law} distribution"),
            2 => format!("Halton's evenly spread sequence, bent to a {law} distribution"),
            _ => format!("the {law} distribution, which {habit}"),
        };
        let changed = self.walk.has_module(Module::Orthogonal)
            || self.record.threshold.is_some()
            || !self.record.redrawn.is_empty();
        let caveat = if changed { "; they are shown as the next stages leave them" } else { "" };
        let uniform =
            if self.walk.has_module(Module::Mutation) { ",; U ∼ \"uniform\"(0, 1)" } else { "" };
        Text::new(
            format!("Draw {count} × z from {source}{caveat}."),
            [line(&format!("{rule}{uniform}"), &[]), line("z_1 = $", &[vector(self.z(0))])],
        )
    }

    /// Ends a sentence about what a second draw undoes.
    fn unless_redrawn(&self) -> &'static str {
        if self.record.redrawn.is_empty() { "." } else { ". A later redraw undoes this for some." }
    }

    pub(super) fn orthogonal(&self) -> Text {
        let count = self.record.fates.len().div_ceil(self.stride()).min(self.walk.dim());
        if count < 2 {
            return Text::new("There is only one fresh z, so nothing needs turning.", []);
        }
        let mut turned = self.walk.generation.orthogonal();
        let example = turned.next().zip(turned.next()).map(|(i, j)| {
            let product = (dot(self.z(i), self.z(j)) * 1e9).round() / 1e9;
            let values =
                [whole(i + 1), whole(j + 1), vector(self.z(i)), vector(self.z(j)), number(product)];
            line("z_$ · z_$; = $ · $; = $", &values)
        });
        Text::new(
            format!(
                "Turn the first {count} draws to right angles, each keeping its length, so that \
                 no two try the same direction{}",
                self.unless_redrawn()
            ),
            [line("z_i · z_j = 0", &[]), example.unwrap_or_default()],
        )
    }

    pub(super) fn mirror(&self) -> Text {
        let example = self.walk.example(Phase::Mirror).map(|i| {
            let values = [whole(i + 1), vector(self.z(i)), whole(i + 2), vector(self.z(i + 1))];
            line("z_$ = $,; z_$ = $", &values)
        });
        Text::new(
            format!(
                "Give each z its opposite: on a slope, if one leads uphill the other leads down{}",
                self.unless_redrawn()
            ),
            [line("z_{2i} = {−z}_{2i−1}", &[]), example.unwrap_or_default()],
        )
    }

    pub(super) fn threshold(&self) -> Text {
        let lengths = self.record.z.chunks_exact(self.walk.dim()).map(|z| dot(z, z).sqrt());
        let (rule, fate) = if self.walk.rules.is_2016() {
            ("T = 2√n = $", "never shrinks in the 2016 profile")
        } else {
            ("T = √n {(1 − \"share spent\")}^0.995; = $", "shrinks as the budget is spent")
        };
        Text::new(
            format!("Any z shorter than the threshold T is flipped to its far side; T {fate}."),
            [
                line("‖z‖ ← 2T − ‖z‖; \"if\u{a0}\" ‖z‖ < T", &[]),
                line(rule, &[number(self.record.threshold.unwrap_or(0.0))]),
                line(
                    match self.first() {
                        "" => "\"shortest\u{a0}\" ‖z‖ = $",
                        _ => "\"shortest\u{a0}shown\u{a0}\" ‖z‖ = $",
                    },
                    &[number(lengths.fold(f64::INFINITY, f64::min))],
                ),
            ],
        )
    }

    pub(super) fn shape(&self) -> Text {
        let (state, n) = (&self.record.before, self.walk.dim());
        let lengths = || matrix(n, &|i, j| if i == j { state.lengths[i] } else { 0.0 });
        let (shaping, product, covariance, factors) = match self.walk.rules.structure.matrix() {
            Matrix::None => ("Take each z as it is", "", "C = I", vec![]),
            Matrix::Diagonal => (
                "Stretch each coordinate of z by its own length D",
                "D",
                "C = D^2",
                vec![lengths()],
            ),
            Matrix::Ma | Matrix::Xnes => (
                "Multiply each z by A, a square root of the covariance C",
                "A",
                "C = A A^\"T\"",
                vec![self.root()],
            ),
            Matrix::Full | Matrix::Cmsa => (
                "Stretch each z by the lengths D of the covariance C, lay it along C's axes B",
                "B D",
                "C = B D^2 B^\"T\"",
                vec![matrix(n, &|i, j| state.axes[j * n + i]), lengths()],
            ),
        };
        let (step_size, symbol, own) = match self.record.sigmas.is_empty() {
            true => ("the step size σ", "σ", String::new()),
            false => (
                "a step size of its own",
                "σ_i",
                line("σ_i = σ \"\u{a0}exp\"({N(0, 1)}/{√{2n}})", &[]),
            ),
        };
        let sigma = self.record.sigmas.first().copied().unwrap_or(state.sigma);
        let worked = format!("x_1 = $; + $ ·; {}$; = $", "$; ".repeat(factors.len()));
        let ends = [vector(self.z(0)), self.point(self.walk.nth(&self.record.drawn, 0))];
        let values = [&[self.point(self.mean), number(sigma)], &factors[..], &ends].concat();
        Text::new(
            format!("{shaping}, scale it by {step_size}, and add the mean m."),
            [
                line(&format!("x_i = m + {symbol} {product} z_i,; {covariance}"), &[]),
                own,
                line(&worked, &values),
            ],
        )
    }

    /// A value of f, with the digits that set this generation's apart.
    pub(super) fn value(&self, f: f64) -> String {
        let finite = || self.walk.values().iter().copied().filter(|f| f.is_finite());
        let span = finite().fold(f64::MIN, f64::max) - finite().fold(f64::MAX, f64::min);
        if f.is_finite() { precise(f, span / 1000.0) } else { number(f64::NAN) }
    }

    pub(super) fn evaluate(&self) -> Text {
        let (values, all) = (self.walk.values(), self.record.fates.len());
        let (count, undefined) = (values.len(), values.iter().filter(|f| !f.is_finite()).count());
        let sentence = match self.walk.update() {
            _ if undefined == count => {
                format!("None of the {count} samples has a finite value, so they teach nothing.")
            }
            None => format!(
                "The run ends in this generation, with {count} of {all} offspring evaluated."
            ),
            _ if count < all => format!(
                "Evaluate in order, and stop early: after {count} of {all} there is a new best, \
                 and enough to choose parents from."
            ),
            _ if undefined > 0 => format!(
                "Evaluate all {all} offspring; those without a finite value, here {undefined}, \
                 rank last and never become parents."
            ),
            _ => {
                format!("Evaluate f at all {all} offspring; from here on only their order matters.")
            }
        };
        let best = self.walk.example(Phase::Evaluate).map(|child| {
            let x = self.point(self.walk.nth(&self.record.placed, child));
            line("f(x_$) = f $; = $", &[whole(child + 1), x, self.value(values[child])])
        });
        let each = series(count, ",", &|child| self.value(values[child]));
        Text::new(sentence, [line("f(x_1), f(x_2), … =; $", &[each]), best.unwrap_or_default()])
    }

    pub(super) fn pairs(&self) -> Text {
        let (values, fates) = (self.walk.values(), &self.record.fates);
        let losers = fates.iter().filter(|&&fate| fate == Fate::PairLoser).count();
        let first = series(values.len().min(2), ",", &|child| self.value(values[child]));
        let out = fates.iter().position(|&fate| fate == Fate::PairLoser).unwrap_or(0);
        Text::new(
            format!(
                "Only the better of each pair may become a parent, so that two opposite steps \
                 cannot cancel: {losers} drop out."
            ),
            [
                line("\"min\"(f(x_{2i−1}), f(x_{2i}))", &[]),
                line("f(x_1), f(x_2) =; $; ⇒ x_$ \"\u{a0}is out\"", &[first, whole(out + 1)]),
            ],
        )
    }

    /// The value of the parent of this rank.
    fn parent_value(&self, rank: usize) -> f64 {
        let survivor = self.record.survivors.iter().find(|survivor| survivor.rank == rank);
        let child = || self.record.fates.iter().position(|&fate| fate == Fate::Selected(rank));
        survivor.map_or_else(|| self.walk.values()[child().unwrap_or(0)], |it| it.f)
    }

    /// Words for where only those of the offspring are at hand.
    pub(super) fn first(&self) -> &'static str {
        if self.record.covered() < self.record.fates.len() { "the first " } else { "" }
    }

    pub(super) fn select(&self, parents: usize) -> Text {
        let rest = if self.walk.has_module(Module::Elitism) {
            format!(
                "the old parents compete too, and keep {} of the places",
                self.record.survivors.len()
            )
        } else {
            "the old parents are forgotten, even if they were better".to_owned()
        };
        Text::new(
            format!("Select the best μ = {parents} as parents; {rest}."),
            [
                line("f(x_{(1)}) ≤ f(x_{(2)}) ≤ … ≤ f(x_{(μ)})", &[]),
                line("$", &[series(parents, "≤", &|rank| self.value(self.parent_value(rank)))]),
            ],
        )
    }
}

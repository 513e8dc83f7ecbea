//! What the stages say that keep samples in the box, in their region, or away from known optima.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::table::page::Phase;
use evoscope_optimisers::cma::{BoxRule, Matrix};
use evoscope_optimisers::internals::cma::longest_repaired_step;
use evoscope_optimisers::subpop::Separation;

use super::mathml::{line, number, precise, series, whole};
use super::text::{Teller, Text};
use crate::draw::numbers::{count, counted};

const SHARE: &str = "t = {x_j − \"low\"}/\"width\",; ";

/// What is done to a sample outside the box, and the equation.
fn box_rule(rule: BoxRule) -> (&'static str, String) {
    let clamp = "x_j ← \"min\"(\"max\"(x_j, \"low\"), \"high\")";
    match rule {
        BoxRule::Free => ("left there", String::new()),
        BoxRule::Clip => ("clamped to its wall", clamp.to_owned()),
        BoxRule::Resample => ("clamped once 100 new draws have failed", clamp.to_owned()),
        BoxRule::Mirror => {
            ("mirrored at its wall", format!("{SHARE}t ← 1 − ∣(t \"\u{a0}mod\u{a0}\" 2) − 1∣"))
        }
        BoxRule::Wrap => {
            ("brought in through the opposite wall", format!("{SHARE}t ← t \"\u{a0}mod\u{a0}\" 1"))
        }
        BoxRule::Cotn => (
            "put inside, at a random depth e from that wall",
            format!("{SHARE}e = {{∣N(0, 1)∣}}/3 ≤ 1,; t ← e \"\u{a0}or\u{a0}\" 1 − e"),
        ),
    }
}

impl Teller<'_> {
    pub(super) fn redraw(&self) -> Text {
        let [outside, repelled] = self.record.redraw_counts;
        let (mut reasons, mut lines) = (Vec::new(), String::new());
        if self.walk.rules.structure.box_rule() == BoxRule::Resample {
            reasons.push("outside the box");
            lines += &line("\"low\" ≤ x_j ≤ \"high\"", &[]);
            lines += &line("\"draws\u{a0}outside\" = $", &[whole(outside as usize)]);
        }
        if self.record.archived > 0 {
            reasons.push("too near a point a where an earlier start ended");
            let archive = &self.record.archive;
            let radii = series(archive.len(), ",", &|index| number(archive[index].radius));
            lines += &line(
                "‖C^{−1∕2} (x − a)‖ ≥ σ r · 0.95^{i∕n}; \"\u{a0}after\u{a0}\" i \"\u{a0}tries\"",
                &[],
            );
            lines += &line("r = $", &[radii]);
            lines += &line("\"draws\u{a0}too\u{a0}near\" = $", &[whole(repelled as usize)]);
        }
        let tally = match outside + repelled {
            0 => "none was needed".to_owned(),
            all if all as usize > self.record.redraws.len() => {
                format!("it took {} more draws, of which the first are shown", count(all))
            }
            all => format!("it took {}", counted(all, "more draw")),
        };
        let reasons = reasons.join(", or ");
        Text::new(
            format!(
                "A sample {reasons} is drawn again, up to 100 times and at no cost in evaluations: {tally}."
            ),
            [lines],
        )
    }

    /// Reflection or correction.
    pub(super) fn moves(&self, phase: Phase) -> Text {
        let rules = self.walk.rules;
        let (fate, by_box) = box_rule(rules.structure.box_rule());
        let is_clipped = rules.structure.box_rule() == BoxRule::Clip;
        let also = match rules.structure.box_rule() {
            BoxRule::Free => String::new(),
            BoxRule::Clip => ", and one outside the box is clamped".to_owned(),
            _ => format!(", after one outside the box is {fate}"),
        };
        let (rule, equation) = match rules.separation {
            _ if phase == Phase::Reflect => (
                "The 2016 profile reflects samples into the box, but keeps their steps y as drawn"
                    .to_owned(),
                "x_j ← 2 \"\u{a0}wall\" − x_j",
            ),
            Some(Separation::Intersection) => (
                format!(
                    "A sample outside its region goes back toward the region's centre a, as far as \
                     the boundary{also}"
                ),
                "x ← a + t(x − a),; 0 < t < 1",
            ),
            Some(Separation::Orthogonal) => (
                format!(
                    "A sample outside its region drops onto the boundary g = 0 at a right angle{also}"
                ),
                "x ← x − {g(x)}/{‖∇g‖^2} ∇g",
            ),
            _ => (format!("A sample outside the box is {fate}"), &*by_box),
        };
        // A subpopulation that clips takes its steps as they are, unless it updates a root.
        let is_shortened = matches!(rules.structure.matrix(), Matrix::Ma | Matrix::Xnes)
            || (self.walk.has_module(Module::Box) && !(is_clipped && rules.separation.is_some()));
        let limit = is_shortened.then(|| {
            let longest = number(longest_repaired_step(self.walk.dim()));
            line("\"The\u{a0}update\u{a0}sees\u{a0}\" ‖z‖ ≤ $", &[longest])
        });
        let (moved, all) = (self.walk.moved_by(phase), self.record.covered());
        let example = self.walk.example(phase).map(|child| {
            let [from, to] = [&self.record.drawn, &self.record.placed]
                .map(|points| self.point(self.walk.nth(points, child)));
            line("x_$ : $; → $", &[whole(child + 1), from, to])
        });
        let tally = line("\"moved\" = $ \"\u{a0}of\u{a0}\" $", &[whole(moved.len()), whole(all)]);
        Text::new(
            format!("{rule}: {} of {}{all} moved.", moved.len(), self.first()),
            [line(equation, &[]), limit.unwrap_or_default(), example.unwrap_or(tally)],
        )
    }

    /// What a repelling restart keeps of the start that has ended: a sentence, and its numbers.
    pub(super) fn archiving(&self) -> (&'static str, String) {
        let Some(test) = &self.record.valley_test else {
            let has_best = self.record.modules.repel && self.walk.update().is_some();
            return (
                if has_best { " Its best point will repel later samples." } else { "" },
                String::new(),
            );
        };
        let highest = test.f.iter().copied().fold(f64::MIN, f64::max);
        let (sentence, sign) = if highest > test.ceiling {
            (" A hill parts its best point from the nearest known one, so both will repel.", ">")
        } else {
            (
                " No hill parts its best point from the nearest known one, which will repel further.",
                "≤",
            )
        };
        let step = (highest - test.ceiling).abs() / 10.0;
        let [highest, ceiling] = [highest, test.ceiling].map(|f| precise(f, step));
        let notation = format!("\"highest\u{a0}of\u{a0}\" $ \"\u{a0}between\" =; $; {sign} $");
        (sentence, line(&notation, &[whole(test.f.len()), highest, ceiling]))
    }
}

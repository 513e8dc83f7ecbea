use evoscope_engine::algorithms::structure::{ALL_MODULES, Module, Structure};
use evoscope_engine::{Frame, Run, RunSpec};
use evoscope_jobs::playback::Timeline;
use evoscope_optimisers::internals::sampling::Random;

use super::*;
use crate::draw::distribution::walk::Rules;

fn frames(link: &str) -> (Rules, impl Iterator<Item = Frame> + use<>) {
    let spec = RunSpec::new(&Settings::from_link(link)).unwrap();
    let mut timeline = Timeline::new(Run::new(&spec));
    (Rules::of(&spec), (1..).map_while(move |it| Some(timeline.scene(it)?.frame.clone())))
}

/// The numbers of a stage's last lines, as a reader sees them.
fn shown(link: &str, phase: Phase, from_the_end: usize) -> Vec<f64> {
    let (rules, mut frames) = frames(&format!("function=8&start=1,-2&{link}"));
    let frame = frames.nth(4).unwrap();
    let equations = text::of(Walk::of(&frame, 0, rules).unwrap(), phase).unwrap().equations;
    let line = equations.rsplit("<p").nth(from_the_end).unwrap();
    let number = |it: &str| it.split('<').next().unwrap().replace('−', "-").parse().unwrap();
    line.split("<mn>").skip(1).map(number).collect()
}

/// A number of three digits is off by up to ½%, and a term multiplies three. `size` is the sum of
/// the terms' magnitudes.
fn assert_near(worked: f64, shown: f64, size: f64, what: &str) {
    assert!((worked - shown).abs() < 0.015 * size, "{what}: {worked}, {shown}");
}

/// A student who works a line through by hand gets its result, and that is the next generation's σ.
#[test]
fn the_arithmetic_of_each_step_rule_is_right() {
    type Working = fn(&[f64]) -> f64;
    let rules: [(&str, Working); 6] = [
        ("msr", |it| it[0] * (it[1] / it[2]).exp()),
        ("psr", |it| it[0] * it[1].exp()),
        ("success", |it| it[0] * ((it[1] - it[2]) / ((it[3] - it[4]) * it[5])).exp()),
        ("self", |it| it.chunks_exact(2).map(|term| term[0] * term[1]).sum()),
        ("xnes", |it| it[0] * (it[1] * it[2] / it[3]).exp()),
        ("fixed", |_| 2.0),
    ];
    for (rule, working) in rules {
        let link = format!("step-rule={rule}");
        let numbers = shown(&link, Phase::Sigma, 0);
        let (&result, operands) = numbers.split_last().unwrap();
        assert_near(working(operands), result, result, rule);
        let next = frames(&format!("function=8&start=1,-2&{link}")).1.nth(5).unwrap();
        assert_near(
            next.populations[0].record.as_ref().unwrap().before.sigma,
            result,
            result,
            rule,
        );
    }
}

#[test]
fn the_arithmetic_of_a_root_is_right() {
    let matrix = |it: &[f64]| nalgebra::Matrix2::from_row_slice(&it[..4]);
    for link in ["matrix=ma&modules=10000000000&mutation=uniform", "matrix=xnes&step-rule=self"] {
        // x₁ = m + σ A z
        let it = shown(link, Phase::Shape, 0);
        for i in 0..2 {
            let terms = [it[1 + i], it[3] * it[4 + 2 * i] * it[8], it[3] * it[5 + 2 * i] * it[9]];
            assert_near(terms.iter().sum(), it[10 + i], terms.map(f64::abs).iter().sum(), link);
        }

        // A′ = A (I + T/2) or A exp(T/2), with the digits of ½ between A and T
        let it = shown(link, Phase::Covariance, 1);
        let half = matrix(&it[6..]) / 2.0;
        let higher = half * half / 2.0 + half * half * half / 6.0;
        let change = half + higher * f64::from(link.contains("xnes"));
        let new = matrix(&it) + matrix(&it) * change;
        new.iter().zip(&matrix(&it[10..])).for_each(|(a, b)| assert_near(*a, *b, new.amax(), link));
    }
}

#[test]
fn only_the_stages_in_use_are_walked() {
    for (link, expected) in [
        ("matrix=none&step-rule=msr&modules=10000000000", "Recombine,Update σ"),
        ("matrix=cmsa", "Recombine,Path,Rank-μ,Update C,Update σ"),
        ("matrix=ma&step-rule=fixed", "Recombine,Path,Rank-one,Rank-μ,Update A,Update σ"),
        ("matrix=xnes&step-rule=xnes", "Recombine,Gradient,Update A,Update σ"),
        ("box=wrap", "Shape,Correct,Evaluate"),
        ("box=resample", "Shape,Draw again,Evaluate"),
        ("algo=subpop&box=free&separation=none", "Shape,Evaluate"),
    ] {
        let (rules, mut frames) = frames(link);
        let frame = frames.next().unwrap();
        let walk = Walk::of(&frame, 0, rules).unwrap();
        let titles: Vec<_> = walk.phases().into_iter().map(|it| text::title(walk, it)).collect();
        assert!(titles.join(",").contains(expected), "{link}: {titles:?}");
    }
}

#[test]
fn every_stage_of_any_structure_has_its_words() {
    let random = &mut Random::new(16);
    let mut below = |count: u8| (random.uniform() * f64::from(count)) as u8;
    let problems = ["formula=x^2", "function=21", "formula=sqrt(x*y)", "function=5&dim=5"];
    for _ in 0..120 {
        let with = |it: Structure, &module: &Module| it.with(module, below(module.choices()));
        let structure = ALL_MODULES.iter().fold(Structure::default(), with);
        let (algo, problem) = (["es", "subpop"][below(2) as usize], problems[below(4) as usize]);
        if structure.conflict().is_some() {
            continue;
        }
        let link = format!("algo={algo}&{problem}&modules={structure}&budget=1500&target=0");
        let (rules, frames) = frames(&link);
        for frame in frames {
            let Some(walk) = Walk::of(&frame, 0, rules) else { continue };
            let is_telling = frame.generation < 4 || frame.stop.is_some();
            for phase in walk.phases().into_iter().filter(|&it| is_telling || it == Phase::Restart)
            {
                let text = text::of(walk, phase).unwrap_or_else(|| panic!("{link}: {phase}"));
                assert!(text.sentence.ends_with('.') && !text.sentence.contains("NaN"), "{link}");
            }
        }
    }
}

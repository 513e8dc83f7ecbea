//! The paired sample, against SciPy and against whole sweeps.

use std::collections::BTreeMap;

use evoscope_engine::algorithms::structure::{ALL_MODULES, Module, Structure};
use evoscope_engine::stats::mean;
use evoscope_engine::structures::{
    Differences, PairedEffect, Responses, Sample, SampleSpec, paired_effects,
};
use evoscope_engine::table::evolve_view::Response;
use evoscope_engine::{Settings, table};
use serde::Deserialize;

use crate::statistics::{assert_close, oracle};
use crate::{spec, swept, with_ert};

fn sample(link: &str) -> Sample {
    let (sweep, settings) = (spec(link), Settings::from_link(link));
    let mut reader = table::reader(&settings);
    let read = SampleSpec::read(&mut reader, sweep.subspace);
    Sample::new(reader.finish(read).unwrap(), &sweep)
}

#[test]
fn a_pair_differs_in_one_module_and_both_sides_have_a_meaning() {
    for (link, options) in [
        ("", 13),
        ("space=extended", 35),
        ("space=extended&pinned=xxxxxx1xxxx&repel=1", 25),
        ("space=extended&sample-modules=Step-Rule, tpa", 7),
    ] {
        let (drawn, subspace) = (sample(link), spec(link).subspace);
        assert_eq!(drawn.pairs().len(), 40 * options, "{link}");
        for pair in drawn.pairs() {
            let differs = |it: &Module| pair.on.digit(*it) != pair.off.digit(*it);
            assert_eq!(Vec::from_iter(ALL_MODULES.into_iter().filter(differs)), [pair.module]);
            assert!(subspace.contains(pair.on) && subspace.contains(pair.off));
            assert!(!pair.off.has(pair.module));
        }
    }
    // So a larger sample can start from a smaller one's results.
    assert!(sample("sample-size=50&dim=5").pairs().starts_with(sample("").pairs()));
    assert_ne!(sample("function=2"), sample("function=3"));
    assert_ne!(sample("sample-seed=2"), sample(""));
}

#[test]
fn a_module_that_cannot_be_measured_is_refused() {
    for (link, cause) in [
        ("sample-modules=mirror", "none of active,"),
        ("sample-modules=box", "space=extended"),
        ("sample-modules=active&pinned=1xxxxxxxxxx", "no way to switch"),
        ("sample-modules=tpa&step-rule=msr", "no way to switch"),
    ] {
        let settings = Settings::from_link(link);
        let mut reader = table::reader(&settings);
        SampleSpec::read(&mut reader, spec(link).subspace);
        let message = reader.finish(()).unwrap_err().to_string();
        assert!(message.starts_with("sample-modules=") && message.contains(cause), "{message}");
    }
}

#[test]
fn the_interval_is_that_of_scipys_paired_test() {
    #[derive(Deserialize)]
    struct Case {
        /// By problem and draw, the ERT without the module and with it.
        erts: Vec<Vec<[f64; 2]>>,
        expected: [f64; 3],
        better: usize,
    }
    for Case { erts, expected, better } in oracle::<Vec<Case>>("paired") {
        let size = erts[0].len();
        let drawn = sample(&format!("space=extended&sample-modules=mirrored&sample-size={size}"));
        let differences = |erts: &Vec<[f64; 2]>| {
            let sides = drawn.pairs().iter().flat_map(|pair| [pair.off, pair.on]);
            let known: BTreeMap<Structure, &f64> = sides.zip(erts.as_flattened()).collect();
            drawn.differences(|it| Some(with_ert(*known[&it])), Response::LogErt)
        };
        let problems: Vec<Differences> = erts.iter().map(differences).collect();
        let effect = paired_effects(&Vec::from_iter(&problems))[0];
        let (low, high) = effect.interval.unwrap();
        let ours = [effect.change.unwrap(), low, high];
        ours.into_iter().zip(expected).for_each(|(ours, theirs)| assert_close(ours, theirs));
        assert_eq!((effect.better, effect.worse), (better, size * erts.len() - better));
    }
}

#[test]
fn missing_results_give_fewer_pairs_and_never_a_made_up_interval() {
    let drawn = sample("sample-modules=active");
    let from_first = |count: usize| {
        let first = &drawn.structures()[..count];
        let known = |it: Structure| first.contains(&it).then(|| with_ert(1.0 + it.index() as f64));
        let PairedEffect { pairs, change, interval, .. } =
            paired_effects(&[&drawn.differences(known, Response::Percentile)])[0];
        (pairs, change.is_some(), interval.is_some())
    };
    assert_eq!([1, 3, 4].map(from_first), [(0, false, false), (1, true, false), (2, true, true)]);
}

#[test]
fn the_intervals_cover_the_effects_of_the_whole_sweep() {
    const SAMPLES: usize = 150;
    let link = "function=10&runs=2&budget=700";
    let sweep = swept(link);
    let truth = Responses::of(&sweep, Response::Percentile).effects();
    let estimate = |seed| {
        let drawn = sample(&format!("{link}&sample-seed={seed}"));
        paired_effects(&[&drawn.differences(|it| sweep.fitness(it), Response::Percentile)])
    };
    let estimates: Vec<Vec<PairedEffect>> = (0..SAMPLES).map(estimate).collect();
    let mut covered = Vec::new();
    for (place, &PairedEffect { module, digit, .. }) in estimates[0].iter().enumerate() {
        let level = |digit: u8| truth[module as usize].levels[usize::from(digit)].unwrap().mean;
        let (effect, own) = (level(digit) - level(0), estimates.iter().map(|it| it[place]));
        let average = mean(&Vec::from_iter(own.clone().filter_map(|it| it.change)));
        // The standard error of this average is below 0.5.
        assert!((average - effect).abs() < 1.5, "{module:?} {digit}: {average} against {effect}");
        // Restarts seldom change a result within this budget, and most samples see no difference.
        if module != Module::Restarts {
            let holds = |(low, high)| f64::from(u8::from(low <= effect && effect <= high));
            covered.extend(own.filter_map(|it| it.interval).map(holds));
        }
    }
    assert!((0.93..0.98).contains(&mean(&covered)), "{}", mean(&covered));
}

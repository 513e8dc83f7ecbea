//! The space with the newer modules: its pins, its order, and the GA in it.

use std::collections::BTreeSet;

use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::{ALL_MODULES, Module, Structure};
use evoscope_engine::structures::file::{BARE_HEADER, SweepFile, Trust};
use evoscope_engine::structures::{
    Evaluator, Fitness, Ga, Responses, Scored, Subspace, SweepSpec, best_so_far, each_problem,
    random_draws,
};
use evoscope_engine::table::evolve_view::Response;
use evoscope_optimisers::internals::sampling::Random;

use crate::{ga_spec, invented, spec, structure, swept, with_ert};

/// The two rules, written out again.
fn is_valid(it: Structure) -> bool {
    !(it.has(Module::Tpa) && it.has(Module::StepRule))
        && (it.has(Module::Restarts) || !it.has(Module::Repel))
}

#[test]
fn any_pins_list_count_and_draw_the_same_valid_structures() {
    let whole = spec("space=extended").subspace;
    assert_eq!((whole.size(), Subspace::default().size()), (6_635_520, 4608));
    let (mut random, mut empty) = (Random::new(1), 0);
    for _ in 0..150 {
        let (mut subspace, mut expected) = (whole, vec![Structure::default()]);
        for module in ALL_MODULES {
            let pin = (random.below(4) > 0).then(|| random.below(module.choices().into()) as u8);
            subspace = subspace.with(module, pin);
            let digits = pin.map_or(0..module.choices(), |digit| digit..digit + 1);
            let each = |it: Structure| digits.clone().map(move |digit| it.with(module, digit));
            expected = expected.into_iter().flat_map(each).collect();
        }
        expected.retain(|&it| is_valid(it));
        assert_eq!(subspace.size(), expected.len(), "{subspace}");
        assert_eq!(Vec::from_iter(subspace.structures()), expected);
        let mut order = Vec::from_iter(subspace.in_sweep_order());
        order.sort();
        assert_eq!(order, expected);

        let mut settings = Settings::new();
        subspace.write(&mut settings);
        match SweepSpec::new(&settings) {
            Ok(read) => {
                assert_eq!(read.subspace, subspace);
                assert!(expected.contains(&subspace.draw(&mut random)));
            }
            Err(errors) => {
                assert!(expected.is_empty() && errors.0[0].name == "pinned", "{errors}");
                empty += 1;
            }
        }
    }
    assert!((20..100).contains(&empty), "{empty}");
}

#[test]
fn draws_and_the_first_of_a_sweep_are_spread_as_the_whole_space_is() {
    let whole = spec("space=extended").subspace;
    let draws = random_draws(ga_spec("ga-evaluations=4000"), whole);
    for some in [draws, whole.scattered().take(4000).collect()] {
        for module in ALL_MODULES {
            for digit in 0..module.choices() {
                let share = whole.with(module, Some(digit)).size() as f64 / whole.size() as f64;
                let seen = some.iter().filter(|it| it.digit(module) == digit).count() as f64;
                let deviation = (4000.0 * share * (1.0 - share)).sqrt();
                assert!((seen - 4000.0 * share).abs() < 4.0 * deviation, "{module:?} {digit}");
            }
        }
    }
}

#[test]
fn a_newer_module_in_a_link_is_a_pin_in_either_space() {
    for (link, pinned, size) in [
        ("matrix=ma", "xxxxxxxxxxx-30000", 4608),
        ("modules=10000000001-30021", "xxxxxxxxxxx-30021", 3072),
        ("modules=00000010000&step-rule=msr", "xxxxxxxxxxx-01000", 2304),
        ("pinned=10000000001-30021", "10000000001-30021", 1),
        ("matrix=full&pinned=xxxxxxxxxxx-00000", "xxxxxxxxxxx", 4608),
        ("space=extended&pinned=00000000000", "00000000000", 6 * 7 * 6 * 6),
        ("space=extended&matrix=full&box=clip", "xxxxxxxxxxx-0xx1x", 6_635_520 / 36),
        ("matrix=diagonal&dim=1000&pinned=xxxxxxxxx0x", "xxxxxxxxx0x-10000", 1536),
    ] {
        let read = spec(link);
        assert_eq!((read.settings().get("pinned"), read.subspace.size()), (Some(pinned), size));
        assert_eq!(SweepSpec::new(&read.settings()).unwrap(), read, "{link}");
    }
    let lists = "pinned=xxxxxxxxx0x-20000&functions=1&dims=2,1000";
    let listed = each_problem(&Settings::from_link(lists));
    assert!(listed.unwrap().iter().all(|it| SweepSpec::new(it).is_ok()));
    assert_ne!(spec("c1-scale=2").run(Structure::default()), spec("").run(Structure::default()));
}

#[test]
fn pins_without_a_meaning_are_refused_by_name() {
    for (link, start, cause) in [
        ("pinned=xxxxxx1xxxx&step-rule=msr", "step-rule=msr", "TPA"),
        ("space=extended&pinned=xxxxxxxxxx0-xxxx1", "pinned=", "restarts"),
        ("pinned=xxxxxxxxxxx-x0000", "pinned=", "space=extended"),
        ("pinned=xxxxxxxxxxx-10000&matrix=ma", "matrix=ma", "matrix at diagonal"),
        ("pinned=xxxxxxxxxxx-60000", "pinned=", "must be"),
        ("pinned=xxxxxxxxxxx-000", "pinned=", "must be"),
        ("mutation=normal", "mutation=normal", "must be one of"),
        ("profile=2016&space=extended", "space=extended", "2016"),
        ("profile=2016&box=clip", "box=clip", "2016"),
        ("matrix=none&dim=1000", "pinned", "Sobol"),
        ("space=extended&mu=4", "mu=4", "in structure"),
    ] {
        let message = SweepSpec::new(&Settings::from_link(link)).unwrap_err().to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{link}: {message}");
    }
    let message = spec("space=extended").check_reach().unwrap_err().to_string();
    assert!(message.contains("6,635,520") && message.contains("paired sample"), "{message}");
}

#[test]
fn the_ga_proposes_only_valid_structures_and_beats_random_search() {
    // The best structure lies behind both rules: it has the last option of all but TPA.
    let distance = |it: Structure| {
        let best = structure("11111101122-56551");
        ALL_MODULES.iter().filter(|&&module| it.digit(module) != best.digit(module)).count()
    };
    let known = |it| Some(with_ert(1.0 + distance(it) as f64));
    let (mut wins, mut changed) = (0, BTreeSet::new());
    for seed in 0..40 {
        let (settings, subspace) =
            (ga_spec(&format!("seed={seed}")), spec("space=extended").subspace);
        let mut ga = Ga::new(settings, subspace);
        while !ga.is_done() {
            for child in ga.waiting() {
                assert!(is_valid(child.structure) && child.rate() > 1.0 / 16.0);
                changed.extend(child.mutated(&ga.parent()).into_iter().map(|it| it as u8));
            }
            let score = |structure| Some(Scored { structure, fitness: known(structure)? });
            ga.tell(ga.ask().into_iter().filter_map(score));
            ga.step();
        }
        let draws = random_draws(settings, subspace);
        let best = best_so_far(&draws, known);
        assert_eq!((best.len(), draws.len()), (240, ga.evaluations() as usize));
        assert_eq!(Some(distance(best[239].structure)), draws.into_iter().map(distance).min());
        wins += usize::from(distance(ga.best().unwrap().structure) < distance(best[239].structure));
    }
    assert!(wins >= 36 && changed.len() == 16, "{wins} wins");
}

#[test]
fn fresh_runs_are_those_that_follow_the_searchs_own() {
    let outcomes =
        |spec: &SweepSpec| Evaluator::new(spec).outcomes(structure("10000000001-30000")).0;
    let fresh = SweepSpec::new(&spec("function=8&seed=7&runs=3").fresh().settings()).unwrap();
    assert_eq!(outcomes(&fresh), outcomes(&spec("function=8&seed=7&runs=6"))[3..]);
}

#[test]
fn a_sweep_does_not_credit_tpa_with_the_step_rule_that_it_needs() {
    let ert = |it: Structure| if it.has(Module::StepRule) { 1000.0 } else { 10.0 };
    let sweep = invented("space=extended&pinned=000000x000x-0x00x", ert);
    let effects = Responses::of(&sweep, Response::LogErt).effects();
    let change = |module: Module| effects[module as usize].change;
    assert_eq!([Module::Tpa, Module::StepRule].map(change), [Some(0.0), Some(2.0)]);
}

#[test]
fn a_file_holds_the_longer_names_and_a_narrower_pin_selects_rows() {
    let link = "runs=2&budget=300&space=extended&pinned=x000000000x-x000x";
    let sweep = swept(link);
    let load = |text: &str, link: &str| {
        let file = SweepFile::read(text.as_bytes()).map_err(|error| error.to_string())?;
        let loaded = file.sweeps(&Settings::from_link(link), Trust::Recompute);
        loaded.map(|mut all| all.remove(0).sweep).map_err(|error| error.to_string())
    };
    let (full, bare) = (sweep.to_csv(), BARE_HEADER.to_owned() + &sweep.bare_csv_rows());
    assert_eq!((sweep.done(), load(&full, "")), (60, Ok(sweep.clone())));
    assert_eq!(load(&bare, link), Ok(sweep.clone()));
    assert_eq!(load(&full, "matrix=ma").unwrap().done(), 10);
    let narrow = load(&full, "space=paper&pinned=x000000000x").unwrap();
    let fitness: Vec<Fitness> = narrow.results().map(|it| it.fitness).collect();
    let alone = swept("runs=2&budget=300&pinned=x000000000x");
    assert_eq!(fitness, Vec::from_iter(alone.results().map(|it| it.fitness)));

    let meaningless = full.replace("\n00000000001-00001,", "\n00000000000-00001,");
    assert!(load(&meaningless, "").unwrap_err().contains("restarts"));
    let scaled = spec(&format!("{link}&cs-scale=2")).exact_settings().to_string();
    assert!(load(&full, &scaled).unwrap_err().contains("cs-scale"));
}

//! The classics' settings, alone and in experiments.

use evoscope_engine::algorithms::Algo;
use evoscope_engine::experiment::{Contender, Plan};
use evoscope_engine::link::{Kind, Word};
use evoscope_engine::{RunSpec, Settings};

use crate::{VARIANTS, points, spec};

fn classics() -> impl Iterator<Item = Algo> {
    Algo::ALL.iter().copied().filter(|algo| algo.is_classic())
}

#[test]
fn every_setting_changes_the_run_and_survives_a_link() {
    assert_eq!(classics().count(), 7);
    for algo in classics() {
        let plain = format!("algo={algo}&function=23&dim=5&budget=400");
        for setting in algo.settings() {
            let value = match setting.kind {
                Kind::Word(words) => words[1],
                Kind::Whole { .. } => "7",
                Kind::Number { min: 1.0, .. } => "1.3",
                Kind::Number { .. } => "0.3",
                _ => "1,2,0,0,0",
            };
            let link = format!("{plain}&{}={value}", setting.name);
            let changed = spec(&link);
            assert_ne!(points(&link), points(&plain), "{link}");
            assert_eq!(RunSpec::new(&changed.settings()), Ok(changed), "{link}");
        }
    }
}

/// Reading must refuse all that building would, or the run panics.
#[test]
fn the_ends_of_every_range_run() {
    for variant in VARIANTS {
        for setting in spec(&format!("algo={variant}")).algo().settings() {
            let ends = match setting.kind {
                _ if setting.name == "sigma" => [1e-12, 1e5],
                Kind::Number { min, max } => [min, max],
                Kind::Whole { min, max } => [min as f64, max as f64],
                _ => continue,
            };
            for end in ends {
                let link = format!("algo={variant}&function=8&budget=21000&{}={end}", setting.name);
                if RunSpec::new(&Settings::from_link(&link)).is_ok() {
                    assert!(points(&link).iter().all(|x| x.is_finite()), "{link}");
                }
            }
        }
    }
}

#[test]
fn a_bad_value_is_named() {
    for (link, message) in [
        ("algo=de&population=3", "population=3: must be at least 4 for this algorithm"),
        ("algo=de&de-f=2.5", "de-f=2.5: must be a number from 0 to 2"),
        ("algo=de&de-cr=NaN", "de-cr=NaN: must be a number from 0 to 1"),
        ("algo=de&base=worst", "base=worst: must be one of rand, best"),
        ("algo=pso&start=0,6", "start=0,6: must lie in the box, from -5 to 5"),
        (
            "algo=pso&dim=2000&population=1001",
            "population=1001: must be at most 1000 in 2000 dimensions",
        ),
        ("algo=sa-es&mu=13", "mu=13: must be from 1 to λ, which is 12, unless selection is plus"),
        ("algo=bfgs&dim=201", "dim=201: must be a whole number from 2 to 200"),
        ("algo=nelder-mead&sigma=0", "sigma=0: must be a number from"),
    ] {
        let errors = RunSpec::new(&Settings::from_link(link)).unwrap_err();
        assert!(errors.0.len() == 1 && errors.to_string().starts_with(message), "{errors}");
    }
}

#[test]
fn a_contenders_population_follows_the_dimension_unless_it_is_given() {
    let populations = |with: &str| {
        let first = Settings::from_link("functions=1&dims=2&instances=1").with("with", with);
        let more = Plan::new(&first).unwrap().settings().with("dims", "2,5");
        let jobs = Vec::from_iter(Plan::new(&more).unwrap().first_round());
        Vec::from_iter(
            jobs.iter().map(|it| it.spec.settings().get("population").unwrap().to_owned()),
        )
    };
    assert_eq!(populations("algo=de"), ["20", "50"]);
    assert_eq!(populations("algo=de&population=20"), ["20", "20"]);
    assert_eq!(populations("algo=ga"), ["50", "50"]);
}

#[test]
fn a_contender_is_named_by_what_sets_it_apart() {
    let name = |link| Contender::of_run(&spec(link), &[]).name;
    assert_eq!(name("algo=de&dim=7&start=1,1,1,1,1,1,1"), "DE");
    assert_eq!(name("algo=de&base=best&de-cr=0.1"), "DE base=best de-cr=0.1");
    let stray = Plan::new(&Settings::new().with("with", "algo=pso&sigma=1")).unwrap_err();
    assert!(stray.to_string().ends_with("sigma is not a setting of a contender with algo=pso"));
}

#[test]
fn the_preset_has_all_seven_beside_the_cma_es() {
    for preset in ["classics", "classics-classroom"] {
        let plan = Plan::new(&Settings::new().with("preset", preset)).unwrap();
        let algos = plan.first_round().take(plan.contenders().len()).map(|job| job.spec.algo());
        assert!(algos.eq([Algo::Es].into_iter().chain(classics())));
    }
}

//! Seeded random combinations of all modules. `scripts/soak` runs many more.

use evoscope_engine::algorithms::design::RATE_SCALES;
use evoscope_engine::algorithms::structure::{ALL_MODULES, Module, Structure};
use evoscope_engine::{Run, RunSpec, Stop};
use evoscope_optimisers::internals::sampling::Random;

use crate::{result, spec};

fn random_structure(random: &mut Random) -> Structure {
    let mut draw = || {
        let digit = |it: Structure, module: Module| {
            it.with(module, random.below(module.choices().into()) as u8)
        };
        ALL_MODULES.into_iter().fold(Structure::default(), digit)
    };
    std::iter::repeat_with(&mut draw).find(|it| it.conflict().is_none()).unwrap()
}

#[test]
fn none_leaves_its_box_or_passes_its_budget_and_watching_changes_nothing() {
    let problems = [
        "function=5",
        "function=21",
        "function=7",
        "function=10",
        "formula=sqrt(x1)",
        "formula=0*x1",
    ];
    for seed in 0..1500 {
        let random = &mut Random::new(seed);
        let (structure, problem) =
            (random_structure(random), problems[random.below(problems.len())]);
        let dim = 1 + random.below(5) + usize::from(problem.starts_with("function"));
        let (budget, is_subpop) = (1 + random.below(1500), seed % 4 == 0);
        let mut link =
            format!("{problem}&dim={dim}&modules={structure}&seed={seed}&budget={budget}&target=0");
        if is_subpop {
            link +=
                "&algo=subpop&sizes=4,6&separation=orthogonal&reset-stalled=1&adapt=ra&period=9";
        } else {
            link += &format!("&lambda={}", [2, 4, 7, 12][random.below(4)]);
        }
        let setting = RATE_SCALES[random.below(4)];
        link += &format!("&{}={}", setting.name, [1.0, 1.0, 0.0, 3.0, 1e6][random.below(5)]);

        let spec = spec(&link);
        assert_eq!(RunSpec::new(&spec.settings()).as_ref(), Ok(&spec));
        let bound = if is_subpop || structure.has(Module::Box) { 5.0 } else { f64::MAX };
        let (mut run, mut evaluated) = (Run::new(&spec), 0);
        while let Some(frame) = run.watch() {
            for population in frame.populations {
                evaluated += population.f.len();
                assert!(population.points.iter().all(|x| x.abs() <= bound), "{link}");
                let Some(state) = population.record.map(|it| it.before) else { continue };
                let parts = [&state.covariance, &state.lengths, &state.p_c, &state.p_sigma];
                assert!(
                    parts.into_iter().flatten().all(|it| it.is_finite()) && state.sigma > 0.0,
                    "{link}"
                );
            }
        }
        assert!(evaluated <= budget && run.evaluations() == evaluated as u64, "{link}");
        assert_eq!(run.finish(), result(&link), "{link}");
    }
}

/// Those that cannot shrink their steps are about 4%, and a few others collapse.
#[test]
fn nine_in_ten_solve_the_sphere() {
    let solved = (0..400).filter(|&seed| {
        let structure = random_structure(&mut Random::new(seed));
        let link = format!("dim={}&budget=2e4&modules={structure}&seed={seed}", 2 + seed % 4);
        result(&link).stop == Stop::Target
    });
    let solved = solved.count();
    println!("{solved}");
    assert!(solved >= 360, "{solved} of 400");
}

use evoscope_engine::math::linalg::squared_distance;
use evoscope_engine::{Run, Stop};

use crate::{finish, rounds, spec};

#[test]
fn the_budget_is_shared_or_counted_as_in_the_thesis() {
    let link = "function=24&dim=5&budget=1234";
    assert_eq!(finish(link).evaluations, 1234);
    let spent = rounds(link).flat_map(|it| it.0.populations).map(|it| it.f.len());
    assert_eq!(spent.sum::<usize>(), 1234);
    for (sizes, rounds) in [("100", 500), ("50,5x10", 1000), ("5x20", 2500)] {
        let result = finish(&format!("function=24&dim=5&accounting=each&sizes={sizes}"));
        assert_eq!((result.generations, result.evaluations), (rounds, 100 * rounds));
    }
    assert_eq!(finish("target=0&sizes=2x4&budget=1e6&accounting=each").generations, 10_000);
}

#[test]
fn watching_and_cloning_change_nothing() {
    for svm in ["means", "linear", "rbf"] {
        let link = format!(
            "function=21&sizes=3x6&budget=6000&target=0&separation=orthogonal&adapt=ra&svm={svm}"
        );
        let mut run = Run::new(&spec(&link));
        while run.watch().is_some() {
            run = run.clone();
        }
        assert_eq!(run.finish(), finish(&link));
    }
}

#[test]
fn a_collapsed_subpopulation_resets_or_freezes() {
    let link = "formula=x^2%2By^2&sizes=2x10&budget=20000";
    let history: Vec<_> = rounds(link).collect();
    let mut resets = 0;
    for pair in history.windows(2) {
        for (turn, next) in pair[0].1.turns.iter().zip(&pair[1].0.populations) {
            let Some(reset) = &turn.reset else { continue };
            assert_eq!(
                (&reset.mean, next.record.as_ref().unwrap().before.sigma),
                (&next.mean, 2.0)
            );
            resets += 1;
        }
    }
    assert!(resets > 0 && finish(link).restarts == resets);
    let frozen = finish(&format!("{link}&reset=0"));
    assert_eq!((frozen.stop, frozen.restarts), (Stop::Converged, 0));
}

#[test]
fn himmelblaus_four_minima_are_listed_once_each() {
    let link =
        "formula=(x^2%2By-11)^2%2B(x%2By^2-7)^2&sizes=10x10&budget=1e5&separation=orthogonal";
    let optima = finish(link).optima.unwrap();
    for known in [[3.0, 2.0], [-2.805118, 3.131312], [-3.779310, -3.283186], [3.584428, -1.848126]]
    {
        let near =
            optima[..4].iter().filter(|it| it.settled && squared_distance(&it.x, &known) < 1e-10);
        assert_eq!(near.count(), 1, "{optima:?}");
    }
}

#[test]
fn awkward_problems_run_to_the_end() {
    for svm in ["means", "linear", "rbf"] {
        let run = |link| {
            finish(&format!(
                "sizes=3x6&budget=4000&separation=orthogonal&adapt=ra&svm={svm}&{link}"
            ))
        };
        assert!(run("formula=(x1-3)^2&dim=1").best_f.unwrap() < 1e-12, "{svm}");
        assert!(run("formula=sqrt(x)%2By^2&centroids=centre").best_f.unwrap() < 0.1, "{svm}");
        assert_eq!(run("formula=x%2By&bounds=1e90,2e90").best_x.unwrap(), [1e90; 2], "{svm}");
        assert_eq!(run("formula=x%2By&bounds=0,1e-90").best_x.unwrap(), [0.0; 2], "{svm}");
        let undefined = run("formula=sqrt(-1-x^2)");
        assert_eq!((undefined.stop, undefined.optima), (Stop::Undefined, Some(Vec::new())));
    }
}

/// Figures 6 to 10 of the thesis, by the mean error on f3 at equal budget.
#[test]
fn small_subpopulations_win_in_5d_and_lose_in_20d() {
    let error = |dim: usize, sizes: &str| {
        let spec = spec(&format!("function=3&dim={dim}&sizes={sizes}"));
        let errors = (0..15).map(|k| Run::new(&spec.repetition(k)).finish().error.unwrap());

        errors.sum::<f64>() / 15.0
    };
    let errors = [error(5, "5x20"), error(5, "100"), error(20, "10x10"), error(20, "100")];
    assert!(errors[0] < errors[1] && errors[2] > errors[3], "{errors:?}");
}

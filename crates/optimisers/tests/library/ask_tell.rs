//! What the trait promises, for every optimiser.

use evoscope_optimisers::{Cma, Optimiser, Points, Stop, TellError};

use crate::{asked, for_each_optimiser, rastrigin, run, sphere};

#[test]
fn mistakes_are_refused_and_change_nothing() {
    fn check(mut careful: impl Optimiser + Clone) {
        let mut careless = careful.clone();
        for _ in 0..200 {
            assert_eq!(careless.tell(&[-1.0]), Err(TellError::NotAsked));
            assert_eq!(careless.tell(&[]), Err(TellError::NotAsked));
            assert_eq!(careless.end(&[-1.0], Stop::Budget), Err(TellError::NotAsked));
            let first = asked(&mut careless);
            let points = first.len();
            for values in [0, points - 1, points + 1] {
                let error = TellError::WrongCount { points, values };
                assert_eq!(careless.tell(&vec![-1.0; values]), Err(error));
            }
            assert!(careless.tell_some(&vec![-1.0; points + 1]).is_err());
            assert!(careless.end(&vec![-1.0; points + 1], Stop::Budget).is_err());

            assert_eq!(run(&mut careless, sphere, 1), first);
            assert_eq!(run(&mut careful, sphere, 1), first);
            assert_eq!(careless.best(), careful.best());
            assert_eq!(careless.evaluations(), careful.evaluations());
            if careful.stop().is_some() {
                break;
            }
        }
    }
    for_each_optimiser!(check);
}

#[test]
fn the_errors_say_what_to_do() {
    let wrong = TellError::WrongCount { points: 8, values: 7 }.to_string();
    assert_eq!(wrong, "each point needs one value, but ask gave 8 and tell got 7");
    assert!(TellError::NotAsked.to_string().ends_with("call ask before tell"));
}

#[test]
fn a_clone_goes_on_as_the_original_wherever_it_is_taken() {
    fn check(mut original: impl Optimiser + Clone + Send + Sync) {
        for asks in 0..12 {
            run(&mut original, rastrigin, asks);
            if asks % 2 == 0 {
                original.ask();
            }
            let mut clone = original.clone();
            assert_eq!(run(&mut clone, rastrigin, 5), run(&mut original, rastrigin, 5));
        }
    }
    for_each_optimiser!(check);
}

#[test]
fn minimise_spends_its_budget_exactly_and_goes_on_where_it_left_off() {
    fn check(mut whole: impl Optimiser + Clone) {
        let (mut pieces, mut by_hand) = (whole.clone(), whole.clone());
        let mut calls = Vec::new();
        let noting = |x: &[f64]| {
            calls.push(x.to_vec());
            rastrigin(x)
        };
        // Some stop by themselves sooner.
        let budget = whole.clone().minimise(rastrigin, 402).evaluations - 1;
        let found = whole.minimise(noting, budget);
        assert_eq!((calls.len() as u64, found.evaluations), (budget, budget));
        assert_eq!(found.stop, Stop::Budget);
        assert_eq!(calls, run(&mut by_hand, rastrigin, 401)[..calls.len()]);
        let least = calls.iter().map(|x| rastrigin(x)).fold(f64::INFINITY, f64::min);
        assert_eq!((found.f, rastrigin(&found.x)), (least, least));

        let last = [0, 1, 1, 2, 37, budget - 41].map(|budget| pieces.minimise(rastrigin, budget));
        assert_eq!(last[5], found);
        assert_eq!(asked(&mut pieces), asked(&mut whole));
    }
    for_each_optimiser!(check);
}

#[test]
fn a_value_that_is_not_finite_ranks_last() {
    fn check(start: impl Optimiser + Clone) {
        let with = |hole: f64| move |x: &[f64]| if x[0] > 2.0 { hole } else { sphere(x) };
        let expected = run(&mut start.clone(), with(f64::INFINITY), 100);
        assert!(expected.iter().any(|x| x[0] > 2.0), "no point fell into the hole");
        for hole in [f64::NAN, -f64::NAN, f64::NEG_INFINITY] {
            let mut optimiser = start.clone();
            assert_eq!(run(&mut optimiser, with(hole), 100), expected);
            assert!(optimiser.best().is_some_and(|(x, f)| x[0] <= 2.0 && f == sphere(x)));
        }
    }
    for_each_optimiser!(check);
}

#[test]
fn a_function_without_a_value_is_undefined() {
    fn check(mut optimiser: impl Optimiser) {
        let found = optimiser.minimise(|_| f64::NAN, 5000);
        assert_eq!((found.stop, found.f, found.x), (Stop::Undefined, f64::INFINITY, vec![]));
        assert_eq!(optimiser.best(), None);
    }
    for_each_optimiser!(check);
}

#[test]
fn a_run_that_has_ended_asks_for_nothing() {
    fn check(mut optimiser: impl Optimiser) {
        run(&mut optimiser, sphere, 3);
        let (first, before) = (asked(&mut optimiser).remove(0), optimiser.evaluations());
        optimiser.end(&[-1.0], Stop::Target).unwrap();
        assert_eq!(optimiser.stop(), Some(Stop::Target));
        assert_eq!(optimiser.best(), Some((&first[..], -1.0)));
        assert_eq!(optimiser.ask().len(), 0);
        assert_eq!(optimiser.tell(&[]), Err(TellError::Stopped(Stop::Target)));
        assert_eq!(optimiser.minimise(|_| unreachable!(), 10).evaluations, before + 1);
    }
    for_each_optimiser!(check);
}

#[test]
fn an_optimiser_can_be_chosen_at_run_time() {
    let cma = Cma::builder([1.0, 1.0], 1.0).build().unwrap();
    let mut boxed: Box<dyn Optimiser> = Box::new(cma.clone());
    assert_eq!(boxed.minimise(sphere, 100), cma.clone().minimise(sphere, 100));
}

#[test]
fn points_can_be_made_for_an_optimiser_of_ones_own() {
    let mut points = Points::new(&[1.0, 2.0, 3.0, 4.0], 2);
    assert_eq!((points.len(), points.next()), (2, Some(&[1.0, 2.0][..])));
    assert_eq!((points.len(), points.as_slice()), (1, &[3.0, 4.0][..]));
    assert_eq!((points.clone().nth(5), points.nth(1), points.len()), (None, None, 0));
}

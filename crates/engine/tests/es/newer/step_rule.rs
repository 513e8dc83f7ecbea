use evoscope_engine::{Population, Stop};
use evoscope_optimisers::internals::cma::{Event, Record};

use super::{mutations, repeat, weights};
use crate::{assert_close, generations};

/// `expected` gives the change in ln σ. It gets the generations since the last restart, this one
/// last, and a number to keep between them.
fn check(rest: &str, mut expected: impl FnMut(&[(Population, Record)], &mut Option<f64>) -> f64) {
    // f7's plateaus give ties, and sequential selection a varying number of offspring.
    for problem in ["function=10&dim=4", "function=7&dim=3&modules=00001000001&target=0"] {
        let all = generations(&format!("{problem}&budget=3000&{rest}"));
        let starts: Vec<_> =
            all.split_inclusive(|it| matches!(it.1.event, Some(Event::Restart { .. }))).collect();
        assert!(starts.len() > 1 || problem.starts_with("function=10"), "{rest} never restarts");
        for start in starts {
            let mut memory = None;
            for (index, (_, record)) in start.iter().enumerate().take(60) {
                let change = (record.update.as_ref().unwrap().sigma / record.before.sigma).ln();
                assert_close(
                    change,
                    expected(&start[..=index], &mut memory).clamp(-1.0, 1.0),
                    1e-6,
                );
            }
        }
    }
}

fn smoothed(memory: &mut Option<f64>, news: f64) -> f64 {
    *memory.insert(0.7 * memory.unwrap_or(0.0) + 0.3 * news)
}

#[test]
fn msr_compares_with_the_last_generations_30th_percentile() {
    check("step-rule=msr", |history, signal| {
        let [.., (last, _), (new, _)] = history else { return 0.0 };
        let mut sorted = last.f.clone();
        sorted.sort_by(f64::total_cmp);
        let place = 0.3 * (sorted.len() - 1) as f64;
        let wins = |rival: f64| -> f64 {
            new.f.iter().map(|&f| if f == rival { 0.5 } else { f64::from(f < rival) }).sum()
        };
        let wins = (1.0 - place.fract()) * wins(sorted[place as usize])
            + place.fract() * wins(sorted[place as usize + 1]);
        smoothed(signal, 2.0 * wins / new.f.len() as f64 - 1.0)
            / (2.0 - 2.0 / new.mean.len() as f64)
    });
}

#[test]
fn psr_compares_every_pair_of_a_new_and_an_old_value() {
    check("step-rule=psr", |history, signal| {
        let [.., (last, _), (new, _)] = history else { return 0.0 };
        let pairs =
            new.f.iter().flat_map(|new| last.f.iter().map(move |old| old.total_cmp(new) as i32));
        smoothed(signal, f64::from(pairs.sum::<i32>()) / (new.f.len() * last.f.len()) as f64 - 0.25)
    });
}

#[test]
fn the_success_rule_aims_at_a_share_of_new_bests() {
    check("step-rule=success", |history, rate| {
        let [earlier @ .., (new, _)] = history else { unreachable!() };
        let Some(best) = earlier.iter().flat_map(|it| it.0.f.clone()).reduce(f64::min) else {
            return 0.0;
        };
        let (k, n) = (new.f.len() as f64, new.mean.len() as f64);
        let target = 1.0 / (5.0 + k.sqrt() / 2.0);
        let (c, share) = (
            target * k / (2.0 + target * k),
            new.f.iter().filter(|&&f| f < best).count() as f64 / k,
        );
        let p = *rate.insert((1.0 - c) * rate.unwrap_or(target) + c * share);
        (p - target) / ((1.0 - target) * (1.0 + n / (2.0 * k)))
    });
}

#[test]
fn self_adaptation_averages_the_parents_own_step_sizes() {
    check("step-rule=self", |history, _| {
        let (population, record) = history.last().unwrap();
        // Each point really lies at its own σ.
        for (z, drawn) in
            mutations(population, record).iter().zip(record.z.chunks(population.mean.len()))
        {
            assert_close(z.norm_squared(), crate::dot(drawn, drawn), 1e-4);
        }
        (crate::dot(&weights(population, record), &record.sigmas) / record.before.sigma).ln()
    });
    let mut logs = Vec::new();
    for (_, record) in
        generations("dim=8&lambda=400&budget=8000&step-rule=self&modules=00100000000")
    {
        assert!(record.sigmas.chunks(2).all(|pair| pair[0] == pair[1]));
        logs.extend(record.sigmas.iter().step_by(2).map(|it| (it / record.before.sigma).ln()));
    }
    // τ² = 1 / 2n, to four standard errors.
    let error = 4.0 * (2.0 / logs.len() as f64).sqrt() / 16.0;
    assert_close(crate::dot(&logs, &logs) / logs.len() as f64, 1.0 / 16.0, error);
}

#[test]
fn the_xnes_rule_grows_sigma_if_the_better_steps_were_longer() {
    check("step-rule=xnes", |history, _| {
        let (population, record) = history.last().unwrap();
        let (k, n) = (population.f.len() as f64, population.mean.len() as f64);
        let lengths = mutations(population, record).into_iter().map(|z| z.norm_squared());
        let gradient: f64 =
            weights(population, record).iter().zip(lengths).map(|(v, it)| (v - 1.0 / k) * it).sum();
        (9.0 + 3.0 * n.ln()) / (5.0 * n * n.sqrt()) / (2.0 * n) * gradient
    });
}

#[test]
fn a_fixed_sigma_settles_only_if_the_matrix_can_shrink() {
    check("step-rule=fixed", |_, _| 0.0);
    for (matrix, settles) in [("full", true), ("ma", true), ("none", false), ("xnes", false)] {
        let runs = repeat(&format!("dim=5&budget=2e4&step-rule=fixed&matrix={matrix}"), 9);
        assert!(runs.iter().all(|run| (run.stop == Stop::Target) == settles), "{matrix}");
    }
}

/// On a rotated ellipsoid, σ grows for as long as a diagonal shrinks.
#[test]
fn a_sigma_that_the_matrix_makes_up_for_has_not_diverged() {
    let runs = repeat("function=10&dim=5&budget=5e4&matrix=diagonal", 15);
    assert!(runs.iter().all(|run| run.stop != Stop::Diverged));
    let all = generations("function=10&dim=5&budget=5e4&matrix=diagonal");
    let jumps =
        all.windows(2).filter(|it| it[1].1.before.sigma != it[0].1.update.as_ref().unwrap().sigma);
    let kept_its_steps = jumps.map(|pair| {
        let (last, next, x) = (&pair[0].1, &pair[1].1.before, [1.0, 0.0, 0.0, 0.0, 0.0]);
        let variance =
            last.update.as_ref().unwrap().sigma.powi(2) * last.new_covariance_between(&x, &x);
        assert_close(next.sigma.powi(2) * next.entry(0, 0) / variance, 1.0, 1e-12);
    });
    assert!(kept_its_steps.count() > 0);
}

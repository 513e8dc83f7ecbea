//! Each algorithm's defining property, computed again from what it evaluated.

use evoscope_engine::Stop;
use evoscope_engine::stats::median;
use evoscope_optimisers::internals::classics::Mechanism;
use evoscope_optimisers::nalgebra::{DMatrix, DVector};

use crate::{assert_close, frames, points, repeat, steps};

fn vector(numbers: &[f64]) -> DVector<f64> {
    DVector::from_column_slice(numbers)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn variance(values: &[f64]) -> f64 {
    mean(&Vec::from_iter(values.iter().map(|x| x * x))) - mean(values).powi(2)
}

/// The step ellipsoid has plateaus, and so ties.
#[test]
fn the_success_rule_grows_shrinks_or_keeps_the_step_size() {
    let all = steps("algo=one-plus-one&function=7&dim=3");
    let (mut parent, mut successes, mut seen) = (all[0].0.f[0], Vec::new(), [false; 3]);
    for pair in all[1..].windows(2) {
        let [(child, step), (next, after)] = pair else { unreachable!() };
        let outcome = (child.f[0].total_cmp(&parent) as i32 + 1) as usize;
        let factor = [0.4_f64.exp(), 1.0, (-0.1_f64).exp()][outcome];
        assert_close(after.sigma.unwrap() / step.sigma.unwrap(), factor, 1e-14);
        assert_eq!(&next.mean, if outcome < 2 { &child.points } else { &child.mean });
        (parent, seen[outcome]) = (parent.min(child.f[0]), true);

        successes.push(f64::from(outcome == 0));
        let Mechanism::OnePlusOne(shown) = step.mechanism else { panic!() };
        assert_close(
            shown.success_rate,
            mean(&successes[successes.len().saturating_sub(30)..]),
            1e-14,
        );
    }
    assert_eq!(seen, [true; 3]);
}

/// It stays a little under the goal, since σ has to shrink all the time.
#[test]
fn on_a_sphere_the_success_rate_settles_at_its_goal() {
    for goal in [0.2, 0.4] {
        let all = steps(&format!("algo=one-plus-one&dim=100&success-rate={goal}"));
        let rate = mean(&Vec::from_iter(all.iter().map(|it| f64::from(it.1.kept[0]))));
        assert!((goal - 0.03..goal).contains(&rate), "{rate}");
    }
}

#[test]
fn a_child_mutates_its_step_sizes_and_then_steps_by_them() {
    let (tau_0, tau) = (1.0 / 8.0_f64.sqrt(), 0.5);
    for (step_sizes, own) in [("each", tau * tau), ("one", 0.0)] {
        let link = format!("algo=sa-es&dim=4&lambda=10000&budget=10000&step-sizes={step_sizes}");
        let frame = frames(&link).remove(0);
        let Mechanism::SaEs(sizes) = &frame.detail.classic().unwrap().mechanism else { panic!() };
        let logs = Vec::from_iter(sizes.iter().map(|size| (size / 2.0).ln()));
        let gaps = Vec::from_iter(logs.chunks(4).map(|child| child[0] - child[3]));
        assert_close(mean(&logs), 0.0, 0.015);
        assert_close(variance(&logs), tau_0 * tau_0 + own, 0.015);
        assert_close(variance(&gaps), 2.0 * own, 0.025);
        let children = &frame.populations[0];
        let offsets = children.points.iter().zip(children.mean.iter().cycle()).map(|(x, m)| x - m);
        assert_close(variance(&Vec::from_iter(offsets.zip(sizes).map(|(x, s)| x / s))), 1.0, 0.03);
    }
}

#[test]
fn the_step_sizes_learn_the_scales_of_an_ellipsoid_along_the_axes() {
    let ratios = (1..=21).map(|seed| {
        let link = format!("algo=sa-es&function=ellipsoid&condition=1e6&target=1e-30&seed={seed}");
        let Mechanism::SaEs(sizes) = steps(&link).pop().unwrap().1.mechanism else { panic!() };
        mean(&Vec::from_iter(sizes.chunks(2).map(|it| (it[0] / it[1]).log10())))
    });
    assert_close(median(&Vec::from_iter(ratios)), 3.0, 0.5);
}

#[test]
fn comma_selection_keeps_the_best_children_and_plus_the_best_of_all() {
    for selection in ["comma", "plus"] {
        let all = steps(&format!("algo=sa-es&function=3&selection={selection}&budget=300"));
        let mut pool: Vec<(f64, &[f64])> = Vec::new();
        for pair in all.windows(2) {
            let [(children, _), (next, after)] = pair else { unreachable!() };
            pool.truncate(if selection == "plus" { 3 } else { 0 });
            pool.splice(..0, children.f.iter().copied().zip(children.each_point()));
            pool.sort_by(|a, b| a.0.total_cmp(&b.0));
            let survivors = Vec::from_iter(pool[..3].iter().map(|it| it.1));
            assert_eq!(after.held, survivors.concat());
            assert_close(
                next.mean[0],
                mean(&Vec::from_iter(survivors.iter().map(|x| x[0]))),
                1e-14,
            );
        }
    }
}

/// With CR = 1 a trial is its mutant, unless that left the box.
#[test]
fn a_trial_is_a_base_plus_the_weighted_difference_of_two_other_members() {
    for base in ["rand", "best"] {
        let all = steps(&format!("algo=de&population=6&de-cr=1&de-f=0.9&base={base}&budget=200"));
        let (mut values, mut repairs) = (all[0].0.f.clone(), 0);
        for (trials, step) in &all[1..] {
            let x = Vec::from_iter(step.held.chunks(2));
            let best = (0..6).min_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap();
            for (i, trial) in trials.each_point().enumerate() {
                let mut made_from = |[a, b, c]: [usize; 3]| {
                    let mutant = [0, 1].map(|j| x[a][j] + 0.9 * (x[b][j] - x[c][j]));
                    let halfway = |j: usize| (x[i][j] + 5.0_f64.copysign(mutant[j])) / 2.0;
                    let kept =
                        [0, 1].map(|j| if mutant[j].abs() > 5.0 { halfway(j) } else { mutant[j] });
                    repairs += usize::from(kept == trial && kept != mutant);
                    kept == trial
                };
                let fits = |[a, b, c]: &[usize; 3]| {
                    let is_base =
                        if base == "best" { *a == best } else { ![i, *b, *c].contains(a) };
                    is_base && b != c && ![b, c].contains(&&i)
                };
                let triples = (0..216).map(|k| [k / 36, k / 6 % 6, k % 6]);
                assert!(triples.filter(fits).any(&mut made_from), "{base}: {trial:?}");
            }
            for (i, &f) in trials.f.iter().enumerate() {
                assert_eq!(step.kept[i], f <= values[i]);
                values[i] = values[i].min(f);
            }
            let Mechanism::De(shown) = &step.mechanism else { panic!() };
            assert_eq!(shown.mutant[0], shown.base[0] + 0.9 * (shown.to[0] - shown.from[0]));
            assert!(shown.mutant[0] == trials.points[0] || shown.mutant[0].abs() > 5.0);
        }
        assert!(repairs > 0);
    }
}

#[test]
fn crossover_takes_one_coordinate_and_each_other_by_chance() {
    for rate in [0.0, 0.3] {
        let all = steps(&format!("algo=de&dim=10&de-cr={rate}&budget=1100"));
        let pairs = all[1..].iter().flat_map(|(trials, step)| trials.points.iter().zip(&step.held));
        let changed = pairs.filter(|(trial, member)| trial != member).count() as f64 / 1000.0;
        assert_close(changed, 1.0 + 9.0 * rate, 0.5 * rate + 0.002);
    }
}

#[test]
fn a_particle_keeps_its_velocity_and_is_pulled_to_its_memory_and_its_leader() {
    const CHI: f64 = 0.729_843_788;
    for topology in ["global", "ring"] {
        let all =
            steps(&format!("algo=pso&function=15&population=7&topology={topology}&budget=700"));
        let (mut values, mut velocity) = (all[0].0.f.clone(), None::<[f64; 2]>);
        let mut shares = Vec::new();
        for (swarm, step) in &all[1..] {
            let Mechanism::Pso(flight) = &step.mechanism else { panic!() };
            let known = if topology == "ring" { vec![0, 1, 6] } else { Vec::from_iter(0..7) };
            let leader =
                known.into_iter().min_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap();
            assert_eq!(flight.leader, step.held[2 * leader..][..2]);
            velocity = Some([0, 1].map(|j| {
                let (x, [inertia, own, social]) =
                    (flight.from[j], flight.pulls.each_ref().map(|it| it[j]));
                velocity.inspect(|last| assert_close(inertia, CHI * last[j], 1e-8));
                let pulls = [(own, step.held[j] - x), (social, flight.leader[j] - x)];
                shares.extend(
                    pulls.iter().filter(|it| it.1 != 0.0).map(|it| it.0 / it.1 / CHI / 2.05),
                );
                let v = inertia + own + social;
                assert_close(swarm.points[j], (x + v).clamp(-5.0, 5.0), 1e-14);
                if (x + v).abs() > 5.0 { -v / 2.0 } else { v }
            }));
            for (i, &f) in swarm.f.iter().enumerate() {
                assert_eq!(step.kept[i], f < values[i]);
                values[i] = values[i].min(f);
            }
        }
        assert!(shares.iter().all(|share| (0.0..1.0).contains(share)));
        assert_close(mean(&shares), 0.5, 0.05);
    }
}

#[test]
fn each_model_of_bfgs_fits_the_last_step_and_each_step_meets_wolfes_conditions() {
    let hessian = DMatrix::from_row_slice(3, 3, &[2.0, 1.0, 0.0, 1.0, 8.0, -3.0, 0.0, -3.0, 40.0]);
    let all = steps("algo=bfgs&formula=x^2%2Bx*y%2B4y^2-3y*z%2B20z^2&start=3,-2,1&sigma=0.01");
    let (f, gradient) =
        (|x: &DVector<f64>| x.dot(&(&hessian * x)) / 2.0, |x: &DVector<f64>| &hessian * x);
    for pair in all[1..6].windows(2) {
        let [(Mechanism::Bfgs(line), x), (Mechanism::Bfgs(next), arrived)] =
            [0, 1].map(|k| (&pair[k].1.mechanism, vector(&pair[k].0.mean)))
        else {
            panic!()
        };
        let s = vector(&line.direction) * line.taken.unwrap();
        assert!((&x + &s - &arrived).norm() < 1e-14);
        assert!(f(&arrived) <= f(&x) + 1e-4 * gradient(&x).dot(&s));
        assert!(gradient(&arrived).dot(&s) >= 0.9 * gradient(&x).dot(&s));
        // The secant equation H y = s, and p = −H g.
        let slope = gradient(&arrived).dot(&vector(&next.direction));
        let h = DMatrix::from_row_slice(3, 3, &next.contour) / -slope;
        assert!((&h * (&hessian * &s) - &s).norm() < 1e-3 * s.norm());
        assert!((&h * gradient(&arrived) + vector(&next.direction)).norm() < 1e-4);
    }
}

#[test]
fn only_wolfes_search_lengthens_a_step() {
    let first = |search: &str| {
        let link = format!("algo=bfgs&function=jong1&start=3,4&sigma=0.01&line-search={search}");
        let step = frames(&link)[1].detail.classic().unwrap().clone();
        let Mechanism::Bfgs(line) = step.mechanism else { panic!() };
        line.trials
    };
    // The slope has fallen by a tenth after a tenth of the way, which is 50 first steps.
    assert_eq!(first("wolfe"), [1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0]);
    assert_eq!(first("backtracking"), [1.0]);
}

#[test]
fn bfgs_ends_short_of_the_target_where_its_differences_are_too_coarse() {
    let results = repeat("algo=bfgs&function=10&dim=5", 31);
    let error = median(&Vec::from_iter(results.iter().map(|it| it.error.unwrap())));
    assert!((1e-7..1e-4).contains(&error), "{error}");
    assert!(results.iter().all(|it| [Stop::Converged, Stop::Target].contains(&it.stop)));
}

#[test]
fn random_search_is_uniform_and_pays_no_heed_to_the_function() {
    let [sphere, rugged] = [1, 23].map(|it| points(&format!("algo=random&function={it}&target=0")));
    assert_eq!(sphere, rugged);
    let mut counts = [0.0; 100];
    for point in sphere.chunks(2) {
        counts[10 * (point[0] + 5.0) as usize + (point[1] + 5.0) as usize] += 1.0;
    }
    // χ² with 99 degrees of freedom, between its 0.1% and 99.9% points.
    let chi_squared: f64 = counts.iter().map(|count: &f64| (count - 200.0).powi(2) / 200.0).sum();
    assert!((61.1..148.2).contains(&chi_squared), "{chi_squared}");

    // The best of N points in a square lies within r of the optimum with chance 1 − (1 − πr²/100)ᴺ.
    let errors = repeat("algo=random&budget=1000", 1001).into_iter().map(|it| it.error.unwrap());
    let expected = 100.0 / std::f64::consts::PI * (1.0 - 0.5_f64.powf(1e-3));
    assert_close(median(&Vec::from_iter(errors)) / expected, 1.0, 0.12);
}

//! The attainment function, simulated restarts, the reference, and what a figure may pool.

use evoscope_engine::experiment::analysis::{self, Plot, PlotPoint, Selection, Style};
use evoscope_engine::experiment::{Dataset, Function, Runner, Shard, Trace};
use evoscope_engine::stats::mean;
use serde::Deserialize;

use crate::{SMALL, plan, run, table};

/// See tests/oracles/figures.py.
#[derive(Deserialize)]
struct Fixture {
    runs: [Vec<Vec<(u64, f64)>>; 2],
    budgets: Vec<f64>,
    attainment: Vec<Vec<f64>>,
    difference: Vec<Vec<f64>>,
    restarts: [Vec<(f64, f64)>; 2],
}

fn fixture() -> (Fixture, Dataset) {
    let fixture: Fixture = serde_json::from_str(include_str!("../fixtures/figures.json")).unwrap();
    let mut rows = String::new();
    for (name, runs) in ["A", "B"].iter().zip(&fixture.runs) {
        for (instance, run) in (1..).zip(runs) {
            rows.extend(
                run.iter().map(|(at, error)| format!("{name},1,2,{instance},{at},{error}\n")),
            );
        }
    }
    (fixture, table(&rows))
}

fn height(curve: &[PlotPoint], x: f64) -> f64 {
    curve.iter().rfind(|point| point.x <= x * (1.0 + 1e-9)).unwrap().y
}

#[test]
fn the_attainment_function_and_a_difference_are_iohinspectors() {
    let (fixture, data) = fixture();
    for (second, expected) in [(None, &fixture.attainment), (Some(1), &fixture.difference)] {
        let grid = analysis::attainment(&data, &Selection::default(), 0, second).grid.unwrap();
        assert_eq!(grid.shares.len(), expected.len() + 1);
        for (ours, theirs) in grid.shares[1..].iter().zip(expected) {
            for (budget, share) in fixture.budgets.iter().zip(theirs) {
                let column = grid.xs.iter().position(|x| x == budget).unwrap();
                assert!((ours[column] - share).abs() < 1e-8, "{} against {share}", ours[column]);
            }
        }
    }
    let differences = fixture.difference.concat();
    assert!(differences.iter().any(|&it| it > 0.3) && differences.iter().any(|&it| it < 0.0));
}

#[test]
fn simulated_restarts_are_cocopps() {
    let (fixture, data) = fixture();
    let [plain, restarted] =
        [false, true].map(|it| analysis::ecdf(&data, &Selection::default(), it));
    for (index, expected) in fixture.restarts.iter().enumerate() {
        let series = &restarted.series[index];
        for &(budget, share) in expected {
            // Both sides draw at random.
            assert!((height(&series.points, budget) - share).abs() < 0.003, "at {budget}");
        }
        assert_eq!(series.simulated_from, Some(500.0));
        assert!(height(&plain.series[index].points, 1e7) < expected.last().unwrap().1 - 0.15);
    }
    assert!(plain.conditions.ends_with("no simulated restarts"));
    assert!(restarted.sheet().render(Style::Csv).contains("the shares count simulated restarts"));
}

/// With failures of one length, the number of restarts is geometric.
#[test]
fn rare_successes_follow_the_closed_form() {
    let rows = (1..=100).map(|i| format!("A,1,2,{i},200,{}\n", if i == 1 { 0.0 } else { 1e3 }));
    let plot = analysis::ecdf(&table(&rows.collect::<String>()), &Selection::default(), true);
    for point in &plot.series[0].points {
        let expected = 1.0 - libm::pow(0.99, (point.x / 100.0).floor());
        assert!((point.y - expected).abs() < 0.002, "{point:?} against {expected}");
    }
}

#[test]
fn a_partial_contender_narrows_the_pool_until_it_is_switched_off() {
    let own = Dataset::of(&run(&plan(SMALL), Shard::WHOLE));
    let mut data = own.clone();
    data.absorb(table("Mine,1,2,1,900,0\nMine,1,2,2,950,0\n"));
    let ecdf = |data, selection: &Selection| analysis::ecdf(data, selection, false);
    let pooled = ecdf(&data, &Selection::default());
    assert_eq!(pooled.series, ecdf(&data, &Selection::function(Function::Bbob(1), Some(2))).series);
    assert_eq!(pooled.title, "Only f1 Sphere, 2-D");
    let note = "only problems that every contender has count, 1 of 6: Mine has 1";
    assert_eq!(pooled.notes, [note]);
    assert!([Style::Csv, Style::Latex].iter().all(|&it| pooled.sheet().render(it).contains(note)));
    assert_eq!(analysis::attainment(&data, &Selection::default(), 0, Some(2)).notes, [note]);
    let without = Selection { without: vec![2], ..Selection::default() };
    assert_eq!(ecdf(&data, &without), ecdf(&own, &Selection::default()));

    let apart = table("A,1,2,1,5,0\nB,2,2,1,5,0\n");
    let plot = ecdf(&apart, &Selection::default());
    assert_eq!(plot.title, "No problem in common");
    assert!(plot.series.iter().all(|it| it.points.is_empty()) && plot.series.len() == 2);
}

#[test]
fn a_title_states_the_dimensions_the_budget_and_the_runs() {
    let conditions = |link: &str| {
        let data =
            Dataset::of(&run(&plan(&format!("functions=1&instances=1-2&{link}")), Shard::WHOLE));
        analysis::scaling(&data, &Selection::default(), 1e-8).conditions
    };
    for (link, expected) in [
        ("dims=2,3&budget-per-dim=10", "2-D, 3-D; budget 10 × dimension; 2 runs a problem"),
        ("dims=3&budget-per-dim=10&runs=2", "3-D; budget 30 evaluations; 4 runs a problem"),
        ("dims=2,3&budget=25", "2-D, 3-D; budget 25 evaluations; 2 runs a problem"),
        (
            "dims=2&with=budget%3D25&with=budget%3D40",
            "2-D; budgets of up to 40 evaluations spent; 2 runs a problem",
        ),
    ] {
        assert_eq!(conditions(link), expected);
    }
}

/// cocopp's tables give the reference's ERT on f1 as 6 in 2-D and 12 in 5-D.
#[test]
fn the_reference_is_drawn_where_it_is_known() {
    let data = table("A,1,2,1,900,0\nA,1,4,1,900,0\nA,1,5,1,900,0\n");
    let sphere = |dim| Selection::function(Function::Bbob(1), dim);
    let points = |plot: Plot| Vec::from_iter(plot.reference.iter().map(|it| (it.x, it.y)));
    assert_eq!(points(analysis::scaling(&data, &sphere(None), 1e-8)), [(2.0, 3.0), (5.0, 2.4)]);
    assert_eq!(points(analysis::fixed_target(&data, &sphere(Some(5)))).last(), Some(&(1e-8, 12.0)));
    let curve = analysis::ecdf(&data, &sphere(Some(2)), false).reference;
    assert!(height(&curve, 2.9) < 0.2 && height(&curve, 3.2) > 1.0 - 1e-12);
    assert_eq!(points(analysis::ecdf(&data, &sphere(None), false)), []);
    let rows = analysis::summaries(&data, &sphere(None), 1e-8);
    let sheet = analysis::with_reference(analysis::summary_sheet(&rows, false), &rows);
    assert!(
        sheet
            .render(Style::Csv)
            .contains("fce,best_2009\nA,1,2,1,1,900,1e-8,6\nA,1,4,1,1,900,1e-8,\n")
    );
    assert!(sheet.render(Style::Markdown).contains("| 900 (150×) |"));
}

/// docs/figures.md states these figures.
#[test]
fn a_thinned_record_loses_little_of_its_aocc() {
    let plan = plan("dims=2,10&instances=1-2&with=algo%3Des&with=algo%3Dde");
    let (mut runner, mut losses) = (Runner::default(), Vec::new());
    for job in (0..plan.runs()).filter_map(|job| plan.job(job)) {
        let mut run = runner.start(&job);
        while run.step() {}
        let record = job.record(&run);
        let optimum = record.optimum.unwrap();
        let whole = run.improvements().iter().map(|it| (it.evaluation, it.f - optimum));
        let aocc = |trace| analysis::aocc(trace, record.evaluations);
        losses.push(aocc(&Trace::new(whole.collect())) - aocc(&record.trace));
    }
    assert!((mean(&losses) - 0.0006).abs() < 5e-5);
    assert!(losses.iter().all(|loss| (-1e-12..0.005).contains(loss)));
}

use evoscope_engine::{Settings, table};

use super::*;
use crate::draw::chart::Axis;
use crate::widgets::run_series::chart;

fn line(name: &str, y: f64) -> Series {
    Series::new(name, Ink::Series(0), [(1.0, y), (2.0, y)])
}

fn run(link: &str, visit: u32, y: Axis, series: Vec<Series>) -> Charted {
    let spec = Rc::new(RunSpec::read(&mut table::reader(&Settings::from_link(link))));
    let charts = Rc::new(vec![("error-chart", chart("Error", y, series))]);
    Charted { spec, visit, charts, is_whole: true }
}

/// A run whose best so far stays at `y`.
fn level(link: &str, visit: u32, y: f64) -> Charted {
    run(link, visit, Axis::log("f"), vec![line("this generation", 99.0), line(BEST_SO_FAR, y)])
}

fn after(runs: &[Charted]) -> Option<(Vec<Difference>, ChartData)> {
    let mut history = RunHistory::default();
    runs.iter().for_each(|run| history.see(run.clone()));
    history.ghost().map(|it| (it.changes.clone(), it.behind(&runs[runs.len() - 1].charts[0])))
}

fn pale_levels(chart: &ChartData) -> Vec<f64> {
    chart.series.iter().filter(|it| it.stroke == Stroke::Ghost).map(|it| it.points[0].1).collect()
}

#[test]
fn the_ghost_is_the_last_run_as_it_was_last_charted() {
    let active = "modules=10000000000";
    let runs = [level("", 0, 5.0), level("", 0, 4.0), level(active, 0, 3.0), level(active, 0, 2.0)];
    assert!(after(&runs[..2]).is_none());
    let (changes, chart) = after(&runs).unwrap();
    assert_eq!(changes, [("Active update", ["off".to_owned(), "on".to_owned()])]);
    assert_eq!(pale_levels(&chart), [4.0]);
    assert_eq!(chart.series[1..], runs[3].charts[0].1.series);
}

#[test]
fn a_newer_setting_that_the_link_leaves_out_is_named_by_its_default() {
    for (before, change, named) in [
        ("", "matrix=none", "Matrix full none"),
        ("", "modules=00000000000-01000", "Step-size rule csa msr"),
        ("", "c1-scale=2", "Rank-one rate c₁ × 1 2"),
        ("algo=subpop", "box=free", "Box clip free"),
    ] {
        let runs = [level(before, 0, 5.0), level(&format!("{before}&{change}"), 0, 1.0)];
        let [(label, [from, to])] = &after(&runs).unwrap().0[..] else { panic!("{change}") };
        assert_eq!(format!("{label} {from} {to}"), named);
    }
}

#[test]
fn a_run_with_nothing_to_show_is_passed_over() {
    let empty = run("seed=2", 0, Axis::log("f"), Vec::new());
    let (changes, chart) =
        after(&[level("seed=1", 0, 5.0), empty.clone(), level("seed=3", 0, 1.0)]).unwrap();
    assert_eq!(changes[0].1, ["1", "3"]);
    assert_eq!(pale_levels(&chart), [5.0]);
    assert!(after(&[level("seed=1", 0, 5.0), empty, level("seed=1", 0, 5.0)]).is_none());
}

#[test]
fn a_link_to_another_topic_leaves_no_ghost() {
    let (first, far) = (level("seed=1", 0, 5.0), "function=3&seed=2&sigma=0.1");
    assert!(after(&[first.clone(), level(far, 0, 1.0)]).is_some());
    assert!(after(&[first.clone(), level("seed=2", 1, 1.0)]).is_some());
    assert!(after(&[first, level(far, 1, 1.0)]).is_none());
}

#[test]
fn axes_are_shared_only_by_like_quantities() {
    let before = |y: Axis| run("seed=1", 0, y, vec![line(BEST_SO_FAR, -1.0)]);
    let shared = |y: Axis| after(&[before(y), level("seed=2", 0, 1.0)]).unwrap().1;
    assert!(pale_levels(&shared(Axis::log("f − optimal f"))).is_empty());
    let chart = shared(Axis::linear("f"));
    assert_eq!((pale_levels(&chart), chart.y.log), (vec![-1.0], false));
}

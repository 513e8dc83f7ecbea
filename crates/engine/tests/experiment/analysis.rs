use evoscope_engine::experiment::analysis::{self, Selection, Style, Verdict};
use evoscope_engine::experiment::grid::TARGETS;
use evoscope_engine::experiment::{Dataset, Function, Shard};
use evoscope_engine::problems::Group;
use evoscope_engine::table::results_view::{Average, Test};

use crate::{SMALL, plan, run, table};

const SPHERE: Function = Function::Bbob(1);

fn sphere(dim: Option<u32>) -> Selection {
    Selection::function(SPHERE, dim)
}

/// A has a success at 100, one at 300 that went on, and a failure of 1000. B never succeeds.
fn worked_example() -> Dataset {
    table(
        "A,1,2,1,1,50\nA,1,2,1,100,0\n\
         A,1,2,2,1,20\nA,1,2,2,300,1e-8\nA,1,2,2,500,1e-9\n\
         A,1,2,3,1,80\nA,1,2,3,10,3\nA,1,2,3,1000,7\n\
         B,1,2,1,1,5\nB,1,2,1,40,5\nB,2,2,1,1,5\n",
    )
}

#[test]
fn ert_is_cocos() {
    let data = worked_example();
    let rows = analysis::summaries(&data, &sphere(None), 1e-8);
    assert_eq!((rows[0].ert, rows[0].successes, rows[0].runs), (700.0, 2, 3));
    assert!((rows[0].fce - (3.0 + 2e-8) / 3.0).abs() < 1e-15);
    let sheet = analysis::summary_sheet(&rows[1..], false);
    assert_eq!(
        sheet.render(Style::Csv),
        "algorithm,function,dim,runs,successes,ert,fce\nB,1,2,1,0,inf,5\n"
    );
    assert!(sheet.render(Style::Markdown).ends_with("| B | 1 | 2 | 1 | 0 | ∞ | 5 |\n"));
    assert!(sheet.render(Style::Latex).contains(r"0 & $\infty$ & $5$ \\"));

    let curve = &analysis::fixed_target(&data, &sphere(Some(2))).series[0].points;
    let at = |target| curve.iter().find(|point| point.x == target).unwrap().y;
    assert_eq!([at(100.0), at(10.0), at(1e-8)], [1.0, 410.0 / 3.0, 700.0]);
    assert_eq!(analysis::scaling(&data, &sphere(None), 1e-8).series[0].points[0].y, 350.0);
}

#[test]
fn fixed_budget_carries_ended_runs_on() {
    let at = |average, budget| {
        let plot = analysis::fixed_budget(&worked_example(), &sphere(Some(2)), average);
        let point = *plot.series[0].points.iter().find(|point| point.x == budget).unwrap();
        (point.y, point.band.unwrap())
    };
    assert_eq!(at(Average::Mean, 1.0), (50.0, (20.0, 80.0)));
    assert_eq!(at(Average::Median, 200.0), (3.0, (1.5, 11.5)));
    assert_eq!(at(Average::Median, 1000.0).0, 1e-9);
}

#[test]
fn the_ecdf_is_a_plain_count() {
    let results = run(&plan(SMALL), Shard::WHOLE);
    let data = Dataset::of(&results);
    for (selection, runs) in
        [(Selection::default(), 24), (Selection::group(Group::Separable, Some(3)), 4)]
    {
        let plot = analysis::ecdf(&data, &selection, false);
        for series in &plot.series {
            let chosen = results.records().filter(|run| {
                run.algorithm == series.name
                    && (runs == 24 || (run.function == SPHERE && run.dim == 3))
            });
            let hits = chosen.flat_map(|run| {
                TARGETS
                    .iter()
                    .filter_map(|&target| Some(run.trace.hit(target)? as f64 / f64::from(run.dim)))
            });
            let hits: Vec<f64> = hits.collect();
            let last = series.points.last().unwrap();
            assert!(!hits.is_empty() && hits.iter().all(|&hit| hit <= last.x));
            for point in &series.points {
                let solved = hits.iter().filter(|&&hit| hit <= point.x).count();
                assert!((point.y - solved as f64 / f64::from(runs * 51)).abs() < 1e-12);
            }
        }
        assert_eq!((plot.series.len(), plot.notes.len()), (2, 0));
    }
}

#[test]
fn tests_find_the_better_side_and_are_corrected() {
    let rows = (1..=8).map(|i| {
        format!("Base,1,2,{i},9,{}\nGood,1,2,{i},9,0.{i}\nSame,1,2,{i},9,{}\n", 10 + i, 19 - i)
    });
    let data = table(&rows.collect::<String>());
    // The least p: both extreme orders among C(16, 8), and both extreme patterns of 8 signs.
    for (test, p) in [(Test::RankSum, 2.0 / 12870.0), (Test::SignedRank, 2.0 / 256.0)] {
        let rows = analysis::compare(&data, &Selection::default(), 0, test, 1e-8);
        assert_eq!((rows[0].p, rows[0].p_holm, rows[0].verdict), (p, 2.0 * p, Verdict::Better));
        assert_eq!((rows[1].verdict, rows[1].median_error), (Verdict::Undecided, 14.5));
        assert_eq!(
            analysis::compare(&data, &Selection::default(), 1, test, 1e-8)[0].verdict,
            Verdict::Worse
        );
    }
}

#[test]
fn a_faster_success_wins_whatever_its_last_error() {
    let rows = (1..=8).map(|i| format!("Base,1,2,{i},{},1e-12\nFast,1,2,{i},{i},1e-9\n", 100 + i));
    let data = table(&rows.collect::<String>());
    let compare =
        |target| analysis::compare(&data, &Selection::default(), 0, Test::RankSum, target);
    let outcome = |it: &analysis::Comparison| (it.verdict, it.median_hit, it.baseline_median_hit);
    assert_eq!(outcome(&compare(1e-8)[0]), (Verdict::Better, 4.5, 104.5));
    assert_eq!(outcome(&compare(1e-10)[0]), (Verdict::Worse, f64::INFINITY, 104.5));
}

/// Often is faster in nine runs of ten, and wastes a million evaluations in the tenth.
#[test]
fn a_verdict_against_the_ert_is_marked_and_cocos_test_gives_none() {
    let rows = (1..=20).map(|i| {
        let often = if i % 10 == 0 { "1000000,1".to_owned() } else { format!("{i},0") };
        format!("Base,1,2,{i},{},0\nOften,1,2,{i},{often}\nAlways,1,2,{i},{i},0\n", 100 + i)
    });
    let data = table(&rows.collect::<String>());
    let compare = |test| analysis::compare(&data, &Selection::default(), 0, test, 1e-8);
    let outcomes =
        |test| Vec::from_iter(compare(test).iter().map(|it| (it.verdict, it.ert_disagrees)));
    assert_eq!(outcomes(Test::RankSum), [(Verdict::Better, true), (Verdict::Better, false)]);
    assert_eq!(outcomes(Test::Coco), [(Verdict::Undecided, false), (Verdict::Better, false)]);
    let text = analysis::comparison_sheet(&compare(Test::RankSum)).render(Style::Markdown);
    assert_eq!(text.matches("| better † |").count(), 1);
    assert!(text.ends_with("than the verdict (†) for Often on f1 in 2-D.\n"), "{text}");
    let overview = analysis::overview(&data, &Selection::default(), 0, Test::RankSum, 1e-8);
    assert!(overview.notes[0].ends_with("for Often on f1 in 2-D"));
}

#[test]
fn names_stay_text_in_every_style() {
    let data = table("=a|<b>\\input{c}_%,1,2,1,1,5\n");
    let sheet = analysis::run_sheet(&analysis::run_list(&data, &Selection::default(), 1.0));
    assert!(sheet.render(Style::Csv).contains("\n\"'=a|<b>"));
    assert!(sheet.render(Style::Markdown).contains(r"| =a\|&lt;b&gt;\\input{c}\_% |"));
    assert!(
        sheet
            .render(Style::Latex)
            .contains(r"=a\textbar{}\textless{}b\textgreater{}\textbackslash{}input\{c\}\_\% &")
    );
}

use evoscope_engine::experiment::Function;
use evoscope_engine::experiment::analysis::{compare, ecdf, fixed_budget, fixed_target, scaling};
use evoscope_engine::experiment::formats::{Format, export};
use evoscope_engine::table::results_view::{Average, Test};

use super::*;

const VALLEY: Ioh = Ioh {
    id: 25,
    function: "Valley",
    listed: &[(1, 100, 90, "-70")],
    rows: "evaluations raw_y\n1 12\n3 -4\n90 -70\n100 -60\n",
    ..IOH
};

#[test]
fn nothing_is_claimed_from_function_values_but_a_fixed_budget_plot() {
    let mut data = VALLEY.read();
    data.absorb(VALLEY.read());
    let (valley, all) = (Function::parse("Valley (id 25)"), Selection::default());
    assert_warns(&data, "the values on Valley (id 25) go below zero, so they are not errors");
    assert_eq!((data.runs(), scores(&data).len(), runs(&data).len()), (2, 0, 0));
    let one = Selection::function(valley.clone(), Some(2));
    for plot in [ecdf(&data, &all, false), fixed_target(&data, &one), scaling(&data, &one, 1.0)] {
        assert_eq!(plot.series, []);
    }
    assert_eq!(compare(&data, &all, 0, Test::RankSum, 1e-8), []);
    assert_has(&export(&data, Format::Csv).unwrap_err(), "needs the optimal value of Valley");

    let plot = fixed_budget(&data, &one, Average::Mean);
    assert_eq!((plot.y.label.as_str(), plot.y.logarithmic), ("Mean best value", false));
    let at = |x: f64| plot.series[0].points.iter().find(|point| point.x == x).unwrap().y;
    assert_eq!([1.0, 3.0, 80.0, 100.0].map(at), [12.0, -4.0, -4.0, -70.0]);
}

#[test]
fn an_optimal_value_turns_them_into_errors() {
    for text in ["-70", "valley=-70", "Valley (id 25)@2 = −70"] {
        let mut data = VALLEY.read();
        data.set_optimum(&text.parse().unwrap()).unwrap();
        assert_eq!(scores(&data), ["Valley (id 25) 1/1 90"], "{text}");
        assert_eq!(summaries(&data, &Selection::default(), 66.0)[0].ert, 3.0);
        assert_eq!(data.warnings(), [""; 0]);
        let back = import(export(&data, Format::Ioh).unwrap().files).unwrap();
        assert_eq!(scores(&back), scores(&data));
    }
    let mut data = VALLEY.read();
    let mut refusal = |text: &str| data.set_optimum(&text.parse().unwrap()).unwrap_err();
    assert_has(&refusal("-69"), "a run on Valley (id 25) reaches -70");
    assert_has(&refusal("Valley@3=-70"), "Valley (id 25) in 2-D");
    assert_eq!(unscored(&data), ["Valley (id 25)"]);
}

#[test]
fn a_users_function_has_no_known_optimum_even_if_its_values_end_at_zero() {
    let own = Ioh { id: 1121, function: "Mine", ..IOH }.read();
    let old =
        info("funcId = 0, funcName = \"Mine\"", "1:40|0, 2:30|2", &three_columns(OLD_HEADER, ROWS));
    let csv = table("function,dim,evaluations,raw_y\nMine,2,40,0\n");
    for data in [own, import(old).unwrap(), csv] {
        assert_eq!((scores(&data).len(), unscored(&data).len()), (0, 1));
        assert_warns(&data, "seem to be function values, not errors");
    }
    assert_eq!(scores(&table("function,dim,evaluations,error\nMine,2,40,0\n")), ["Mine 1/1 40"]);
}

#[test]
fn values_below_zero_are_not_errors_on_any_function_but_rounding_is_allowed() {
    let sphere = Ioh { id: 1, function: "Sphere", ..VALLEY }.read();
    assert_eq!((scores(&sphere).len(), unscored(&sphere)), (0, vec!["Sphere (id 1)".into()]));
    let coco = info("funcId = 1", "1:100|-7.0e+01", &three_columns(COCO_HEADER, VALLEY.rows));
    assert_eq!(unscored(&import(coco).unwrap()), ["f1 (as logged)"]);

    let rows = "A,1,2,9,-1e-12\nA,2,2,9,-0.001\nB,2,2,9,0\nA,Mine,2,9,-3\n";
    let data = table(&format!("algorithm,function,dim,evaluations,error\n{rows}"));
    assert_eq!(scores(&data), ["1 1/1 9"]);
    assert_eq!(unscored(&data), ["Mine", "f2 (as logged)"]);
}

/// COCO's optimal values for instance 1 are 79.48 on f1, 149.15 on f8 and 40.78 on f21.
#[test]
fn values_that_include_bbobs_optimal_value_are_not_errors() {
    let data = table("function,dim,evaluations,raw_y\n1,2,9,79.48000001\n8,2,9,155\n21,2,9,0\n");
    assert_eq!(unscored(&data), ["f1 (as logged)", "f8 (as logged)"]);
    assert_eq!(scores(&data), ["21 1/1 9"]);
    assert_warns(&data, "they seem to include BBOB's optimal value");
}

#[test]
fn a_maximisation_is_refused_whether_or_not_its_log_says_so() {
    let rising = format!("{OLD_HEADER}\n1 0 0\n20 4 4\n50 8 8\n");
    let flat = format!("{OLD_HEADER}\n1 0 0\n50 0 0\n");
    let csv = |text: &str| vec![File::new("mine.csv", text)];
    for files in [
        Ioh { maximization: true, ..IOH }.files(),
        info("funcId = 2, maximization = \"T\"", "1:1|0", &flat),
        info("suite = 'PBO', funcId = 2", "1:1|0", &flat),
        info("funcId = 2", "1:50|8", &rising),
        info("funcId = 2", "1:50|8", &rising.replace(OLD_HEADER, COCO_HEADER)),
        csv("fid,dim,evals,Function values\n1,8,1,0\n1,8,20,4\n1,8,50,8\n1,8,60,3\n"),
        csv("suite,fid,dim,evals,raw_y\nPBO,1,8,1,0\n"),
        csv("maximization,fid,dim,evals,raw_y\nTRUE,1,8,1,0\n"),
    ] {
        assert_has(&import(files).unwrap_err().to_string(), "logs a maximisation");
    }
    let wandering = table("function,dim,evals,error\n1,2,1,5\n1,2,2,7\n1,2,3,9\n1,2,4,0\n");
    assert_eq!(scores(&wandering), ["1 1/1 4"]);
}

#[test]
fn two_objectives_and_constraints_are_named_as_the_cause() {
    for (fields, cause) in [
        ("suite = 'bbob-biobj'", "two objectives"),
        ("algorithm = 'A', indicator = 'hyp'", "two objectives"),
        ("suite = 'bbob-constrained', funcId = 1", "constrained"),
    ] {
        assert_has(&import(info(fields, "1:40|0", "")).unwrap_err().to_string(), cause);
    }
}

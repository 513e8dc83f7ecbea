use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::experiment::Plan;
use evoscope_engine::{Run, RunSpec, Settings, table};

use crate::{result, spec};

#[test]
fn what_has_no_meaning_is_refused_by_name_and_the_page_can_go_on() {
    for (link, name) in [
        ("modules=00000010000&step-rule=msr", "step-rule"),
        ("modules=00000010000-01000", "modules"),
        ("repel=1", "repel"),
        ("modules=00000000000-60000", "modules"),
        ("matrix=dense", "matrix"),
        ("profile=2016&matrix=ma", "matrix"),
        ("profile=2016&box=clip", "box"),
        ("profile=2016&cs-scale=2", "cs-scale"),
        ("profile=2016&algo=subpop&box=free", "box"),
        ("profile=2016&algo=subpop&reset-stalled=1", "reset-stalled"),
        ("profile=2016&matrix=none&dim=2000", "dim"),
        ("c1-scale=-1", "c1-scale"),
        ("matrix=ma&dim=201", "dim"),
        ("matrix=none&dim=2001", "dim"),
        ("matrix=none&dim=2000&lambda=1001", "lambda"),
        ("matrix=none&dim=201&modules=00000000010", "modules"),
        ("matrix=none&dim=201&algo=subpop&init=sobol", "init"),
        ("matrix=none&dim=2000&algo=subpop&sizes=11x100", "sizes"),
    ] {
        let settings = Settings::from_link(link);
        assert_eq!(RunSpec::new(&settings).unwrap_err().0[0].name, name, "{link}");
        assert!(Run::new(&RunSpec::read(&mut table::reader(&settings))).step(), "{link}");
    }
}

#[test]
fn a_name_and_the_settings_say_the_same() {
    let name = "10000000001-34421";
    let words = "modules=10000000001&matrix=ma&step-rule=self&mutation=cauchy&box=mirror&repel=1";
    assert_eq!(spec(&format!("modules={name}")), spec(words));
    assert_eq!(Structure::from_digits(name).unwrap().to_string(), name);
    assert_eq!(spec("modules=10000000001-00000"), spec("modules=10000000001"));
    assert_eq!(spec("modules=00000000000-30000&matrix=none"), spec("matrix=none"));
}

#[test]
fn the_defaults_stay_out_of_a_spelled_out_link() {
    let usual = "matrix=full&step-rule=csa&mutation=gaussian&repel=0&c1-scale=1&cc-scale=1";
    for (algo, rest) in [("es", "box=free"), ("subpop", "box=clip&reset-stalled=0")] {
        let spelled = spec(&format!("algo={algo}&{usual}&{rest}")).settings();
        assert!(
            Settings::from_link(&format!("{usual}&{rest}"))
                .iter()
                .all(|it| spelled.get(it.0).is_none())
        );
    }
}

#[test]
fn contenders_keep_their_newer_modules_and_are_named_by_them() {
    let mut settings = Settings::from_link("functions=1&dims=2&matrix=none");
    for contender in ["matrix=ma", "modules=00110000000-00020", "modules=00110000000&cs-scale=2"] {
        settings.push("with", contender);
    }
    let plan = Plan::new(&Plan::new(&settings).unwrap().settings()).unwrap();
    let names: Vec<_> = plan.contenders().iter().map(|it| it.name.as_str()).collect();
    assert_eq!(
        names,
        ["CMA-ES matrix=ma", "ES 00110000000-00020", "ES 00110000000-20000 cs-scale=2"]
    );
    assert_eq!(
        RunSpec::new(&plan.contenders()[1].settings).unwrap(),
        spec("modules=00110000000&box=mirror")
    );
}

/// A setting that is noted as having no effect must really have none, and the others must have one.
#[test]
fn the_notes_name_exactly_the_settings_without_effect() {
    for matrix in ["full", "diagonal", "none", "ma", "cmsa", "xnes"] {
        for (rule, tpa) in [("csa", 0), ("csa", 1), ("msr", 0)] {
            let base =
                format!("function=8&dim=4&sigma=1e-3&budget=600&matrix={matrix}&step-rule={rule}");
            let plain = format!("{base}&modules=000000{tpa}0000");
            let changed = ["c1", "cmu", "cs", "cc"].map(|rate| format!("{plain}&{rate}-scale=0.3"));
            for link in changed.into_iter().chain([format!("{base}&modules=100000{tpa}0000")]) {
                let Method::Es(es) = spec(&link).method else { unreachable!() };
                let is_noted = es.notes().iter().any(|note| note.contains("no effect"));
                assert_eq!(is_noted, result(&link) == result(&plain), "{link}");
            }
        }
    }
}

#[test]
fn a_subpopulation_that_has_settled_can_be_reset_at_once() {
    // The evaluations of subpopulations that can no longer improve by 1e-8.
    let idle_share = |rest: &str| {
        let (mut idle, mut all) = (0.0, 0.0);
        for frame in
            crate::frames(&format!("algo=subpop&function=21&dim=5&target=0&budget=2e5&{rest}"))
        {
            for f in frame.populations.iter().map(|it| &it.f) {
                all += 1.0;
                idle += f64::from(f.iter().all(|it| (it - f[0]).abs() < 1e-8));
            }
        }
        idle / all
    };
    let (by_default, stalled) = (idle_share(""), idle_share("reset-stalled=1"));
    println!("{by_default:.2} {stalled:.2}");
    assert!(by_default > 0.5 && stalled < 0.5 * by_default, "{by_default}, {stalled}");
}

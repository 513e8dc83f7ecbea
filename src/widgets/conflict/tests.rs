use evoscope_engine::algorithms::design::MAX_MATRIX_DIM;
use evoscope_engine::link::Kind;
use evoscope_engine::table::page::View;

use super::*;
use crate::widgets::workbench_settings;

fn link(view: View, text: &str) -> Link {
    let settings = Settings::from_link(text).with("view", view);
    Link::new((view, workbench_settings), (settings, 0), Callback::noop(), Callback::noop())
}

fn meet(link: &Link, name: &str, value: &str) -> Option<Conflict> {
    Conflict::of(link, Some(name), &|settings| settings.set(name, value))
}

#[test]
fn the_way_out_keeps_the_change_and_gives_up_the_least() {
    for (before, name, value, button) in [
        ("modules=00000010000", "step-rule", "msr", "Also switch TPA off"),
        ("step-rule=msr", "modules", "00000010000", "Also use the cumulative rule"),
        ("", "repel", "1", "Also use IPOP restarts"),
        ("repel=1&modules=00000000002", "modules", "00000000000", "Also stop repelling"),
        ("profile=2016", "repel", "1", "Also use IPOP restarts and use the standard profile"),
        ("matrix=ma&c1-scale=2", "profile", "2016", "Also reset the newer modules"),
        ("", "dim", "500", "Also use the diagonal matrix"),
        ("dim=500&matrix=none", "matrix", "ma", &format!("Also go to {MAX_MATRIX_DIM} dimensions")),
    ] {
        let (text, after) = meet(&link(View::Es, before), name, value).unwrap().way_out.unwrap();
        assert_eq!((&*text, after.get(name)), (button, Some(value)), "{before}");
    }
}

#[test]
fn a_bad_value_has_no_way_out_and_a_good_one_no_conflict() {
    let link = link(View::Es, "mu=3");
    assert!(meet(&link, "dim", "5000").unwrap().way_out.is_none());
    assert!(meet(&link, "matrix", "none").is_none());
    // μ then takes its default, and its field says so.
    assert!(meet(&link, "lambda", "2").is_none());
}

#[test]
fn no_choice_among_the_newer_modules_is_a_dead_end() {
    for view in [View::Es, View::Subpop] {
        for before in
            ["profile=2016&modules=00000010010", "dim=300&matrix=none&modules=00000010000"]
        {
            let link = link(view, before);
            assert!(link.errors().is_empty());
            for setting in NEWER_SETTINGS {
                let words = if let Kind::Word(words) = setting.kind { words } else { &["1"] };
                for conflict in words.iter().filter_map(|word| meet(&link, setting.name, word)) {
                    assert!(conflict.way_out.is_some(), "{before}: {}", conflict.error);
                }
            }
        }
    }
}

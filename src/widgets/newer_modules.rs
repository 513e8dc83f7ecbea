//! The modules that have come since the paper, and the factors on the learning rates, in one group.

use evoscope_engine::algorithms::design::{BOX, Design, MATRIX, MUTATION, REPEL, STEP_RULE};
use evoscope_engine::algorithms::design::{NEWER_SETTINGS, RATE_SCALES};
use evoscope_engine::algorithms::structure::{Module, NEWER_MODULES, Structure};
use evoscope_engine::algorithms::{Algo, subpop};
use evoscope_engine::link::{Setting, Word};
use yew::prelude::*;

use super::field::Field;
use super::layout::{Group, use_opening_at_errors};
use super::part::Part;
use super::player::use_run_spec;
use crate::draw::distribution::design_of;
use crate::draw::numbers::short;
use crate::shell::use_page;

const PART: &str = "newer-modules";

/// What a menu calls each of its values.
fn words_for(setting: &Setting) -> &'static [(&'static str, &'static str)] {
    match setting.name {
        "matrix" => &[
            ("full", "Full covariance"),
            ("diagonal", "Diagonal covariance"),
            ("none", "No covariance"),
            ("ma", "Matrix adaptation (MA)"),
            ("cmsa", "Rank-μ only (CMSA)"),
            ("xnes", "Natural gradient (xNES)"),
        ],
        "step-rule" => &[
            ("csa", "Cumulative (CSA)"),
            ("msr", "Median success (MSR)"),
            ("psr", "Population success (PSR)"),
            ("success", "Success rate"),
            ("self", "Self-adaptation"),
            ("xnes", "Natural gradient (xNES)"),
            ("fixed", "Fixed σ"),
        ],
        "mutation" => &[
            ("gaussian", "Gaussian"),
            ("uniform", "Uniform"),
            ("laplace", "Laplace"),
            ("logistic", "Logistic"),
            ("cauchy", "Cauchy"),
            ("weibull", "Weibull"),
        ],
        "box" => &[
            ("free", "Leave"),
            ("clip", "Clip"),
            ("mirror", "Mirror"),
            ("wrap", "Wrap"),
            ("resample", "Resample"),
            ("cotn", "One-tailed normal"),
        ],
        _ => &[],
    }
}

/// What is off its default, in the link's words.
fn departures(design: &Design, usual: Structure) -> Vec<String> {
    let mut found = Vec::new();
    for (module, setting) in NEWER_MODULES.into_iter().zip(NEWER_SETTINGS) {
        let digit = design.structure.digit(module);
        match module {
            _ if digit == usual.digit(module) => {}
            Module::Repel => found.push(setting.name.to_owned()),
            _ => found.push(format!("{}\u{a0}{}", setting.name, module.options()[digit as usize])),
        }
    }
    for (rate, factor) in ["c₁", "cμ", "cσ", "cc"].into_iter().zip(design.factors()) {
        if factor != 1.0 {
            found.push(format!("{rate}\u{a0}×\u{a0}{}", short(factor)));
        }
    }
    found
}

#[component]
pub fn NewerModules() -> Html {
    let (node, page, spec) = (use_opening_at_errors(), use_page(), use_run_spec());
    // A released page that hides the modules means these too.
    let Some(design) = design_of(&spec).filter(|_| !page.parts.hides("switches")) else {
        return Html::default();
    };
    let is_subpop = spec.algo() == Algo::Subpop;
    let usual = if is_subpop { subpop::usual_structure() } else { Structure::default() };
    let field = |&setting: &&'static Setting| {
        let usual = (setting.name == BOX.name).then(|| usual.box_rule().word());
        html! { <Field {setting} words={words_for(setting)} {usual} /> }
    };
    let rows: [&[&Setting]; 6] = [
        &[&MATRIX],
        &[&STEP_RULE],
        &[&MUTATION, &BOX],
        &[&REPEL],
        &RATE_SCALES[..2],
        &RATE_SCALES[2..],
    ];
    let rows = html! { {for rows.map(|row| html! { <Group>{for row.iter().map(field)}</Group> })} };
    // What `show` picks out of the group stands on its own.
    let is_folded = page.parts.keeps(PART) || page.parts.names("controls");
    html! {
        <Part name={PART} stays=true>
            if is_folded {
                <details class="newer-modules" ref={node}>
                    <summary>{"Newer modules "}<b>{departures(&design, usual).join(", ")}</b></summary>
                    {rows}
                </details>
            } else {
                {rows}
            }
        </Part>
    }
}

/// How the settings combine, where that may surprise.
pub fn notes(notes: &[String]) -> Html {
    notes.iter().map(|note| html! { <p class="note" role="status">{note}</p> }).collect()
}

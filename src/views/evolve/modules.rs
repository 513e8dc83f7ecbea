//! Each module's effect, the pairwise interactions, and the regression tree.

use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::structures::{Activation, Effect, RegressionTree};
use evoscope_engine::table::evolve_view::{EFFECT_ON, Response};
use evoscope_jobs::structures::Report;
use yew::prelude::*;

use super::genes::is_choice;
use super::pane::{PaneContent, ViewState};
use super::rows::{row, section, signed, table, text};
use crate::draw::numbers::{counted, significant};
use crate::widgets::{Field, Group};

/// How often a module is on, such as "40%", or "10% Sobol, 25% Halton".
pub fn shares(activation: &Activation, module: Module) -> Html {
    let named = activation.percentages(module).into_iter().zip(&module.options()[1..]);
    // Of a module with many rules, those that do not occur would only fill the line.
    let named = named.filter(|it| it.0 > 0.0 || !is_choice(module));
    let shares = named.map(|(share, name)| format!("{share:.0}% {name}").replace(" on", ""));
    let shares = shares.collect::<Vec<_>>().join(", ");
    text(if shares.is_empty() { "0%".to_owned() } else { shares })
}

/// A change, with its size as a share of the `largest` for the style sheet to draw.
fn change(class: &'static str, value: f64, largest: f64, decimals: usize) -> Html {
    let style = format!("--size:{:.3}", value.abs() / largest.max(1e-12));
    let class = classes!(class, if value < 0.0 { "helps" } else { "hurts" });
    html! { <span {class} {style}>{signed(value, decimals)}</span> }
}

fn effects(modules: &[Module], report: &Report, decimals: usize) -> Html {
    let largest = report.effects.iter().filter_map(|it| it.change).fold(0.0, |a, b| b.abs().max(a));
    let line = |it: &Effect| {
        let bar =
            it.change.map_or(text("not varied"), |it| change("effect", it, largest, decimals));
        let name = format!("{} {}", it.module as usize + 1, it.module.name());
        row("", vec![text(name), bar, shares(&report.activation, it.module)])
    };
    let heads = ["Module", "← helps · hurts →", "On in the best 1%"].map(text).to_vec();
    table(
        "effects",
        "Effects",
        heads,
        report.effects.iter().filter(|it| modules.contains(&it.module)).map(line).collect(),
    )
}

fn interactions(modules: &[Module], report: &Report, decimals: usize) -> Html {
    let largest = report.interactions.iter().fold(0.0, |most, it| it.change.abs().max(most));
    let earlier = &modules[..modules.len().saturating_sub(1)];
    let line = |&second: &Module| {
        let cell = |&first: &Module| {
            let found = report.interactions.iter().find(|it| it.modules == [first, second]);
            found.map(|it| change("shade", it.change, largest, decimals)).unwrap_or_default()
        };
        let name = text(format!("{} {}", second as usize + 1, second.name()));
        row("", [name].into_iter().chain(earlier.iter().map(cell)).collect())
    };
    let numbers = earlier.iter().map(|&it| text((it as usize + 1).to_string()));
    let heads = [text("With module")].into_iter().chain(numbers).collect();
    table("interactions", "Interactions", heads, modules.iter().skip(1).map(line).collect())
}

fn branch(answer: &str, tree: &RegressionTree, response: Response) -> Html {
    let mean = match response {
        Response::Percentile => format!("percentile {:.0}", tree.level.mean),
        Response::LogErt => format!("log₁₀ ERT {}", significant(tree.level.mean, 3)),
    };
    let (question, branches) = (tree.split.as_ref())
        .map(|split| {
            let option = split.module.options()[usize::from(split.digit)];
            let share = 100.0 * split.explained;
            let branches = [("yes", &split.yes), ("no", &split.no)];
            (
                format!("{}: {option}? ({share:.0}%)", split.module.name()),
                html! { <ul>{for branches.map(|it| branch(it.0, it.1, response))}</ul> },
            )
        })
        .unzip();
    html! {
        <li>
            <span>
                <small>{format!("{answer}: {}", counted(tree.level.count as u64, "structure"))}</small>
                {mean}
                <strong>{question}</strong>
            </span>
            {branches}
        </li>
    }
}

pub fn pane(view: &ViewState) -> PaneContent {
    let help = "A module's effect is measured over all structures with a result.".to_owned();
    let Some(report) = &view.report else { return PaneContent { help, ..PaneContent::default() } };
    let response = view.spec.response;
    let (unit, decimals) = match response {
        Response::Percentile => ("percentile (0 is best, 100 worst)", 0),
        Response::LogErt => ("log₁₀ ERT", 2),
    };
    let controls = html! { <Group><Field setting={&EFFECT_ON} /></Group> };
    let modules = view.varied_modules();
    let tree = report.tree.as_ref().map(|tree| branch("all", tree, response));
    let picture = html! {
        <>
            {view.caveat()}
            <div class="evolve-columns">
                {section(
                    "Each module's effect",
                    &format!("The change in mean {unit} when it is switched on."),
                    effects(&modules, report, decimals.max(1)),
                )}
                {section(
                    "Pairs of modules",
                    "Negative (blue): the two do better together than their effects add up to.",
                    interactions(&modules, report, decimals),
                )}
            </div>
            {section(
                "Which modules matter most",
                "A regression tree. Each box has its structures' mean and the question that splits \
                 them best, with the share of all variance that it explains.",
                html! { <ul class="evolve-tree">{tree}</ul> },
            )}
        </>
    };
    PaneContent { picture, controls, help, ..PaneContent::default() }
}

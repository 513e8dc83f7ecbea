//! The menus that choose the figure, and what it covers.

use evoscope_engine::link::{Setting, Word};
use evoscope_engine::table::results_view::{
    FIGURE, FIGURE_AGAINST, FIGURE_AVERAGE, FIGURE_BASELINE, FIGURE_CONTENDER, FIGURE_DIM,
    FIGURE_FUNCTION, FIGURE_RESTARTS, FIGURE_TARGET, FIGURE_TEST, Figure,
};
use evoscope_jobs::experiment::{Menu, Menus, Query};
use yew::prelude::*;

use super::parts::{choose, menu};
use crate::shell::Link;
use crate::widgets::{Field, Part};

const TESTS: &[(&str, &str)] =
    &[("coco", "COCO's"), ("rank-sum", "Rank-sum"), ("signed-rank", "Signed-rank")];

fn title(figure: Figure) -> &'static str {
    match figure {
        Figure::Overview => "Overview: who is best",
        Figure::Ecdf => "ECDF of the targets",
        Figure::Eaf => "Attainment function (EAF)",
        Figure::FixedTarget => "Fixed target",
        Figure::FixedBudget => "Fixed budget",
        Figure::Scaling => "Scaling with dimension",
        Figure::Summary => "ERT table",
        Figure::Tests => "Tests against a baseline",
        Figure::Runs => "Every run",
    }
}

fn setting_menu(link: &Link, setting: &'static Setting, choices: &Menu) -> Html {
    let (link, choices, chosen) = (link.clone(), choices.options.clone(), choices.chosen);
    let options = choices.iter().map(|(_, label)| label.clone().into()).collect();
    let on_choose = Callback::from(move |index: usize| choose(&link, setting, &choices[index].0));
    let menu = menu((setting.name, setting.label, setting.help), options, Some(chosen), on_choose);
    html! { <Part key={setting.name} name={setting.name}>{menu}</Part> }
}

/// `menus` are those of the last answer.
pub fn figure_menus(link: &Link, query: &Query, menus: Option<&Menus>) -> Html {
    let figures = Menu {
        options: Figure::ALL.iter().map(|&it| (it.to_string(), title(it).to_owned())).collect(),
        chosen: Figure::ALL.iter().position(|&it| it == query.figure).unwrap_or(0),
    };
    let own_fields: &[&'static Setting] = match query.figure {
        Figure::Eaf | Figure::FixedTarget => &[],
        Figure::Ecdf => &[&FIGURE_RESTARTS],
        Figure::FixedBudget => &[&FIGURE_AVERAGE],
        Figure::Scaling | Figure::Summary | Figure::Runs => &[&FIGURE_TARGET],
        Figure::Overview | Figure::Tests => &[&FIGURE_TEST, &FIGURE_TARGET],
    };
    let menus = menus.into_iter().flat_map(|menus| {
        [
            (&FIGURE_FUNCTION, &menus.functions),
            (&FIGURE_DIM, &menus.dims),
            (&FIGURE_BASELINE, &menus.baselines),
            (&FIGURE_CONTENDER, &menus.contenders),
            (&FIGURE_AGAINST, &menus.rivals),
        ]
    });
    let menus =
        [(&FIGURE, &figures)].into_iter().chain(menus.filter(|it| !it.1.options.is_empty()));
    let field = |&setting: &&'static Setting| html! { <Field key={setting.name} {setting} words={TESTS} /> };
    html! {
        <div class="field-row results-menus">
            {for menus.map(|(setting, choices)| setting_menu(link, setting, choices))}
            {for own_fields.iter().map(field)}
        </div>
    }
}

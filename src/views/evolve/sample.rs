//! Each module's effect from the paired sample, with its interval.

use std::rc::Rc;

use evoscope_engine::structures::PairedEffect;
use evoscope_engine::table::evolve_view::{EFFECT_ON, Response};
use evoscope_engine::table::structures::SAMPLE_SIZE;
use evoscope_jobs::structures::Effects;
use yew::prelude::*;

use super::estimates::Estimates;
use super::pane::{PaneContent, ViewState};
use super::rows::{download, option_name, paragraph, row, signed, table, text};
use crate::widgets::{Field, Group};

const HELP: &str = "Structures are drawn at random, and each is run with an option and without it. \
    An effect is the mean difference within those pairs. Of twenty options that do nothing, about \
    one will seem to by chance.";

/// Coloured only where the interval leaves out 0.
fn verdict(effect: &PairedEffect) -> &'static str {
    match effect.interval {
        Some((_, high)) if high < 0.0 => "helps",
        Some((low, _)) if low > 0.0 => "hurts",
        _ => "unclear",
    }
}

fn in_numbers(effect: &PairedEffect, decimals: usize) -> String {
    let margin = effect.interval.map(|(low, high)| format!(" ± {:.decimals$}", (high - low) / 2.0));
    effect.change.map_or("–".to_owned(), |it| signed(it, decimals) + &margin.unwrap_or_default())
}

/// A dot on a line, which the style sheet places by their shares of the `largest`.
fn interval(effect: &PairedEffect, largest: f64) -> Html {
    let Some(change) = effect.change else { return html! { <span class="interval empty" /> } };
    let (low, high) = effect.interval.unwrap_or((change, change));
    let [low, at, high] =
        [low, change, high].map(|it| 50.0 + 50.0 * (it / largest).clamp(-1.0, 1.0));
    let style = format!("--low:{low:.1}%;--at:{at:.1}%;--high:{high:.1}%");
    html! { <span class={classes!("interval", verdict(effect))} {style} /> }
}

fn effects(columns: &[(String, Vec<PairedEffect>)], decimals: usize) -> Html {
    let all = || columns.iter().flat_map(|it| &it.1);
    let ends = all().flat_map(|it| it.interval.map_or([it.change.unwrap_or(0.0); 2], Into::into));
    let largest = ends.fold(1e-12, |most, it| it.abs().max(most));
    let Some((overall, by_dim)) = columns.split_last() else { return Html::default() };
    // The drawn intervals are those of all dimensions, so their numbers come first.
    let columns: Vec<_> = [overall].into_iter().chain(by_dim).collect();
    let line = |effect: &PairedEffect| {
        let mut cells =
            vec![text(option_name(effect.module, effect.digit)), interval(effect, largest)];
        for (_, column) in &columns {
            let own =
                column.iter().find(|it| (it.module, it.digit) == (effect.module, effect.digit));
            let cell = |it| html! { <span class={verdict(it)}>{in_numbers(it, decimals)}</span> };
            cells.push(own.map(cell).unwrap_or_default());
        }
        cells.push(text(effect.pairs.to_string()));
        row("", cells)
    };
    let mut heads = vec![text("Option"), text("← helps · hurts →")];
    match columns[..] {
        [_] => heads.push(text("Effect")),
        _ => heads.extend(columns.iter().map(|it| text(it.0.clone()))),
    }
    heads.push(text("Pairs"));
    table("paired", "Paired effects", heads, overall.1.iter().map(line).collect())
}

pub fn pane(view: &ViewState, estimates: &Estimates) -> PaneContent {
    let (unit, decimals) = match view.spec.response {
        Response::Percentile => ("percentile in the sample (0 is best, 100 worst)", 1),
        Response::LogErt => ("log₁₀ ERT, where both of a pair succeed", 2),
    };
    let has_pairs =
        |it: &Rc<Effects>| it.columns.iter().flat_map(|it| &it.1).any(|it| it.pairs > 0);
    let found = estimates.effects(view.spec.response).filter(has_pairs);
    let picture = match &found {
        Some(found) => html! {
            <>
                {paragraph("hint", &format!("The change in {unit}, with its 95% interval."))}
                {effects(&found.columns, decimals)}
            </>
        },
        _ if estimates.is_loading() => Html::default(),
        _ if estimates.is_finished() => {
            paragraph("page-message", "No pair has a result to compare.")
        }
        _ => paragraph("page-message", "The effects appear as the sample is run."),
    };
    let key =
        |class, meaning| html! { <li><span class={classes!("interval", class)} />{meaning}</li> };
    let legend =
        vec![key("helps", "helps"), key("hurts", "hurts"), key("unclear", "may do either")];
    let controls = html! {
        <>
            <Group><Field setting={&EFFECT_ON} /><Field setting={&SAMPLE_SIZE} label="Pairs" /></Group>
            {found.map(|it| download("Download the effects", "effects.txt", it.text.clone()))}
        </>
    };
    PaneContent { picture, legend, controls, help: HELP.to_owned() }
}

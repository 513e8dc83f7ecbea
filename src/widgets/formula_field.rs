//! Typing a function of your own.

use evoscope_engine::Settings;
use evoscope_engine::problems::settings::{DIM, FORMULA, MAX_DIM};
use evoscope_engine::problems::{Formula, ProblemSpec};
use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::conflict::PLACES;
use super::select::Select;
use crate::browser::now;
use crate::shell::{Link, use_link};

/// Long enough that half a word is not called a mistake.
const TYPING_PAUSE_MS: u32 = 200;
/// Changes closer together than this are one step for the back button.
const BURST_MS: f64 = 2000.0;

pub const EXAMPLES: [(&str, &str); 8] = [
    ("Waves", "x^2 + 10*sin(y)"),
    ("Slanted valley", "(x + y)^2 + 100(x - y - 1)^2"),
    ("Ring", "abs(sqrt(x^2 + y^2) - 3) + x/10"),
    ("Terraces", "floor(abs(x)) + floor(abs(y))"),
    ("Undefined in places", "sqrt(x + 2) + (y - 1)^2"),
    ("No lower bound", "x + y"),
    ("One variable", "x^2/10 + sin(3x)"),
    ("Any dimension", "sum(i * x_i^2)"),
];

fn implied_dim(formula: &Formula) -> usize {
    formula.own_dim().unwrap_or(formula.least_dim().max(2))
}

/// Sets the formula, and the dimension that it implies. If the user chose another dimension for the
/// old formula, that stays as long as the new formula fits it.
fn put(formula: &Formula, link: &Link, settings: &mut Settings) {
    let old = link.value(&FORMULA).and_then(|text| Formula::parse(text).ok());
    let dim: usize = link.value(&DIM).and_then(|text| text.parse().ok()).unwrap_or(0);
    let is_users = old.is_some_and(|old| implied_dim(&old) != dim) && dim >= formula.least_dim();
    if !is_users && implied_dim(formula) != dim {
        settings.remove(DIM.name);
        PLACES.iter().for_each(|name| settings.remove(name));
    }
    settings.set(FORMULA.name, formula.text());
}

/// Puts the formula on the stage, unless it has a mistake. Returns what else is wrong with it.
fn apply(link: &Link, text: &str, continues: bool) -> Option<String> {
    let formula = Formula::parse(text).ok()?;
    let change = |settings: &mut Settings| put(&formula, link, settings);
    let objection = link.objection(&FORMULA, change).map(|error| error.to_string());
    if objection.is_none() && link.given().get(FORMULA.name) != Some(formula.text()) {
        if continues { link.adjust(change) } else { link.edit(change) }
    }
    objection
}

/// The text around a mistake, with a caret under it.
fn excerpt(text: &str, position: usize) -> Html {
    const REACH: usize = 16;
    let first = position.saturating_sub(REACH);
    let part = |from: usize, count: usize| text.chars().skip(from).take(count).collect::<String>();
    let dots = |cut: bool| if cut { "…" } else { "" };
    let before = dots(first > 0).to_owned() + &part(first, position - first);
    let after = part(position, REACH) + dots(text.chars().count() > position + REACH);
    html! { <code aria-hidden="true">{before}<span class="caret"><b>{"^"}</b></span>{after}</code> }
}

#[derive(Clone, Default, PartialEq)]
struct Draft {
    text: String,
    /// Whether typing has paused, so that a mistake is worth pointing out.
    settled: bool,
    objection: Option<String>,
}

#[component]
pub fn FormulaField() -> Html {
    let link = use_link();
    let draft = use_state_eq(|| None::<Draft>);
    let timer = use_mut_ref(|| None::<Timeout>);
    let latest = use_mut_ref(|| (link.clone(), f64::NEG_INFINITY));
    latest.borrow_mut().0 = link.clone();
    let forget = draft.setter();
    use_effect_with(link.visit(), move |_| forget.set(None));
    // An objection holds only for the settings that it was made under.
    let stale = draft.clone();
    use_effect_with(link.clone(), move |_| {
        if stale.as_ref().is_some_and(|draft| draft.objection.is_some()) {
            stale.set(None);
        }
    });

    let refused = link.errors().iter().find(|error| error.name == FORMULA.name);
    let Draft { text, settled, objection } = (*draft).clone().unwrap_or_else(|| Draft {
        text: link.given().get(FORMULA.name).unwrap_or_default().to_owned(),
        settled: true,
        objection: refused.map(ToString::to_string),
    });
    let message = match Formula::parse(&text) {
        _ if !settled => None,
        Err(error) => Some(html! {
            <>
                {excerpt(&text, error.position)}
                {format!("At character {}: {}", error.position + 1, error.message)}
            </>
        }),
        Ok(_) => objection.map(Html::from),
    };

    // A mistaken formula stays to be mended, so the field must say what is running instead.
    let in_use = link.read(|reader| ProblemSpec::read(reader, MAX_DIM));
    let in_use = link.value(&FORMULA).map_or_else(|| in_use.title(), str::to_owned);

    let setter = draft.setter();
    let commit = Callback::from(move |text: String| {
        let (link, last) = latest.borrow().clone();
        latest.borrow_mut().1 = now();
        let objection = apply(&link, &text, now() - last < BURST_MS);
        setter.set(Some(Draft { text, settled: true, objection }));
    });
    let on_choose = commit.reform(|index: usize| EXAMPLES[index].1.to_owned());
    let oninput = move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        draft.set(Some(Draft { text: text.clone(), ..Draft::default() }));
        let commit = commit.clone();
        timer.replace(Some(Timeout::new(TYPING_PAUSE_MS, move || commit.emit(text))));
    };
    let options: Vec<AttrValue> = EXAMPLES.iter().map(|example| example.0.into()).collect();
    let chosen = EXAMPLES.iter().position(|example| example.1 == text);
    html! {
        <div class="formula">
            <label for="field-formula">{FORMULA.label}</label>
            <label for="field-example">{"Example"}</label>
            <Select id="field-example" {options} {chosen} {on_choose} />
            <input type="text" id="field-formula" value={text} {oninput} autocomplete="off"
                autocapitalize="off" spellcheck="false" aria-describedby="note-formula"
                aria-invalid={message.is_some().then_some("true")} />
            if let Some(message) = message {
                <p class="error" role="alert" data-error-for={FORMULA.name}>{message}</p>
                <small>{format!("Still in use: {in_use}")}</small>
            }
            <small id="note-formula">
                {"Use x, y, z or x1, x2, …; + − * / ^; sqrt, exp, ln, sin, abs, min, floor; \
                  and sum(x_i^2) for any dimension."}
            </small>
        </div>
    }
}

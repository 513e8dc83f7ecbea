//! The list of imports, with a field for each optimal value that one lacks.

use evoscope_jobs::experiment::OptimumField;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::python;
use super::session::{Import, Reading, Saving, session};
use crate::draw::numbers::counted;
use crate::shell::Link;
use crate::widgets::{Icon, icon_button};

const CODE: Icon = Icon("M8 7l-5 5 5 5M16 7l5 5-5 5");

pub fn import_entry(link: &Link, Import { source, reading, saving, optima, .. }: &Import) -> Html {
    let key = source.key;
    let forget = Callback::from(move |_| session().forget(key));
    let script = source.code().cloned().map(|code| {
        let link = link.clone();
        icon_button(
            CODE,
            "Open its script",
            Callback::from(move |_| python::open_script(&link, code.clone())),
        )
    });
    let mut detail = match reading {
        Reading::Waiting => "reading…".to_owned(),
        Reading::Read(runs) => counted((*runs).into(), "run"),
        Reading::Failed(reason) => format!("not shown: {reason}"),
    };
    detail += match saving {
        Saving::UnderWay => ", storing…",
        Saving::Done => "",
        Saving::Failed(_) => ", not stored",
    };
    html! {
        <li>
            <span>{&source.name}<small>{detail}</small></span>
            {script}
            {icon_button(Icon::CLOSE, "Remove this import", forget)}
            if !optima.is_empty() {
                <div class="results-optima">
                    {for (0..).zip(optima).map(|(index, field)| optimum(key, index, field))}
                </div>
            }
        </li>
    }
}

/// The input has no `value`, or each run that comes in would undo what the user has typed so far.
fn optimum(key: u64, index: u32, OptimumField { label, text, error }: &OptimumField) -> Html {
    let onchange = move |event: Event| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        session().set_optimum(key, index, text);
    };
    html! {
        <label>
            <span>{"Optimal value of "}{label}</span>
            <input type="text" ~defaultValue={text.clone()} placeholder="unknown"
                aria-invalid={(!error.is_empty()).then_some("true")} {onchange} />
            <small class="error" role="status">{error}</small>
        </label>
    }
}

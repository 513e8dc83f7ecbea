//! The Python code behind contenders and imports.

use evoscope_engine::experiment::{Contender, Plan};
use js_sys::Array;
use web_sys::Blob;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::picked::Files;
use super::session::session;
use crate::browser::describe;
use crate::jobs::python::bridge;
use crate::shell::Link;
use crate::shell::store::source::{Source, piece};
use crate::widgets::python::{Listing, open_in_editor};

/// Each contender's code, unfolded while it waits to be run.
pub fn listings(plan: &Plan, link: &Link, is_open: bool) -> Html {
    let listing = |contender: &Contender| {
        let (link, code) = (link.clone(), contender.code()?.to_owned());
        let (edited, name) = (code.clone(), format!("Code of {}", contender.name));
        let on_edit = Callback::from(move |()| open_in_editor(&link, &edited));
        Some(html! { <Listing {code} {name} {is_open} {on_edit} /> })
    };
    html! {
        if plan.python_contender().is_some() {
            <section class="panel code-racer" aria-label="Code">{for plan.contenders().iter().filter_map(listing)}</section>
        }
    }
}

fn edit(link: &Link, code: impl Future<Output = Result<String, String>> + 'static) {
    let link = link.clone();
    spawn_local(async move {
        match code.await {
            Ok(code) => open_in_editor(&link, &code),
            Err(reason) => session().tell(Some(Err(reason))),
        }
    });
}

/// Opens the script that made an import's runs.
pub fn open_script(link: &Link, code: Blob) {
    edit(link, async move {
        let packed = piece(&code, 0.0).await?;
        bridge::load().await?;
        bridge::reopen(&String::from_utf8_lossy(&packed)).map_err(|error| describe(&error))
    });
}

/// Python files open in the Code view. Any others are imported, as `Session::import` says of `opens`.
pub fn open_or_import(files: Files, link: &Link, opens: Option<Link>) {
    if files.is_empty() || !files.iter().all(|file| file.0.ends_with(".py")) {
        return session().import(Source::of(files), opens);
    }
    edit(link, bridge::open_files(Array::from_iter(files.iter().map(|file| &file.1)), ""));
}

//! The panel of names, files and stored experiments.

use evoscope_engine::Settings;
use evoscope_engine::experiment::formats::Format;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::experiment_store::{self, Saved};
use super::import_list::import_entry;
use super::parts::button;
use super::session::{State, session};
use super::{picked, python};
use crate::browser::persistence;
use crate::draw::numbers::{count, counted};
use crate::shell::Link;
use crate::widgets::{Icon, Part, icon_button};

const EXPORTS: [(Format, &str, &str); 3] = [
    (Format::Ioh, "IOHprofiler", "A zip for IOHanalyzer and iohinspector."),
    (Format::Coco, "COCO", "A zip in COCO's bbob format, for cocopp."),
    (Format::Csv, "Tidy CSV", "A row for each improvement of each run."),
];
const BESIDE: Icon = Icon("M4 4v16h16M7 15l4-5 3 2 5-6M7 18l5-3 7-2");
const BIN: Icon = Icon("M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13");

/// A button that picks files or a folder. One that `opens` puts evoscope's own results on screen.
fn picker(label: &'static str, help: &'static str, folder: bool, link: &Link, opens: bool) -> Html {
    let link = link.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = picked::listed(input.files());
        // Or picking the same file again would be no change.
        input.set_value("");
        if folder || !files.is_empty() {
            python::open_or_import(files, &link, opens.then(|| link.clone()));
        }
    };
    html! {
        <label class="results-picker" title={help}>
            {label}
            <input type="file" class="visually-hidden" multiple=true
                webkitdirectory={folder} {onchange} />
        </label>
    }
}

/// `deleting` is the id of the experiment whose deletion waits for a second click.
fn saved_entry(
    state: &State,
    link: &Link,
    deleting: &UseStateHandle<String>,
    saved: &Saved,
) -> Html {
    let is_open = state.is_open(&saved.about.id);
    let about = state.about.as_ref().filter(|_| is_open).unwrap_or(&saved.about);
    let caveat = saved.caveat.filter(|_| !is_open);
    let mut size = format!("{} of {}", count(about.done.into()), counted(about.runs.into(), "run"));
    if experiment_store::is_held_up(&about.id) {
        size += ", not stored yet";
    } else if let Some(caveat) = caveat {
        size += &format!(", made {caveat}");
    } else if saved.is_draft {
        size += "; a draft until you name it";
    } else if saved.running && !is_open {
        size += ", goes on when opened";
    }
    let beside = {
        let saved = saved.clone();
        Callback::from(move |_| session().set_beside(saved.clone()))
    };
    let open = if caveat.is_none() {
        let (link, settings) = (link.clone(), about.link.clone());
        Callback::from(move |_| link.open(Settings::from_link(&settings)))
    } else {
        beside.clone()
    };
    let (id, setter) = (about.id.clone(), deleting.setter());
    let actions = if **deleting == id {
        let keep = deleting.setter();
        let delete = Callback::from(move |()| {
            setter.set(String::new());
            session().delete(&id);
        });
        let keep = Callback::from(move |()| keep.set(String::new()));
        [button("Delete", "Deletes its runs for good.", delete), button("Keep", "Keeps it.", keep)]
    } else {
        let beside = (!is_open).then(|| icon_button(BESIDE, "Plot beside the open one", beside));
        let ask = Callback::from(move |_| setter.set(id.clone()));
        [beside.unwrap_or_default(), icon_button(BIN, "Delete…", ask)]
    };
    html! {
        <li aria-current={is_open.then_some("true")}>
            if is_open {
                <span class="results-open">{&saved.name}<small>{size}</small></span>
            } else {
                <button type="button" class="results-open" onclick={open}>
                    {&saved.name}<small>{size}</small>
                </button>
            }
            {for actions}
        </li>
    }
}

pub fn files_panel(state: &State, link: &Link, deleting: &UseStateHandle<String>) -> Html {
    let export = |(format, label, help)| {
        button(label, help, Callback::from(move |()| session().export(format)))
    };
    let save = Callback::from(|()| session().save());
    let own = "What this page saved, or what evoscope bench wrote.";
    let other = "IOHprofiler, COCO or CSV data, to plot beside this experiment.";
    let name = Some(&state.given_name[..]).filter(|name| !name.is_empty());
    let command = state.plan.as_ref().map(|plan| plan.command("results", name)).unwrap_or_default();
    let has_stored = !(state.saved.is_empty() && state.imports.is_empty());
    let text = command.clone();
    let copy =
        Callback::from(move |()| session().copy("the command", text.clone(), "bench.sh".into()));
    html! {
        <aside class="results-files panel" aria-label="Experiments and files">
            <Part name="experiments">
                <Name name={state.name().to_owned()} />
                <div class="results-buttons">
                    {button("Save", "Saves this experiment and its runs to a file.", save)}
                    {picker("Open file", own, false, link, true)}
                    {picker("Open folder", own, true, link, true)}
                </div>
            </Part>
            <details class="results-export">
                <summary>{"Export and command line"}</summary>
                <Part name="export"><div class="results-buttons">{for EXPORTS.map(export)}</div></Part>
                <Part name="command">
                    if state.has_python() {
                        <p class="hint">{"The command line cannot run Python contenders, but it reads a saved file of their runs."}</p>
                    } else {
                        <pre tabindex="0">{command}</pre>
                        {button("Copy the command", "Then open the folder that it writes.", copy)}
                    }
                </Part>
            </details>
            <Part name="import">
                <h2>{"Compare with your own data"}</h2>
                <p class="hint">{"IOHprofiler, COCO or CSV: pick them, or drop them on this page."}</p>
                <div class="results-buttons">
                    {picker("Import files or zip", other, false, link, false)}
                    {picker("Import folder", other, true, link, false)}
                </div>
                <ul class="results-list">{for state.imports.iter().map(|it| import_entry(link, it))}</ul>
            </Part>
            <Part name="experiments">
                <h2>{"In this browser"}</h2>
                <ul class="results-list results-saved">
                    {for state.saved.iter().map(|saved| saved_entry(state, link, deleting, saved))}
                </ul>
                if has_stored && persistence::is_unpromised() {
                    <p class="hint">{persistence::NO_PROMISE}</p>
                }
            </Part>
        </aside>
    }
}

#[derive(Properties, PartialEq)]
struct NameProps {
    name: String,
}

/// A component, so that runs which come in while the user types do not put the old name back.
#[component]
fn Name(props: &NameProps) -> Html {
    let onchange =
        |event: Event| session().rename(&event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <div class="field">
            <label for="field-name">{"Name of this experiment"}</label>
            <input type="text" id="field-name" maxlength="120" value={props.name.clone()} {onchange} />
        </div>
    }
}

//! Downloading, loading and discarding a sweep's results.

use std::rc::Rc;

use evoscope_engine::experiment::formats::MAX_IMPORT_BYTES;
use evoscope_engine::structures::file::HEADER;
use evoscope_engine::structures::{SweepSpec, lists_problems};
use evoscope_engine::table::evolve_view::{ESTIMATE, PANE, Pane, SWEEP};
use evoscope_engine::{Settings, table};
use evoscope_jobs::structures::{Export, Import, Imported};
use js_sys::Array;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::problem_list;
use super::rows::button;
use super::spec::ViewSpec;
use super::sweep_cache::SweepCache;
use super::sweeps::Sweeps;
use crate::browser::{files, window};
use crate::draw::numbers::counted;
use crate::jobs::pool;
use crate::shell::{Link, use_link};
use crate::widgets::Shared;

const MOST_MEGABYTES: f64 = MAX_IMPORT_BYTES as f64 / 1e6;

async fn download(sweeps: &Sweeps) -> Result<String, String> {
    if sweeps.progress().0 == 0 {
        return Err("There are no results to download yet.".to_owned());
    }
    let parts = Array::of1(&HEADER.into());
    for results in sweeps.problems.iter().filter(|it| it.tally().done > 0) {
        let rows = pool::call(Export(results.known(&results.link))).await?;
        // As a blob, a problem's rows need not stay in the page's memory.
        parts.push(&files::blob_of(&Array::of1(&rows.into()), "text/csv")?.into());
    }
    let name = match &sweeps.problems[..] {
        [one] => {
            let problem = one.spec.problem();
            let function = problem.function().map_or("formula".to_owned(), |it| it.id());
            format!("sweep-{function}-{}d.csv", problem.dim())
        }
        many => format!("sweeps-{}-problems.csv", many.len()),
    };
    files::save_blob(&name, &files::blob_of(&parts, "text/csv")?);
    Ok(String::new())
}

async fn read(file: &File, spec: &ViewSpec) -> Result<Imported, String> {
    if file.size() > MOST_MEGABYTES * 1e6 {
        return Err(format!("{} is larger than the limit of {MOST_MEGABYTES} MB.", file.name()));
    }
    let link_of = |sweep: &SweepSpec| sweep.settings().to_string();
    let listed = spec.list.iter().flat_map(|list| list.sweeps.iter().map(link_of)).collect();
    let job = Import { link: link_of(&spec.sweep), listed, bytes: files::read(file).await? };
    pool::call(job).await.flatten().map_err(|cause| format!("{}: {cause}", file.name()))
}

/// Stores the file's results, and says what they are.
async fn store(imported: &mut Imported) -> String {
    let rows: usize = imported.sweeps.iter().map(|it| it.results.len()).sum();
    let subject = match imported.sweeps.len() {
        1 => imported.title.clone(),
        many => format!("{many} problems"),
    };
    for known in imported.sweeps.drain(..) {
        let spec = SweepSpec::read(&mut table::reader(&Settings::from_link(&known.link)));
        SweepCache::of(&spec).import(known.results, known.revision).await;
    }
    format!("Loaded {} of {subject}.", counted(rows as u64, "structure"))
}

fn show(link: &Link, sweeps: &Sweeps, destination: Option<&str>) {
    if let Some(destination) = destination.map(Settings::from_link) {
        link.edit(|settings| {
            problem_list::deciding()
                .chain([&SWEEP, &ESTIMATE])
                .for_each(|it| settings.remove(it.name));
            settings.merge(&destination);
            settings.set(
                PANE.name,
                if lists_problems(&destination) { Pane::Tables } else { Pane::Map },
            );
        });
    }
    sweeps.end();
    sweeps.start_over();
}

async fn discard(sweeps: &Sweeps) {
    for results in &sweeps.problems {
        results.cache.discard().await;
    }
    sweeps.start_over();
}

#[derive(Properties, PartialEq)]
pub struct FilesProps {
    pub spec: Shared<ViewSpec>,
    pub sweeps: Shared<Sweeps>,
}

#[component]
pub fn Files(props: &FilesProps) -> Html {
    let (link, message) = (use_link(), use_state_eq(|| Ok::<_, String>(String::new())));
    let (sweeps, picker) = (&props.sweeps, use_node_ref());
    // A file takes a while to check, and by then the settings may have changed or the view closed.
    let latest = use_mut_ref(|| None);
    latest.replace(Some((link.clone(), sweeps.clone())));

    let on_download = {
        let (sweeps, message) = (sweeps.clone(), message.setter());
        Callback::from(move |_| {
            let (sweeps, message) = (sweeps.clone(), message.clone());
            spawn_local(async move { message.set(download(&sweeps).await) });
        })
    };
    let onchange = {
        let (wanted, message, latest) =
            (props.spec.clone(), message.setter(), Rc::downgrade(&latest));
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
            // Or the same file could not be chosen again.
            input.set_value("");
            message.set(Ok(format!("Checking {}…", file.name())));
            let (wanted, message, latest) = (wanted.clone(), message.clone(), latest.clone());
            spawn_local(async move {
                let mut imported = match read(&file, &wanted).await {
                    Ok(imported) => imported,
                    Err(cause) => return message.set(Err(cause)),
                };
                message.set(Ok(store(&mut imported).await));
                if let Some((link, sweeps)) = latest.upgrade().and_then(|it| it.borrow().clone()) {
                    show(&link, &sweeps, imported.destination.as_deref());
                }
            });
        }
    };
    let on_load = {
        let picker = picker.clone();
        Callback::from(move |_| picker.cast::<HtmlInputElement>().iter().for_each(|it| it.click()))
    };
    let on_discard = {
        let (sweeps, message) = (sweeps.clone(), message.setter());
        Callback::from(move |_| {
            let question = format!("Discard the results on {}?", sweeps.title());
            if window().confirm_with_message(&question).unwrap_or(false) {
                message.set(Ok(String::new()));
                sweeps.end();
                link.edit(|settings| {
                    [&SWEEP, &ESTIMATE].iter().for_each(|it| settings.remove(it.name))
                });
                let sweeps = sweeps.clone();
                spawn_local(async move { discard(&sweeps).await });
            }
        })
    };
    let whose = if sweeps.problems.len() > 1 { "these problems'" } else { "this problem's" };
    html! {
        <>
            <div class="evolve-files">
                {button("Download CSV", None, None, on_download)}
                {button("Load CSV", None, None, on_load)}
                {button("Discard", Some(format!("Discard {whose} results")), None, on_discard)}
                <input ref={picker} type="file" hidden=true aria-label="Sweep file" {onchange} />
            </div>
            {match &*message {
                Ok(said) if said.is_empty() => Html::default(),
                Ok(said) => html! { <p class="note" role="status">{said}</p> },
                Err(cause) => html! { <p class="error" role="alert">{cause}</p> },
            }}
        </>
    }
}

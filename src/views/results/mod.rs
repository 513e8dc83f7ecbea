//! The Results view: an experiment, its plots and tables, and its files.

mod chart;
mod clipboard;
mod collected;
mod contenders;
mod controls;
mod downloads;
mod editor;
mod experiment_store;
mod figure;
mod figure_menus;
mod files;
mod import_list;
mod overview;
mod pace;
mod parts;
mod picked;
mod python;
mod session;
mod settings;
mod table;

use controls::Controls;
use evoscope_engine::table::page::{GENERATION, Position};
use evoscope_engine::table::results_view::{FIGURE, Figure};
use figure::FigurePane;
use figure_menus::figure_menus;
use parts::{button, paragraph};
use session::{AutoStart, Saving, State, session};
use yew::platform::spawn_local;
use yew::prelude::*;

use super::tab::Tab;
use crate::browser::files::holds_files;
use crate::draw::numbers::{count, counted};
use crate::jobs::pool::Phase;
use crate::jobs::python::arrivals;
use crate::shell::status::{self, Command, Status, use_commands, use_report};
use crate::shell::store::store;
use crate::shell::{Link, Page, use_link, use_page};
use crate::widgets::{
    Change, Icon, NewSeed, Part, ProgressBar, Shared, Workbench, icon_button, use_change,
    use_updates,
};

pub static TAB: Tab =
    Tab { title: "Results", showcase: "preset=quick", to_settings: settings::to_settings };

/// The worker holds every run, at about 1.2 KB each. So many stay within the page's 400 MB.
const RUNS_WITHIN_MEMORY: u32 = 150_000;

/// A link that asks for its runs has them kept. An edit of it, or a lesson's scene, makes a draft.
fn auto_start(link: &Link, page: &Page, is_own_visit: bool) -> AutoStart {
    let to_the_end = link.read(|reader| reader.given(&GENERATION)) == Some(Position::END);
    let always = if is_own_visit { AutoStart::Asked } else { AutoStart::Always };
    match page.autoplay {
        _ if to_the_end => always,
        Some(true) => always,
        Some(false) => AutoStart::Never,
        None => AutoStart::Small,
    }
}

#[component]
pub fn ResultsView() -> Html {
    let (link, page) = (use_link(), use_page());
    let deleting = use_state_eq(String::new);
    let keeps = |name| page.parts.keeps(name);
    let hides = |name| page.parts.hides(name);
    let shows_in_files = |name| (keeps("files") || keeps(name)) && !hides("files") && !hides(name);
    let plan = link.read(settings::read_plan);
    // A ranking waits for all runs. A page that allows no other figure was written for the ECDF.
    let is_unfinished = session().state().about.as_ref().is_some_and(|it| it.done < it.runs);
    let can_choose = keeps(FIGURE.name) && !hides(FIGURE.name);
    let usual = if is_unfinished || !can_choose { Figure::Ecdf } else { Figure::Overview };
    let query = link.read(|reader| settings::read_query(reader, usual));
    let is_visit = use_change(plan.clone()) == Some(Change::Visit);
    use_updates((), |(), update| session().changes.subscribe(move |()| update.force_update()));
    let auto_start = auto_start(&link, &page, is_visit && shows_in_files("experiments"));
    use_effect_with(shows_in_files("import"), |&shown| session().show_stored_imports(shown));
    use_effect_with((), |()| session().check_keeping());
    use_effect_with(shows_in_files("import"), |&shown| {
        let subscription = shown.then(|| {
            session().take_arrivals();
            arrivals::CHANGES.with(|bus| bus.subscribe(|()| session().take_arrivals()))
        });
        move || drop(subscription)
    });
    use_effect_with(plan.clone(), move |plan| session().open(plan, auto_start));
    use_effect_with(query.clone(), |query| {
        session().look_at(Some(query.clone()));
        || session().look_at(None)
    });
    use_commands(Callback::from(|command| match command {
        Command::Play | Command::Seek(u64::MAX) => session().play(),
        Command::Pause => session().pause(),
        Command::Reset => session().stop(),
        _ => {}
    }));

    let state = session().state();
    let is_answered = state.figure.shown.as_ref().is_some_and(|shown| shown.0 == query);
    let is_behind = state.plan.as_ref() != Some(&plan)
        || (state.status() == status::State::Done && !is_answered);
    use_report(Status {
        state: if is_behind { status::State::Loading } else { state.status() },
        progress: state.about.as_ref().map(|about| (about.done.into(), about.runs.into())),
        result: None,
    });

    let ondrop = {
        let link = link.clone();
        move |event: DragEvent| {
            let Some(transfer) = event.data_transfer().filter(holds_files) else { return };
            event.prevent_default();
            let (files, link) = (picked::dropped(&transfer), link.clone());
            spawn_local(async move {
                match files.await {
                    Ok(files) => python::open_or_import(files, &link, Some(link.clone())),
                    Err(reason) => session().tell(Some(Err(reason))),
                }
            });
        }
    };
    let ondragover = |event: DragEvent| {
        if event.data_transfer().as_ref().is_some_and(holds_files) {
            event.prevent_default();
        }
    };
    let shown = state.figure.shown.clone().map(|(query, shown)| (query, Shared(shown)));
    let waiting = if state.about.is_none() {
        "Loading…"
    } else if state.is_running() {
        "The figure appears with the first finished run."
    } else if state.has_python() {
        "This experiment has Python code. Read it, and then press Run."
    } else {
        "Press Play to run this experiment."
    };
    let controls = html! { <Controls plan={plan.clone()} preset={state.preset.clone()} /> };
    let modes = html! {
        <>
            {figure_menus(&link, &query, shown.as_ref().map(|(_, shown)| &shown.menus))}
            {python::listings(&plan, &link, state.waits_for_run() && !state.is_complete())}
        </>
    };
    let aside = html! { <Part name="files" stays=true>{files::files_panel(&state, &link, &deleting)}</Part> };
    html! {
        <div class="results" {ondrop} {ondragover}>
            <Workbench {controls} {modes} {aside}>
                {messages(&state)}
                <FigurePane {plan} {query} {shown} {waiting} />
                <Part name="transport" stays=true>{run_bar(&state)}</Part>
            </Workbench>
        </div>
    }
}

/// Play with the size and the estimate, or the progress of the work.
fn run_bar(state: &State) -> Html {
    let task = state.task();
    let task = task.filter(|it| !matches!(it.progress().phase, Phase::Done | Phase::Cancelled));
    let summary = state.about.as_ref().filter(|_| task.is_none()).map(|about| {
        let (done, runs) = (count(about.done.into()), counted(about.runs.into(), "run"));
        let time = state.time_left();
        match about.done {
            1 if state.is_complete() => "The run is finished.".to_owned(),
            _ if state.is_complete() => format!("All {runs} are finished."),
            0 if state.time_is_lower_bound() => format!("{runs} will take {time}."),
            0 => format!("{runs} will take {time}, or less if they end early."),
            1 => format!("1 of {runs} is finished; the rest will take {time}."),
            _ => format!("{done} of {runs} are finished; the rest will take {time}."),
        }
    });
    let disabled = state.about.is_none() || state.is_running() || state.is_complete();
    html! {
        <div class="results-run">
            // The progress bar has the Pause button.
            if task.is_none() || !state.is_running() {
                <button type="button" class="primary" {disabled} onclick={|_| session().run_with_python()}>
                    {Icon::PLAY.html()}{if state.has_python() { "Run" } else { "Play" }}
                </button>
            }
            <NewSeed />
            if let Some(summary) = summary {
                <p role="status">{summary}</p>
            }
            <ProgressBar {task} unit="run" time_left={state.time_left()} />
        </div>
    }
}

/// What is not stored, and why.
fn storage_warning(state: &State) -> Option<String> {
    if let Some(error) = store().trouble() {
        return Some(format!(
            "{error} The runs stay in memory until this tab closes; Save keeps them. \
             The page keeps trying to store them."
        ));
    }
    state.imports.iter().find_map(|import| {
        let Saving::Failed(cause) = &import.saving else { return None };
        Some(format!("{cause} {} is not stored, and a reload would drop it.", import.source.name))
    })
}

fn messages(state: &State) -> Html {
    let trouble = storage_warning(state).map(|text| paragraph("note", Some("status"), text));
    let size = state.about.as_ref().filter(|it| it.runs > RUNS_WITHIN_MEMORY).map(|_| {
        let most = count(RUNS_WITHIN_MEMORY.into());
        let text = format!(
            "Over {most} runs can take more than 400 MB of memory. The command line suits them better."
        );
        paragraph("note", Some("status"), text)
    });
    let overrun = state.is_overrunning().then(|| {
        let text = "This experiment started by itself, and takes longer than expected.";
        let text = paragraph("note", Some("status"), text.to_owned());
        let stop =
            button("Stop", "Keeps the finished runs.", Callback::from(|()| session().stop()));
        html! { <div class="results-message">{text}{stop}</div> }
    });
    let message = state.message.clone().map(|message| {
        let text = match message {
            Ok(news) => paragraph("note", Some("status"), news),
            Err(error) => paragraph("error", Some("alert"), error),
        };
        let dismiss = icon_button(Icon::CLOSE, "Dismiss", Callback::from(|_| session().tell(None)));
        html! { <div class="results-message">{text}{dismiss}</div> }
    });
    html! { <>{trouble.or(size)}{overrun}{message}</> }
}

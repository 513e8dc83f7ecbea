//! Saving the stage: as a picture, as a video, or as a table.

mod outcome;
mod poster;
mod trace;
mod video;

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::link::Word;
use yew::prelude::*;

use crate::browser::files::save_png;
use crate::draw::marks::Layer;
use crate::jobs::playback::Playback;
use crate::jobs::{Program, Worker};
use crate::widgets::hooks::use_palette;
use crate::widgets::icons::Icon;
use crate::widgets::menu::Menu;
use outcome::Outcome;
use poster::Poster;
use video::Recording;

#[derive(Properties, PartialEq)]
pub struct SavingProps {
    pub playback: Playback,
    /// The layers that are drawn, for the legend.
    pub layers: Vec<Layer>,
    /// A race has no table, as that is of one run.
    pub is_race: bool,
}

/// A save that is under way. Dropping it stops the save.
enum Task {
    Video(#[expect(dead_code, reason = "it is kept, not read")] Recording),
    Trace(#[expect(dead_code, reason = "it is kept, not read")] Rc<Worker>),
}

fn file_stem(spec: &RunSpec, is_race: bool) -> String {
    let (problem, settings) = (&spec.problem, spec.settings());
    let function = problem.function().map_or("formula".to_owned(), |_| problem.function_id());
    let seed = settings.get("seed").unwrap_or_default();
    let subject = if is_race { "race" } else { spec.algo().word() };
    format!("evoscope-{subject}-{function}-{}d-seed{seed}", problem.dim())
}

#[component]
pub fn Saving(props: &SavingProps) -> Html {
    let (palette, redraw) = (use_palette(), use_force_update());
    let state = use_mut_ref(|| (None::<Task>, Outcome::Ok(String::new())));
    let weak = Rc::downgrade(&state);
    let set = Rc::new(move |task: Option<Task>, outcome: Outcome| {
        // The old task is dropped with no borrow held.
        drop(weak.upgrade().map(|state| RefCell::replace(&state, (task, outcome))));
        redraw.force_update();
    });
    let (playback, layers, setting) = (props.playback.clone(), props.layers.clone(), set.clone());
    let is_race = props.is_race;
    let start = Callback::from(move |kind: &str| {
        let (Some(spec), set) = (playback.spec(), setting.clone()) else { return };
        let (stem, poster) =
            (file_stem(&spec, is_race), Poster::new(layers.clone(), palette.clone(), is_race));
        let finish = Callback::from(move |outcome| set(None, outcome));
        match (kind, poster) {
            ("CSV", _) => {
                let worker = Rc::new(Worker::new(Program::Batch));
                trace::save(Rc::downgrade(&worker), playback.clone(), &spec, stem, finish);
                setting(Some(Task::Trace(worker)), Ok("Writing the trace…".into()));
            }
            (_, None) => finish.emit(Err("The stage has no picture yet.".into())),
            ("PNG", Some(poster)) => {
                let generation = format!("-generation{}", playback.playhead().generation);
                let time = if is_race { "" } else { &generation };
                save_png(&format!("{stem}{time}.png"), &poster.canvas);
                finish.emit(Ok(String::new()));
            }
            (_, Some(poster)) => match Recording::start(poster, stem, finish.clone()) {
                Ok(recording) => setting(
                    Some(Task::Video(recording)),
                    Ok("Recording until the run ends…".into()),
                ),
                Err(reason) => finish.emit(Err(reason)),
            },
        }
    });
    let stop = Callback::from(move |_: &str| set(None, Ok(String::new())));
    let (task, outcome) = &*state.borrow();
    let buttons: &[(&'static str, &'static str)] = match task {
        Some(Task::Video(_)) => &[("Stop and save", "Ends the video here.")],
        Some(Task::Trace(_)) => &[("Cancel", "Saves nothing.")],
        None => &[
            ("PNG", "Saves the stage as a picture, with its legend."),
            ("Video", "Records the run from its start, at the chosen speed, for up to 5 minutes."),
            ("CSV", "Saves every evaluated point of the run, up to 100 MB."),
        ],
    };
    let button = |&(label, title): &(&'static str, &'static str)| {
        let onclick = if task.is_some() { &stop } else { &start }.reform(move |_| label);
        html! { <><button type="button" {onclick}>{label}</button><small>{title}</small></> }
    };
    html! {
        <Menu icon={Icon::DOWNLOAD} label="Save" has_error={outcome.is_err()}>
            <div class={classes!("saving", task.is_some().then_some("busy"))}>
                {for buttons.iter().filter(|it| !is_race || it.0 != "CSV").map(button)}
            </div>
            <p aria-live="polite">{outcome.clone().unwrap_or_default()}</p>
            if let Err(reason) = outcome {
                <p class="error" role="alert">{reason}</p>
            }
        </Menu>
    }
}

//! Several runs again over many seeds: the work, its button, and the words that verdicts share.

use std::cell::RefCell;
use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::table::page::REPEAT;
use evoscope_jobs::duel::{Judge, Outcome, Repeat, Verdict};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::hooks::Shared;
use super::part::Part;
use super::progress::ProgressBar;
use super::room::{Room, use_room};
use crate::draw::numbers::significant;
use crate::jobs::playback::Playback;
use crate::jobs::pool::{self, Footprint, Prepared, Task};
use crate::shell::{Link, use_link};

pub const RUNS: u32 = 51;
pub const SIGNIFICANCE: f64 = 0.05;

/// The verdict, or what kept a worker from giving it.
pub type Ruling = Result<Rc<Verdict>, String>;

/// What the page has to do for a run before a worker gets it. A view that has no use for it
/// passes none, and so need not download Python's part of the page.
#[derive(Clone, Copy)]
pub struct Preparing {
    /// The memory that this takes.
    pub bytes: usize,
    pub prepare: fn(Repeat, Rc<RunSpec>) -> Prepared<Repeat>,
}

struct Work {
    task: Task,
    /// Set once every run is in.
    ruling: Rc<RefCell<Option<Ruling>>>,
}

impl Work {
    /// Dropping it cancels the work.
    fn start(specs: &[Rc<RunSpec>], preparing: Option<Preparing>, judged: Callback<()>) -> Self {
        let links = Vec::from_iter(specs.iter().map(|spec| spec.settings().to_string()));
        let each = |k| {
            (0..)
                .zip(&links)
                .map(move |(side, it)| (Repeat { link: it.clone(), k, side, report: None }, 1))
        };
        let jobs: Vec<_> = (0..RUNS).flat_map(each).collect();
        let (outcomes, ruling) = (RefCell::new(vec![Vec::new(); specs.len()]), Rc::default());
        let slot: Rc<RefCell<_>> = Rc::clone(&ruling);
        let receive = move |job: &Repeat, outcome: Outcome| {
            let mut outcomes = outcomes.borrow_mut();
            outcomes[job.side].push(outcome);
            if outcomes.iter().all(|series| series.len() == RUNS as usize) {
                let (judge, slot, judged) = (Judge(outcomes.clone()), slot.clone(), judged.clone());
                spawn_local(async move {
                    let verdict = pool::call(judge).await;
                    slot.replace(Some(verdict.map(Rc::new)));
                    judged.emit(());
                });
            }
        };
        let largest = specs.iter().map(|spec| spec.bytes()).max().unwrap_or(0)
            + preparing.map_or(0, |it| it.bytes);
        let specs = specs.to_vec();
        let prepare =
            move |job: &Repeat| Some((preparing?.prepare)(job.clone(), specs[job.side].clone()));
        let (footprint, count) = (Footprint::beside_played_runs(largest), jobs.len() as u64);
        Self {
            task: Task::start_prepared(footprint, (0, count), jobs.into_iter(), prepare, receive),
            ruling,
        }
    }
}

#[derive(Clone, PartialEq)]
pub struct Repeats {
    work: Option<Shared<Work>>,
    pub ruling: Option<Ruling>,
    room: Shared<Room>,
}

/// Repeats these runs over many seeds if the link asks for it, until they change. `played` shows them.
#[hook]
pub fn use_repeats(
    played: &[Playback],
    specs: Option<Vec<Rc<RunSpec>>>,
    preparing: Option<Preparing>,
) -> Repeats {
    let (link, started, redraw) = (use_link(), use_state(|| None), use_force_update());
    let specs = specs.filter(|_| link.value(&REPEAT) == Some("1"));
    let links =
        |specs: &Vec<Rc<RunSpec>>| specs.iter().map(|it| format!("{} ", it.settings())).collect();
    let room = Shared(use_room(played, specs.as_ref().map(links)));
    let (specs, setter) = (specs.filter(|_| room.is_ready()), started.setter());
    use_effect_with(specs.clone(), move |specs| {
        setter.set(specs.as_ref().map(|specs| {
            let judged = Callback::from(move |()| redraw.force_update());
            (specs.clone(), Shared(Rc::new(Work::start(specs, preparing, judged))))
        }));
    });
    let work = (*started).clone().filter(|(of, _)| Some(of) == specs.as_ref()).map(|it| it.1);
    let ruling = work.as_ref().and_then(|work| work.ruling.borrow().clone());
    if ruling.is_some() {
        room.vacate();
    }
    Repeats { work, ruling, room }
}

impl Repeats {
    /// The button that repeats the runs, the progress, and then the `report` of the verdict.
    pub fn panel(&self, link: &Link, report: &dyn Fn(&Verdict) -> Html) -> Html {
        let (link, is_on) = (link.clone(), link.value(&REPEAT) == Some("1"));
        let onclick = move |_| link.set(&REPEAT, u8::from(!is_on));
        let content = match (&self.ruling, &self.work) {
            (Some(Ok(verdict)), _) => report(verdict),
            (Some(Err(cause)), _) => html! { <p class="error" role="alert">{cause}</p> },
            (None, Some(work)) => {
                html! { <ProgressBar task={work.task.clone()} unit="run" beside_transport=true /> }
            }
            (None, None) => html! { <p>{"One seed proves little: a run may just be lucky."}</p> },
        };
        html! {
            <Part name="repeat">
                <div class="panel many-seeds">
                    <button type="button" aria-pressed={is_on.to_string()} {onclick}>
                        {format!("Repeat over {RUNS} seeds")}
                    </button>
                    {content}
                    {self.room.note()}
                </div>
            </Part>
        }
    }
}

/// "< 0.001" or "= 0.03", to follow "p".
pub fn p_text(p: f64) -> String {
    if p < 0.001 { "< 0.001".to_owned() } else { format!("= {}", significant(p, 2)) }
}

pub fn has_target(spec: &RunSpec) -> bool {
    spec.target > 0.0 && spec.problem.function().is_some()
}

/// How the runs were ranked, as a sentence.
pub fn ranking_rule(verdict: &Verdict, has_targets: bool) -> String {
    if has_targets {
        return "Runs that missed the target rank last, by final error.".to_owned();
    }
    let near = significant(verdict.negligible, 1);
    format!("Runs rank by their final value; those within {near} of the best tie.")
}

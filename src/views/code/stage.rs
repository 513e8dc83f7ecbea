//! The code's run on the stage and the charts, or the bare landscape until there is one.

use std::rc::Rc;

use evoscope_engine::algorithms::Method;
use evoscope_engine::algorithms::code::CodeSpec;
use evoscope_engine::run::series::classics::size;
use evoscope_engine::table::page::{GENERATION, Position, SPEED};
use evoscope_engine::{RunSpec, Stop};
use evoscope_jobs::playback::{Facts, Overview};
use yew::prelude::*;

use crate::draw::Ink;
use crate::draw::chart::{Axis, Series};
use crate::draw::classics::LOOK_OF_CODE;
use crate::draw::marks::Picture;
use crate::jobs::playback::{Playback, PlaybackState};
use crate::jobs::python::watched::{self, Attempt};
use crate::shell::status::{Command, State, use_commands};
use crate::shell::{use_link, use_page};
use crate::widgets::python::IdleBar;
use crate::widgets::run_charts::{Charts, RunCharts};
use crate::widgets::run_series::{NamedChart, best_so_far, chart, over_evaluations, quality_chart};
use crate::widgets::stage::Stage;
use crate::widgets::{
    Caption, Change, Part, RunTransport, SPEEDS, Shared, use_change, use_playback_value,
};

/// Unless the link sets a speed, a run plays in about this long: a generation may be one point.
const PLAYING_SECONDS: f64 = 20.0;
const SLOWEST: f64 = 3.0;

/// Plays the code's run if there is one, and otherwise holds the problem of `asked`.
#[hook]
pub fn use_playback(asked: &Rc<RunSpec>, played: Option<Rc<RunSpec>>) -> Playback {
    let (link, page) = (use_link(), use_page());
    let playback = (*use_ref(Playback::new)).clone();
    // Where the link asks to open holds for every run, until the user moves the playhead.
    let opening = use_mut_ref(|| None);
    if use_change(()) == Some(Change::Visit) {
        opening.replace(link.read(|reader| reader.given::<Position>(&GENERATION)));
    }
    let spec = played.unwrap_or_else(|| {
        // Without the code, so that typing does not open it again.
        let mut bare = RunSpec::clone(asked);
        bare.method = Method::Code(CodeSpec { code: String::new(), recording: None });
        Rc::new(bare)
    });
    if playback.spec().as_ref() != Some(&spec) {
        // A run that was broken off opens where that happened.
        let is_cut = spec.recording().is_none_or(|it| it.stop == Stop::Interrupted);
        let position = if is_cut { Some(Position::END) } else { *opening.borrow() };
        let plays = page.autoplay.is_some() || page.plays_at_once();
        playback.open(spec, PlaybackState::opening(position, plays));
    }
    let obeying = playback.clone();
    use_commands(Callback::from(move |command| {
        opening.take();
        obeying.command(command);
    }));
    playback
}

fn of_run(overview: &Overview, facts: &Facts) -> Vec<NamedChart> {
    let own = Ink::Series(0);
    let mut charts =
        vec![("error-chart", quality_chart(facts, vec![best_so_far(overview, facts, own)]))];
    let sizes = over_evaluations(overview, |it| size(&it.series));
    if sizes.iter().any(|size| size.1 > 0.0) {
        let series = vec![Series::new("spread", own, sizes)];
        charts.push(("sigma-chart", chart("Step size", Axis::log("spread"), series)));
    }
    charts
}

thread_local! {
    static CHARTS: Shared<Charts> = Shared(Rc::new(of_run));
}

/// A script's run has no budget or target, and so leaves no ghost for a function's.
pub fn charts(playback: &Playback) -> Option<Html> {
    let spec = playback.spec().filter(|it| it.recording().is_some())?;
    let key = u8::from(spec.budget == Some(watched::SCRIPT_BUDGET));
    Some(
        html! { <><RunCharts {key} playback={playback.clone()} charts={CHARTS.with(Clone::clone)} /></> },
    )
}

#[derive(Properties, PartialEq)]
pub struct CodeStageProps {
    pub playback: Playback,
    pub attempt: Option<Rc<Attempt>>,
    /// Whether the code has changed since that attempt.
    pub is_edited: bool,
    /// The view's, until it has an attempt.
    pub state: State,
}

#[component]
pub fn CodeStage(CodeStageProps { playback, attempt, is_edited, state }: &CodeStageProps) -> Html {
    let (link, length) = (use_link(), use_playback_value(playback, |it| it.playhead().length));
    let spec = playback.spec().expect("use_playback has opened one");
    let picture = (*use_memo((), |()| Shared::<dyn Picture>(Rc::new(&LOOK_OF_CODE)))).clone();
    let is_brisk = |speed: &f64| *speed >= SLOWEST && speed * PLAYING_SECONDS >= length as f64;
    let usual_speed = SPEEDS.into_iter().find(is_brisk).unwrap_or(SPEEDS[SPEEDS.len() - 1]);
    playback.set_speed(link.read(|reader| reader.given(&SPEED)).unwrap_or(usual_speed));

    let is_at_work = attempt.as_ref().is_some_and(|it| it.progress.is_some());
    let last = playback.clone();
    use_effect_with(is_at_work, move |&is_at_work| {
        if is_at_work {
            last.command(Command::Pause);
        }
    });
    let is_script = attempt.as_ref().is_some_and(|it| it.script.is_some());
    let has_run = spec.recording().is_some() && !is_at_work;
    let problem = format!("{} in {}-D", spec.problem.title(), spec.problem.dim());
    let sentence = match attempt {
        _ if is_at_work => "Your code is running, and will then play here.".to_owned(),
        Some(_) if has_run && *is_edited => {
            "This is the run before your last edit. Press Run again.".to_owned()
        }
        Some(_) if has_run && is_script => format!("The script’s first run, on {problem}."),
        Some(_) if has_run => format!("Your code searches {problem}."),
        Some(_) if !is_edited => "Your code evaluated nothing that the stage can show.".to_owned(),
        _ => "Press Run, and watch your code search the landscape.".to_owned(),
    };
    let playback = playback.clone();
    html! {
        <>
            if has_run {
                <Caption playback={playback.clone()} {sentence} />
            } else {
                <Part name="caption" stays=true>
                    <p class="caption">{sentence}<span class="state">{problem}</span></p>
                </Part>
            }
            <Stage playback={playback.clone()} {picture}>
                if has_run {
                    <RunTransport {playback} {usual_speed} is_outdated={*is_edited} />
                } else {
                    <IdleBar attempt={attempt.clone()} state={*state} />
                }
            </Stage>
        </>
    }
}

//! The Evolve view: a GA over the structures of the modular CMA-ES, and the sweep of them all.

mod cached_job;
mod charts;
mod compare;
mod controls;
mod files;
mod generation;
mod map;
mod modules;
mod pane;
mod picking;
mod ranking;
mod repeats;
mod rows;
mod search;
mod session;
mod spec;
mod sweep_cache;

use std::rc::Rc;

use evoscope_engine::link::Word;
use evoscope_engine::structures::GaSpec;
use evoscope_engine::table::evolve_view::{PANE, Pane, SWEEP};
use evoscope_engine::table::page::{GENERATION, SPEED};
use pane::ViewState;
use search::Search;
use session::Session;
use spec::ViewSpec;
use yew::prelude::*;

use super::tab::Tab;
use crate::browser::persistence;
use crate::draw::numbers::{count, counted};
use crate::jobs::playback::PlaybackState;
use crate::jobs::pool::Phase;
use crate::shell::status::{Command, State, Status, use_commands, use_report};
use crate::shell::{use_link, use_page};
use crate::widgets::{
    Change, Part, ProgressBar, Shared, Transport, Workbench, use_change, use_part,
};

pub static TAB: Tab =
    Tab { title: "Evolve", showcase: "function=10&speed=1", to_settings: spec::to_settings };

/// In the order of [`Pane::ALL`]: each one's name, and a sentence that says what it shows.
const PANES: [(&str, &str); 6] = [
    ("Live GA", "A genetic algorithm (GA) designs a CMA-ES: it flips modules, and keeps the best."),
    ("Map", "Each cell is a structure of the CMA-ES. The GA tries a few; the sweep tries all."),
    ("Ranking", "The structures of the CMA-ES, from best to worst."),
    ("Modules", "Which modules help on this problem, alone and together."),
    ("Compare", "Is one structure really better, or was it lucky? Welch's test tells."),
    ("Repeats", "The GA, repeated over the finished sweep, against structures drawn at random."),
];

/// The GA that the link describes, played as the link says.
#[hook]
fn use_search(session: &Rc<Session>, ga: GaSpec) -> Rc<Search> {
    let (link, plays_at_once) = (use_link(), use_page().plays_at_once());
    let kept = use_mut_ref(|| None::<Rc<Search>>);
    let start = |state| Search::new(session.clone(), ga, state);
    let search = match (use_change((Shared(session.clone()), ga)), kept.take()) {
        (None, Some(search)) => search,
        (Some(Change::Edit), Some(before)) => {
            start(before.state().carried_over(before.extent(), plays_at_once))
        }
        _ => start(PlaybackState::opening(link.read(|it| it.given(&GENERATION)), plays_at_once)),
    };
    kept.replace(Some(search.clone()));
    search.set_speed(link.read(|reader| reader.value(&SPEED)));
    let ready = (Shared(search.clone()), session.ga_may_start());
    use_effect_with(ready, |(search, _)| search.0.resume());
    search
}

#[component]
pub fn EvolveView() -> Html {
    let (link, redraw) = (use_link(), use_force_update());
    let has_sweep_bar = use_part("sweep");
    let spec = use_memo(link.clone(), |link| link.read(ViewSpec::read));
    let session = use_memo(spec.sweep.clone(), |sweep| {
        Session::new(sweep.clone(), Rc::new(move || redraw.force_update()))
    });
    use_effect_with(Shared(session.clone()), |session| session.0.restore());
    let search = use_search(&session, spec.ga);
    session.want_sweep(spec.sweeping);
    let view = ViewState { report: session.report(&spec), link, spec, session, search };
    let ViewState { link, spec, session, search, .. } = &view;

    let obeying = view.clone();
    use_commands(Callback::from(move |command| obeying.obey(command)));
    let status = view.status();
    let playing = search.is_playing() || session.phase() == Some(Phase::Running);
    use_report(status);
    let cancelled = session.phase() == Some(Phase::Cancelled);
    let (pane, rest) = (spec.pane, search.state().resting_place(search.extent()));
    use_effect_with((link.clone(), rest, cancelled), move |(link, rest, cancelled)| {
        link.rest_at(rest.clone());
        if *cancelled {
            link.adjust(|settings| spec::set_sweep(settings, false, pane));
        }
    });

    let content = match spec.pane {
        Pane::Ga => generation::pane(&view),
        Pane::Map => map::pane(&view),
        Pane::Ranking => ranking::pane(&view),
        Pane::Modules => modules::pane(&view),
        Pane::Compare => compare::pane(&view),
        Pane::Repeats => repeats::pane(&view),
    };
    let charts = matches!(spec.pane, Pane::Ga | Pane::Map).then(|| search.charts());
    let (title, sentence) = PANES[spec.pane as usize];
    let trouble = session.cache.trouble.get();
    let unpromised = persistence::is_unpromised() && spec.sweeping;
    let controls =
        html! { <controls::Controls session={Shared(session.clone())} {trouble} {unpromised} /> };
    // A sweep with work left is under the picture, where its failure would be seen too.
    let unfinished = session.task().filter(|_| session.phase() != Some(Phase::Done));
    let sweep_fault = match session.phase() {
        Some(Phase::Failed(cause)) if !has_sweep_bar => Some(cause),
        _ => None,
    };
    let fault = search.fault().or(session.fault()).or(sweep_fault);
    let modes = html! {
        <>
            <Part name="panes">{view.panes()}</Part>
            {view.picked()}
            {content.controls}
            if has_sweep_bar && unfinished.is_none() {
                {view.sweep_offer()}
            }
        </>
    };
    let aside = html! { <p class="hint evolve-help">{content.help}</p> };
    html! {
        <div class="evolve">
            <Workbench {controls} {modes} {aside} {charts}>
                <Part name="caption" stays=true>
                    <p class="caption">{sentence}<span class="state">{view.describe()}</span></p>
                </Part>
                {view.outdated_notice()}
                <div class="stage">
                    <div class="stage-frame">
                        <div class="evolve-pane" role="group" aria-label={title} tabindex="0"
                            onkeydown={picking::move_focus}>
                            {content.picture}
                        </div>
                    </div>
                    {fault.map(|fault| html! { <p class="error" role="alert">{fault}</p> })}
                    if !content.legend.is_empty() {
                        <Part name="legend" stays=true>
                            <ul class="legend">{for content.legend}</ul>
                        </Part>
                    }
                </div>
                <Transport {playing} generation={search.position() as u64}
                    length={search.length() as u64} />
                if has_sweep_bar {
                    <ProgressBar task={unfinished} unit="structure" beside_transport=true />
                }
            </Workbench>
        </div>
    }
}

impl ViewState {
    /// Play and Pause govern the sweep too.
    fn obey(&self, command: Command) {
        let under_way = self.session.task().filter(|it| it.progress().phase != Phase::Done);
        match (command, under_way) {
            (Command::Pause, Some(task)) => task.pause(),
            (Command::Play, Some(task)) if task.progress().phase != Phase::Running => {
                task.resume();
                if self.search.is_at_end() {
                    return;
                }
            }
            _ => {}
        }
        self.search.obey(command);
        self.session.redraw();
    }

    fn status(&self) -> Status {
        let (search, sweep) = (&self.search, self.session.task().map(|task| task.progress()));
        let state = match sweep.as_ref().map(|sweep| &sweep.phase) {
            Some(Phase::Failed(_)) => State::Error,
            _ if search.fault().is_some() => State::Error,
            Some(Phase::Running) => State::Running,
            _ if search.is_playing() => State::Running,
            None if self.spec.sweeping => State::Loading,
            Some(Phase::Paused) => State::Paused,
            _ if search.is_waiting() => State::Loading,
            _ if search.is_at_end() => State::Done,
            _ => State::Paused,
        };
        let of_search = (search.position() as u64, search.length() as u64);
        let progress = Some(sweep.map_or(of_search, |sweep| (sweep.done, sweep.total)));
        Status { state, progress, result: None }
    }

    fn describe(&self) -> String {
        let title = self.spec.sweep.title();
        let history = self.search.history();
        let Some(now) = history[..self.search.shown()].last() else {
            return format!("{title}. The GA is running its first offspring…");
        };
        let rank = self.rank(now.best.structure).filter(|_| self.is_complete());
        let size = count(self.spec.sweep.subspace.size() as u64);
        format!(
            "{title}. The GA's best after {} is {}, with {}{}.",
            counted(now.evaluations.into(), "try"),
            now.best.structure,
            rows::in_words(now.best.fitness),
            rank.map(|rank| format!(": rank {rank} of {size}")).unwrap_or_default(),
        )
    }

    /// No `hide` name removes it, as outdated results would then look like current ones.
    fn outdated_notice(&self) -> Option<Html> {
        let (number, caveat) = self.session.outdated()?;
        let (link, session) = (self.link.clone(), self.session.clone());
        let on_drop = Callback::from(move |_| {
            session.end_sweep();
            session.cache.drop_outdated();
            session.settle();
            // The GA has followed those results, so it starts again too.
            link.open(link.shown());
        });
        let verb = if number == 1 { "was" } else { "were" };
        let text = format!("Of these results, {} {verb} made {caveat}. ", count(number as u64));
        let button = rows::button("Leave them out", None, None, on_drop);
        Some(html! { <p class="note" role="status">{text}{button}</p> })
    }

    fn panes(&self) -> Html {
        let tab = |(&pane, (name, _)): (&Pane, (&'static str, _))| {
            let link = self.link.clone();
            let open = Callback::from(move |_| link.set(&PANE, pane));
            rows::button(name, None, Some(pane == self.spec.pane), open)
        };
        html! {
            <div class="choices" role="group" aria-label="Panes">
                {for Pane::ALL.iter().zip(PANES).map(tab)}
            </div>
        }
    }

    /// The offer of the sweep, or how it went.
    fn sweep_offer(&self) -> Html {
        let (done, size) = (self.session.done(), self.spec.sweep.subspace.size());
        let (link, pane) = (self.link.clone(), self.spec.pane);
        let pane = if pane == Pane::Ga { Pane::Map } else { pane };
        let session = self.session.clone();
        let onclick = move |_| {
            session.ask_to_keep();
            link.edit(|settings| spec::set_sweep(settings, true, pane));
        };
        let action = match size {
            1 => "Run the one structure".to_owned(),
            _ => format!("Sweep all {size} structures"),
        };
        html! {
            <div class="evolve-sweep">
                if let Some(task) = self.session.task() {
                    <ProgressBar {task} unit="structure" />
                } else {
                    if done < size {
                        <button type="button" class="primary" title={SWEEP.help} {onclick}>{action}</button>
                    }
                    <span class="hint">{rows::have_results(done, size)}{"."}</span>
                }
            </div>
        }
    }
}

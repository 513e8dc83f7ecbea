//! The Evolve view: a GA over the structures of the modular CMA-ES, the sweep of them all, and
//! the estimates that stand in for a sweep.

mod cached_job;
mod charts;
mod compare;
mod controls;
mod estimates;
mod files;
mod generation;
mod genes;
mod map;
mod modules;
mod pace;
mod pane;
mod picking;
mod problem_list;
mod race;
mod ranking;
mod repeats;
mod results;
mod rows;
mod sample;
mod search;
mod session;
mod spec;
mod status;
mod stored;
mod sweep_cache;
mod sweeps;
mod tables;
mod watched_task;

use std::rc::Rc;

use estimates::Estimates;
use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::MODULES;
use evoscope_engine::link::Word;
use evoscope_engine::table::evolve_view::{ESTIMATE, PANE, Pane};
use evoscope_engine::table::page::{GENERATION, SPEED};
use evoscope_jobs::structures::Method;
use pace::Pace;
use pane::{PaneContent, ViewState};
use search::Search;
use session::Session;
use spec::ViewSpec;
use sweeps::Sweeps;
use yew::prelude::*;

use super::tab::Tab;
use crate::browser::persistence;
use crate::jobs::playback::PlaybackState;
use crate::jobs::pool::Phase;
use crate::shell::status::{use_commands, use_report};
use crate::shell::{use_link, use_page};
use crate::widgets::{
    Change, Field, Group, Part, ProgressBar, Shared, Transport, Workbench, use_change, use_part,
};

pub static TAB: Tab =
    Tab { title: "Evolve", showcase: "function=10&speed=1", to_settings: spec::to_settings };

/// In the order of [`Pane::ALL`]: each one's name, and a sentence that says what it shows.
const PANES: [(&str, &str); 7] = [
    ("Live GA", "A genetic algorithm (GA) designs a CMA-ES: it flips modules, and keeps the best."),
    ("Map", "Each cell is a structure of the CMA-ES. The GA tries a few; the sweep tries all."),
    ("Ranking", "The structures of the CMA-ES, from best to worst."),
    ("Modules", "Which modules help on this problem, alone and together."),
    ("Compare", "Is one structure really better, or was it lucky? Welch's test tells."),
    ("Repeats", "The GA, repeated over the finished sweep, against structures drawn at random."),
    ("Tables", "Which modules the best structures have, across functions and dimensions."),
];

/// The GA that the link describes, played as the link says.
#[hook]
fn use_search(session: &Rc<Session>, spec: &ViewSpec) -> Rc<Search> {
    let (link, plays_at_once) = (use_link(), use_page().plays_at_once());
    let kept = use_mut_ref(|| None::<Rc<Search>>);
    let start = |state| Search::new(session.clone(), spec.ga, state);
    let search = match (use_change((Shared(session.clone()), spec.ga)), kept.take()) {
        (None, Some(search)) => search,
        (Some(Change::Edit), Some(before)) => {
            start(before.state().carried_over(before.extent(), plays_at_once))
        }
        _ => start(PlaybackState::opening(link.read(|it| it.given(&GENERATION)), plays_at_once)),
    };
    kept.replace(Some(search.clone()));
    search.set_speed(link.read(|reader| reader.value(&SPEED)));
    let ready = (Shared(search.clone()), session.ga_may_start(), spec.shows_ga());
    use_effect_with(ready, |(search, _, is_shown)| search.0.set_shown(*is_shown));
    search
}

/// Keeps the work that the link asks for, for as long as the link does.
#[hook]
fn use_view() -> ViewState {
    let (link, redraw) = (use_link(), use_force_update());
    let pace = use_memo((), |()| Pace::new(move || redraw.force_update()));
    let spec = use_memo(link.clone(), |link| link.read(ViewSpec::read));
    let sweeps = use_memo(spec.problems(), |problems| Sweeps::new(problems, pace.clone()));
    use_effect_with(Shared(sweeps.clone()), |sweeps| sweeps.0.restore());
    sweeps.want(spec.sweeping);
    let session = use_memo(spec.sweep.clone(), |sweep| Session::new(sweep, pace.clone()));
    use_effect_with(Shared(session.clone()), |session| session.0.restore());
    let search = use_search(&session, &spec);

    let mut added = Settings::new();
    spec.ga.write(&mut added);
    spec.sample.write(&mut added);
    let subject = (Shared(sweeps.clone()), sweeps.fresh_starts(), Shared(session.clone()));
    let estimates = use_memo((spec.method(), added, subject), |(method, added, _)| {
        let shown = std::slice::from_ref(&session.results);
        let problems = if *method == Some(Method::Race) { shown } else { &sweeps.problems };
        method.map(|method| Estimates::start(method, problems, added, &pace))
    });
    let estimates = (*estimates).clone();
    if let Some(estimates) = estimates.as_ref().filter(|_| sweeps.is_restored()) {
        estimates.want(spec.estimating);
    }
    let report = spec.shows_ga().then(|| session.report(&spec)).flatten();
    ViewState { link, spec, sweeps, session, search, estimates, report }
}

#[component]
pub fn EvolveView() -> Html {
    let (view, has_sweep_bar) = (use_view(), use_part("sweep"));
    let ViewState { link, spec, sweeps, session, search, .. } = &view;
    let (sentence, content) = view.content();
    let state = view.describe();

    let obeying = view.clone();
    use_commands(Callback::from(move |command| obeying.obey(command)));
    let is_loading = match &view.estimates {
        Some(estimates) => estimates.is_loading(),
        None => spec.pane == Pane::Tables && sweeps.is_tabulating(),
    };
    use_report(view.status(is_loading));
    let playing = search.is_playing() || view.phase() == Some(Phase::Running);
    let cancelled = view.phase() == Some(Phase::Cancelled);
    let (pane, rest) = (spec.pane, search.state().resting_place(search.extent()));
    use_effect_with((link.clone(), rest, cancelled), move |(link, rest, cancelled)| {
        link.rest_at(rest.clone());
        if *cancelled {
            link.adjust(|settings| spec::set_sweep(settings, false, pane));
        }
    });

    let charts = matches!(spec.pane, Pane::Ga | Pane::Map).then(|| search.charts());
    let unpromised = persistence::is_unpromised() && (spec.sweeping || spec.estimating);
    let controls = html! {
        <controls::Controls spec={Shared(spec.clone())} sweeps={Shared(sweeps.clone())}
            trouble={sweeps.trouble()} {unpromised} />
    };
    // Work that is left is under the picture, where its failure would be seen too.
    let unfinished = view.task().filter(|_| view.phase() != Some(Phase::Done));
    let unseen_fault = match view.phase() {
        Some(Phase::Failed(cause)) if !has_sweep_bar => Some(cause),
        _ => None,
    };
    let fault = view.fault().or(session.fault()).or(unseen_fault);
    let may_estimate = spec.sweep.subspace.can_be_swept() && spec.pane_method().is_some();
    let modes = html! {
        <>
            <Part name="panes">{view.panes()}</Part>
            {view.picked()}
            {content.controls}
            if has_sweep_bar && unfinished.is_none() {
                {view.offer()}
            }
            if may_estimate && (spec.estimating || !sweeps.is_finished()) {
                <Group><Field setting={&ESTIMATE} resets={&["sweep"][..]} /></Group>
            }
        </>
    };
    let aside = html! { <p class="hint evolve-help">{content.help}</p> };
    let is_wide = view.modules().len() > MODULES.len();
    html! {
        <div class={classes!("evolve", is_wide.then_some("extended"))}>
            <Workbench {controls} {modes} {aside} {charts}>
                <Part name="caption" stays=true>
                    <p class="caption">{sentence}<span class="state">{state}</span></p>
                </Part>
                {view.outdated_notice()}
                <div class="stage">
                    <div class="stage-frame">
                        <div class="evolve-pane" role="group" aria-label={PANES[pane as usize].0}
                            tabindex="0" onkeydown={picking::move_focus}>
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
                if spec.shows_ga() {
                    <Transport {playing} generation={search.position() as u64}
                        length={search.length() as u64} />
                }
                if has_sweep_bar {
                    <ProgressBar task={unfinished} unit="structure" beside_transport={spec.shows_ga()} />
                }
            </Workbench>
        </div>
    }
}

impl ViewState {
    /// The open pane, with the sentence that says what it shows.
    fn content(&self) -> (&'static str, PaneContent) {
        let content = match (self.spec.pane, &self.estimates) {
            (Pane::Modules, Some(estimates)) => {
                let sentence = "Which modules help, estimated from a random sample of structures.";
                return (sentence, sample::pane(self, estimates));
            }
            (Pane::Repeats, Some(estimates)) => {
                let sentence =
                    "Does the GA find better structures than random search, at equal cost?";
                return (sentence, race::pane(self, estimates));
            }
            (Pane::Ga, _) => generation::pane(self),
            (Pane::Map, _) => map::pane(self),
            (Pane::Ranking, _) => ranking::pane(self),
            (Pane::Modules, _) => modules::pane(self),
            (Pane::Compare, _) => compare::pane(self),
            (Pane::Repeats, _) => repeats::pane(self),
            (Pane::Tables, _) => tables::pane(self),
        };
        (PANES[self.spec.pane as usize].1, content)
    }

    fn panes(&self) -> Html {
        let tab = |(&pane, (name, _)): (&Pane, (&'static str, _))| {
            let link = self.link.clone();
            // An estimate is long work, which another pane must not start unasked.
            let open = Callback::from(move |_| {
                link.edit(|settings| {
                    if settings.get(PANE.name) != Some(&pane.to_string()) {
                        settings.remove(ESTIMATE.name);
                    }
                    settings.set(PANE.name, pane);
                });
            });
            rows::button(name, None, Some(pane == self.spec.pane), open)
        };
        let panes = Pane::ALL.iter().zip(PANES);
        let panes =
            panes.filter(|it| *it.0 != Pane::Map || spec::has_map(self.spec.sweep.subspace));
        html! { <div class="choices" role="group" aria-label="Panes">{for panes.map(tab)}</div> }
    }
}

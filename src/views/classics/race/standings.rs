//! How the race stands, in words.

use std::rc::Rc;

use evoscope_engine::{Frame, Stop};
use yew::prelude::*;

use super::lineup::Lineup;
use crate::draw::numbers::{count, counted, significant};
use crate::jobs::playback::{Lockstep, Playback};
use crate::shell::status::State;
use crate::widgets::lockstep::use_changes;
use crate::widgets::{Part, Shared};

/// Where one racer is.
pub struct Standing<'a> {
    pub name: &'a str,
    /// Its best error, or value; `None` until a generation has ended with a finite one.
    pub best: Option<f64>,
    /// Why it has ended, and after how many evaluations.
    pub end: Option<(Stop, u64)>,
}

impl<'a> Standing<'a> {
    /// A run shows its first generation even before the clock has got to its end, but must not
    /// score with it.
    pub fn new(name: &'a str, frame: Option<&Frame>, optimum: Option<f64>, clock: u64) -> Self {
        let frame = frame.filter(|frame| frame.generation > 1 || frame.evaluations <= clock);
        let best =
            frame.map(|frame| frame.best_f - optimum.unwrap_or(0.0)).filter(|it| it.is_finite());
        Self { name, best, end: frame.and_then(|frame| Some((frame.stop?, frame.evaluations))) }
    }

    fn hit(&self) -> Option<u64> {
        self.end.filter(|end| end.0 == Stop::Target).map(|end| end.1)
    }

    fn words(&self) -> String {
        let best = self.best.map_or("–".to_owned(), |best| significant(best, 2));
        match self.end {
            Some((Stop::Target, evaluations)) => format!("solved in {}", count(evaluations)),
            Some((Stop::Budget, _)) | None => best,
            Some((stop, _)) => format!("{best} ({stop})"),
        }
    }
}

pub fn standings<'a>(lineup: &'a Lineup, lockstep: &Lockstep) -> Vec<Standing<'a>> {
    let clock = lockstep.head().evaluations;
    let standing = |(k, run): (usize, &Playback)| {
        let (name, moment) = (&lineup.racers[k].title, run.moment());
        Standing::new(
            name,
            moment.as_ref().map(|it| &it.now.frame),
            run.facts().optimal_value,
            clock,
        )
    };
    lockstep.runs.iter().enumerate().map(standing).collect()
}

/// Whether a racer is still on its way to its first picture.
pub fn is_waiting(lockstep: &Lockstep) -> bool {
    lockstep.runs.iter().any(|run| run.playhead().state == State::Loading)
}

/// "A", "A and B", or "A, B and C".
pub fn listed(names: &[&str]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}

/// Who leads when each racer has had this many evaluations.
pub fn sentence(standings: &[Standing], clock: u64) -> String {
    let those = |is_one: &dyn Fn(&Standing) -> bool| {
        Vec::from_iter(standings.iter().filter(|it| is_one(it)).map(|it| it.name))
    };
    if let Some(first) = standings.iter().filter_map(Standing::hit).min() {
        let winners = listed(&those(&|it| it.hit() == Some(first)));
        return format!(
            "{winners} reached the target first, after {}.",
            counted(first, "evaluation")
        );
    }
    let Some(least) = standings.iter().filter_map(|it| it.best).reduce(f64::min) else {
        return "The race is on: each algorithm gets as many evaluations as the others.".to_owned();
    };
    let (leaders, spent) = (those(&|it| it.best == Some(least)), counted(clock, "evaluation"));
    let verb = match (leaders.len(), standings.iter().all(|it| it.end.is_some())) {
        (1, false) => "leads",
        (1, true) => "ends lowest",
        (_, false) => "share the lead",
        (_, true) => "end level",
    };
    format!("After {spent}, {} {verb}.", listed(&leaders))
}

/// Each racer's best error, or value.
pub fn state(standings: &[Standing], lineup: &Lineup) -> String {
    let measure = if lineup.problem().function().is_some() { "error" } else { "f" };
    let each = Vec::from_iter(standings.iter().map(|it| format!("{} {}", it.name, it.words())));
    format!("Best {measure}: {}.", each.join("; "))
}

#[derive(Properties, PartialEq)]
pub struct RaceProps {
    pub lineup: Rc<Lineup>,
    pub lockstep: Shared<Lockstep>,
}

#[component]
pub fn RaceCaption(RaceProps { lineup, lockstep }: &RaceProps) -> Html {
    use_changes(lockstep);
    // The last words stay with the last picture, so that they do not flicker under a dragged slider.
    let last = use_mut_ref(|| ["Starting…".to_owned(), String::new()]);
    if !is_waiting(lockstep) {
        let standings = standings(lineup, lockstep);
        last.replace([
            sentence(&standings, lockstep.head().evaluations),
            state(&standings, lineup),
        ]);
    }
    let [sentence, state] = last.borrow().clone();
    html! {
        <Part name="caption" stays=true>
            <p class="caption">{sentence}<span class="state">{state}</span></p>
        </Part>
    }
}

//! The one chart of a race: each racer's best so far.

use std::rc::Rc;

use yew::prelude::*;

use super::lineup::Lineup;
use super::standings::RaceProps;
use crate::draw::Ink;
use crate::draw::chart::{Axis, ChartData, Series};
use crate::draw::marks::Shape;
use crate::jobs::playback::Playback;
use crate::shell::status::{Command, send};
use crate::widgets::lockstep::use_changes;
use crate::widgets::run_series::{EVALUATIONS, best_so_far, quality_chart};
use crate::widgets::{Chart, Part, Shared};

fn data(lineup: &Lineup, runs: &[Playback]) -> ChartData {
    let (mut ends, mut lines) = (Vec::new(), Vec::new());
    for (place, (racer, run)) in lineup.racers.iter().zip(runs).enumerate() {
        let mut line = best_so_far(&run.overview(), &run.facts(), Ink::Series(place));
        // Code that has yet to run has a generation without evaluations.
        line.points.retain(|point| point.0 > 0.0);
        let end = Series::new(&racer.title, line.ink, line.points.last().copied());
        ends.push(end.marked(Shape::of_series(place)));
        lines.push(Series { name: racer.title.clone(), ..line });
    }
    let chart = quality_chart(&runs[0].facts(), [ends, lines].concat());
    // One racer can need a thousand times the evaluations of another.
    ChartData {
        title: format!("{} of the best so far", chart.title),
        x: Axis::log(EVALUATIONS),
        ..chart
    }
}

#[component]
pub fn RaceChart(RaceProps { lineup, lockstep }: &RaceProps) -> Html {
    use_changes(lockstep);
    let versions = Vec::from_iter(lockstep.runs.iter().map(Playback::overview_version));
    let data: Rc<ChartData> =
        use_memo((versions, lockstep.clone()), |_| data(lineup, &lockstep.runs));
    let on_pick = use_callback((), |x: f64, ()| send(Command::Seek(x as u64)));
    let cursor = Some(lockstep.head().evaluations as f64);
    html! {
        <Part name="error-chart"><Chart data={Shared(data)} {cursor} {on_pick} plain_legend=true /></Part>
    }
}

//! The ghost: after a change of settings, the last run stays on the charts behind the new one.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use yew::prelude::*;

use super::compare::pin::{Difference, differences};
use super::hooks::Shared;
use super::icons::{Icon, icon_button, swatch};
use super::run_series::{BEST_SO_FAR, NamedChart};
use crate::draw::Ink;
use crate::draw::chart::{ChartData, Series, Stroke};
use crate::draw::marks::{Glyph, Style};

/// More pale lines than this cannot be told apart.
const MOST_LINES: usize = 3;
/// A link that differs in more settings than this is a new topic rather than a change.
const MOST_CHANGES_BY_LINK: usize = 2;
const MOST_CHANGES_NAMED: usize = 3;

/// A run, as far as it has been charted.
#[derive(Clone)]
pub struct Charted {
    pub spec: Rc<RunSpec>,
    /// See `Link::visit`.
    pub visit: u32,
    pub charts: Rc<Vec<NamedChart>>,
    /// Whether it was computed to its end.
    pub is_whole: bool,
}

impl Charted {
    fn has_points(&self) -> bool {
        self.charts.iter().flat_map(|it| &it.1.series).any(|series| !series.points.is_empty())
    }
}

pub struct Ghost {
    run: Charted,
    /// From this run to the current one.
    changes: Vec<Difference>,
}

impl Ghost {
    /// The chart, with the ghost's main lines behind its own if both measure the same thing.
    pub fn behind(&self, (name, chart): &NamedChart) -> ChartData {
        let is_alike = |(other_name, other): &&NamedChart| {
            other_name == name
                && (&other.x.label, &other.y.label) == (&chart.x.label, &chart.y.label)
        };
        let Some((_, old)) = self.run.charts.iter().find(is_alike) else { return chart.clone() };
        let has_best = old.series.iter().any(|series| series.name == BEST_SO_FAR);
        let is_main = |series: &&Series| match series.stroke {
            _ if has_best => series.name == BEST_SO_FAR,
            Stroke::Solid | Stroke::Dashed | Stroke::Steps => true,
            Stroke::Thin | Stroke::Ghost | Stroke::None => false,
        };
        let pale = |series: &Series| {
            let name = format!("{} (last run)", series.name);
            Series::new(name, Ink::Muted, series.points.clone()).stroked(Stroke::Ghost)
        };
        let mut series: Vec<Series> = old.series.iter().filter(is_main).map(pale).collect();
        if series.len() > MOST_LINES {
            return chart.clone();
        }
        series.extend(chart.series.iter().cloned());
        let mut shared = ChartData { series, ..chart.clone() };
        // A log axis cannot hold the negative values that made the other one linear.
        shared.y.log &= old.y.log;
        shared.y.range =
            chart.y.range.zip(old.y.range).map(|(new, old)| (new.0.min(old.0), new.1.max(old.1)));
        shared
    }
}

/// The run on the charts, and the one before it.
#[derive(Default)]
pub struct RunHistory {
    current: Option<Charted>,
    ghost: Option<Rc<Ghost>>,
}

impl RunHistory {
    /// Takes note of what is charted now. Seeing the same run again only keeps it up to date.
    pub fn see(&mut self, run: Charted) {
        let Some(last) = self.current.replace(run.clone()).filter(|last| last.spec != run.spec)
        else {
            return;
        };
        let most = if last.visit == run.visit { usize::MAX } else { MOST_CHANGES_BY_LINK };
        // A run that was replaced before it had anything to show leaves the older ghost.
        let older = self.ghost.take().map(|ghost| ghost.run.clone());
        let before = Some(last).filter(Charted::has_points).or(older);
        self.ghost = before
            .map(|before| Ghost { changes: differences([&before.spec, &run.spec]), run: before })
            .filter(|ghost| (1..=most).contains(&ghost.changes.len()))
            .map(Rc::new);
    }

    pub fn ghost(&self) -> Option<Rc<Ghost>> {
        self.ghost.clone()
    }

    pub fn dismiss(&mut self) {
        self.ghost = None;
    }
}

#[derive(Properties, PartialEq)]
pub struct ChangeLineProps {
    pub ghost: Shared<Ghost>,
    pub dismiss: Option<Callback<MouseEvent>>,
}

/// The ghost's legend, which names what has changed since.
#[component]
pub fn ChangeLine(ChangeLineProps { ghost, dismiss }: &ChangeLineProps) -> Html {
    let name = |(label, [from, to]): &Difference| {
        if from.is_empty() { (*label).to_owned() } else { format!("{label} {from} → {to}") }
    };
    let changes: Vec<String> = ghost.changes.iter().map(name).collect();
    let mut named = changes[..changes.len().min(MOST_CHANGES_NAMED)].join("; ");
    if changes.len() > MOST_CHANGES_NAMED {
        named += &format!("; and {} more", changes.len() - MOST_CHANGES_NAMED);
    }
    let lead = if ghost.run.is_whole { "Last run, before " } else { "Last run, cut short by " };
    html! {
        <div class="change">
            {swatch(Glyph::Line, Style::new(Ink::Muted).wide(3.0).faded(0.5))}
            <p role="status" title={changes.join("\n")}>{lead}<b>{named}</b></p>
            {dismiss.clone().map(|it| icon_button(Icon::CLOSE, "Remove the last run", it))}
        </div>
    }
}

#[cfg(test)]
mod tests;

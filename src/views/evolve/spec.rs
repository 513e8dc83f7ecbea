//! What the link says about this view.

use std::rc::Rc;

use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::{NEWER_MODULES, Structure};
use evoscope_engine::link::{Fallback, Reader, Setting};
use evoscope_engine::structures::{GaSpec, SampleSpec, Subspace, SweepSpec, lists_problems};
use evoscope_engine::table::evolve_view::{
    EFFECT_ON, ESTIMATE, PANE, Pane, RANKING_COMMON, RANKING_FILTER, RANKING_ORDER, RANKING_PAGE,
    RANKING_REVERSED, Response, STRUCTURE_A, STRUCTURE_B, SWEEP,
};
use evoscope_engine::table::page::{GENERATION, Position, SPEED};
use evoscope_engine::table::structures::{GA_REPEATS, MAX_SWEEP};
use evoscope_engine::text::{count, format_number};
use evoscope_jobs::structures::{Method, Query};

use super::problem_list::{ProblemList, choose};

pub struct ViewSpec {
    /// `None` for a single problem, other than in the Tables pane.
    pub list: Option<Rc<ProblemList>>,
    /// The problem that the other panes show.
    pub sweep: SweepSpec,
    pub ga: GaSpec,
    pub sample: SampleSpec,
    pub sweeping: bool,
    /// Never together with `sweeping`.
    pub estimating: bool,
    pub pane: Pane,
    /// `None` follows the best structure.
    pub a: Option<Structure>,
    pub b: Structure,
    pub query: Query,
    pub response: Response,
}

/// The map has a cell for each choice of the paper's eleven digits, and no more.
pub fn has_map(subspace: Subspace) -> bool {
    NEWER_MODULES.iter().all(|&module| subspace.pin(module).is_some())
}

impl ViewSpec {
    pub fn read(reader: &mut Reader) -> Self {
        let (pane, lists) = (reader.given(&PANE), lists_problems(reader.settings()));
        let pane = pane.or(lists.then_some(Pane::Tables));
        let list = (lists || pane == Some(Pane::Tables)).then(|| ProblemList::read(reader));
        let sweep = match &list {
            Some(list) => list.chosen(reader.settings()).clone(),
            None => SweepSpec::read(reader),
        };
        let mut sweeping = reader.value(&SWEEP);
        if sweeping && !sweep.subspace.can_be_swept() {
            let [size, most] = [sweep.subspace.size(), MAX_SWEEP].map(|it| count(it as u64));
            reader.refuse(
                &SWEEP,
                format!(
                    "a sweep takes up to {most} structures, and these are {size}; pin more modules"
                ),
            );
            sweeping = false;
        }
        let pane = match pane.unwrap_or(if sweeping { Pane::Map } else { Pane::Ga }) {
            Pane::Map if !has_map(sweep.subspace) => Pane::Ranking,
            pane => pane,
        };
        let mut spec = Self {
            list: list.filter(|it| it.sweeps.len() > 1 || pane == Pane::Tables),
            ga: GaSpec::read(reader),
            sample: SampleSpec::read(reader, sweep.subspace),
            sweep,
            sweeping,
            estimating: reader.value(&ESTIMATE) && !sweeping,
            pane,
            a: reader.given(&STRUCTURE_A),
            b: reader.value(&STRUCTURE_B),
            query: Query {
                order: reader.value(&RANKING_ORDER),
                reversed: reader.value(&RANKING_REVERSED),
                filter: reader.value(&RANKING_FILTER),
                only_common: reader.value(&RANKING_COMMON),
                page: reader.value(&RANKING_PAGE),
            },
            response: reader.value(&EFFECT_ON),
        };
        spec.estimating &= spec.pane_method().is_some();
        spec.limit_repeats(reader);
        spec
    }

    /// Searches that are really run may try no more structures than a sweep does.
    fn limit_repeats(&mut self, reader: &mut Reader) {
        let most = (MAX_SWEEP as u32 / self.ga.evaluations).max(1);
        if matches!(self.method(), Some(Method::Race | Method::Finds)) && self.ga.repeats > most {
            let limit = count(MAX_SWEEP as u64);
            let reason = format!(
                "without a sweep, the repeats may try {limit} structures in all, which allows {most}"
            );
            reader.refuse(&GA_REPEATS, reason);
            self.ga.repeats = most;
        }
    }

    pub fn problems(&self) -> Rc<[SweepSpec]> {
        self.list.as_ref().map_or_else(|| [self.sweep.clone()].into(), |list| list.sweeps.clone())
    }

    /// How the open pane can do without a sweep.
    pub fn pane_method(&self) -> Option<Method> {
        match self.pane {
            Pane::Modules => Some(Method::Sample(self.response)),
            Pane::Repeats => Some(Method::Race),
            Pane::Tables => Some(Method::Finds),
            _ => None,
        }
    }

    /// How the open pane does without a sweep, if it does.
    pub fn method(&self) -> Option<Method> {
        self.pane_method().filter(|_| self.estimating || !self.sweep.subspace.can_be_swept())
    }

    /// Whether the live GA plays, under the transport bar.
    pub fn shows_ga(&self) -> bool {
        self.pane != Pane::Tables && self.method().is_none()
    }
}

/// The settings that decide a sweep and a GA over it.
pub fn deciding(sweep: &SweepSpec, ga: GaSpec) -> Settings {
    let mut settings = sweep.settings();
    ga.write(&mut settings);
    settings
}

pub fn to_settings(reader: &mut Reader) -> Settings {
    let ViewSpec { list, sweep, ga, sample, sweeping, estimating, pane, a, b, query, response } =
        ViewSpec::read(reader);
    reader.given::<Position>(&GENERATION);
    let switch = |on: bool| u8::from(on).to_string();
    let shown: [(&Setting, String); 12] = [
        (&SPEED, format_number(reader.value(&SPEED))),
        (&SWEEP, switch(sweeping)),
        (&ESTIMATE, switch(estimating)),
        (&PANE, pane.to_string()),
        (&STRUCTURE_A, a.map(|a| a.to_string()).unwrap_or_default()),
        (&STRUCTURE_B, b.to_string()),
        (&RANKING_ORDER, query.order.to_string()),
        (&RANKING_REVERSED, switch(query.reversed)),
        (&RANKING_FILTER, query.filter.to_string()),
        (&RANKING_COMMON, switch(query.only_common)),
        (&RANKING_PAGE, query.page.to_string()),
        (&EFFECT_ON, response.to_string()),
    ];
    let mut settings = sweep.settings();
    if let Some(list) = list {
        settings = list.settings.clone();
        choose(&mut settings, &sweep);
    }
    ga.write(&mut settings);
    sample.write(&mut settings);
    for (setting, text) in shown {
        if !text.is_empty() && !matches!(setting.default, Fallback::Value(it) if it == text) {
            settings.set(setting.name, text);
        }
    }
    settings
}

/// The pane is named as well, since its default follows the sweep.
pub fn set_sweep(settings: &mut Settings, on: bool, pane: Pane) {
    settings.set(SWEEP.name, u8::from(on));
    settings.remove(ESTIMATE.name);
    settings.set(PANE.name, pane);
}

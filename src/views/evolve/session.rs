//! The one problem that the panes show: its results, and what is asked about them.

use std::cell::Cell;
use std::rc::Rc;

use evoscope_engine::structures::{SweepSpec, UncertaintyCurve};
use evoscope_jobs::structures::{Analyse, Compared, Repeated, Report};
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;

use super::cached_job::CachedJob;
use super::pace::Pace;
use super::results::Results;
use super::spec::ViewSpec;

/// How long the GA waits for the stored results. Where storage is blocked they may never come.
const GA_PATIENCE_MS: u32 = 2000;

pub struct Session {
    pub results: Rc<Results>,
    pub pace: Rc<Pace>,
    ga_may_start: Cell<bool>,
    /// The pace's count when the cache's count of changes was last noted, and that count.
    noted: Cell<(u32, u32)>,
    report: CachedJob<Report>,
    pub comparison: CachedJob<Compared>,
    pub uncertainty: CachedJob<Vec<UncertaintyCurve>>,
    pub repeats: CachedJob<Option<Repeated>>,
}

impl Session {
    pub fn new(spec: &SweepSpec, pace: Rc<Pace>) -> Self {
        Self {
            results: Results::new(spec),
            ga_may_start: Cell::new(false),
            noted: Cell::default(),
            report: CachedJob::new(&pace, true),
            comparison: CachedJob::running(&pace, spec),
            uncertainty: CachedJob::running(&pace, spec),
            repeats: CachedJob::running(&pace, spec),
            pace,
        }
    }

    /// Takes in the stored results, which the GA waits for a moment.
    pub fn restore(self: &Rc<Self>) {
        let (cache, weak) = (self.results.cache.clone(), Rc::downgrade(self));
        let release = move || {
            if let Some(session) = weak.upgrade().filter(|it| !it.ga_may_start.replace(true)) {
                session.pace.settle();
            }
        };
        Timeout::new(GA_PATIENCE_MS, release.clone()).forget();
        spawn_local(async move {
            cache.restore().await;
            release();
        });
    }

    pub fn ga_may_start(&self) -> bool {
        self.ga_may_start.get()
    }

    /// The cache's count of changes when the results were last shown anew.
    fn settled(&self) -> u32 {
        let settled = self.pace.settled.get();
        if self.noted.get().0 != settled {
            self.noted.set((settled, self.results.cache.changes.get()));
        }
        self.noted.get().1
    }

    pub fn report(&self, view: &ViewSpec) -> Option<Rc<Report>> {
        let (query, response) = (view.query, view.response);
        let topic = format!(
            "{response} {} {} {} {} {}",
            query.order, query.reversed, query.filter, query.only_common, query.page
        );
        let job = || Analyse { known: self.results.known(&self.results.link), response, query };
        self.report.ask(topic, self.settled(), job)
    }

    pub fn fault(&self) -> Option<String> {
        let faults = [self.comparison.fault(), self.uncertainty.fault(), self.repeats.fault()];
        faults.into_iter().fold(self.report.fault(), Option::or)
    }
}

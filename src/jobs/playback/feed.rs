//! Asks the worker for what the playhead needs next, one job at a time.

use std::rc::Rc;

use evoscope_jobs::Job;
use evoscope_jobs::playback::{Advance, Open, Overview, Progress, Seek};
use wasm_bindgen_futures::spawn_local;

use super::{Playback, Reel};
use crate::browser::now;
use crate::jobs::WorkerError;

/// A run is computed this far beyond the playhead, which is all of it unless its budget is vast.
const LONGEST_LEAD: u64 = 200_000;
const CHART_INTERVAL_MS: f64 = 300.0;

impl Playback {
    pub(super) fn feed(&self) {
        let reel = self.0.reel.borrow();
        let Some(spec) = reel.spec.clone() else { return };
        if reel.asked_at.is_some() || reel.deaths >= Reel::MOST_DEATHS {
            return;
        }
        let (opened, missing, lead, ended) =
            (reel.opened, reel.missing(), reel.lead(), reel.ending.is_some());
        let first_slice = reel.length() == 0;
        drop(reel);
        if !opened {
            self.ask(&Open { link: spec.settings().to_string() }, |reel, facts| {
                (reel.facts, reel.opened) = (Rc::new(facts), true);
                (reel.overview, reel.ending) = (Overview::default(), None);
            });
        } else if let Some(generation) = missing {
            self.ask(&Seek { generation }, |reel, scene| {
                scene.into_iter().for_each(|it| reel.receive(it))
            });
        } else if !ended && lead < Some(LONGEST_LEAD) {
            // Short slices let the next frame through; long ones get to a far generation sooner.
            let milliseconds = if lead.is_some() || first_slice { 12.0 } else { 100.0 };
            self.ask(&Advance { milliseconds }, take_progress);
        }
    }

    fn ask<J: Job + 'static>(&self, job: &J, take: fn(&mut Reel, J::Output)) {
        let (weak, id) = (Rc::downgrade(&self.0), self.0.reel.borrow().id);
        self.0.reel.borrow_mut().asked_at = Some(now());
        let call = self.0.worker.call(job);
        spawn_local(async move {
            let answer = call.await;
            let current = weak.upgrade().filter(|shared| shared.reel.borrow().id == id);
            let Some(shared) = current else { return };
            Self(shared).change(|reel| {
                reel.asked_at = None;
                match answer {
                    Ok(output) => take(reel, output),
                    Err(error) => take_error(reel, &error),
                }
            });
        });
    }
}

fn take_progress(reel: &mut Reel, progress: Progress) {
    reel.overview.extend(progress.overview);
    reel.ending = progress.ending.map(Rc::new);
    if reel.ending.is_some()
        || reel.lead() >= Some(LONGEST_LEAD)
        || now() - reel.versioned_at > CHART_INTERVAL_MS
    {
        (reel.overview_version, reel.versioned_at) = (reel.overview_version + 1, now());
    }
}

/// A fresh worker replays the run, which comes out the same, up to where the playhead is.
fn take_error(reel: &mut Reel, error: &WorkerError) {
    (reel.opened, reel.deaths) = (false, reel.deaths + 1);
    let outcome = if reel.deaths < Reel::MOST_DEATHS {
        "A fresh one took over, and nothing was lost."
    } else {
        "So did its replacements; Play tries again."
    };
    reel.fault = Some(format!("{error}. {outcome}"));
}

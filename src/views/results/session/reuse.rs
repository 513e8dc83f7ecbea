//! An experiment takes over the runs that it shares with the stored ones, and so only does the rest.

use evoscope_jobs::experiment::{FindShared, Reuse};

use super::Session;
use crate::views::results::experiment_store::{self, About, Saved};

impl Session {
    /// The runs stay in the worker until the experiment itself is stored.
    pub(super) async fn reuse(
        &'static self,
        epoch: u32,
        saved: &[Saved],
        about: &mut About,
    ) -> Option<()> {
        for other in saved.iter().filter(|it| it.about.done > 0 && it.caveat.is_none()) {
            if about.done == about.runs || other.about.id == about.id {
                continue;
            }
            let shared = self.ask(epoch, FindShared(other.about.first_line.clone())).await?;
            let as_own = |(key, bytes): (String, Vec<u8>)| {
                let job = experiment_store::job_of(&key)?;
                let place = shared.binary_search_by_key(&job, |pair| pair.0).ok()?;
                Some((shared[place].1, String::from_utf8(bytes).ok()?))
            };
            let mut pages = experiment_store::runs(&other.about.id);
            while !shared.is_empty()
                && let Some(page) = pages.next().await
            {
                let lines = page.into_iter().filter_map(as_own).collect();
                about.done = self.ask(epoch, Reuse(lines)).await?;
            }
        }
        Some(())
    }
}

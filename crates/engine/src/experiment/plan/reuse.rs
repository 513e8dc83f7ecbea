//! The runs that two experiments share, so that one can take them over from the other.

use super::Plan;
use crate::link::Settings;
use crate::table::experiment::{DIMS, FUNCTIONS, INSTANCES, WITH};
use crate::table::run::RUNS;

impl Plan {
    /// Whether experiments with these spelled-out settings agree in all that holds for every run.
    /// It is a quick way to rule out most others.
    pub fn may_share_runs(ours: &Settings, theirs: &Settings) -> bool {
        let lists = [&FUNCTIONS, &DIMS, &INSTANCES, &RUNS, &WITH].map(|setting| setting.name);
        let is_common = |(name, _): &(&str, &str)| !lists.contains(name);
        ours.iter().filter(is_common).eq(theirs.iter().filter(is_common))
    }

    /// For each of these jobs that is exactly a run of the `other` plan: that one's job, and its own.
    pub fn shared_runs(&self, jobs: &[u32], other: &Self) -> Vec<(u32, u32)> {
        if !Self::may_share_runs(&self.settings(), &other.settings()) {
            return Vec::new();
        }
        let twin =
            |settings: &Settings| other.contenders.iter().position(|it| it.settings == *settings);
        let contenders = Vec::from_iter(self.contenders.iter().map(|it| twin(&it.settings)));
        let twin = |problem| other.problems.iter().position(|it| it == problem);
        let problems = Vec::from_iter(self.problems.iter().map(twin));
        let shared = |&job: &u32| {
            let [contender, problem, instance, repeat] = self.places(job);
            let instance = other.instances.binary_search(&self.instances[instance]).ok()?;
            // A further run on an instance is the same only where it gets the same seed.
            let (offset, stride) =
                (repeat as u64 * self.seeds_per_repeat(), other.seeds_per_repeat());
            let repeat = offset / stride;
            if offset % stride != 0 || repeat >= other.repeats.into() {
                return None;
            }
            let round = repeat as usize * other.instances.len() + instance;
            let row = round * other.problems.len() + problems[problem]?;
            Some(((row * other.contenders.len() + contenders[contender]?) as u32, job))
        };
        jobs.iter().filter_map(shared).collect()
    }
}

//! How many workers a task can have within the page's memory.

/// What a batch worker takes before it has any work.
const WORKER_BYTES: usize = 9_000_000;
/// The pool's share of the page's 400 MB, and the same while several runs are played.
const POOL_BYTES: [usize; 2] = [230_000_000, 110_000_000];

/// The memory that a task's jobs take.
#[derive(Clone, Copy)]
pub struct Footprint {
    job_bytes: usize,
    pool_bytes: usize,
}

impl Footprint {
    /// Where a job takes this many bytes.
    pub const fn of(job_bytes: usize) -> Self {
        Self { job_bytes, pool_bytes: POOL_BYTES[0] }
    }

    pub const fn beside_played_runs(job_bytes: usize) -> Self {
        Self { job_bytes, pool_bytes: POOL_BYTES[1] }
    }

    pub(super) fn most_workers(self) -> usize {
        (self.pool_bytes / (WORKER_BYTES + self.job_bytes)).max(1)
    }

    /// Whether its workers are better ended than kept, as WebAssembly gives no memory back.
    pub(super) fn is_heavy(self) -> bool {
        self.job_bytes > WORKER_BYTES
    }
}

//! A token bucket for writes to the address. WebKit allows 100 in ten seconds, and its older
//! releases 100 in thirty.

const BURST: f64 = 20.0;
const GAP_MS: f64 = 400.0;

#[derive(Default)]
pub struct Pace {
    /// When the bucket is full again, in milliseconds.
    full_at: f64,
}

impl Pace {
    /// The milliseconds until the next write is allowed.
    pub fn wait(&self, now: f64) -> u32 {
        (self.full_at - (BURST - 1.0) * GAP_MS - now).max(0.0).ceil() as u32
    }

    pub fn spend(&mut self, now: f64) {
        self.full_at = self.full_at.max(now) + GAP_MS;
    }
}

#[cfg(test)]
mod tests {
    use super::Pace;

    #[test]
    fn scrubbing_stays_within_the_limit_and_never_stalls() {
        let (mut pace, mut writes) = (Pace::default(), Vec::new());
        for now in (0..120_000).step_by(16).map(f64::from) {
            if pace.wait(now) == 0 {
                pace.spend(now);
                writes.push(now);
            }
        }
        assert_eq!(writes[19], 19.0 * 16.0, "the first twenty go out at once");
        assert!(writes.windows(101).all(|it| it[100] - it[0] > 30_000.0));
        assert!(writes.windows(2).all(|it| it[1] - it[0] < 500.0));
    }
}

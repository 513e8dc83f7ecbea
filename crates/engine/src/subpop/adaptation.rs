//! Size adaptation (the thesis's §3.4): every period, offspring go to whoever gained most.

use std::cmp::Ordering;

use super::Resize;
use super::member::Member;
use crate::es::settings::MAX_LAMBDA;
use crate::es::{Design, Sizes};

crate::words! {
    pub enum Adapt {
        None = "none",
        Ra = "ra",
        Ipop = "ipop",
    }
}

crate::words! {
    pub enum Favour {
        Improving = "improving",
        Stalled = "stalled",
    }
}

/// IPOP grows no subpopulation past this.
const LARGEST_IPOP: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adaptation {
    pub kind: Adapt,
    pub period: u64,
    pub rate: f64,
    pub favour: Favour,
}

impl Adaptation {
    /// Resizes before round `round`, from 0, if that is due.
    pub(super) fn apply(
        &self,
        round: u64,
        members: &mut [Member],
        design: &Design,
    ) -> Option<Resize> {
        if self.kind == Adapt::None || round == 0 {
            return None;
        }
        // The first gains count from the end of round 0.
        if round == 1 {
            members.iter_mut().for_each(Member::open_window);
        }
        if !round.is_multiple_of(self.period) {
            return None;
        }
        let resize = self.choose(members, design);
        members.iter_mut().for_each(Member::open_window);
        let Resize { grown, shrunk, amount } = resize?;
        members[grown].strategy.resize(members[grown].size() + amount);
        if let Some(shrunk) = shrunk {
            members[shrunk].strategy.resize(members[shrunk].size() - amount);
        }
        resize
    }

    fn choose(&self, members: &[Member], design: &Design) -> Option<Resize> {
        let active = || (0..members.len()).filter(|&k| !members[k].frozen);
        let order = |&a: &usize, &b: &usize| self.compare(&members[a], &members[b]).then(a.cmp(&b));
        let (grown, worst) = (active().min_by(order)?, active().max_by(order)?);
        let (size, worst_size) = (members[grown].size(), members[worst].size());
        // The nudge keeps a product such as 0.58 · 100 from rounding down past a whole number.
        let wanted = 2 * ((self.rate * worst_size as f64 / 2.0 + 1e-9) as usize).max(1);
        let (shrunk, room) = if self.kind == Adapt::Ra {
            let spare = worst_size - Sizes::new(design, 2, None).lambda;
            (Some(worst), if wanted <= spare { MAX_LAMBDA - size } else { 0 })
        } else {
            let total: usize = members.iter().map(Member::size).sum();
            (None, LARGEST_IPOP.saturating_sub(size).min(MAX_LAMBDA.saturating_sub(total)))
        };
        let amount = wanted.min(room - room % 2);
        (grown != worst && amount > 0).then_some(Resize { grown, shrunk, amount })
    }

    /// The favoured one comes first.
    fn compare(&self, a: &Member, b: &Member) -> Ordering {
        let by_gain = match self.favour {
            Favour::Improving => b.gain().total_cmp(&a.gain()),
            Favour::Stalled => a.gain().total_cmp(&b.gain()),
        };
        by_gain.then(a.best_f.total_cmp(&b.best_f))
    }
}

//! Size adaptation (the thesis's §3.4): every period, offspring go to whoever gained most.

use std::cmp::Ordering;

use super::member::Member;
use super::record::Resize;

/// How the subpopulations' sizes change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum Adapt {
    /// They stay as they are.
    None,
    /// Resource allocation: the favoured one grows at the cost of the least favoured.
    Ra,
    /// The favoured one grows, up to 512, and no other shrinks.
    Ipop,
}

/// Which subpopulation grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Favour {
    /// The one whose best value fell most in the last period, as in the thesis's text.
    Improving,
    /// The one whose best value fell least, as in the thesis's code.
    Stalled,
}

/// IPOP grows no subpopulation past this.
const LARGEST_IPOP: usize = 512;

/// Size adaptation with its options.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Adaptation {
    /// How the sizes change.
    pub kind: Adapt,
    /// The rounds between changes.
    pub period: u64,
    /// The share of the least favoured one's size that moves.
    pub rate: f64,
    /// Which one grows.
    pub favour: Favour,
}

impl Adaptation {
    /// Resizes before round `round`, from 0, if that is due.
    pub(super) fn apply(&self, round: u64, members: &mut [Member]) -> Option<Resize> {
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
        let resize = self.choose(members);
        members.iter_mut().for_each(Member::open_window);
        let Resize { grown, shrunk, amount } = resize?;
        members[grown].strategy.resize(members[grown].size() + amount);
        if let Some(shrunk) = shrunk {
            members[shrunk].strategy.resize(members[shrunk].size() - amount);
        }
        resize
    }

    fn choose(&self, members: &[Member]) -> Option<Resize> {
        let active = || (0..members.len()).filter(|&k| !members[k].frozen);
        let order = |&a: &usize, &b: &usize| self.compare(&members[a], &members[b]).then(a.cmp(&b));
        let (grown, worst) = (active().min_by(order)?, active().max_by(order)?);
        let (size, worst_size) = (members[grown].size(), members[worst].size());
        // The nudge keeps a product such as 0.58 · 100 from rounding down past a whole number.
        let wanted = 2 * ((self.rate * worst_size as f64 / 2.0 + 1e-9) as usize).max(1);
        let most = members[grown].strategy.most_lambda();
        let (shrunk, room) = if self.kind == Adapt::Ra {
            let spare = worst_size - members[worst].strategy.least_lambda();
            (Some(worst), if wanted <= spare { most - size } else { 0 })
        } else {
            let total: usize = members.iter().map(Member::size).sum();
            (None, LARGEST_IPOP.saturating_sub(size).min(most.saturating_sub(total)))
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

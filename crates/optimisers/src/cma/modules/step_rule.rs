//! Rules for the step size σ other than the cumulative one, which is in `distribution.rs`. They see
//! only the K offspring that were evaluated, and no surviving parent.

use super::matrix::xnes_rate;
use crate::cma::offspring::Offspring;
use crate::math::linalg::dot;
use crate::math::{exp, ln};
use crate::sampling::Random;

/// How many points of the last generation are kept for the pictures.
const KEPT_POINTS: usize = 64;

/// How the step size σ is adapted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
pub enum StepRule {
    /// Cumulative step-size adaptation: σ grows while the mean's moves line up.
    #[default]
    Csa,
    /// The median success rule (Ait ElHara, Auger and Hansen, 2013): σ grows while most offspring
    /// beat a good one of the last generation.
    Msr,
    /// The population success rule (Loshchilov, 2014): σ grows while this generation outranks the
    /// last by enough.
    Psr,
    /// σ grows while enough offspring beat the best so far (Igel, Hansen and Roth, 2007). It suits
    /// elitism.
    Success,
    /// Each point tries a σ of its own, and the parents' are averaged (Beyer and Sendhoff, 2008).
    SelfAdaptive,
    /// σ grows if the better offspring took the longer steps (Glasmachers et al., 2010).
    Xnes,
    /// σ stays as it is. The matrix may still shrink.
    Fixed,
}

/// The numbers by which a rule changed σ in one generation. That change in ln σ is cut to [−1, 1].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum StepChange {
    /// s ← 0.7 s + 0.3 (2 wins / K − 1), and ln σ changes by s / damping.
    Msr {
        /// The two values of the last generation around its 30th percentile.
        rivals: [f64; 2],
        /// How many offspring beat them, interpolated. A tie counts a half.
        wins: f64,
        /// The new s.
        signal: f64,
        /// max(1, 2 − 2 / n)
        damping: f64,
    },
    /// s ← 0.7 s + 0.3 ((wins − losses) / pairs − ¼), and ln σ changes by s.
    Psr {
        /// The pairs of a new and a last value in which the new one is better.
        wins: u64,
        /// Those in which it is worse.
        losses: u64,
        /// All pairs.
        pairs: u64,
        /// The new s.
        signal: f64,
    },
    /// p ← (1 − c) p + c wins / K, and ln σ changes by (p − p*) / ((1 − p*) damping).
    Success {
        /// The best offspring's value since the restart, before this generation.
        rival: f64,
        /// How many beat it.
        wins: usize,
        /// The new p.
        rate: f64,
        /// p* = 1 / (5 + √K / 2)
        target: f64,
        /// c = p* K / (2 + p* K)
        smoothing: f64,
        /// 1 + n / 2K
        damping: f64,
    },
    /// σ ← Σ v σₖ, where σₖ = σ exp(τ N(0, 1)).
    SelfAdaptive {
        /// τ = 1 / √(2n)
        tau: f64,
        /// Σ v σₖ
        average: f64,
    },
    /// ln σ changes by η gradient / 2n.
    Xnes {
        /// η
        eta: f64,
        /// Σ (v − 1 / K) |z|²
        gradient: f64,
    },
}

/// What the rules remember since the last restart.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(in crate::cma) struct StepMemory {
    /// s of msr and psr.
    signal: f64,
    /// p of the success rule.
    success_rate: Option<f64>,
    /// The last generation's values, best first.
    sorted_f: Vec<f64>,
    /// Its first few points, and their values.
    pub last_x: Vec<f64>,
    pub last_f: Vec<f64>,
    /// `None` where the rule had nothing to go by.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub change: Option<StepChange>,
}

/// What a rule is told of a generation.
pub(in crate::cma) struct Evaluated<'a> {
    pub n: usize,
    pub offspring: &'a Offspring,
    /// The indices of the offspring, best first.
    pub ranked: &'a [usize],
    /// The best offspring's value in the generations before, since the restart.
    pub best_before: f64,
}

impl StepMemory {
    pub fn clear(&mut self) {
        (self.signal, self.success_rate) = (0.0, None);
        for list in [&mut self.sorted_f, &mut self.last_x, &mut self.last_f] {
            list.clear();
        }
    }

    pub fn bytes(&self) -> usize {
        8 * (self.sorted_f.len() + self.last_x.len() + self.last_f.len())
    }

    #[inline(never)]
    pub fn update_sigma(&mut self, rule: StepRule, sigma: &mut f64, generation: &Evaluated) {
        let outcome = match rule {
            StepRule::Csa | StepRule::Fixed => None,
            StepRule::Msr => self.median_success(generation),
            StepRule::Psr => self.population_success(&generation.offspring.f),
            StepRule::Success => self.success(generation),
            StepRule::SelfAdaptive => self_adaptation(*sigma, generation),
            StepRule::Xnes => natural_gradient(generation),
        };
        if matches!(rule, StepRule::Msr | StepRule::Psr) {
            self.remember(generation);
        }
        self.change = outcome.map(|(_, change)| change);
        if let Some((ln_factor, _)) = outcome {
            *sigma *= exp(ln_factor.clamp(-1.0, 1.0));
        }
    }

    fn remember(&mut self, &Evaluated { n, offspring, ranked, .. }: &Evaluated) {
        let kept = ranked.len().min(KEPT_POINTS);
        self.sorted_f.clear();
        self.sorted_f.extend(ranked.iter().map(|&child| offspring.f[child]));
        offspring.x[..kept * n].clone_into(&mut self.last_x);
        offspring.f[..kept].clone_into(&mut self.last_f);
    }

    fn median_success(&mut self, generation: &Evaluated) -> Option<(f64, StepChange)> {
        let (f, last) = (&generation.offspring.f, self.sorted_f.len().checked_sub(1)?);
        let place = 0.3 * last as f64;
        let below = place as usize;
        let rivals = [below, (below + 1).min(last)].map(|index| self.sorted_f[index]);
        let [first, second] = rivals.map(|rival| {
            let halves = f.iter().map(|&f| usize::from(f < rival) + usize::from(f <= rival));
            0.5 * halves.sum::<usize>() as f64
        });
        let wins = first + (place - below as f64) * (second - first);
        self.signal = 0.7 * self.signal + 0.3 * (2.0 * wins / f.len() as f64 - 1.0);
        let (signal, damping) = (self.signal, (2.0 - 2.0 / generation.n as f64).max(1.0));
        Some((signal / damping, StepChange::Msr { rivals, wins, signal, damping }))
    }

    fn population_success(&mut self, f: &[f64]) -> Option<(f64, StepChange)> {
        let last = Some(&self.sorted_f).filter(|last| !last.is_empty())?;
        let (mut wins, mut losses, pairs) = (0, 0, (f.len() * last.len()) as u64);
        for &new in f {
            wins += (last.len() - last.partition_point(|&old| old <= new)) as u64;
            losses += last.partition_point(|&old| old < new) as u64;
        }
        let lead = (wins as f64 - losses as f64) / pairs as f64;
        self.signal = 0.7 * self.signal + 0.3 * (lead - 0.25);
        Some((self.signal, StepChange::Psr { wins, losses, pairs, signal: self.signal }))
    }

    fn success(&mut self, generation: &Evaluated) -> Option<(f64, StepChange)> {
        let rival = Some(generation.best_before).filter(|best| best.is_finite())?;
        let f = &generation.offspring.f;
        let (k, wins) = (f.len() as f64, f.iter().filter(|&&f| f < rival).count());
        let target = 1.0 / (5.0 + k.sqrt() / 2.0);
        let smoothing = target * k / (2.0 + target * k);
        let rate = self.success_rate.unwrap_or(target);
        let rate =
            *self.success_rate.insert((1.0 - smoothing) * rate + smoothing * wins as f64 / k);
        let damping = 1.0 + generation.n as f64 / (2.0 * k);
        let change = StepChange::Success { rival, wins, rate, target, smoothing, damping };
        Some(((rate - target) / ((1.0 - target) * damping), change))
    }
}

fn self_adaptation(sigma: f64, generation: &Evaluated) -> Option<(f64, StepChange)> {
    let Offspring { v, sigmas, .. } = generation.offspring;
    let average = (!v.is_empty()).then(|| dot(v, &sigmas[..v.len()]))?;
    Some((ln(average / sigma), StepChange::SelfAdaptive { tau: tau(generation.n), average }))
}

fn natural_gradient(&Evaluated { n, offspring, .. }: &Evaluated) -> Option<(f64, StepChange)> {
    let steps = offspring.z.chunks_exact(n).take(offspring.f.len()).enumerate();
    let gradient: f64 = steps.map(|(child, z)| offspring.utility(child) * dot(z, z)).sum();
    let eta = xnes_rate(n as f64);
    Some((eta * gradient / (2.0 * n as f64), StepChange::Xnes { eta, gradient }))
}

fn tau(n: usize) -> f64 {
    1.0 / (2.0 * n as f64).sqrt()
}

/// Draws a step size for each of `count` offspring. A mirrored pair shares one.
pub(in crate::cma) fn draw_sigmas(
    sigmas: &mut Vec<f64>,
    (count, mirrored): (usize, bool),
    (sigma, n): (f64, usize),
    random: &mut Random,
) {
    sigmas.clear();
    while sigmas.len() < count {
        let copies = if mirrored { 2.min(count - sigmas.len()) } else { 1 };
        sigmas.extend(std::iter::repeat_n(sigma * exp(tau(n) * random.normal()), copies));
    }
}

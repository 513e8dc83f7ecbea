//! The population that all three algorithms work on, and the trial of a child.

use super::rates::roulette;
use super::record::{Generation, Maker, Move, place};
use crate::problems::Problem;
use crate::run::{Counter, Detail, Frame, Population};
use crate::sampling::Random;

#[derive(Clone)]
pub(super) struct Individuals {
    dim: usize,
    genes: Vec<f64>,
    /// +∞ until evaluated.
    pub f: Vec<f64>,
}

impl Individuals {
    pub fn uniform(size: usize, problem: &Problem, random: &mut Random) -> Self {
        let (dim, (low, high)) = (problem.dim(), problem.bounds());
        let genes = (0..size * dim).map(|_| random.between(low, high).min(high)).collect();
        Self { dim, genes, f: vec![f64::INFINITY; size] }
    }

    pub fn size(&self) -> usize {
        self.f.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.genes[..]) + size_of_val(&self.f[..])
    }

    pub fn genes(&self, individual: usize) -> &[f64] {
        &self.genes[individual * self.dim..][..self.dim]
    }

    pub fn replace(&mut self, individual: usize, genes: &[f64], f: f64) {
        self.genes[individual * self.dim..][..self.dim].copy_from_slice(genes);
        self.f[individual] = f;
    }

    /// Roulette on how far each individual lies below the worst finite value.
    pub fn draw_mate(&self, random: &mut Random) -> usize {
        let finite = self.f.iter().copied().filter(|f| f.is_finite());
        let worst = finite.fold(f64::NEG_INFINITY, f64::max);
        // Scaled so that the sum stays finite for values near ±1e308.
        let scale = 0.25 / self.size() as f64;
        roulette(self.f.iter().map(|f| (worst * scale - f * scale).max(0.0)), random)
    }

    fn centroid(&self) -> Vec<f64> {
        let mut sum = vec![0.0; self.dim];
        for genes in self.genes.chunks_exact(self.dim) {
            sum.iter_mut().zip(genes).for_each(|(sum, gene)| *sum += gene);
        }
        sum.iter().map(|sum| sum / self.size() as f64).collect()
    }

    fn mean_distance_from(&self, centre: &[f64]) -> f64 {
        let distance = |genes: &[f64]| {
            genes.iter().zip(centre).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
        };
        self.genes.chunks_exact(self.dim).map(distance).sum::<f64>() / self.size() as f64
    }
}

/// Spends one generation's evaluations, and notes them if something is watching.
pub(super) struct Trials<'a> {
    counter: &'a mut Counter,
    watched: Option<(Population, Generation)>,
    /// Whether to leave out points and genes, which take a megabyte in 1000 dimensions.
    brief: bool,
}

/// Where a child comes from.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub individual: usize,
    pub maker: Maker,
    pub mate: Option<&'a [f64]>,
}

impl<'a> Trials<'a> {
    pub fn new(counter: &'a mut Counter, frame: Option<&Frame>) -> Self {
        let brief = frame.is_some_and(|frame| frame.brief);
        Self { counter, watched: frame.map(|_| Default::default()), brief }
    }

    pub fn is_done(&self) -> bool {
        self.counter.is_done()
    }

    pub fn bounds(&self) -> (f64, f64) {
        self.counter.problem().bounds()
    }

    pub fn record(&mut self) -> Option<&mut Generation> {
        self.watched.as_mut().map(|(_, record)| record)
    }

    pub fn evaluate_first(&mut self, individuals: &mut Individuals) {
        let count = self.counter.evaluate_all(&individuals.genes, &mut individuals.f);
        individuals.f[count..].fill(f64::INFINITY);
        if let Some((evaluated, _)) = &mut self.watched {
            if !self.brief {
                evaluated.points.extend_from_slice(&individuals.genes[..count * individuals.dim]);
            }
            evaluated.f.extend_from_slice(&individuals.f[..count]);
        }
    }

    /// The child's value. `None` if the run is done, or if the child lies outside the box, which
    /// costs an evaluation all the same.
    pub fn evaluate(
        &mut self,
        individuals: &Individuals,
        origin: Origin,
        child: &[f64],
    ) -> Option<f64> {
        let (low, high) = self.bounds();
        // No early exit, so that the loop vectorises.
        let within = |x: &&f64| (low <= **x) & (**x <= high);
        let f = if crate::vectorised!(child.iter().filter(within).count()) == child.len() {
            Some(self.counter.evaluate(child)?)
        } else {
            self.counter.spend()?;
            None
        };
        if let Some((evaluated, record)) = &mut self.watched {
            if !self.brief {
                evaluated.points.extend_from_slice(child);
            }
            evaluated.f.push(f.unwrap_or(f64::INFINITY));
            record.moves.push(Move {
                individual: origin.individual,
                maker: origin.maker,
                from: place(individuals.genes(origin.individual)),
                mate: origin.mate.map(place),
                to: place(child),
                parent_f: individuals.f[origin.individual],
                f,
                accepted: false,
            });
        }
        f
    }

    /// How many children have been noted, which is the index of the next.
    pub fn moves(&self) -> usize {
        self.watched.as_ref().map_or(0, |(_, record)| record.moves.len())
    }

    pub fn mark_accepted(&mut self, index: usize) {
        if let Some(record) = self.record() {
            record.moves[index].accepted = true;
        }
    }

    pub fn describe(self, individuals: &Individuals, frame: &mut Frame) {
        let (mut evaluated, mut record) = self.watched.unwrap_or_default();
        evaluated.mean = individuals.centroid();
        record.diversity = individuals.mean_distance_from(&evaluated.mean);
        if !self.brief {
            record.genes = individuals.genes.iter().map(|&gene| gene as f32).collect();
        }
        record.places = individuals.genes.chunks_exact(individuals.dim).map(place).collect();
        record.f = individuals.f.clone();
        frame.populations = vec![evaluated];
        frame.detail = Detail::Operators(Box::new(record));
    }
}

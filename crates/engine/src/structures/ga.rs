//! The (1,λ) GA over structures, with a self-adaptive mutation rate.
//!
//! It evaluates nothing itself: [`Ga::ask`] names the structures that it needs, [`Ga::tell`] takes
//! their results in any order, and [`Ga::step`] then selects and breeds.

use std::collections::BTreeMap;

use evoscope_optimisers::internals::sampling::Random;
use serde::{Deserialize, Serialize};

use super::fitness::{Fitness, Scored};
use super::spec::GaSpec;
use super::subspace::{Subspace, has_meaning};
use super::sweep::Sweep;
use crate::algorithms::structure::{ALL_MODULES, Module, Structure};
use crate::math::exp;

const FIRST_RATE: f64 = 0.2;
const GREATEST_RATE: f64 = 0.5;
const LEARNING_RATE: f64 = 0.22;
/// Keeps the GA's draws apart from those of the runs with the same seed. Any other large number
/// would do that too, but would change released searches.
const STREAM: u64 = 0x1200;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Genome {
    pub structure: Structure,
    /// One change a child, over all the genes of the space.
    least_rate: f64,
    /// The rest of the rate; only this part adapts.
    offset: f64,
}

impl Genome {
    /// The chance with which each of its free digits was changed.
    pub fn rate(&self) -> f64 {
        self.least_rate + self.offset
    }

    /// The modules in which it differs from its parent.
    pub fn mutated(&self, parent: &Self) -> Vec<Module> {
        let differs = |&it: &Module| self.structure.digit(it) != parent.structure.digit(it);
        ALL_MODULES.into_iter().filter(differs).collect()
    }

    fn child(&self, subspace: Subspace, random: &mut Random) -> Self {
        let offset = self.offset * exp(LEARNING_RATE * random.normal());
        let child = Self { offset: offset.min(GREATEST_RATE - self.least_rate), ..*self };
        // Drawn again, since a repair would favour the digits that it sets.
        loop {
            let mut structure = self.structure;
            for module in subspace.free_modules() {
                if random.uniform() < child.rate() {
                    let shift = 1 + random.below(usize::from(module.choices()) - 1) as u8;
                    structure = structure.with(module, structure.digit(module) + shift);
                }
            }
            if has_meaning(structure) {
                return Self { structure, ..child };
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offspring {
    pub genome: Genome,
    pub fitness: Fitness,
    /// Whether the GA had tried this structure before.
    pub repeat: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GaGeneration {
    pub parent: Genome,
    /// `None` for the first parent, which is never evaluated.
    pub parent_fitness: Option<Fitness>,
    pub offspring: Vec<Offspring>,
    /// The index of the best offspring, the next parent; the first of those that tie.
    pub selected: usize,
    /// The best structure of this generation and all before it.
    pub best: Scored,
    /// Structures tried by the end of this generation, repeats included.
    pub evaluations: u32,
}

#[derive(Clone, Debug)]
pub struct Ga {
    spec: GaSpec,
    subspace: Subspace,
    random: Random,
    parent: Genome,
    waiting: Vec<Genome>,
    /// Every result told, and whether an offspring has used it.
    known: BTreeMap<Structure, (Fitness, bool)>,
    history: Vec<GaGeneration>,
}

impl Ga {
    pub fn new(spec: GaSpec, subspace: Subspace) -> Self {
        let mut random = Random::stream(spec.seed, STREAM);
        let least_rate = 1.0 / subspace.space().modules().len() as f64;
        let structure = subspace.draw(&mut random);
        let parent = Genome { structure, least_rate, offset: FIRST_RATE - least_rate };
        let (waiting, known, history) = Default::default();
        let mut ga = Self { spec, subspace, random, parent, waiting, known, history };
        ga.breed();
        ga
    }

    /// Runs as far as a sweep's results reach, which is to the end if the sweep is finished.
    pub fn over(spec: GaSpec, sweep: &Sweep) -> Self {
        let mut ga = Self::new(spec, sweep.spec().subspace);
        loop {
            ga.tell(ga.ask().into_iter().filter_map(|structure| sweep.get(structure)));
            if !ga.step() {
                return ga;
            }
        }
    }

    /// The parent of the offspring that are waiting.
    pub fn parent(&self) -> Genome {
        self.parent
    }

    /// The offspring that wait for their results; none once the GA is done.
    pub fn waiting(&self) -> &[Genome] {
        &self.waiting
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The structures whose results this generation still lacks, each once.
    pub fn ask(&self) -> Vec<Structure> {
        let mut wanted: Vec<Structure> = self.waiting.iter().map(|it| it.structure).collect();
        wanted.retain(|structure| !self.known.contains_key(structure));
        wanted.sort_unstable();
        wanted.dedup();
        wanted
    }

    pub fn tell(&mut self, results: impl IntoIterator<Item = Scored>) {
        for Scored { structure, fitness } in results {
            self.known.entry(structure).or_insert((fitness, false));
        }
    }

    /// A result that the GA has been told.
    pub fn fitness(&self, structure: Structure) -> Option<Fitness> {
        self.known.get(&structure).map(|(fitness, _)| *fitness)
    }

    /// Ends the generation and breeds the next; false if results are lacking or the GA is done.
    pub fn step(&mut self) -> bool {
        if self.is_done() || !self.ask().is_empty() {
            return false;
        }
        let judge = |genome: Genome| {
            let (fitness, used) = self.known.get_mut(&genome.structure).expect("none is lacking");
            Offspring { genome, fitness: *fitness, repeat: std::mem::replace(used, true) }
        };
        let offspring: Vec<Offspring> = self.waiting.drain(..).map(judge).collect();
        let by_fitness =
            |&a: &usize, &b: &usize| offspring[a].fitness.compare(&offspring[b].fitness);
        let selected = (0..offspring.len()).min_by(by_fitness).expect("some were waiting");
        let Offspring { genome, fitness, .. } = offspring[selected];
        let unbeaten = self.best().filter(|best| best.fitness.compare(&fitness).is_le());
        self.history.push(GaGeneration {
            parent: self.parent,
            parent_fitness: self.history.last().map(|last| last.offspring[last.selected].fitness),
            selected,
            best: unbeaten.unwrap_or(Scored { structure: genome.structure, fitness }),
            evaluations: self.evaluations() + offspring.len() as u32,
            offspring,
        });
        self.parent = genome;
        self.breed();
        true
    }

    fn breed(&mut self) {
        let count = self.spec.offspring.min(self.spec.evaluations - self.evaluations());
        let children = (0..count).map(|_| self.parent.child(self.subspace, &mut self.random));
        self.waiting = children.collect();
    }

    pub fn history(&self) -> &[GaGeneration] {
        &self.history
    }

    /// The first parent, and the offspring selected in each generation.
    pub fn lineage(&self) -> Vec<Genome> {
        self.history.iter().map(|it| it.parent).chain([self.parent]).collect()
    }

    /// The best structure ever evaluated.
    pub fn best(&self) -> Option<Scored> {
        self.history.last().map(|last| last.best)
    }

    /// Structures tried, repeats included.
    pub fn evaluations(&self) -> u32 {
        self.history.last().map_or(0, |last| last.evaluations)
    }

    /// Structures tried, each counted once.
    pub fn distinct(&self) -> usize {
        self.known.values().filter(|(_, used)| *used).count()
    }
}

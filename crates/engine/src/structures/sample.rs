//! A seeded sample of structures, each paired with a module on and off. It estimates the modules'
//! effects where a sweep is out of reach.

use std::collections::BTreeSet;

use evoscope_optimisers::internals::sampling::Random;

use super::fitness::{Fitness, Scored};
use super::paired::{Difference, Differences};
use super::spec::SweepSpec;
use super::subspace::Subspace;
use super::sweep::Standings;
use crate::algorithms::structure::{ALL_MODULES, Module, Structure};
use crate::link::{Fallback, Reader, Settings};
use crate::problems::Function;
use crate::table::evolve_view::Response;
use crate::table::run::SEED;
use crate::table::structures::{SAMPLE_MODULES, SAMPLE_SEED, SAMPLE_SIZE};
use crate::text::excerpt;

/// Keeps the sample's draws apart from those of the GA and of random search.
const STREAM: u64 = 0x2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SampleSpec {
    /// The pairs for each option, on each problem.
    pub size: u32,
    pub seed: u64,
    seed_is_given: bool,
    /// By digit; `None` for every free module.
    modules: Option<[bool; ALL_MODULES.len()]>,
}

impl SampleSpec {
    pub fn read(reader: &mut Reader, subspace: Subspace) -> Self {
        let seed = reader.given(&SAMPLE_SEED);
        Self {
            size: reader.value(&SAMPLE_SIZE),
            seed: seed.unwrap_or_else(|| reader.value(&SEED)),
            seed_is_given: seed.is_some(),
            modules: reader.parsed(&SAMPLE_MODULES, |text| parse_modules(text, subspace)),
        }
    }

    /// Only what is off its default.
    pub fn write(&self, settings: &mut Settings) {
        if !matches!(SAMPLE_SIZE.default, Fallback::Value(it) if it.parse() == Ok(self.size)) {
            settings.set(SAMPLE_SIZE.name, self.size);
        }
        if self.seed_is_given {
            settings.set(SAMPLE_SEED.name, self.seed);
        }
        if self.modules.is_some() {
            let chosen = ALL_MODULES.into_iter().filter(|&it| self.chooses(it));
            settings.set(SAMPLE_MODULES.name, Vec::from_iter(chosen.map(Module::word)).join(","));
        }
    }

    fn chooses(&self, module: Module) -> bool {
        self.modules.is_none_or(|chosen| chosen[module as usize])
    }

    /// Each module and digit that is to be set against digit 0.
    pub fn options(&self, subspace: Subspace) -> Vec<(Module, u8)> {
        let chosen = ALL_MODULES.into_iter().filter(|&it| self.chooses(it));
        let options = chosen.flat_map(|it| (1..it.choices()).map(move |digit| (it, digit)));
        options.filter(|&(module, digit)| subspace.can_switch(module, digit)).collect()
    }
}

fn parse_modules(text: &str, subspace: Subspace) -> Result<[bool; ALL_MODULES.len()], String> {
    let mut chosen = [false; ALL_MODULES.len()];
    for word in text.split(',').map(str::trim) {
        let Some(module) = ALL_MODULES.into_iter().find(|it| it.word().eq_ignore_ascii_case(word))
        else {
            let words = ALL_MODULES.map(Module::word).join(", ");
            return Err(format!("has “{}”, which is none of {words}", excerpt(word)));
        };
        if !subspace.space().modules().contains(&module) {
            return Err(format!("has {word}, which needs space=extended"));
        }
        if !subspace.can_switch(module, 1) {
            return Err(format!("has {word}, which the pinned modules leave no way to switch"));
        }
        chosen[module as usize] = true;
    }
    Ok(chosen)
}

/// Two structures that differ in one module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    /// Which of the sample's independent draws it comes from.
    pub draw: u32,
    pub module: Module,
    pub off: Structure,
    pub on: Structure,
}

/// The pairs for one problem. They depend on its function, and not on its dimension.
#[derive(Clone, Debug, PartialEq)]
pub struct Sample {
    options: Vec<(Module, u8)>,
    /// Draw by draw, one for each option.
    pairs: Vec<Pair>,
}

impl Sample {
    pub fn new(spec: SampleSpec, sweep: &SweepSpec) -> Self {
        let (subspace, options) = (sweep.subspace, spec.options(sweep.subspace));
        // Functions have samples of their own, so that their errors average out when pooled.
        let function = sweep.problem().function().map_or(String::new(), Function::id);
        let stream = function.bytes().fold(STREAM, |all, it| all.rotate_left(7) ^ u64::from(it));
        let (mut seeds, mut pairs) = (Random::stream(spec.seed, stream), Vec::new());
        for draw in 0..spec.size {
            let seed = seeds.bits();
            // Every option starts from the same draws, so that most share the first and its result.
            // Passing over those with a conflict leaves each pair uniform among the possible ones.
            let pair = |&(module, digit): &(Module, u8)| {
                let mut random = Random::new(seed);
                loop {
                    let drawn = subspace.draw(&mut random);
                    let (off, on) = (drawn.with(module, 0), drawn.with(module, digit));
                    if subspace.contains(off) && subspace.contains(on) {
                        return Pair { draw, module, off, on };
                    }
                }
            };
            pairs.extend(options.iter().map(pair));
        }
        Self { options, pairs }
    }

    pub fn pairs(&self) -> &[Pair] {
        &self.pairs
    }

    /// Each once, draw by draw, so that any first part completes some pairs.
    pub fn structures(&self) -> Vec<Structure> {
        let mut seen = BTreeSet::new();
        self.pairs.iter().flat_map(|it| [it.off, it.on]).filter(|&it| seen.insert(it)).collect()
    }

    /// The ranking of its structures, which stands in for that of a sweep.
    pub fn standings(&self, known: impl Fn(Structure) -> Option<Fitness>) -> Standings {
        let scored = |structure| Some(Scored { structure, fitness: known(structure)? });
        Standings::of(self.structures().into_iter().filter_map(scored).collect())
    }

    /// Of the pairs whose two results are known.
    pub fn differences(
        &self,
        known: impl Fn(Structure) -> Option<Fitness>,
        response: Response,
    ) -> Differences {
        let standings = self.standings(&known);
        let difference = |pair: &Pair| {
            let (off, on) = (known(pair.off)?, known(pair.on)?);
            let [before, after] = [off, on].map(|it| standings.response(&it, response));
            let change = before.zip(after).map(|(before, after)| after - before);
            Some(Difference { draw: pair.draw, change, order: on.compare(&off) as i8 })
        };
        let of_option = |(place, &option): (usize, &(Module, u8))| {
            let pairs = self.pairs.iter().skip(place).step_by(self.options.len());
            (option, pairs.filter_map(difference).collect())
        };
        Differences(self.options.iter().enumerate().map(of_option).collect())
    }
}

//! `algo=es`: one strategy on its own.

use super::{Config, EsSpec, Event, Strategy, Vigilance};
use crate::problems::Problem;
use crate::run::{Counter, Frame, Optimiser, Population, RunSpec, Stop};
use crate::sampling::Random;

#[derive(Clone)]
pub(crate) struct Single {
    strategy: Strategy,
    restarts: u64,
}

impl Single {
    pub fn new(spec: &EsSpec, problem: &Problem, run: &RunSpec) -> Self {
        let &EsSpec { design, lambda, mu, sigma, .. } = spec;
        let bounds = problem.bounds();
        // The start has a stream of its own, so that moving it leaves the samples as they were.
        let mean = spec.start.clone().unwrap_or_else(|| {
            let mut mean = vec![0.0; problem.dim()];
            design.profile.draw_start(&mut mean, bounds, &mut Random::stream(run.seed, 0));
            mean
        });
        let config = Config { design, lambda, mu, sigma, bounds, vigilance: Vigilance::Stalls };
        Self { strategy: Strategy::new(config, mean, Random::stream(run.seed, 1)), restarts: 0 }
    }
}

impl Optimiser for Single {
    fn generation(&mut self, counter: &mut Counter, frame: Option<&mut Frame>) -> Option<Stop> {
        let watcher = frame.map(|frame| {
            frame.populations = vec![Population::default()];
            &mut frame.populations[0]
        });
        match self.strategy.generation(counter, None, watcher)? {
            Event::Stuck(reason) => return Some(reason),
            Event::Restart { .. } => self.restarts += 1,
            Event::Rounded(_) => {}
        }
        None
    }

    fn restarts(&self) -> u64 {
        self.restarts
    }

    fn bytes(&self) -> usize {
        self.strategy.bytes()
    }
}

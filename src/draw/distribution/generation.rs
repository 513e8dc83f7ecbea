//! One population's generation, as the engine recorded it.

use evoscope_engine::Population;
use evoscope_optimisers::internals::cma::{Record, State};

use crate::draw::marks::{Layer, Sheet, Style};
use crate::draw::palette::Ink;
use crate::draw::projection::{Place, Projection, Spread};

/// σ² C on the stage.
pub fn spread_of(state: &State, projection: &Projection) -> Spread {
    projection.spread(|u, v| state.covariance_between(u, v)) * state.sigma * state.sigma
}

#[derive(Clone, Copy)]
pub struct Generation<'a> {
    pub population: &'a Population,
    pub record: &'a Record,
    /// The population's index, which gives its colour and marker.
    pub series: usize,
}

impl<'a> Generation<'a> {
    pub fn of(populations: &'a [Population], series: usize) -> Option<Self> {
        let population = populations.get(series)?;
        Some(Self { population, record: population.record.as_ref()?, series })
    }

    /// The values of the offspring that were evaluated, without those of probes and tests.
    pub fn values(&self) -> &'a [f64] {
        &self.population.f[..self.record.evaluated()]
    }

    /// The average ‖z‖² of those offspring, as the update saw them.
    pub fn mean_square_length(&self) -> f64 {
        let lengths = self.record.final_lengths.iter().take(self.record.evaluated());
        lengths.map(|length| length * length).sum::<f64>() / self.record.evaluated() as f64
    }

    /// A point that was drawn again is neither mirrored nor at right angles.
    fn is_first_draw(&self, child: usize) -> bool {
        self.record.redrawn.binary_search(&child).is_err()
    }

    /// The first of each covered pair of opposite offspring.
    pub fn mirror_pairs(self) -> impl Iterator<Item = usize> {
        let pairs = if self.record.modules.mirrored { self.record.covered() / 2 } else { 0 };
        let firsts = (0..pairs).map(|pair| 2 * pair);
        firsts.filter(move |&first| self.is_first_draw(first) && self.is_first_draw(first + 1))
    }

    /// The covered offspring that are at right angles to each other.
    pub fn orthogonal(self) -> impl Iterator<Item = usize> {
        let (record, modules) = (self.record, self.record.modules);
        let fresh = (0..record.covered()).step_by(1 + usize::from(modules.mirrored));
        let turned = fresh.take(if modules.orthogonal { record.before.dim() } else { 0 });
        turned.filter(move |&child| self.is_first_draw(child))
    }

    /// Where each unit of z leads on the stage: by σ A, or with `turned_only` by the rotation
    /// C^-½ A.
    pub fn steps_of_z(&self, projection: &Projection, turned_only: bool) -> Vec<Place> {
        let state = &self.record.before;
        let mut steps = vec![Place::zeros(); state.dim()];
        for (axis, direction) in projection.directions.iter().enumerate() {
            let gauge = direction.gauge.as_slice();
            let (along, scale) = match turned_only {
                true => (state.along_columns(&state.whiten(gauge)), 1.0),
                false => (state.along_columns(gauge), state.sigma),
            };
            steps.iter_mut().zip(along).for_each(|(step, along)| step[axis] = scale * along);
        }
        steps
    }

    /// A layer's style, in this population's colour.
    pub fn own(&self, layer: &Layer) -> Style {
        Style { ink: Ink::Series(self.series), ..layer.style }
    }

    /// The place of m + `amount` · σ · `step`.
    pub fn stepped(&self, sheet: &Sheet, amount: f64, step: &[f64]) -> Place {
        let [mut point, step] = [&self.population.mean, step].map(|it| sheet.projection.vector(it));
        point.axpy(amount * self.record.before.sigma, &step, 1.0);
        sheet.place(point.as_slice())
    }
}

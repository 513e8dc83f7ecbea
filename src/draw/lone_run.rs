//! The picture of a run with one population: a CMA-ES or a classic.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::structure::Structure;

use super::classics::look_of;
use super::distribution::{self, design_of, layers};
use super::marks::{Layer, Moment, Picture, Sheet};

struct StrategyPicture(Structure);

impl Picture for StrategyPicture {
    fn layers(&self) -> Vec<Layer> {
        layers::of(self.0)
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        distribution::draw_optima(moment, sheet);
        distribution::draw(moment, 0, sheet);
    }
}

/// It has only one population to follow.
pub fn picture_of(spec: &RunSpec, _followed: Option<usize>) -> Rc<dyn Picture> {
    match look_of(spec.algo()) {
        Some(look) => Rc::new(look),
        None => {
            Rc::new(StrategyPicture(design_of(spec).map(|it| it.structure).unwrap_or_default()))
        }
    }
}

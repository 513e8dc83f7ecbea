//! COCO's "best 2009": for each function, dimension and target, the lowest ERT of any of the 31
//! algorithms in the BBOB-2009 workshop.

use crate::experiment::function::Function;
use crate::math;

pub const NAME: &str = "best 2009";

/// `tests/oracles/best_2009.py` writes it, and describes its lines.
const DATA: &str = include_str!("best_2009.txt");
/// Its hardest target is 1e-8, and there are five to a decade.
const LOWEST_STEP: f64 = -40.0;

/// The reference on one problem.
pub struct Reference {
    /// From the hardest target on. The last holds for all easier ones.
    erts: Vec<f64>,
}

impl Reference {
    /// `None` outside BBOB's suite, which has 2, 3, 5, 10, 20 and 40 dimensions.
    pub fn of(function: &Function, dim: u32) -> Option<Self> {
        let Function::Bbob(number) = function else { return None };
        let start = format!("{number} {dim} ");
        let line = DATA.lines().find_map(|line| line.strip_prefix(&start))?;
        let mut erts = Vec::new();
        for difference in line.split(' ').rev() {
            erts.push(erts.last().unwrap_or(&0.0) + difference.parse::<f64>().ok()?);
        }
        erts.reverse();
        Some(Self { erts })
    }

    /// Between two of COCO's targets it is the harder one's, as in cocopp. `None` below 1e-8.
    pub fn ert(&self, target: f64) -> Option<f64> {
        // The margin keeps a target that is rounded down on its own step.
        let index = (5.0 * math::log10(target) + 1e-9).floor() - LOWEST_STEP;
        (index >= 0.0).then(|| self.erts[(index as usize).min(self.erts.len() - 1)])
    }
}

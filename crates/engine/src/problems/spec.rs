//! The checked settings of a problem.

use super::catalogue::{Dims, Function};
use super::settings::{DIM, FUNCTION, INSTANCE, MAX_DIM, MAX_INSTANCE, SHIFT};
use super::{Problem, bbob, classic};
use crate::settings::{Reader, Settings, parse_whole};

const DEFAULT_DIM: usize = 2;

#[derive(Clone, Debug, PartialEq)]
enum Objective {
    BuiltIn { function: Function, shifted: bool },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProblemSpec {
    objective: Objective,
    dim: usize,
    instance: u32,
}

impl ProblemSpec {
    /// # Panics
    /// Unless the function is from 1 to 24 and the dimension at least 2.
    pub fn bbob(function: u8, dim: usize, instance: u32) -> Self {
        assert!((1..=24).contains(&function) && dim >= 2, "BBOB has no f{function} in {dim}-D");
        let objective = Objective::BuiltIn { function: Function::Bbob(function), shifted: false };
        Self { objective, dim, instance }
    }

    /// A setting that does not apply to the chosen function is checked, and then left out.
    pub fn read(reader: &mut Reader, max_dim: usize) -> Self {
        let instance = reader.value(&INSTANCE);
        let shift: bool = reader.value(&SHIFT);
        let function = reader.parsed(&FUNCTION, parse_function).unwrap_or(Function::Bbob(1));
        let dim = read_dim(reader, max_dim, function.dims(), &function.title());
        let dim = dim.unwrap_or(function.dims().nearest(DEFAULT_DIM));
        let objective = Objective::BuiltIn { function, shifted: shift && function.can_shift() };
        Self { objective, dim, instance }
    }

    pub fn write(&self, settings: &mut Settings) {
        match &self.objective {
            Objective::BuiltIn { function, shifted } => {
                settings.set(FUNCTION.name, function);
                if function.can_shift() {
                    settings.set(SHIFT.name, u8::from(*shifted));
                }
            }
        }
        settings.set(INSTANCE.name, self.instance);
        settings.set(DIM.name, self.dim);
    }

    pub fn dim(&self) -> usize {
        self.dim
    }

    pub fn instance(&self) -> u32 {
        self.instance
    }

    pub fn bounds(&self) -> (f64, f64) {
        match &self.objective {
            Objective::BuiltIn { function, .. } => function.bounds(),
        }
    }

    /// `None` for a formula.
    pub fn function(&self) -> Option<Function> {
        match &self.objective {
            Objective::BuiltIn { function, .. } => Some(*function),
        }
    }

    pub fn is_shifted(&self) -> bool {
        matches!(self.objective, Objective::BuiltIn { shifted: true, .. })
    }

    /// "10", "rastrigin", or the formula.
    pub fn function_id(&self) -> String {
        match &self.objective {
            Objective::BuiltIn { function, .. } => function.id(),
        }
    }

    /// "f10 Ellipsoid, rotated", "Rastrigin", or the formula.
    pub fn title(&self) -> String {
        match &self.objective {
            Objective::BuiltIn { function, shifted: false } => function.title(),
            Objective::BuiltIn { function, shifted: true } => function.title() + ", shifted",
        }
    }

    pub fn bbob_number(&self) -> Option<u8> {
        match self.function()? {
            Function::Bbob(number) => Some(number),
            Function::Classic(_) => None,
        }
    }

    /// instance + k on BBOB, going on from 0 after the last instance; otherwise the same problem.
    #[must_use]
    pub fn repetition(&self, k: u32) -> Self {
        let step = if self.bbob_number().is_some() { k } else { 0 };
        let instance = (u64::from(self.instance) + u64::from(step)) % u64::from(MAX_INSTANCE + 1);
        Self { instance: instance as u32, ..self.clone() }
    }

    /// Computes the function's constants.
    pub fn build(&self) -> Problem {
        let Self { dim, instance, .. } = *self;
        match self.objective {
            Objective::BuiltIn { function: Function::Bbob(number), .. } => {
                let ((pipeline, optimum), optimal_value) = bbob::build(number, dim, instance);
                Problem::built_in(self, pipeline, vec![optimum], optimal_value)
            }
            Objective::BuiltIn { function: Function::Classic(name), shifted } => {
                let shift =
                    if shifted { classic::shift(name, dim, instance) } else { vec![0.0; dim] };
                let (pipeline, optima) =
                    (classic::pipeline(name, &shift), classic::optima(name, &shift));
                Problem::built_in(self, pipeline, optima, classic::optimal_value(name))
            }
        }
    }
}

fn parse_function(text: &str) -> Result<Function, String> {
    Function::parse(text).ok_or_else(|| format!("must be {}", FUNCTION.allowed()))
}

/// The dimension, if one is given that both the algorithm and the function, `name`, have.
fn read_dim(reader: &mut Reader, max_dim: usize, dims: Dims, name: &str) -> Option<usize> {
    reader.parsed(&DIM, |text| {
        let dim = parse_whole(text).filter(|&dim| dim <= max_dim as u64).map(|dim| dim as usize);
        let least = dims.nearest(1);
        match (dim, dims) {
            (Some(dim), _) if dims.contains(dim) => Ok(dim),
            (_, Dims::Only(_)) => Err(format!("must be {least}: {name} has {dims}")),
            (Some(_), _) if least > 1 => {
                Err(format!("must be from {least} to {max_dim}: {name} has {dims}"))
            }
            _ if max_dim < MAX_DIM => Err(format!(
                "must be a whole number from {least} to {max_dim} \
                 (aoea, haea and ga go up to {MAX_DIM})"
            )),
            _ => Err(format!("must be a whole number from {least} to {max_dim}")),
        }
    })
}

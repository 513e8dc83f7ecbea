//! The checked settings of a problem.

use super::catalogue::{Dims, Function};
use super::formula::Formula;
use super::problem::Problem;
use super::settings::{BOUNDS, DIM, FORMULA, FUNCTION, INSTANCE, MAX_DIM, MAX_INSTANCE, SHIFT};
use super::warp::Warp;
use super::{bbob, classic};
use crate::link::{Reader, Settings};
use crate::text::{format_list, parse_numbers, parse_whole};

const DEFAULT_DIM: usize = 2;
const DEFAULT_BOUNDS: (f64, f64) = (-5.0, 5.0);

#[derive(Clone, Debug, PartialEq)]
enum Objective {
    BuiltIn { function: Function, shifted: bool },
    Typed { formula: Formula, bounds: (f64, f64) },
}

#[derive(Clone, Debug, PartialEq)]
pub struct ProblemSpec {
    objective: Objective,
    dim: usize,
    instance: u32,
    warp: Warp,
}

impl ProblemSpec {
    /// # Panics
    /// Unless the function is from 1 to 24 and the dimension at least 2.
    pub fn bbob(function: u8, dim: usize, instance: u32) -> Self {
        assert!((1..=24).contains(&function) && dim >= 2, "BBOB has no f{function} in {dim}-D");
        let objective = Objective::BuiltIn { function: Function::Bbob(function), shifted: false };
        Self { objective, dim, instance, warp: Warp::NONE }
    }

    /// A `shift` or `bounds` that does not apply to the function is left out. A formula with a mistake
    /// gives way to `function`.
    pub fn read(reader: &mut Reader, max_dim: usize) -> Self {
        let instance = reader.value(&INSTANCE);
        let shift: bool = reader.value(&SHIFT);
        if let Some(formula) = reader.parsed(&FORMULA, |text| parse_formula(text, max_dim)) {
            let dims = Dims::From(formula.least_dim());
            let dim = read_dim(reader, max_dim, dims, "the formula").or(formula.own_dim());
            let bounds = reader.parsed(&BOUNDS, parse_bounds).unwrap_or(DEFAULT_BOUNDS);
            let objective = Objective::Typed { formula, bounds };
            let dim = dim.unwrap_or(dims.nearest(DEFAULT_DIM));
            return Self { objective, dim, instance, warp: Warp::read(reader, None, dim) };
        }
        let function = reader.parsed(&FUNCTION, parse_function).unwrap_or(Function::Bbob(1));
        let dim = read_dim(reader, max_dim, function.dims(), &function.title());
        let dim = dim.unwrap_or(function.dims().nearest(DEFAULT_DIM));
        let objective = Objective::BuiltIn { function, shifted: shift && function.can_shift() };
        Self { objective, dim, instance, warp: Warp::read(reader, Some(function), dim) }
    }

    pub fn write(&self, settings: &mut Settings) {
        match &self.objective {
            Objective::BuiltIn { function, shifted } => {
                settings.set(FUNCTION.name, function);
                if function.can_shift() {
                    settings.set(SHIFT.name, u8::from(*shifted));
                }
                self.warp.write(*function, settings);
            }
            Objective::Typed { formula, bounds: (low, high) } => {
                settings.set(FORMULA.name, formula.text());
                settings.set(BOUNDS.name, format_list(&[*low, *high]));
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
            Objective::Typed { bounds, .. } => *bounds,
        }
    }

    /// `None` for a formula.
    pub fn function(&self) -> Option<Function> {
        match &self.objective {
            Objective::BuiltIn { function, .. } => Some(*function),
            Objective::Typed { .. } => None,
        }
    }

    pub fn is_shifted(&self) -> bool {
        matches!(self.objective, Objective::BuiltIn { shifted: true, .. })
    }

    pub fn warp(&self) -> Warp {
        self.warp
    }

    /// "10", "rastrigin", or the formula: in brackets if it would pass for a BBOB number.
    pub fn function_id(&self) -> String {
        match &self.objective {
            Objective::BuiltIn { function, .. } => function.id(),
            Objective::Typed { formula, .. } if formula.text().parse::<u8>().is_ok() => {
                format!("({})", formula.text())
            }
            Objective::Typed { formula, .. } => formula.text().to_owned(),
        }
    }

    /// "f10 Ellipsoid, rotated", "Rastrigin", or the formula.
    pub fn title(&self) -> String {
        match &self.objective {
            Objective::BuiltIn { function, shifted } => {
                function.title() + if *shifted { ", shifted" } else { "" } + &self.warp.words()
            }
            Objective::Typed { .. } => self.function_id(),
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
            Objective::Typed { ref formula, .. } => Problem::typed(dim, self.bounds(), formula),
            Objective::BuiltIn { function: Function::Bbob(number), .. } => {
                let ((pipeline, optimum), optimal_value) = bbob::build(number, dim, instance);
                Problem::built_in(dim, self.bounds(), pipeline, vec![optimum], optimal_value)
            }
            Objective::BuiltIn { function: Function::Classic(name), shifted } => {
                let shift =
                    if shifted { classic::shift(name, dim, instance) } else { vec![0.0; dim] };
                let (pipeline, optima) =
                    (classic::pipeline(name, &shift, self.warp), classic::optima(name, &shift));
                Problem::built_in(
                    dim,
                    self.bounds(),
                    pipeline,
                    optima,
                    classic::optimal_value(name),
                )
            }
        }
    }
}

fn parse_function(text: &str) -> Result<Function, String> {
    Function::parse(text).ok_or_else(|| format!("must be {}", FUNCTION.allowed()))
}

fn parse_formula(text: &str, max_dim: usize) -> Result<Formula, String> {
    let formula = Formula::parse(text).map_err(|error| error.to_string())?;
    match formula.least_dim() {
        dim if dim > max_dim => Err(format!("needs {dim} dimensions; the limit is {max_dim}")),
        _ => Ok(formula),
    }
}

/// The limits keep the squares of lengths in the box finite and above 0.
fn parse_bounds(text: &str) -> Result<(f64, f64), String> {
    match parse_numbers(text.trim_matches(['[', ']', '(', ')'])).as_deref() {
        Some(&[low, high]) if low >= -1e100 && high <= 1e100 && high - low >= 1e-100 => {
            Ok((low, high))
        }
        _ => Err(format!("must be {}", BOUNDS.allowed())),
    }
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
                 (matrix=diagonal, matrix=none, aoea, haea and ga go up to {MAX_DIM})"
            )),
            _ => Err(format!("must be a whole number from {least} to {max_dim}")),
        }
    })
}

//! The settings that choose a problem.

use crate::link::{Fallback, Kind, Section, Setting};

/// COCO seeds an instance with about 10,000 times its number, modulo 2³¹ − 1. At instance
/// 134,432,475 a seed first comes to 0, where its generator is stuck.
pub const MAX_INSTANCE: u32 = 100_000_000;
/// The most that any algorithm takes.
pub const MAX_DIM: usize = 2000;

pub static FUNCTION: Setting = Setting {
    name: "function",
    label: "Function",
    kind: Kind::Text(
        "a BBOB number from 1 to 24 (also f10), or one of jong1, jong2, jong3, himmelblau, \
         two-peak-trap, central-trap, h1, ackley, shubert, griewank, rastrigin, schaffer, \
         rosenbrock, bohachevsky, schwefel, ellipsoid",
    ),
    default: Fallback::Value("1"),
    help: "The function to minimise.",
};

pub static FORMULA: Setting = Setting {
    name: "formula",
    label: "Formula",
    kind: Kind::Text("an expression in x1…xn or x, y, z, such as x^2 + 10*sin(y) or sum(x_i^2)"),
    default: Fallback::None,
    help: "Your own function to minimise; it replaces function.",
};

pub static BOUNDS: Setting = Setting {
    name: "bounds",
    label: "Box",
    kind: Kind::Text("low,high with low below high, within ±1e100 and at least 1e-100 apart"),
    default: Fallback::Value("-5,5"),
    help: "The box of a formula: where runs start and what is drawn.",
};

pub static INSTANCE: Setting = Setting {
    name: "instance",
    label: "Instance",
    kind: Kind::Whole { min: 0, max: MAX_INSTANCE as u64 },
    default: Fallback::Value("1"),
    help: "Picks how a BBOB function is moved and rotated, or where a shifted optimum lies.",
};

pub static DIM: Setting = Setting {
    name: "dim",
    label: "Dimension",
    kind: Kind::Whole { min: 1, max: MAX_DIM as u64 },
    default: Fallback::Rule("2, or what the function or formula has"),
    help: "The number of variables.",
};

pub static SHIFT: Setting = Setting {
    name: "shift",
    label: "Shift the optimum",
    kind: Kind::Switch,
    default: Fallback::Value("0"),
    help: "Moves a classic function's optimum away from the centre of the box.",
};

pub static ROTATION: Setting = Setting {
    name: "rotation",
    label: "Rotation angle",
    kind: Kind::Number { min: -360.0, max: 360.0 },
    default: Fallback::Value("0"),
    help: "Turns ellipsoid or rastrigin about its optimum by so many degrees.",
};

pub static CONDITION: Setting = Setting {
    name: "condition",
    label: "Condition number",
    kind: Kind::Number { min: 1.0, max: 1e12 },
    default: Fallback::Rule("100 for ellipsoid, otherwise 1"),
    help: "Stretches ellipsoid or rastrigin: its valley becomes √condition times as long as wide.",
};

pub static SECTION: Section = Section {
    title: "Problem",
    settings: &[&FUNCTION, &FORMULA, &BOUNDS, &INSTANCE, &DIM, &SHIFT, &ROTATION, &CONDITION],
};

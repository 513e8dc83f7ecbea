//! The built-in functions as a picker lists them. Nothing here refers to the code that evaluates
//! them, so the page can show it without downloading that.

use std::fmt;

use crate::link::Word;

crate::words! {
    /// The functions of the paper on evolving operators, in the order of its Table 1, and an
    /// ellipsoid to turn and stretch.
    pub enum Classic {
        Jong1 = "jong1",
        Jong2 = "jong2",
        Jong3 = "jong3",
        Himmelblau = "himmelblau",
        TwoPeakTrap = "two-peak-trap",
        CentralTrap = "central-trap",
        H1 = "h1",
        Ackley = "ackley",
        Shubert = "shubert",
        Griewank = "griewank",
        Rastrigin = "rastrigin",
        Schaffer = "schaffer",
        Rosenbrock = "rosenbrock",
        Bohachevsky = "bohachevsky",
        Schwefel = "schwefel",
        Ellipsoid = "ellipsoid",
    }
}

/// A built-in function. It prints as the value of the `function` setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub enum Function {
    /// From 1 to 24.
    Bbob(u8),
    Classic(Classic),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Separable,
    Moderate,
    IllConditioned,
    Multimodal,
    WeakStructure,
    Classic,
}

impl Group {
    pub const ALL: [Self; 6] = [
        Self::Separable,
        Self::Moderate,
        Self::IllConditioned,
        Self::Multimodal,
        Self::WeakStructure,
        Self::Classic,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Separable => "Separable",
            Self::Moderate => "Low or moderate conditioning",
            Self::IllConditioned => "High conditioning, one optimum",
            Self::Multimodal => "Many optima, with global structure",
            Self::WeakStructure => "Many optima, weak global structure",
            Self::Classic => "Classic functions",
        }
    }

    pub fn functions(self) -> impl Iterator<Item = Function> {
        Function::all().filter(move |function| function.group() == self)
    }
}

/// The dimensions that a function has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dims {
    Only(usize),
    From(usize),
}

impl Dims {
    pub fn contains(self, dim: usize) -> bool {
        self.nearest(dim) == dim
    }

    pub fn nearest(self, dim: usize) -> usize {
        match self {
            Self::Only(only) => only,
            Self::From(least) => dim.max(least),
        }
    }
}

impl fmt::Display for Dims {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Only(1) => write!(f, "only 1 dimension"),
            Self::Only(only) => write!(f, "only {only} dimensions"),
            Self::From(least) => write!(f, "{least} or more dimensions"),
        }
    }
}

impl Function {
    pub fn all() -> impl Iterator<Item = Self> {
        (1..=24).map(Self::Bbob).chain(Classic::ALL.iter().copied().map(Self::Classic))
    }

    /// Reads `10`, `f10` or a classic function's name, whatever its case, spaces and hyphens.
    pub fn parse(text: &str) -> Option<Self> {
        let plain = |text: &str| text.replace([' ', '-', '_'], "").to_ascii_lowercase();
        let number = text.trim();
        if let Ok(number) = number.strip_prefix(['f', 'F']).unwrap_or(number).parse() {
            return (1..=24).contains(&number).then_some(Self::Bbob(number));
        }
        let name = plain(text.trim());
        let classic = match name.strip_prefix("de").unwrap_or(&name) {
            "sphere" => Classic::Jong1,
            "griewangk" => Classic::Griewank,
            "centraltwopeaktrap" => Classic::CentralTrap,
            name => *Classic::ALL.iter().find(|classic| plain(classic.word()) == name)?,
        };
        Some(Self::Classic(classic))
    }

    /// The value of the `function` setting: "10" or "rastrigin".
    pub fn id(self) -> String {
        self.to_string()
    }

    /// "Ellipsoid, rotated" or "Rastrigin".
    pub fn name(self) -> &'static str {
        match self {
            Self::Bbob(number) => BBOB[usize::from(number) - 1].0,
            Self::Classic(classic) => CLASSICS[classic as usize].0,
        }
    }

    /// "f10 Ellipsoid, rotated" or "Rastrigin".
    pub fn title(self) -> String {
        match self {
            Self::Bbob(number) => format!("f{number} {}", self.name()),
            Self::Classic(_) => self.name().to_owned(),
        }
    }

    /// One line on what makes it hard.
    pub fn difficulty(self) -> &'static str {
        match self {
            Self::Bbob(number) => BBOB[usize::from(number) - 1].1,
            Self::Classic(classic) => CLASSICS[classic as usize].1,
        }
    }

    pub fn group(self) -> Group {
        match self {
            Self::Bbob(..=5) => Group::Separable,
            Self::Bbob(6..=9) => Group::Moderate,
            Self::Bbob(10..=14) => Group::IllConditioned,
            Self::Bbob(15..=19) => Group::Multimodal,
            Self::Bbob(_) => Group::WeakStructure,
            Self::Classic(_) => Group::Classic,
        }
    }

    pub fn dims(self) -> Dims {
        use Classic::*;
        match self {
            Self::Classic(TwoPeakTrap | CentralTrap) => Dims::Only(1),
            Self::Classic(Himmelblau | H1 | Shubert) => Dims::Only(2),
            Self::Bbob(_) | Self::Classic(Schaffer | Rosenbrock | Bohachevsky | Ellipsoid) => {
                Dims::From(2)
            }
            Self::Classic(_) => Dims::From(1),
        }
    }

    /// The box, which is the same in every coordinate.
    pub fn bounds(self) -> (f64, f64) {
        use Classic::*;
        let reach = match self {
            Self::Classic(TwoPeakTrap | CentralTrap) => return (0.0, 20.0),
            Self::Bbob(_) | Self::Classic(Ackley | Ellipsoid) => 5.0,
            Self::Classic(Jong1 | Jong2 | Shubert | Rastrigin) => 5.12,
            Self::Classic(Jong3) => 1.0,
            Self::Classic(Himmelblau) => 6.0,
            Self::Classic(H1 | Schaffer | Bohachevsky) => 100.0,
            Self::Classic(Griewank) => 600.0,
            Self::Classic(Rosenbrock) => 2.048,
            Self::Classic(Schwefel) => 500.0,
        };
        (-reach, reach)
    }

    /// Its usual `condition`, if it can be turned and stretched.
    pub fn condition(self) -> Option<f64> {
        match self {
            Self::Classic(Classic::Ellipsoid) => Some(100.0),
            Self::Classic(Classic::Rastrigin) => Some(1.0),
            _ => None,
        }
    }

    /// Whether it takes `rotation` and `condition`.
    pub fn can_warp(self) -> bool {
        self.condition().is_some()
    }

    /// Whether `shift=1` moves its optimum; those of the others are off centre already.
    pub fn can_shift(self) -> bool {
        matches!(self, Self::Classic(classic) if classic != Classic::Schwefel)
            && matches!(self.dims(), Dims::From(_))
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bbob(number) => number.fmt(f),
            Self::Classic(classic) => classic.fmt(f),
        }
    }
}

static BBOB: [(&str, &str); 24] = [
    ("Sphere", "A round bowl: all it asks is that the step size shrinks at the right pace."),
    ("Ellipsoid", "A valley along the axes, a thousand times longer than it is wide."),
    ("Rastrigin", "A bowl covered in a grid of dips, each of which can hold a small population."),
    ("Büche–Rastrigin", "A lopsided grid of dips, which misleads a search that samples evenly."),
    ("Linear slope", "A ramp to a corner of the box: the step size has to grow, not shrink."),
    (
        "Attractive sector",
        "Gentle in one wedge and very steep outside, with the optimum at the tip.",
    ),
    ("Step ellipsoid", "Flat terraces: small steps all score the same and show no way down."),
    ("Rosenbrock", "A narrow valley that bends, so the best direction keeps changing."),
    ("Rosenbrock, rotated", "The bending valley, turned so that the axes are no help."),
    ("Ellipsoid, rotated", "A long, thin valley at an angle: the search must learn its direction."),
    ("Discus", "One direction is a thousand times more sensitive than all the others."),
    ("Bent cigar", "A single thin, slightly curved trough that has to be followed a long way."),
    (
        "Sharp ridge",
        "A crease whose sides never flatten, so steps shrink before the end is reached.",
    ),
    ("Different powers", "The nearer the optimum, the more the directions differ in sensitivity."),
    ("Rastrigin, rotated", "A warped, turned grid of dips: no coordinate can be solved alone."),
    ("Weierstrass", "Rough at many scales and repeating, with more than one global optimum."),
    ("Schaffer F7", "Rings of ripples whose height and spacing change on the way in."),
    ("Schaffer F7, stretched", "The same rings, squeezed into a narrow valley."),
    ("Griewank–Rosenbrock", "A bending valley hidden under dense ripples."),
    ("Schwefel", "The best dips lie far apart, and the best of all is towards a corner."),
    ("Gallagher, 101 peaks", "101 hollows at random places: finding one says nothing of the next."),
    ("Gallagher, 21 peaks", "21 hollows at random places, and the deepest is long and narrow."),
    ("Katsuura", "Jagged and repeating everywhere, with no overall slope to follow."),
    ("Lunacek bi-Rastrigin", "Two rippled funnels, and the wider one leads to the wrong optimum."),
];

static CLASSICS: [(&str, &str); 16] = [
    ("Jong 1", "The plain sum of squares: a check that a method converges at all."),
    ("Jong 2", "A bowl that is steeper in each coordinate than in the one before."),
    ("Jong 3", "Each coordinate has a higher power, so the later ones are almost flat near 0."),
    ("Himmelblau", "Four equally good optima: one population has to choose."),
    ("Two-peak trap", "Three quarters of the line slope away from the optimum."),
    ("Central trap", "A wide false optimum in the middle hides the true one at the edge."),
    ("H1", "One narrow spike in a wide, almost level field of ripples."),
    ("Ackley", "A bumpy plain that flattens outwards, with one steep funnel."),
    ("Shubert", "Dozens of dips, with the deepest right beside the highest hills."),
    ("Griewank", "A smooth bowl from afar, and a field of near-equal dips up close."),
    ("Rastrigin", "A local optimum near every point with whole coordinates."),
    ("Schaffer", "Rings of ridges that must be crossed one after another."),
    ("Rosenbrock", "The bending valley is easy to find and slow to follow."),
    ("Bohachevsky", "A smooth bowl whose ripples only matter near the bottom."),
    ("Schwefel", "The optimum is near a corner, far from the next best dips."),
    ("Ellipsoid", "A valley that you can turn and stretch."),
];

//! One step of a classic optimiser, recorded for a picture. Lists of points are laid end to end,
//! and hold only the first few of a large step.

// Most fields are named as in the sentence above them.
#![allow(missing_docs)]

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snapshot {
    /// Where the search was before the step: its one point, or the centre of its several.
    pub mean: Vec<f64>,
    /// The evaluated points, in order.
    pub points: Vec<f64>,
    /// The values of all of them.
    pub f: Vec<f64>,
    pub step: Step,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    /// The parents, members, memories or vertices before the step.
    pub held: Vec<f64>,
    /// The step size or the spread before the step, in the problem's units.
    pub size: Option<f64>,
    /// An evolution strategy's step size; the geometric mean, where it has several.
    pub sigma: Option<f64>,
    /// Whether each evaluated point took a place among those held.
    pub kept: Vec<bool>,
    /// False if the run was ended within the step, before anything could be kept.
    pub is_whole: bool,
    /// How many points of earlier steps belong in its picture.
    pub recalled: usize,
    pub mechanism: Mechanism,
}

/// What only one algorithm has to show.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Mechanism {
    /// The step only evaluates points: the first ones, or random ones.
    #[default]
    None,
    OnePlusOne(Adaptation),
    /// Each child's own step sizes, one for each coordinate.
    SaEs(Vec<f64>),
    De(Mutation),
    Pso(Flight),
    NelderMead(Move),
    Bfgs(Line),
    /// The covariance that a user's own code says it sampled with, around the snapshot's mean: one
    /// variance, a diagonal, a whole matrix, or nothing where it gave only the mean.
    Declared(Vec<f64>),
}

/// The 1/5 rule at work.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Adaptation {
    /// What σ was multiplied by.
    pub factor: f64,
    /// The share of the recent children, this one included, that beat their parent.
    pub success_rate: f64,
    /// The share that leaves σ level.
    pub goal: f64,
}

/// How the first member's trial was made: mutant = base + F (to − from).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Mutation {
    pub base: Vec<f64>,
    pub from: Vec<f64>,
    pub to: Vec<f64>,
    pub mutant: Vec<f64>,
}

/// How a swarm moved.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Flight {
    /// The particles' positions before the move.
    pub from: Vec<f64>,
    /// The best memory that the first particle knows of.
    pub leader: Vec<f64>,
    /// The parts of that particle's new velocity: its inertia, the pull of its own memory, and the
    /// pull of the leader.
    pub pulls: [Vec<f64>; 3],
    /// Whether each particle knows only its two neighbours.
    pub is_ring: bool,
}

/// What became of a simplex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Move {
    Reflect,
    Expand,
    ContractOutside,
    ContractInside,
    Shrink,
}

/// A line search.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Line {
    pub direction: Vec<f64>,
    /// Whether the direction comes from the learnt H; otherwise it is straight downhill.
    pub has_model: bool,
    /// H, scaled so that its ellipse round the full step's end is the quadratic model's contour
    /// through the present point. Empty without a model.
    pub contour: Vec<f64>,
    /// The multiples of the direction that were tried, in order.
    pub trials: Vec<f64>,
    /// The one that was taken, unless the search failed.
    pub taken: Option<f64>,
}

impl Step {
    /// Roughly the memory that it takes.
    pub fn bytes(&self) -> usize {
        let own = match &self.mechanism {
            Mechanism::SaEs(numbers) | Mechanism::Declared(numbers) => numbers.len(),
            Mechanism::Pso(flight) => flight.from.len(),
            Mechanism::Bfgs(line) => line.contour.len(),
            _ => 0,
        };
        8 * (self.held.len() + own) + self.kept.len()
    }
}

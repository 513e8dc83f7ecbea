//! What evoscope's other crates need beyond ask and tell: the arithmetic and random numbers that
//! they share with the optimisers, and the recordings that they draw. It may change in any release.

pub use crate::interface::{Coverage, Role, Watch};

/// Arithmetic that gives the same bits on every platform.
pub mod math {
    pub use crate::math::{Eigen, cos, dispatch, exp, linalg, ln, log10, order, pow, sin};
}

/// Random streams, quasi-random sequences and starting points.
pub mod sampling {
    pub use crate::sampling::{
        Closest, Evenness, GAUSSIAN_DEVIATION, InitSpec, MAX_DIM, POISSON_COORDINATES,
        POISSON_POINTS, PointSet, Random, Sequence, halton_base, most_poisson_points,
        normal_quantile,
    };
}

/// The CMA-ES's constants, and the inside of one generation.
pub mod cma {
    pub use crate::cma::modules::box_rule::longest_repaired_step;
    pub use crate::cma::modules::repel::Archived;
    pub use crate::cma::modules::step_rule::StepChange;
    pub use crate::cma::parameters::{
        MAX_LAMBDA, Rates, Sizes, default_lambda, most_linear_lambda,
    };
    pub use crate::cma::record::{
        Event, Fate, LISTED_PARENTS, LISTED_STEPS, Part, Probes, Record, Redraw, Rejection,
        RootChange, Snapshot, State, Sums, Survivor, Update, ValleyTest,
    };
}

/// The subpopulations' regions, and the inside of one round.
pub mod subpop {
    pub use crate::subpop::adaptation::Adaptation;
    pub use crate::subpop::builder::MAX_SUBPOPULATIONS;
    pub use crate::subpop::cell::Moved;
    pub use crate::subpop::record::{Reset, Resize, Round, Turn};
    pub use crate::subpop::regions::{HalfSpace, MOST_INDIVIDUALS, Regions};
    pub use crate::subpop::svm::SvmSpec;
}

/// Operator trees, and the inside of one generation of AOEA, HAEA or the GA.
pub mod operators {
    pub use crate::operators::atomic::AtomicSet;
    pub use crate::operators::record::{
        Crossover, Generation, Maker, Move, Place, Snapshot, TreeRecord,
    };
    pub use crate::operators::tree::{Label, Mutation, Tree};
}

/// The inside of one step of a classic optimiser.
pub mod classics {
    pub use crate::classics::record::{
        Adaptation, Flight, Line, Mechanism, Move, Mutation, Snapshot, Step,
    };
}

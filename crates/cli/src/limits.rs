//! The values that a setting takes, with every limit that holds only in some places. The reference
//! and `--help` print them, from the constants that enforce them.

use evoscope_engine::algorithms::design::{MAX_MATRIX_DIM, most_lambda};
use evoscope_engine::algorithms::es::{FURTHEST_START, SIGMA_RANGE};
use evoscope_engine::algorithms::sa_es::MOST_COORDINATES;
use evoscope_engine::algorithms::starting_points::{SHOWN_COUNT, SHOWN_DIM};
use evoscope_engine::experiment::{MAX_CONTENDERS, MAX_INSTANCES, MAX_PROBLEMS, MAX_RUNS};
use evoscope_engine::link::Setting;
use evoscope_engine::problems::formula::{MAX_CHARACTERS, MAX_NESTING};
use evoscope_engine::table;
use evoscope_engine::text::format_number;
use evoscope_optimisers::De;
use evoscope_optimisers::internals::sampling::{MAX_DIM, POISSON_COORDINATES, POISSON_POINTS};

pub fn values(setting: &'static Setting) -> String {
    let allowed = setting.allowed();
    // A command that narrows a row of the table has its own, whole limits.
    if table::find(setting.name) != Some(setting) {
        return allowed;
    }
    let range = |narrowed: &Setting| narrowed.allowed().replace("a whole number ", "");
    let most = MAX_MATRIX_DIM * most_lambda(MAX_MATRIX_DIM);
    let further = match setting.name {
        "dim" => format!(
            "up to {MAX_MATRIX_DIM} for es and subpop, unless matrix is diagonal or none, and for \
             nelder-mead and bfgs; at least 2 for BBOB; a classic function may have its own; up to {MAX_DIM} for the points command; \
             {} in the Starting points view",
            range(&SHOWN_DIM)
        ),
        "count" => format!(
            "for poisson up to {POISSON_POINTS}, and up to {POISSON_COORDINATES} coordinates in \
             all; {} in the Starting points view",
            range(&SHOWN_COUNT)
        ),
        "formula" => format!("up to {MAX_CHARACTERS} characters, nested up to {MAX_NESTING} deep"),
        "sigma" => {
            let (least, most) = (format_number(1.0 / SIGMA_RANGE.0), format_number(SIGMA_RANGE.1));
            return format!("a number from {least} to {most} times the box's width");
        }
        "kappa" => return allowed.replace("a whole", "an even"),
        "lambda" => {
            format!("up to {most} coordinates in a generation, or {MOST_COORDINATES} for sa-es")
        }
        "sizes" => format!("up to {most} coordinates in a generation"),
        "population" => {
            let least = De::LEAST_POPULATION;
            format!("at least {least} for de; up to {most} coordinates for de and pso")
        }
        "rotation" | "condition" => "only for ellipsoid and rastrigin".to_owned(),
        "modules" => format!("Sobol and Halton in up to {MAX_DIM} dimensions"),
        "init" => format!("halton and sobol in up to {MAX_DIM} dimensions"),
        "mu" => format!(
            "up to the offspring that compete; with selection=plus, up to {MOST_COORDINATES} coordinates"
        ),
        "start" => format!(
            "within ±{}; in the box for subpop, de, pso and random",
            format_number(FURTHEST_START)
        ),
        "centroids" => "in the box".to_owned(),
        "runs" => format!("up to {MAX_RUNS} in a whole experiment"),
        "with" => format!("up to {MAX_CONTENDERS} of them"),
        "dims" => format!("each as for dim; up to {MAX_PROBLEMS} pairs of function and dimension"),
        "instances" => format!("each as for instance; up to {MAX_INSTANCES} of them"),
        "tree" => "one that the run has".to_owned(),
        "focus" => "one that the run has".to_owned(),
        "lesson-step" => "one that the lesson has".to_owned(),
        _ => return allowed,
    };
    format!("{allowed}; {further}")
}

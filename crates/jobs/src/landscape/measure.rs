//! A square of a problem's plane, and the job that measures its heights.

use std::cell::RefCell;

use evoscope_engine::math::linalg::add_scaled;
use evoscope_engine::problems::settings::MAX_DIM;
use evoscope_engine::problems::{Problem, ProblemSpec, Scratch};
use evoscope_engine::{Settings, table};
use serde::{Deserialize, Serialize};

use crate::job::Job;
use crate::slice;

thread_local! {
    /// The last problem, with its link: in high dimensions, building it costs more than painting.
    static PROBLEM: RefCell<Option<(String, Problem)>> = const { RefCell::new(None) };
}

pub fn problem_of(link: &str) -> Problem {
    PROBLEM.with_borrow_mut(|cached| {
        cached.take_if(|(cached_link, _)| cached_link != link);
        let build = || {
            let settings = Settings::from_printed(link);
            (link.to_owned(), ProblemSpec::read(&mut table::reader(&settings), MAX_DIM).build())
        };
        cached.get_or_insert_with(build).1.clone()
    })
}

/// The points centre + a · right + b · up, for a and b from −1 to 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Square {
    pub centre: Vec<f64>,
    pub right: Vec<f64>,
    pub up: Vec<f64>,
}

impl Square {
    pub(super) fn scaled(&self, factor: f64) -> Self {
        let [right, up] = [&self.right, &self.up].map(|it| it.iter().map(|x| factor * x).collect());
        Self { centre: self.centre.clone(), right, up }
    }

    /// [`Problem::heights`] on a grid that includes the edges, row by row from the top.
    pub(super) async fn heights(&self, problem: &Problem, [columns, rows]: [usize; 2]) -> Vec<f64> {
        let offset = |index: usize, count: usize| 2.0 * index as f64 / (count - 1) as f64 - 1.0;
        let (mut points, mut scratch) =
            (vec![0.0; columns * self.centre.len()], Scratch::default());
        let mut heights = vec![0.0; columns * rows];
        for (row, values) in heights.chunks_exact_mut(columns).enumerate() {
            for (column, point) in points.chunks_exact_mut(self.centre.len()).enumerate() {
                point.copy_from_slice(&self.centre);
                add_scaled(point, offset(column, columns), &self.right);
                add_scaled(point, -offset(row, rows), &self.up);
            }
            problem.heights(&points, values, &mut scratch);
            slice::pause_if_due().await;
        }
        heights
    }
}

/// f at some points, laid end to end.
#[derive(Serialize, Deserialize)]
pub struct Measure {
    pub link: String,
    pub points: Vec<f64>,
}

impl Job for Measure {
    const NAME: &'static str = "measure";
    type Output = Vec<f64>;

    fn run(self) -> Vec<f64> {
        let problem = problem_of(&self.link);
        let mut values = vec![0.0; self.points.len() / problem.dim()];
        problem.evaluate_all(&self.points, &mut values, &mut Scratch::default());
        values
    }
}

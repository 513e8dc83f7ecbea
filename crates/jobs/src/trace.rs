//! A run's trace as CSV, a row for each evaluated point, made a piece at a time.

use std::cell::RefCell;
use std::fmt::Write;

use evoscope_engine::algorithms::code::Recording;
use evoscope_engine::text::format_number;
use evoscope_engine::{Frame, Run};
use evoscope_optimisers::internals::Coverage;
use serde::{Deserialize, Serialize};

use crate::host::now;
use crate::job::{Job, spec_of};
use crate::slice;

const PIECE_BYTES: usize = 1 << 20;
const PIECE_MS: f64 = 200.0;
const POINTS_ONLY: Coverage = Coverage { points: usize::MAX, ..Coverage::SUMMARY };

thread_local! {
    static RUN: RefCell<Option<Run>> = const { RefCell::new(None) };
    /// A generation that did not fit into the last piece, and how many of its rows did.
    static UNFINISHED: RefCell<Option<(Frame, usize)>> = const { RefCell::new(None) };
}

/// The next rows. With a link, it starts that run, and the header comes first.
#[derive(Serialize, Deserialize)]
pub struct Trace {
    pub link: Option<String>,
    /// See [`evoscope_engine::RunSpec::recording`].
    pub recording: Option<Recording>,
}

#[derive(Serialize, Deserialize)]
pub struct Piece {
    pub text: serde_bytes::ByteBuf,
    /// How many have been written in all; `None` if the piece ends within one.
    pub generations: Option<u64>,
    pub is_last: bool,
}

fn header(dim: usize) -> String {
    let numbered = |name: &str| (1..=dim).map(|i| format!(",{name}{i}")).collect::<String>();
    format!("generation,evaluations,population,f{},sigma{}\n", numbered("x"), numbered("mean"))
}

/// Each after a comma. A value that is not finite is an empty cell.
fn cells(values: &[f64]) -> String {
    let cell = |&x: &f64| if x.is_finite() { format!(",{}", format_number(x)) } else { ",".into() };
    values.iter().map(cell).collect()
}

/// Writes the rows from `first` on. It stops once they fill a piece, and returns the next one.
fn write_rows(frame: &Frame, first: usize, text: &mut String) -> Option<usize> {
    let (full, mut rows) = (text.len() + PIECE_BYTES, 0..);
    for (index, population) in frame.populations.iter().enumerate() {
        let sigma = frame.sigma_of(population).unwrap_or(f64::NAN);
        let start = format!("{},{},{}", frame.generation, frame.evaluations, index + 1);
        let end = cells(&[sigma]) + &cells(&population.mean);
        for ((point, &f), row) in population.each_point().zip(&population.f).zip(&mut rows) {
            if text.len() > full {
                return Some(row);
            } else if row >= first {
                writeln!(text, "{start}{}{}{end}", cells(&[f]), cells(point)).ok();
            }
        }
    }
    None
}

impl Job for Trace {
    const NAME: &'static str = "trace";
    type Output = Piece;

    fn run(self) -> Piece {
        let (mut text, deadline) = (String::new(), slice::deadline(PIECE_MS));
        if let Some(spec) = self.link.as_deref().map(spec_of) {
            text = header(spec.problem.dim());
            RUN.set(Some(Run::new(&spec.with_recording(self.recording))));
            UNFINISHED.set(None);
        }
        RUN.with_borrow_mut(|run| {
            let run = run.as_mut().expect("the first piece names the run");
            while let Some((frame, first)) =
                UNFINISHED.take().or_else(|| Some((run.watch_part(POINTS_ONLY)?, 0)))
            {
                UNFINISHED.set(write_rows(&frame, first, &mut text).map(|next| (frame, next)));
                // A large generation ends its last piece, so that the file can be cut after it.
                if first > 0 || text.len() > PIECE_BYTES || now() > deadline {
                    break;
                }
            }
            let generations = UNFINISHED.with_borrow(Option::is_none).then(|| run.generations());
            let is_last = generations.is_some() && run.result().is_some();
            Piece { text: text.into_bytes().into(), generations, is_last }
        })
    }
}

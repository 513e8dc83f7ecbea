//! A long job that is given no time pauses at every chance, and still gives the same bytes.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::structure::Structure;
use evoscope_engine::experiment::{Header, Plan, Shard};
use evoscope_jobs::experiment::{Perform, Performed};
use evoscope_jobs::landscape::{Detail, Ramp, Square, Survey};
use evoscope_jobs::structures::{Compare, Score, Uncertainty};
use evoscope_jobs::{BATCH_JOBS, Job, PLAYER_JOBS, duel, serve};

/// A slice that is over before it begins, even if the clock is set back a little.
const NO_TIME: f64 = -1e3;
const SWEEP: &str = "function=10&dim=2&runs=4&budget=120";

/// The answer, and how often the job paused.
fn in_slices<J: Job>(job: &J, milliseconds: f64) -> (Vec<u8>, usize) {
    let request = postcard::to_allocvec(job).unwrap();
    let jobs = [PLAYER_JOBS, BATCH_JOBS].concat();
    let slice = |pauses| Some((serve(&jobs, J::NAME, &request, milliseconds)?, pauses));
    (0..).find_map(slice).unwrap()
}

fn check<J: Job>(job: &J, pauses: usize) {
    let (whole, unpaused) = in_slices(job, f64::INFINITY);
    assert_eq!(unpaused, 0, "{}", J::NAME);
    assert_eq!(in_slices(job, NO_TIME), (whole, pauses), "{}", J::NAME);
}

fn pair() -> [Structure; 2] {
    ["00000000000", "10100000000"].map(|digits| Structure::from_digits(digits).unwrap())
}

#[test]
fn runs_pause_after_each_generation() {
    check(
        &duel::Repeat {
            link: "function=10&lambda=6&budget=120".into(),
            k: 1,
            side: 0,
            report: None,
        },
        20,
    );
    let link = "with=lambda%3D6&functions=10&dims=2&instances=1&runs=2&budget-per-dim=60";
    let header = Header::new(&Plan::new(&Settings::from_link(link)).unwrap(), Shard::WHOLE);
    let perform = || Perform { header: header.clone(), jobs: vec![0, 1], reports: Vec::new() };
    let (answer, pauses) = in_slices(&perform(), NO_TIME);
    let lines = |runs: Vec<Performed>| runs.into_iter().map(|run| run.line).collect::<Vec<_>>();
    let sliced = postcard::from_bytes(&answer).unwrap();
    assert_eq!((lines(sliced), pauses), (lines(perform().run()), 40));
}

#[test]
fn a_landscape_pauses_after_each_row() {
    let survey = Survey {
        link: "function=8".into(),
        view: Square { centre: vec![0.0; 2], right: vec![5.0, 0.0], up: vec![0.0, 5.0] },
        detail: Detail { grid: [30; 2], pixels: [50; 2], line_width: 1.0 },
        ramp: Ramp { low: [255; 3], high: [90; 3], contour: [0; 3] },
    };
    // Rows of values and of pixels, for the view and for its surround.
    check(&survey, 30 + 50 + 10 + 20);
}

#[test]
fn structures_pause_after_each_run() {
    check(&Compare { link: SWEEP.into(), pair: pair() }, 8);
    check(&Uncertainty { link: SWEEP.into(), sample: 3 }, 12);
    let score = || Score { link: SWEEP.into(), structures: pair().into() };
    let (answer, pauses) = in_slices(&score(), NO_TIME);
    let (scores, _) = postcard::from_bytes::<<Score as Job>::Output>(&answer).unwrap();
    assert_eq!((scores, pauses), (score().run().0, 8));
}

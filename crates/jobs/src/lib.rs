//! What the page asks of its workers. A job is a value that the page sends; the worker runs it and
//! sends back its output. Jobs are short, and the page decides what comes next, so long work can
//! stop at any moment and needs no timer in a hidden tab.
//!
//! Nothing here needs a browser, so every job is tested natively.

pub mod duel;
pub mod experiment;
mod host;
mod job;
pub mod landscape;
pub mod operators;
pub mod outlines;
pub mod playback;
mod slice;
pub mod starts;
pub mod stopwatch;
pub mod structures;
pub mod trace;

pub use host::now;
pub use job::Job;

/// A job's name, and how to run it from bytes to bytes.
pub type Handler = (&'static str, fn(&[u8]) -> slice::Work);

/// What the worker that animates a run can do. The first view waits for it, so it stays small.
pub static PLAYER_JOBS: &[Handler] = &[
    handler::<playback::Open>(),
    handler::<playback::Advance>(),
    handler::<playback::Seek>(),
    handler::<landscape::Survey>(),
    handler::<landscape::Measure>(),
];

/// What the pool's workers can do.
pub static BATCH_JOBS: &[Handler] = &[
    handler::<experiment::Perform>(),
    handler::<experiment::Open>(),
    handler::<experiment::Add>(),
    handler::<experiment::Adopt>(),
    handler::<experiment::Unstore>(),
    handler::<experiment::FindShared>(),
    handler::<experiment::Reuse>(),
    handler::<experiment::Missing>(),
    handler::<experiment::Show>(),
    handler::<experiment::Render>(),
    handler::<experiment::Upload>(),
    handler::<experiment::Import>(),
    handler::<experiment::SetOptima>(),
    handler::<experiment::Forget>(),
    handler::<experiment::SavePiece>(),
    handler::<experiment::Export>(),
    handler::<operators::Study>(),
    handler::<trace::Trace>(),
    handler::<outlines::TraceRegions>(),
    handler::<starts::DrawStarts>(),
    handler::<stopwatch::Stopwatch>(),
    handler::<duel::Repeat>(),
    handler::<duel::Judge>(),
    handler::<structures::Score>(),
    handler::<structures::RunAgain>(),
    handler::<structures::Breed>(),
    handler::<structures::Analyse>(),
    handler::<structures::Repeat>(),
    handler::<structures::Tabulate>(),
    handler::<structures::Estimate>(),
    handler::<structures::Pool>(),
    handler::<structures::Compare>(),
    handler::<structures::Uncertainty>(),
    handler::<structures::Export>(),
    handler::<structures::Import>(),
];

const fn handler<J: Job>() -> Handler {
    (J::NAME, |request| {
        let job: J = postcard::from_bytes(request).expect("page and worker are built together");
        Box::pin(async {
            postcard::to_allocvec(&job.run_in_slices().await).expect("outputs serialise")
        })
    })
}

/// Works on a job for about this long. `None` asks for the same call again, to go on with it.
pub fn serve(
    handlers: &[Handler],
    name: &str,
    request: &[u8],
    milliseconds: f64,
) -> Option<Vec<u8>> {
    #[cfg(target_arch = "wasm32")]
    host::browser::report_panics();
    let handler = handlers.iter().find(|handler| handler.0 == name);
    slice::work(milliseconds, || handler.expect("the job is listed for this worker").1(request))
}

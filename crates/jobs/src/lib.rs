//! What the page asks of its workers. A job is a value that the page sends; the worker runs it and
//! sends back its output. Jobs are short, and the page decides what comes next, so long work can
//! stop at any moment and needs no timer in a hidden tab.
//!
//! Nothing here needs a browser, so every job is tested natively.

pub mod duel;
pub mod experiment;
pub mod landscape;
pub mod operators;
pub mod outlines;
pub mod playback;
mod slice;
pub mod starts;
pub mod stopwatch;
pub mod structures;
pub mod trace;

use evoscope_engine::settings::Reader;
use evoscope_engine::{RunSpec, Settings};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub trait Job: Serialize + DeserializeOwned + 'static {
    /// Unique within a worker.
    const NAME: &'static str;
    type Output: Serialize + DeserializeOwned;

    fn run(self) -> Self::Output;

    /// The same work, for a job that may take long: it pauses whenever its slice of time is over.
    fn run_in_slices(self) -> impl Future<Output = Self::Output> {
        async { self.run() }
    }
}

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
    handler::<experiment::Missing>(),
    handler::<experiment::Show>(),
    handler::<experiment::Render>(),
    handler::<experiment::Upload>(),
    handler::<experiment::Import>(),
    handler::<experiment::Forget>(),
    handler::<experiment::Export>(),
    handler::<operators::Study>(),
    handler::<trace::Trace>(),
    handler::<outlines::TraceRegions>(),
    handler::<starts::DrawStarts>(),
    handler::<stopwatch::Stopwatch>(),
    handler::<duel::Repeat>(),
    handler::<duel::Judge>(),
    handler::<structures::Score>(),
    handler::<structures::Breed>(),
    handler::<structures::Analyse>(),
    handler::<structures::Repeat>(),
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
    host::report_panics();
    let handler = handlers.iter().find(|handler| handler.0 == name);
    slice::work(milliseconds, || handler.expect("the job is listed for this worker").1(request))
}

/// The run that a link spells out. The page has checked it already.
fn spec_of(link: &str) -> RunSpec {
    RunSpec::read(&mut Reader::new(&Settings::from_link(link)))
}

/// Milliseconds since some fixed moment. It slices work, and never enters a result.
pub fn now() -> f64 {
    #[cfg(target_arch = "wasm32")]
    return host::now();
    #[cfg(not(target_arch = "wasm32"))]
    std::time::UNIX_EPOCH.elapsed().map_or(0.0, |time| time.as_secs_f64() * 1e3)
}

#[cfg(target_arch = "wasm32")]
mod host {
    use wasm_bindgen::prelude::wasm_bindgen;

    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance)]
        pub fn now() -> f64;

        #[wasm_bindgen(js_name = evoscopePanic)]
        fn leave_message(text: &str);
    }

    pub fn report_panics() {
        static HOOK: std::sync::Once = std::sync::Once::new();
        HOOK.call_once(|| {
            std::panic::set_hook(Box::new(|panic| leave_message(&panic.to_string())))
        });
    }
}

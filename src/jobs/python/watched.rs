//! The run of the user's code that is watched. It outlives its view, so that a script can go on
//! while the user looks at its runs in Results.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use evoscope_engine::algorithms::code::{CODE, MOST_NUMBERS, Recording};
use evoscope_engine::table::run::{BUDGET, SEED, TARGET};
use evoscope_engine::{RunSpec, Settings, Stop, table};
use js_sys::{Float64Array, Function};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

use super::arrivals;
use super::bridge::Program;
use super::execution::{End, Execution, Failure, NONSENSE, News};
use super::script_runs::{ScriptRuns, ScriptSummary};
use crate::browser::now;
use crate::shell::Bus;

/// A long script's runs so far go to Results this often.
const DELIVERY_MS: f64 = 10_000.0;
/// The budget of a script's run on the stage: more than any recording holds.
pub const SCRIPT_BUDGET: u64 = MOST_NUMBERS as u64 + 1;
const FULL: &str = "The run was stopped here, as the stage holds 4 million numbers at most. An experiment has no such limit.";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// The bytes that have arrived, and all of them.
    Downloading(u32, u32),
    Starting,
    /// The evaluations so far.
    Running(u64),
}

/// One press of Run.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    pub asked: Rc<RunSpec>,
    /// `None` once it has ended.
    pub progress: Option<Progress>,
    pub output: String,
    pub failure: Option<Failure>,
    /// The run with its recording, if it evaluated anything. Until it ends, that of the attempt
    /// before it.
    pub played: Option<Rc<RunSpec>>,
    pub script: Option<ScriptSummary>,
}

thread_local! {
    static ATTEMPT: RefCell<Option<Rc<Attempt>>> = const { RefCell::new(None) };
    /// Counts the attempts, so that an earlier one's last news is not taken for a later one's.
    static COUNT: Cell<u32> = const { Cell::new(0) };
    static STOP: RefCell<Option<Function>> = const { RefCell::new(None) };
    pub static CHANGES: Bus<()> = Bus::default();
    /// A lesson's own Run button has been pressed.
    pub static RUN_PRESSED: Bus<()> = Bus::default();
}

pub fn attempt() -> Option<Rc<Attempt>> {
    ATTEMPT.with_borrow(Clone::clone)
}

pub fn stop() {
    STOP.take().map(|stop| stop.call0(&JsValue::NULL));
}

/// Only for a press of a button.
pub fn run(program: &Program, spec: &Rc<RunSpec>, is_script: bool) {
    stop();
    let last = attempt().filter(|it| it.asked.problem == spec.problem);
    ATTEMPT.set(Some(Rc::new(Attempt {
        asked: spec.clone(),
        progress: Some(Progress::Starting),
        output: String::new(),
        failure: None,
        played: last.and_then(|it| it.played.clone()),
        script: is_script.then(ScriptSummary::default),
    })));
    COUNT.set(COUNT.get() + 1);
    let execution = Execution::start(program, spec, is_script, MOST_NUMBERS);
    STOP.set(Some(execution.stop.clone()));
    let collector = Collector {
        id: COUNT.get(),
        program: program.clone(),
        spec: (!is_script).then(|| RunSpec::clone(spec)),
        seed: spec.seed,
        numbers: Vec::new(),
        script: is_script.then(ScriptRuns::default),
        delivered: (0, now()),
    };
    spawn_local(collector.follow(execution));
    CHANGES.with(|bus| bus.emit(&()));
}

/// Gathers the news of one attempt.
struct Collector {
    id: u32,
    program: Program,
    /// The run that is recorded; a script names its own.
    spec: Option<RunSpec>,
    seed: u64,
    numbers: Vec<f64>,
    script: Option<ScriptRuns>,
    /// How many of the script's runs Results has, and since when.
    delivered: (u32, f64),
}

impl Collector {
    async fn follow(mut self, mut execution: Execution) {
        let mut end = loop {
            let mut news = execution.next().await;
            let end = news.end.take();
            if let Err(reason) = self.take(news) {
                break End { failure: Some(Failure::of(reason)), ..End::default() };
            } else if let Some(end) = end {
                break end;
            } else if now() - self.delivered.1 > DELIVERY_MS {
                self.deliver();
            }
        };
        drop(execution);
        self.deliver();
        let is_cut = end.is_stopped || end.is_full || end.failure.is_some();
        if end.is_full && self.script.is_none() {
            end.failure.get_or_insert(Failure::of(FULL));
        }
        let played = self.played(if is_cut { Stop::Interrupted } else { Stop::Returned });
        let failure = played.is_err().then(|| Failure::of(NONSENSE)).or(end.failure);
        self.update(|it| {
            (it.progress, it.played, it.failure) = (None, played.ok().flatten(), failure)
        });
    }

    fn take(&mut self, news: News) -> Result<(), &'static str> {
        if let Some(numbers) = news.numbers.dyn_ref::<Float64Array>() {
            if self.numbers.len() + numbers.length() as usize > MOST_NUMBERS {
                return Err(NONSENSE);
            }
            self.numbers.extend(numbers.to_vec());
        }
        if let (None, Some(link)) = (&self.spec, &news.watched) {
            self.spec = self.spec_of_script(link);
        }
        if let Some(script) = &mut self.script {
            let usual = self.program.files[0].0.trim_end_matches(".py");
            news.runs.into_iter().try_for_each(|run| script.add(run, usual))?;
        }
        let downloading = news.download.map(|(done, all)| match done < all {
            true => Progress::Downloading(done, all),
            false => Progress::Starting,
        });
        self.update(|attempt| {
            attempt.progress =
                news.evaluations.map(Progress::Running).or(downloading).or(attempt.progress);
            attempt.script = self.script.as_ref().map(|it| it.summary.clone());
            news.output.into_iter().for_each(|output| attempt.output = output);
        });
        Ok(())
    }

    /// A script's first run goes on for as long as the script lets it.
    fn spec_of_script(&self, problem: &str) -> Option<RunSpec> {
        let settings = Settings::from_link(problem)
            .with(CODE.name, &self.program.packed)
            .with(SEED.name, self.seed)
            .with(BUDGET.name, SCRIPT_BUDGET)
            .with(TARGET.name, 0);
        let mut reader = table::reader(&settings);
        let spec = RunSpec::read(&mut reader);
        reader
            .finish(spec)
            .ok()
            .filter(|it| it.code().is_some() && it.problem.bbob_number().is_some())
    }

    fn played(&mut self, stop: Stop) -> Result<Option<Rc<RunSpec>>, ()> {
        let Some(spec) = self.spec.take().filter(|_| !self.numbers.is_empty()) else {
            return Ok(None);
        };
        let recording = Recording::new(std::mem::take(&mut self.numbers), spec.problem.dim(), stop);
        Ok(Some(Rc::new(spec.with_recording(Some(recording.ok_or(())?)))))
    }

    fn deliver(&mut self) {
        if let Some(script) = self.script.as_ref().filter(|it| it.summary.runs != self.delivered.0)
        {
            self.delivered = (script.summary.runs, now());
            arrivals::add(script, &self.program.packed, self.seed);
        }
    }

    fn update(&self, change: impl FnOnce(&mut Attempt)) {
        if COUNT.get() == self.id {
            ATTEMPT.with_borrow_mut(|attempt| attempt.as_mut().map(|it| change(Rc::make_mut(it))));
            CHANGES.with(|bus| bus.emit(&()));
        }
    }
}

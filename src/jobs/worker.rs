//! One web worker, called like an async function.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

use evoscope_jobs::Job;
use futures::channel::oneshot;
use gloo_events::{EventListener, EventListenerOptions};
use js_sys::{Array, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent};

use crate::browser::{describe, to_js};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = evoscopeHost, js_name = startWorker)]
    fn start_worker(program: &str) -> Result<web_sys::Worker, JsValue>;

    /// False where no web worker can start, and `www/page-worker.js` stands in for each.
    #[wasm_bindgen(js_namespace = evoscopeHost, js_name = hasThreads)]
    pub fn has_threads() -> bool;
}

/// A busy worker that is stopped may hold its memory this long: Chromium lets it run for 2 s.
pub(super) const ENDING_MS: u32 = 2100;

/// Which list of jobs a worker can do.
#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Player,
    Batch,
}

#[derive(Clone, Debug, PartialEq)]
pub enum WorkerError {
    /// It crashed or could not start. The next call starts a fresh one.
    Died(String),
    /// The page stopped it.
    Stopped,
    /// The job never reached it, for the reason in this sentence.
    Refused(String),
}

impl fmt::Display for WorkerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Died(cause) => write!(f, "A worker failed ({cause})"),
            Self::Stopped => f.write_str("The work was stopped"),
            Self::Refused(reason) => f.write_str(reason),
        }
    }
}

/// What `www/worker.js` receives.
#[derive(Serialize)]
struct Message<'a> {
    job: &'a str,
    /// The job as postcard bytes, which are handed over and not copied.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    request: Uint8Array,
}

type Answer = Result<Vec<u8>, WorkerError>;

/// It starts at the first call, does jobs in order, and ends when the last clone is dropped.
#[derive(Clone)]
pub struct Worker(Rc<Shared>);

struct Shared {
    program: Program,
    thread: RefCell<Option<Thread>>,
    waiting: RefCell<VecDeque<oneshot::Sender<Answer>>>,
}

struct Thread {
    worker: web_sys::Worker,
    _listeners: [EventListener; 3],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl PartialEq for Worker {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Worker {
    pub fn new(program: Program) -> Self {
        Self(Rc::new(Shared { program, thread: RefCell::default(), waiting: RefCell::default() }))
    }

    /// Sends the job at once. The future does not keep the worker alive.
    pub fn call<J: Job>(
        &self,
        job: &J,
    ) -> impl Future<Output = Result<J::Output, WorkerError>> + use<J> {
        let answer = self.send(J::NAME, &postcard::to_allocvec(job).unwrap_or_default());
        async move {
            let bytes = answer.await.unwrap_or(Err(WorkerError::Stopped))?;
            postcard::from_bytes(&bytes).map_err(|_| WorkerError::Died("a garbled answer".into()))
        }
    }

    /// Ends the thread in the middle of whatever it does; its calls end with `Stopped`.
    pub fn stop(&self) {
        self.fail(&WorkerError::Stopped);
    }

    fn send(&self, name: &str, request: &[u8]) -> oneshot::Receiver<Answer> {
        let (sender, receiver) = oneshot::channel();
        self.0.waiting.borrow_mut().push_back(sender);
        if let Err(error) = self.post(name, &Uint8Array::from(request)) {
            self.fail(&WorkerError::Died(describe(&error)));
        }
        receiver
    }

    fn post(&self, name: &str, request: &Uint8Array) -> Result<(), JsValue> {
        let message = to_js(&Message { job: name, request: request.clone() });
        let thread = self.0.thread.take().map_or_else(|| self.start(), Ok)?;
        let worker = thread.worker.clone();
        self.0.thread.replace(Some(thread));
        worker.post_message_with_transfer(&message, &Array::of1(&request.buffer()))
    }

    fn start(&self) -> Result<Thread, JsValue> {
        let worker =
            start_worker(if self.0.program == Program::Player { "player" } else { "batch" })?;
        let listeners = ["message", "messageerror", "error"].map(|kind| {
            let (weak, options) =
                (Rc::downgrade(&self.0), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&worker, kind, options, move |event| {
                event.prevent_default();
                weak.upgrade().into_iter().for_each(|shared| Self(shared).receive(event));
            })
        });
        Ok(Thread { worker, _listeners: listeners })
    }

    /// Bytes answer the oldest call; anything else tells of the worker's death.
    fn receive(&self, event: &web_sys::Event) {
        let data = event.dyn_ref::<MessageEvent>().map(MessageEvent::data).unwrap_or_default();
        if let Some(bytes) = data.dyn_ref::<Uint8Array>() {
            let oldest = self.0.waiting.borrow_mut().pop_front();
            oldest.map(|sender| sender.send(Ok(bytes.to_vec())));
        } else {
            let cause = data.as_string().or(event.dyn_ref::<ErrorEvent>().map(ErrorEvent::message));
            self.fail(&WorkerError::Died(
                cause.unwrap_or("its script could not be downloaded; check the connection".into()),
            ));
        }
    }

    fn fail(&self, error: &WorkerError) {
        self.0.thread.take();
        for sender in self.0.waiting.take() {
            sender.send(Err(error.clone())).ok();
        }
    }
}

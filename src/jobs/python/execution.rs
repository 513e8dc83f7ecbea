//! One request to Python, and the news of it. `www/code/request.d.ts` declares both for the scripts.

use evoscope_engine::algorithms::code::Report;
use evoscope_engine::{RunSpec, Settings};
use futures::StreamExt;
use futures::channel::mpsc::{self, UnboundedReceiver};
use js_sys::Function;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::bridge::{self, Program};
use crate::browser::{from_js, to_js};

pub const NONSENSE: &str = "Python sent a message that makes no sense, and was stopped.";

#[derive(Serialize)]
struct Request<'a> {
    files: &'a [(String, String)],
    seed: String,
    room: usize,
    task: Option<Task>,
}

#[derive(Serialize)]
struct Task {
    link: String,
    /// BBOB's, or 0.
    number: u8,
    title: String,
    instance: u32,
    budget: u64,
    target: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
pub struct Failure {
    pub message: String,
    pub file: Option<String>,
    /// From 1.
    pub line: Option<u32>,
}

impl Failure {
    pub(super) fn of(message: &str) -> Self {
        Self { message: message.to_owned(), ..Self::default() }
    }

    /// It names the file only where the code has several.
    pub fn to_text(&self, program: Option<&Program>) -> String {
        let file = self.file.as_ref().filter(|_| program.is_none_or(|it| it.files.len() > 1));
        match (file, self.line) {
            (Some(file), Some(line)) => format!("{file}, line {line}: {}", self.message),
            (None, Some(line)) => format!("Line {line}: {}", self.message),
            _ => self.message.clone(),
        }
    }
}

/// A run that has ended.
#[derive(Deserialize)]
pub struct Reported {
    /// The name that its logger has for it.
    pub algorithm: Option<String>,
    /// BBOB's number, the instance and the dimension.
    pub problem: (u8, u32, u32),
    pub report: Report,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct End {
    pub failure: Option<Failure>,
    /// Whether the recording has run out of room.
    pub is_full: bool,
    pub is_stopped: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct News {
    pub download: Option<(u32, u32)>,
    pub evaluations: Option<u64>,
    pub watched: Option<String>,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub numbers: JsValue,
    pub runs: Vec<Reported>,
    pub output: Option<String>,
    pub end: Option<End>,
}

/// Dropping it stops the code.
pub struct Execution {
    /// The news then ends with `is_stopped`.
    pub stop: Function,
    news: UnboundedReceiver<JsValue>,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Execution {
    /// A script takes only the seed of `spec`. `room` is for the numbers of a recording.
    pub fn start(program: &Program, spec: &RunSpec, is_script: bool, room: usize) -> Self {
        let (problem, mut link) = (&spec.problem, Settings::new());
        problem.write(&mut link);
        let task = Task {
            link: link.to_string(),
            number: problem.bbob_number().unwrap_or(0),
            title: problem.title(),
            instance: problem.instance(),
            budget: spec.evaluation_limit(),
            target: spec.target,
        };
        let (files, seed) = (&program.files, spec.seed.to_string());
        let request = Request { files, seed, room, task: (!is_script).then_some(task) };
        let (sender, news) = mpsc::unbounded();
        let listener = Closure::new(move |news| _ = sender.unbounded_send(news));
        Self { stop: bridge::run(to_js(&request), listener.as_ref()), news, _listener: listener }
    }

    /// News that makes no sense becomes a failure, and so the last.
    pub async fn next(&mut self) -> News {
        let news = self.news.next().await.and_then(|news| from_js(news).ok());
        news.unwrap_or_else(|| {
            let end = End { failure: Some(Failure::of(NONSENSE)), ..End::default() };
            News { end: Some(end), ..News::default() }
        })
    }
}

impl Drop for Execution {
    fn drop(&mut self) {
        self.stop.call0(&JsValue::NULL).ok();
    }
}

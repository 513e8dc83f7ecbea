//! Where the runs of a script wait for the Results view, which may not have been opened yet.

use std::cell::RefCell;

use js_sys::Array;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use super::script_runs::ScriptRuns;
use crate::browser::files::blob_of;
use crate::shell::Bus;
use crate::shell::store::import_store;
use crate::shell::store::source::Source;

/// A script's code and seed, and the import that holds so many of its runs.
struct Delivered {
    script: (String, u64),
    key: u64,
    runs: u32,
}

thread_local! {
    static WAITING: RefCell<Vec<Source>> = const { RefCell::new(Vec::new()) };
    static DELIVERED: RefCell<Vec<Delivered>> = const { RefCell::new(Vec::new()) };
    pub static CHANGES: Bus<()> = Bus::default();
}

/// The same code and seed give the same runs, so these take the place of any fewer before them.
pub(super) fn add(runs: &ScriptRuns, packed: &str, seed: u64) {
    let blob =
        |parts: &[&str]| blob_of(&Array::from_iter(parts.iter().map(|&it| JsValue::from(it))), "");
    let (Ok(csv), Ok(code)) = (blob(&runs.csv()), blob(&[packed])) else { return };
    let mut source = Source::of_script(runs.summary.title(), csv, code);
    let (script, runs) = ((packed.to_owned(), seed), runs.summary.runs);
    let is_news = DELIVERED.with_borrow_mut(|all| {
        let Some(earlier) = all.iter_mut().find(|it| it.script == script) else {
            all.push(Delivered { script, key: source.key, runs });
            return true;
        };
        (source.key, earlier.runs) = (earlier.key, earlier.runs.max(runs));
        earlier.runs == runs
    });
    if is_news {
        WAITING.with_borrow_mut(|all| {
            all.retain(|it| it.key != source.key);
            all.push(source.clone());
        });
        CHANGES.with(|bus| bus.emit(&()));
        // Results stores them too, and says so if that fails.
        spawn_local(async move { drop(import_store::save(&source).await) });
    }
}

pub fn take() -> Vec<Source> {
    WAITING.take()
}

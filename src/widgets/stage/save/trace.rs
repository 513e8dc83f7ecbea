//! Collects a run's trace from a worker, a piece at a time.

use std::rc::Weak;

use evoscope_engine::RunSpec;
use evoscope_jobs::trace::Trace;
use js_sys::{Array, Uint8Array};
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;
use yew::Callback;

use super::outcome::Outcome;
use crate::browser::files::save_blob;
use crate::draw::numbers::count;
use crate::jobs::playback::{Loan, Playback};
use crate::jobs::{Worker, WorkerError};

const MOST_BYTES: usize = 100_000_000;

/// Gives up in silence once the worker is dropped.
pub fn save(
    worker: Weak<Worker>,
    played: Playback,
    spec: &RunSpec,
    stem: String,
    finish: Callback<Outcome>,
) {
    let (mut link, mut recording) = (Some(spec.settings().to_string()), spec.recording());
    spawn_local(async move {
        let _loans = Loan::of(&[played], &|| worker.strong_count() > 0).await;
        // How many of the parts are whole generations, and how many those are.
        let (parts, mut bytes, (mut whole, mut generations)) = (Array::new(), 0, (0, 0));
        let note = loop {
            let call = worker.upgrade().map(|worker| {
                worker.call(&Trace { link: link.take(), recording: recording.take() })
            });
            let Some(call) = call else { return };
            let piece = match call.await {
                Ok(piece) => piece,
                Err(WorkerError::Stopped) => return,
                Err(error) => return finish.emit(Err(format!("{error}, so nothing was saved."))),
            };
            bytes += piece.text.len();
            if bytes > MOST_BYTES {
                parts.set_length(whole);
                break format!(
                    "The file stops after generation {}, at its limit of 100 MB. \
                     The command line's run --trace has no limit.",
                    count(generations)
                );
            }
            // A blob of blobs copies nothing, so no step holds the page up.
            let text = Array::of1(&Uint8Array::from(&piece.text[..]));
            let Ok(part) = Blob::new_with_u8_array_sequence(&text) else {
                return finish.emit(Err("The browser has no room for the file.".into()));
            };
            parts.push(&part);
            (whole, generations) =
                piece.generations.map_or((whole, generations), |it| (parts.length(), it));
            if piece.is_last {
                break String::new();
            }
        };
        if let Ok(blob) = Blob::new_with_blob_sequence(&parts) {
            save_blob(&format!("{stem}.csv"), &blob);
        }
        finish.emit(Ok(note));
    });
}

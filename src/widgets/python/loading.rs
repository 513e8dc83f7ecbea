//! The script that reads the `code` setting, which is fetched when code is first shown.

use std::rc::Rc;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::jobs::python::bridge::{self, Program};

/// The code, or a sentence on why it cannot be read. `None` while the script is on its way.
#[hook]
pub fn use_program(code: &str) -> Option<Result<Rc<Program>, String>> {
    let loading = use_state(|| bridge::is_loaded().then_some(Ok(())));
    let (loaded, is_needed) = (loading.setter(), loading.is_none());
    use_effect_with((), move |()| {
        if is_needed {
            spawn_local(async move { loaded.set(Some(bridge::load().await)) });
        }
    });
    let program = use_memo((code.to_owned(), (*loading).clone()), |(code, loading)| {
        Some(loading.clone()?.and_then(|()| bridge::read(code)).map(Rc::new))
    });
    (*program).clone()
}

//! Python files to and from the user's disk.

use evoscope_engine::algorithms::code::CODE;
use js_sys::Array;
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::files::{holds_files, save_bytes};
use crate::jobs::python::bridge;
use crate::shell::use_link;
use crate::widgets::{Icon, icon_button};

const FOLDER: Icon = Icon("M3 6h6l2 2.5h10V19H3z");

/// Puts files in the editor, or their fault in `error`.
#[hook]
pub fn use_opening(present: &str, error: UseStateSetter<Option<String>>) -> Callback<Array> {
    let (link, present) = (use_link(), present.to_owned());
    Callback::from(move |files: Array| {
        let (link, present, error) = (link.clone(), present.clone(), error.clone());
        spawn_local(async move {
            let opened = bridge::open_files(files, &present).await;
            error.set(opened.map(|code| link.set(&CODE, code)).err());
        });
    })
}

/// The listeners for `drop` and `dragover`.
pub fn dropping(on_files: Callback<Array>) -> (Callback<DragEvent>, Callback<DragEvent>) {
    let files_of = |event: &DragEvent| {
        let transfer = event.data_transfer().filter(holds_files)?;
        event.prevent_default();
        transfer.files()
    };
    let ondrop = move |event| _ = files_of(&event).map(|files| on_files.emit(Array::from(&files)));
    (ondrop.into(), Callback::from(move |event| drop(files_of(&event))))
}

/// Open, and Download for the file on show.
pub fn buttons(on_files: &Callback<Array>, shown: Option<(String, String)>) -> Html {
    let on_files = on_files.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = input.files().map(|it| Array::from(&it)).filter(|it| it.length() > 0);
        // Or picking the same file again would be no change.
        input.set_value("");
        files.into_iter().for_each(|files| on_files.emit(files));
    };
    let save = Callback::from(move |_| {
        shown.iter().for_each(|(name, text)| save_bytes(name, "text/x-python", text.as_bytes()));
    });
    html! {
        <>
            <label class="code-picker" title="Open Python files, or drop them here">
                {FOLDER.html()}
                <input type="file" class="visually-hidden" aria-label="Open Python files"
                    accept=".py" multiple=true {onchange} />
            </label>
            {icon_button(Icon::DOWNLOAD, "Download the code", save)}
        </>
    }
}

//! The files that the user picks or drops, with their paths within any folder.

use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, DataTransfer, File, FileList};

use crate::browser::describe;

#[wasm_bindgen]
extern "C" {
    type Picked;
    #[wasm_bindgen(method, getter, js_name = webkitRelativePath)]
    fn relative_path(this: &Picked) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn items(this: &Picked) -> JsValue;
    #[wasm_bindgen(method, js_name = webkitGetAsEntry)]
    fn entry(this: &Picked) -> Option<Entry>;

    type Entry;
    #[wasm_bindgen(method, getter, js_name = isDirectory)]
    fn is_folder(this: &Entry) -> bool;
    #[wasm_bindgen(method, getter, js_name = fullPath)]
    fn path(this: &Entry) -> String;
    #[wasm_bindgen(method)]
    fn file(this: &Entry, resolve: &Function, reject: &Function);
    #[wasm_bindgen(method, js_name = createReader)]
    fn reader(this: &Entry) -> FolderReader;

    type FolderReader;
    #[wasm_bindgen(method, js_name = readEntries)]
    fn read(this: &FolderReader, resolve: &Function, reject: &Function);
}

pub type Files = Vec<(String, Blob)>;

pub fn listed(list: Option<FileList>) -> Files {
    let with_path = |file: File| {
        let path = file.unchecked_ref::<Picked>().relative_path().filter(|path| !path.is_empty());
        (path.unwrap_or_else(|| file.name()), file.into())
    };
    let files = list.iter().flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)));
    files.map(with_path).collect()
}

/// It takes hold of the entries at once, as they are gone when the event ends.
pub fn dropped(transfer: &DataTransfer) -> impl Future<Output = Result<Files, String>> + use<> {
    let items = Array::from(&transfer.unchecked_ref::<Picked>().items());
    let mut entries: Vec<Entry> =
        items.iter().filter_map(|item| item.unchecked_ref::<Picked>().entry()).collect();
    let plain = listed(transfer.files());
    async move {
        if !entries.iter().any(Entry::is_folder) {
            return Ok(plain);
        }
        let mut files = Vec::new();
        while let Some(entry) = entries.pop() {
            let path = entry.path().trim_start_matches('/').to_owned();
            if entry.is_folder() {
                // A reader gives a folder's entries some at a time, and then none.
                let reader = entry.reader();
                loop {
                    let some = Array::from(&answer(&path, &|yes, no| reader.read(yes, no)).await?);
                    if some.length() == 0 {
                        break;
                    }
                    entries.extend(some.iter().map(JsCast::unchecked_into));
                }
            } else {
                let file = answer(&path, &|yes, no| entry.file(yes, no)).await?;
                files.push((path, file.unchecked_into()));
            }
        }
        Ok(files)
    }
}

async fn answer(path: &str, ask: &dyn Fn(&Function, &Function)) -> Result<JsValue, String> {
    let promise = Promise::new(&mut |resolve, reject| ask(&resolve, &reject));
    JsFuture::from(promise)
        .await
        .map_err(|it| format!("{path} could not be read: {}", describe(&it)))
}

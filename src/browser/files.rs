//! Files to and from the user's disk.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, HtmlCanvasElement, Url};

use super::describe;
use super::dom::document;

/// The parts may be bytes, text or other blobs.
pub fn blob_of(parts: &Array, media_type: &str) -> Result<Blob, String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_u8_array_sequence_and_options(parts, &options).map_err(|error| describe(&error))
}

pub fn save_bytes(name: &str, media_type: &str, bytes: &[u8]) {
    if let Ok(blob) = blob_of(&Array::of1(&Uint8Array::from(bytes)), media_type) {
        save_blob(name, &blob);
    }
}

pub fn save_png(name: &str, canvas: &HtmlCanvasElement) {
    let name = name.to_owned();
    let save = Closure::once_into_js(move |blob: Option<Blob>| {
        blob.inspect(|blob| save_blob(&name, blob));
    });
    canvas.to_blob(save.unchecked_ref()).ok();
}

/// `None` where the canvas is too large for the browser.
pub async fn png_bytes(canvas: &HtmlCanvasElement) -> Option<Vec<u8>> {
    let made = Promise::new(&mut |resolve, reject| {
        canvas.to_blob(&resolve).inspect_err(|error| _ = reject.call1(error, error)).ok();
    });
    let blob: Blob = JsFuture::from(made).await.ok()?.dyn_into().ok()?;
    Some(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}

pub fn save_blob(name: &str, blob: &Blob) {
    let (Ok(url), Ok(anchor)) =
        (Url::create_object_url_with_blob(blob), document().create_element("a"))
    else {
        return;
    };
    let anchor: HtmlAnchorElement = anchor.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(name);
    anchor.click();
    // The download reads the address some time after the click.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
}

/// Whether what is dragged is files, and not text or a link.
pub fn holds_files(transfer: &web_sys::DataTransfer) -> bool {
    transfer.types().includes(&"Files".into(), 0)
}

pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    match JsFuture::from(file.array_buffer()).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(error) => Err(format!("{} could not be read: {}", file.name(), describe(&error))),
    }
}

//! The editor, whose text `www/code/document.js` keeps.

use evoscope_engine::algorithms::code::CODE;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::jobs::python::bridge::CodeDocument;
use crate::shell::{Link, use_link};

#[derive(Clone, Properties, PartialEq)]
pub struct EditorProps {
    /// The value of `code`, and which of its files to show.
    pub code: String,
    pub file: usize,
    /// The line to mark, from 1.
    pub failed_line: Option<u32>,
    pub on_edit: Callback<()>,
    pub on_run: Callback<()>,
    pub on_refusal: Callback<String>,
    /// Other code is on show. It gets any of the user's own that this has displaced.
    pub on_replaced: Callback<Option<String>>,
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let (link, node, document) = (use_link(), use_node_ref(), use_mut_ref(|| None::<CodeDocument>));
    let latest = use_mut_ref(|| (link.clone(), props.clone()));
    latest.replace((link, props.clone()));

    let (parent, slot) = (node.clone(), document.clone());
    use_effect_with((), move |()| {
        let listener = |act: fn(&Link, &EditorProps, String)| {
            let latest = latest.clone();
            Closure::<dyn Fn(Option<String>)>::new(move |text: Option<String>| {
                let (link, props) = latest.borrow().clone();
                act(&link, &props, text.unwrap_or_default());
            })
            .into_js_value()
        };
        let on_change = listener(|link, props, code| {
            props.on_edit.emit(());
            link.adjust(|it| it.set(CODE.name, code));
        });
        let on_run = listener(|_, props, _| props.on_run.emit(()));
        let on_refusal = listener(|_, props, reason| props.on_refusal.emit(reason));
        slot.replace(parent.cast().map(|it| CodeDocument::new(&it, on_change, on_run, on_refusal)));
        move || slot.take().iter().for_each(CodeDocument::destroy)
    });

    let (shown, on_replaced) = (document.clone(), props.on_replaced.clone());
    use_effect_with((props.code.clone(), props.file), move |(code, file)| {
        let displaced = shown.borrow().as_ref().and_then(|it| it.show(code, *file));
        displaced
            .into_iter()
            .for_each(|own| on_replaced.emit(Some(own).filter(|it| !it.is_empty())));
    });
    use_effect_with((props.failed_line, props.file), move |&(line, _)| {
        document.borrow().iter().for_each(|it| it.mark(line));
    });
    html! { <div class="code-editor" ref={node} /> }
}

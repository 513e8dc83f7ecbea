//! The control for one row of the table of settings.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::design::{MODULES, NEWER_SETTINGS};
use evoscope_engine::link::{Kind, RANDOM, Setting};
use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::conflict::{Conflict, use_conflict};
use super::part::use_part;
use super::select::Select;
use crate::shell::{Link, use_link};

/// Typing takes effect after a pause this long, or at once on Enter.
const TYPING_PAUSE_MS: u32 = 400;

#[derive(Properties, PartialEq)]
pub struct FieldProps {
    pub setting: &'static Setting,
    /// In place of the table's label.
    #[prop_or_default]
    pub label: Option<&'static str>,
    /// Settings that make no sense once this one changes, and return to their defaults.
    #[prop_or_default]
    pub resets: &'static [&'static str],
    /// What a menu says in place of a link's word.
    #[prop_or_default]
    pub words: &'static [(&'static str, &'static str)],
    /// The value in force where the link leaves it out, and its default is a rule.
    #[prop_or_default]
    pub usual: Option<&'static str>,
}

/// Applies the text unless it is wrong, and returns what is wrong with it.
fn apply(link: &Link, setting: &Setting, resets: &[&str], text: &str) -> Option<Conflict> {
    // A structure's long name says all of it.
    let is_long_name = setting.name == MODULES.name && text.contains('-');
    let change = |settings: &mut Settings| {
        resets.iter().for_each(|name| settings.remove(name));
        if is_long_name {
            NEWER_SETTINGS.iter().for_each(|newer| settings.remove(newer.name));
        }
        settings.set(setting.name, text);
    };
    let conflict = Conflict::of(link, Some(setting.name), &change);
    let same = !is_long_name && link.is_unchanged_by(&Settings::new().with(setting.name, text));
    if conflict.is_none() && !(same && link.errors().is_empty()) {
        link.edit(change);
    }
    conflict
}

fn input_of(event: &Event) -> HtmlInputElement {
    event.target_unchecked_into()
}

#[component]
pub fn Field(props: &FieldProps) -> Html {
    let FieldProps { setting, label, resets, words: spoken, usual } = *props;
    let (link, is_shown) = (use_link(), use_part(setting.name));
    // What the user is typing.
    let draft = use_state_eq(|| None::<String>);
    let conflict = use_conflict();
    let timer = use_mut_ref(|| None::<Timeout>);
    let latest_link = use_mut_ref(|| link.clone());
    latest_link.replace(link.clone());
    let typing = draft.setter();
    use_effect_with(link.visit(), move |_| typing.set(None));
    if !is_shown {
        return Html::default();
    }

    let link_error = link.errors().iter().find(|error| error.name == setting.name);
    let error = conflict.as_ref().map(|it| &it.error).or(link_error);
    // A field that is left shows the value in use, and the error quotes the refused one. Text that
    // is too long to quote stays in the field instead, to be mended.
    let own_error = error.filter(|it| it.name == setting.name);
    let unquoted =
        own_error.filter(|it| !it.to_string().contains(&it.value)).map(|it| it.value.clone());
    let error = error.map(ToString::to_string);
    let value = link.value(setting).or(usual).unwrap_or_default().to_owned();
    let in_use = unquoted.as_ref().map(|_| {
        format!(" Still in use: {}", if value.is_empty() { "the default" } else { &value })
    });
    let (id, note_id) = (format!("field-{}", setting.name), format!("note-{}", setting.name));
    let (way_out, conflict) = (conflict.as_ref().map(|it| it.button(&link)), conflict.setter());
    let commit = Callback::from(move |text: String| {
        let link = latest_link.borrow().clone();
        let found = apply(&link, setting, resets, &text);
        conflict.set(found.clone());
        found.is_none()
    });

    let control = match setting.kind {
        Kind::Switch => {
            let onchange = move |event: Event| {
                commit.emit(u8::from(input_of(&event).checked()).to_string());
            };
            html! {
                <input type="checkbox" role="switch" id={id.clone()} checked={value == "1"}
                    aria-describedby={note_id.clone()} {onchange} />
            }
        }
        Kind::Word(words) => {
            let chosen = words.iter().position(|word| *word == value);
            let say = |&word: &&'static str| {
                spoken.iter().find(|it| it.0 == word).map_or(word, |it| it.1).into()
            };
            let options: Vec<AttrValue> = words.iter().map(say).collect();
            let on_choose =
                Callback::from(move |index: usize| _ = commit.emit(words[index].to_owned()));
            html! {
                <Select id={id.clone()} described_by={note_id.clone()} {options} {chosen} {on_choose} />
            }
        }
        _ => {
            let text = (*draft).clone().or(unquoted).unwrap_or(value);
            let oninput = {
                let (draft, timer, commit) = (draft.setter(), timer.clone(), commit.clone());
                move |event: InputEvent| {
                    let (text, commit) = (input_of(&event).value(), commit.clone());
                    draft.set(Some(text.clone()));
                    let draft = draft.clone();
                    timer.replace(Some(Timeout::new(TYPING_PAUSE_MS, move || {
                        // Once `random` is applied, the field shows the seed that was drawn
                        // instead.
                        let draws = text.trim().eq_ignore_ascii_case(RANDOM);
                        if commit.emit(text) && draws {
                            draft.set(None);
                        }
                    })));
                }
            };
            let leave = draft.setter();
            let onchange = move |event: Event| {
                timer.take();
                if commit.emit(input_of(&event).value()) {
                    draft.set(None);
                }
            };
            html! {
                <input type="text" id={id.clone()} value={text} placeholder={setting.default_text()}
                    autocomplete="off" autocapitalize="off" spellcheck="false"
                    inputmode={matches!(setting.kind, Kind::Whole { .. } | Kind::Seed).then_some("numeric")}
                    aria-describedby={note_id.clone()} aria-invalid={error.is_some().then_some("true")}
                    {oninput} {onchange} onblur={move |_| leave.set(None)} />
            }
        }
    };

    html! {
        <>
            <div class="field">
                <label for={id}>{label.unwrap_or(setting.label)}</label>
                {control}
                <span class="tip" id={note_id}>{setting.help}</span>
            </div>
            if let Some(error) = error {
                <p class="error" role="alert" data-error-for={setting.name}>{error}{in_use}</p>
                {way_out}
            }
        </>
    }
}

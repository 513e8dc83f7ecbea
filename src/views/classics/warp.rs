//! The sliders that turn and stretch the problem.

use std::rc::Rc;

use evoscope_engine::link::Setting;
use evoscope_engine::problems::settings::{CONDITION, MAX_DIM, ROTATION};
use evoscope_engine::problems::{Classic, Function, ProblemSpec};
use evoscope_engine::text::format_number;
use gloo_timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::draw::numbers::{count, significant};
use crate::shell::{address, use_link};
use crate::widgets::{Part, choose_function, segment};

/// The condition numbers that the slider stops at, within each power of ten.
const MANTISSAS: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 7.0];
const DECADES: usize = 6;
/// A drag changes the problem at most this often, so that each run gets as far as its picture.
const PACE_MS: u32 = 80;

fn condition_at(notch: usize) -> f64 {
    MANTISSAS[notch % MANTISSAS.len()] * 10_f64.powi((notch / MANTISSAS.len()) as i32)
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    setting: &'static Setting,
    /// The values that it stops at, in order. A link can give any other.
    notches: Vec<f64>,
    value: f64,
    text: String,
}

/// A drag under way.
#[derive(Default)]
struct Drag {
    /// Whether it has its step in the history; a whole drag is one.
    has_begun: bool,
    /// Set while a change waits for its turn.
    timer: Option<Timeout>,
}

#[component]
fn Slider(props: &SliderProps) -> Html {
    let (link, drag, node) = (use_link(), use_mut_ref(Drag::default), use_node_ref());
    let (setting, notches, latest) =
        (props.setting, props.notches.clone(), use_mut_ref(|| link.clone()));
    latest.replace(link);
    let last = notches.len() - 1;
    let place = notches.partition_point(|&notch| notch < props.value).min(last);
    // The `value` attribute stops counting once the user has dragged.
    let (slider, waiting) = (node.clone(), drag.clone());
    use_effect(move || {
        let slider = slider.cast::<HtmlInputElement>().filter(|_| waiting.borrow().timer.is_none());
        slider.inspect(|slider| slider.set_value_as_number(place as f64));
    });
    let (slider, dragging) = (node.clone(), Rc::downgrade(&drag));
    let apply = Callback::from(move |is_last: bool| {
        let Some((slider, drag)) = slider.cast::<HtmlInputElement>().zip(dragging.upgrade()) else {
            return;
        };
        if !drag.replace(Drag { has_begun: !is_last, timer: None }).has_begun {
            address::begin_entry();
        }
        let (value, link) = (notches[slider.value_as_number() as usize], latest.borrow().clone());
        link.adjust(|settings| settings.set(setting.name, format_number(value)));
    });
    let onchange = apply.reform(|_: Event| true);
    let oninput = move |_| {
        let apply = apply.clone();
        drag.borrow_mut()
            .timer
            .get_or_insert_with(|| Timeout::new(PACE_MS, move || apply.emit(false)));
    };
    let id = format!("field-{}", setting.name);
    html! {
        <Part name={setting.name}>
            <div class="field slider" title={setting.help}>
                <label for={id.clone()}>{setting.label}</label>
                <span aria-hidden="true">{&props.text}</span>
                <input ref={node} {id} type="range" min="0" max={last.to_string()}
                    aria-valuetext={props.text.clone()} {oninput} {onchange} />
            </div>
        </Part>
    }
}

/// On a function that has no such sliders, it offers the two that have.
#[component]
pub fn WarpSliders() -> Html {
    let link = use_link();
    let problem = link.read(|reader| ProblemSpec::read(reader, MAX_DIM));
    let (warp, can_warp) = (problem.warp(), problem.function().is_some_and(Function::can_warp));
    let offer = |classic: Classic| {
        let (link, problem, function) = (link.clone(), problem.clone(), Function::Classic(classic));
        let onclick = move |_| link.edit(|settings| choose_function(function, &problem, settings));
        segment(function.name(), false, onclick.into())
    };
    let stretch = if warp.condition.fract() == 0.0 {
        count(warp.condition as u64)
    } else {
        significant(warp.condition, 4)
    };
    html! {
        if !can_warp {
            <Part name={ROTATION.name}>
                <div class="warp-offer" role="group" aria-labelledby="warp-offer">
                    <span id="warp-offer">{"Turn and stretch"}</span>
                    <div class="segments">{for [Classic::Ellipsoid, Classic::Rastrigin].map(offer)}</div>
                </div>
            </Part>
        } else if problem.dim() > 1 {
            <Slider setting={&ROTATION} notches={Vec::from_iter((0..=90).map(f64::from))}
                value={warp.rotation} text={format!("{}°", significant(warp.rotation, 4))} />
            <Slider setting={&CONDITION} value={warp.condition} text={stretch}
                notches={Vec::from_iter((0..=DECADES * MANTISSAS.len()).map(condition_at))} />
        }
    }
}

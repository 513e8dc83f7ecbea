//! Choosing the problem: a gallery of functions, and the fields that go with the chosen one.

use evoscope_engine::Settings;
use evoscope_engine::problems::settings::{
    BOUNDS, DIM, FORMULA, FUNCTION, INSTANCE, MAX_DIM, SHIFT,
};
use evoscope_engine::problems::{Function, Group as Family, ProblemSpec};
use evoscope_engine::run::settings::SEED;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Field, Group, Icon, icon_button, use_palette};
use crate::draw::camera::Window;
use crate::draw::pen::Pen;
use crate::draw::projection::Projection;
use crate::jobs::landscape::{Landscape, Want};
use crate::jobs::{Program, Worker};
use crate::shell::{use_link, use_page};

/// Settings that name places, and so belong to one dimension and one box.
const PLACES: &[&str] = &["start", "centroids", "camera"];

#[component]
pub fn ProblemPicker() -> Html {
    let (link, page) = (use_link(), use_page());
    let problem = link.read(|reader| ProblemSpec::read(reader, MAX_DIM));
    let open = use_state_eq(|| false);
    let choose = {
        let (link, open, problem) = (link.clone(), open.setter(), problem.clone());
        Callback::from(move |function: Option<Function>| {
            open.set(false);
            if let Some(function) = function {
                link.edit(|settings| switch_to(function, &problem, settings));
            }
        })
    };
    let onclick = {
        let open = open.setter();
        move |_| open.set(true)
    };
    let function = problem.function();
    let error = link.errors().iter().find(|error| error.name == FUNCTION.name);
    html! {
        <>
            if page.shows(FUNCTION.name) {
                <button type="button" class="function-button" aria-haspopup="dialog" {onclick}>
                    <span class="visually-hidden">{"Function: "}</span>
                    <strong>{function.map_or("Your own formula".to_owned(), Function::title)}</strong>
                    <small>{function.map_or("Type it below, or pick a function.", Function::difficulty)}</small>
                </button>
                if let Some(error) = error {
                    <p class="error" role="alert" data-error-for={FUNCTION.name}>{error.to_string()}</p>
                }
            }
            if *open {
                <Gallery current={function} instance={problem.instance()} {choose} />
            }
            <Group>
                <Field setting={&DIM} resets={PLACES} />
                if function.is_none() {
                    <Field setting={&BOUNDS} resets={PLACES} />
                } else if problem.bbob_number().is_some() || problem.is_shifted() {
                    <Field setting={&INSTANCE} />
                }
                <Field setting={&SEED} />
                if function.is_some_and(Function::can_shift) {
                    <Field setting={&SHIFT} />
                }
            </Group>
        </>
    }
}

fn switch_to(function: Function, from: &ProblemSpec, settings: &mut Settings) {
    let dim = function.dims().nearest(from.dim());
    if (dim, function.bounds()) != (from.dim(), from.bounds()) {
        PLACES.iter().for_each(|name| settings.remove(name));
    }
    settings.remove(FORMULA.name);
    settings.set(FUNCTION.name, function.id());
    settings.set(DIM.name, dim);
}

#[derive(Properties, PartialEq)]
struct GalleryProps {
    current: Option<Function>,
    instance: u32,
    /// `None` where the gallery is closed without a choice.
    choose: Callback<Option<Function>>,
}

#[component]
fn Gallery(props: &GalleryProps) -> Html {
    let node = use_node_ref();
    let worker = use_memo((), |()| Worker::new(Program::Player));
    let dialog = node.clone();
    use_effect_with((), move |()| {
        dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    // Closing before it leaves the page gives the focus back to the button.
    let close_with = |function: Option<Function>| {
        let (node, choose) = (node.clone(), props.choose.clone());
        Callback::from(move |_: MouseEvent| {
            node.cast::<HtmlDialogElement>().inspect(|dialog| dialog.close());
            choose.emit(function);
        })
    };
    let card = |function: Function| {
        html! {
            <button type="button" class="function-card" onclick={close_with(Some(function))}
                aria-current={(props.current == Some(function)).then_some("true")}>
                <Thumbnail {function} instance={props.instance} worker={(*worker).clone()} />
                <strong>{function.title()}</strong>
                <small>{function.difficulty()}</small>
            </button>
        }
    };
    let family = |family: Family| {
        html! {
            <>
                <h3>{family.title()}</h3>
                <div class="gallery">{for family.functions().map(card)}</div>
            </>
        }
    };
    html! {
        <dialog ref={node.clone()} aria-label="Choose a function" onclose={props.choose.reform(|_| None)}>
            <header>
                <h2>{"Choose a function"}</h2>
                {icon_button(Icon::CLOSE, "Close", close_with(None))}
            </header>
            {for Family::ALL.map(family)}
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
struct ThumbnailProps {
    function: Function,
    instance: u32,
    worker: Worker,
}

#[component]
fn Thumbnail(props: &ThumbnailProps) -> Html {
    let (node, palette, redraw) = (use_node_ref(), use_palette(), use_force_update());
    let landscape =
        use_memo((), |()| Landscape::new(props.worker.clone(), move |_| redraw.force_update()));
    let (canvas, function, instance) = (node.clone(), props.function, props.instance);
    use_effect(move || {
        let dim = function.dims().nearest(2);
        let link = format!("function={}&dim={dim}&instance={instance}", function.id()).into();
        let projection = Projection::along_coordinates(&[0, 1], &vec![0.0; dim]);
        let (window, ramp) = (Window::of_box(function.bounds()), palette.ramp());
        landscape.want(Want { link, projection, window, side: 128.0, density: 1.0, ramp });
        if let Some(tile) = landscape.tiles().last()
            && let Some(pen) = canvas.cast().and_then(|canvas| Pen::new(&canvas, &palette))
        {
            pen.image(&tile.image, [0.0, 0.0], pen.size);
        }
    });
    html! { <canvas ref={node} aria-hidden="true" /> }
}

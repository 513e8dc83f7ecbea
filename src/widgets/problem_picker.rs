//! Choosing the problem: a gallery of functions, and the fields that go with the chosen one.

use evoscope_engine::problems::settings::{
    BOUNDS, CONDITION, DIM, FORMULA, FUNCTION, INSTANCE, MAX_DIM, ROTATION, SHIFT,
};
use evoscope_engine::problems::{Function, Group as Family, ProblemSpec};
use evoscope_engine::table::run::SEED;
use evoscope_engine::{Settings, table};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::conflict::PLACES;
use super::field::Field;
use super::formula_field::{EXAMPLES, FormulaField};
use super::hooks::use_palette;
use super::icons::{Icon, icon_button};
use super::layout::Group;
use super::part::Part;
use crate::draw::camera::Window;
use crate::draw::flat::Flat;
use crate::draw::pen::Pen;
use crate::draw::projection::Projection;
use crate::draw::viewport::Viewport;
use crate::jobs::landscape::{Landscape, Want};
use crate::jobs::{Program, Worker};
use crate::shell::use_link;

/// What a card of the gallery stands for.
#[derive(Clone, Copy, PartialEq)]
enum Choice {
    BuiltIn(Function),
    Formula,
}

impl Choice {
    fn title(self) -> String {
        match self {
            Self::BuiltIn(function) => function.title(),
            Self::Formula => "Your own formula".to_owned(),
        }
    }

    fn summary(self) -> &'static str {
        match self {
            Self::BuiltIn(function) => function.difficulty(),
            Self::Formula => "Type any function, and watch it take shape.",
        }
    }

    /// The problem that its card shows.
    fn preview(self, instance: u32) -> Settings {
        let settings = Settings::new().with(INSTANCE.name, instance);
        match self {
            Self::BuiltIn(function) => settings.with(FUNCTION.name, function.id()),
            Self::Formula => settings.with(FORMULA.name, EXAMPLES[0].1),
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct ProblemPickerProps {
    /// Controls that shape the function, shown right under it.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ProblemPicker(props: &ProblemPickerProps) -> Html {
    let link = use_link();
    let problem = link.read(|reader| ProblemSpec::read(reader, MAX_DIM));
    let open = use_state_eq(|| false);
    let choose = {
        let (link, open, problem) = (link.clone(), open.setter(), problem.clone());
        Callback::from(move |choice: Option<Choice>| {
            open.set(false);
            if let Some(choice) = choice {
                link.edit(|settings| switch_to(choice, &problem, settings));
            }
        })
    };
    let onclick = {
        let open = open.setter();
        move |_| open.set(true)
    };
    let function = problem.function();
    let current = function.map_or(Choice::Formula, Choice::BuiltIn);
    // A link's formula is there to be mended, even where a mistake keeps it off the stage.
    let has_formula = link.given().get(FORMULA.name).is_some_and(|text| !text.is_empty());
    let error = link.errors().iter().find(|error| error.name == FUNCTION.name);
    html! {
        <>
            <Part name={FUNCTION.name}>
                <button type="button" class="function-button" aria-haspopup="dialog" {onclick}>
                    <span class="visually-hidden">{"Function: "}</span>
                    <strong>{current.title()}</strong>
                    <small>{current.summary()}</small>
                </button>
                if let Some(error) = error {
                    <p class="error" role="alert" data-error-for={FUNCTION.name}>{error.to_string()}</p>
                }
            </Part>
            if has_formula {
                <Part name={FORMULA.name}><FormulaField /></Part>
            }
            {props.children.clone()}
            if *open {
                <Gallery {current} instance={problem.instance()} {choose} />
            }
            <Group>
                <Field setting={&DIM} resets={PLACES} />
                if function.is_none() {
                    <Field setting={&BOUNDS} resets={PLACES} />
                }
                <Field setting={&SEED} />
                if function.is_some_and(Function::can_shift) {
                    <Field setting={&SHIFT} />
                }
            </Group>
        </>
    }
}

/// Which instance of the function, where it has several. It belongs under More.
#[component]
pub fn InstanceField() -> Html {
    let problem = use_link().read(|reader| ProblemSpec::read(reader, MAX_DIM));
    html! {
        if problem.bbob_number().is_some() || problem.is_shifted() {
            <Field setting={&INSTANCE} />
        }
    }
}

/// The angle and the condition number, where the function has them. They belong under More, in a
/// view that is not about them.
#[component]
pub fn WarpFields() -> Html {
    let problem = use_link().read(|reader| ProblemSpec::read(reader, MAX_DIM));
    html! {
        if problem.function().is_some_and(Function::can_warp) {
            <Group><Field setting={&ROTATION} /><Field setting={&CONDITION} /></Group>
        }
    }
}

/// Changes the function, and drops the settings that only made sense on the last one.
pub fn choose_function(function: Function, from: &ProblemSpec, settings: &mut Settings) {
    switch_to(Choice::BuiltIn(function), from, settings);
}

fn switch_to(choice: Choice, from: &ProblemSpec, settings: &mut Settings) {
    if from.function().is_none_or(|function| choice != Choice::BuiltIn(function)) {
        settings.remove(CONDITION.name);
    }
    if !matches!(choice, Choice::BuiltIn(function) if function.can_warp()) {
        settings.remove(ROTATION.name);
    }
    let (dim, bounds) = match choice {
        Choice::BuiltIn(function) => {
            settings.remove(FORMULA.name);
            settings.set(FUNCTION.name, function.id());
            (function.dims().nearest(from.dim()), function.bounds())
        }
        Choice::Formula if from.function().is_none() => return,
        Choice::Formula => {
            settings.set(FORMULA.name, EXAMPLES[0].1);
            let example = problem_of(&choice.preview(from.instance()));
            (example.dim(), example.bounds())
        }
    };
    if (dim, bounds) != (from.dim(), from.bounds()) {
        PLACES.iter().for_each(|name| settings.remove(name));
    }
    settings.set(DIM.name, dim);
}

fn problem_of(settings: &Settings) -> ProblemSpec {
    ProblemSpec::read(&mut table::reader(settings), MAX_DIM)
}

#[derive(Properties, PartialEq)]
struct GalleryProps {
    current: Choice,
    instance: u32,
    /// `None` where the gallery is closed without a choice.
    choose: Callback<Option<Choice>>,
}

#[component]
fn Gallery(props: &GalleryProps) -> Html {
    let node = use_node_ref();
    let worker = use_ref(|| Worker::new(Program::Player));
    let dialog = node.clone();
    use_effect_with((), move |()| {
        dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    // Closing before it leaves the page gives the focus back to the button.
    let close_with = |choice: Option<Choice>| {
        let (node, choose) = (node.clone(), props.choose.clone());
        Callback::from(move |_: MouseEvent| {
            node.cast::<HtmlDialogElement>().inspect(|dialog| dialog.close());
            choose.emit(choice);
        })
    };
    let card = |choice: Choice| {
        html! {
            <button type="button" class="function-card" onclick={close_with(Some(choice))}
                aria-current={(props.current == choice).then_some("true")}>
                <Thumbnail settings={choice.preview(props.instance)} worker={(*worker).clone()} />
                <strong>{choice.title()}</strong>
                <small>{choice.summary()}</small>
            </button>
        }
    };
    let family = |family: Family| {
        html! {
            <>
                <h3>{family.title()}</h3>
                <div class="gallery">{for family.functions().map(Choice::BuiltIn).map(card)}</div>
            </>
        }
    };
    html! {
        <dialog ref={node.clone()} aria-label="Choose a function" onclose={props.choose.reform(|_| None)}>
            <header>
                <h2>{"Choose a function"}</h2>
                {icon_button(Icon::CLOSE, "Close", close_with(None))}
            </header>
            <div class="gallery">{card(Choice::Formula)}</div>
            {for Family::ALL.map(family)}
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
struct ThumbnailProps {
    settings: Settings,
    worker: Worker,
}

#[component]
fn Thumbnail(props: &ThumbnailProps) -> Html {
    let (node, palette, redraw) = (use_node_ref(), use_palette(), use_force_update());
    let landscape =
        use_ref(|| Landscape::new(props.worker.clone(), move |_| redraw.force_update()));
    let (canvas, settings) = (node.clone(), props.settings.clone());
    use_effect(move || {
        let (problem, link) = (problem_of(&settings), settings.to_string().into());
        let projection = Projection::along_coordinates(&[0, 1], &vec![0.0; problem.dim()]);
        let (window, ramp) = (Window::of_box(problem.bounds()), palette.thumbnail_ramp());
        let viewport = Viewport([128.0; 2]);
        landscape.want(Want { link, projection, window, viewport, density: 1.0, ramp });
        if let Some(tile) = landscape.tiles().last()
            && let Some(pen) = canvas.cast().and_then(|canvas| Pen::new(&canvas, &palette))
        {
            Flat::new(&pen, window).fill_with(tile);
        }
    });
    html! { <canvas ref={node} aria-hidden="true" /> }
}

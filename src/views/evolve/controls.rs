//! The Evolve view's settings.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::es::{LAMBDA, PROFILE, SIGMA};
use evoscope_engine::algorithms::structure::Module;
use evoscope_engine::link::Word;
use evoscope_engine::problems::settings::{FORMULA, FUNCTION};
use evoscope_engine::structures::Subspace;
use evoscope_engine::table::evolve_view::{ESTIMATE, Pane, SWEEP};
use evoscope_engine::table::experiment::{BUDGET_PER_DIM, DIMS, FUNCTIONS};
use evoscope_engine::table::page::WORKERS;
use evoscope_engine::table::run::{BUDGET, RUNS, SEED, TARGET};
use evoscope_engine::table::structures::{
    GA_EVALUATIONS, GA_OFFSPRING, GA_REPEATS, GA_SEED, PINNED, SAMPLE_SEED, SPACE, Space,
};
use evoscope_jobs::structures::Method;
use yew::prelude::*;

use super::files::Files;
use super::problem_list::{ProblemList, choose};
use super::rows::paragraph;
use super::spec::ViewSpec;
use super::sweeps::Sweeps;
use crate::browser::persistence::NO_PROMISE;
use crate::browser::storage::StorageError;
use crate::draw::numbers::counted;
use crate::shell::{Link, use_link, use_page};
use crate::widgets::{
    Field, Group, InstanceField, More, Part, Presets, ProblemPicker, Select, Shared, WarpFields,
};

const LISTS: [(&str, &str); 3] = [
    ("One function of each group", "functions=1,8,10,15,21&dims=2,3"),
    ("All 24, in 2-D and 3-D", "functions=1-24&dims=2,3"),
    ("The paper's 120 problems", "functions=1-24&dims=2,3,5,10,20"),
];

const PROFILES: &str = "The two rank differently: 2016 has the quirks of the code behind the \
    paper's numbers, such as a threshold that never decays; standard is the textbook algorithm.";

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub spec: Shared<ViewSpec>,
    pub sweeps: Shared<Sweeps>,
    pub trouble: Option<StorageError>,
    /// Whether to say that the browser may delete the sweep.
    pub unpromised: bool,
}

/// Long work ends here, as it was asked for on a smaller scale.
fn go_to(link: &Link, from: Subspace, to: Subspace) {
    link.edit(|settings| {
        to.write(settings);
        if to.space() != from.space() || !to.can_be_swept() {
            settings.remove(SWEEP.name);
            settings.remove(ESTIMATE.name);
        }
        // The 2016 profile has none of the newer modules.
        if to.space() == Space::Extended {
            settings.remove(PROFILE.name);
        }
    });
}

fn pin(link: &Link, subspace: Subspace, module: Module) -> Html {
    let (link, id) = (link.clone(), format!("pin-{}", module as u8));
    // A pin that conflicts with another is not offered, and only the extended space frees a newer module.
    let may_be_free = subspace.space().modules().contains(&module);
    let pins = may_be_free.then_some(None).into_iter().chain((0..module.choices()).map(Some));
    let pins: Vec<_> = pins.filter(|&pin| subspace.with(module, pin).size() > 0).collect();
    let name = |pin: &Option<u8>| match pin.map(|it| module.options()[usize::from(it)]) {
        None => "free".into(),
        // The box has a rule of that name.
        Some("free") => "leave".into(),
        Some(option) => option.into(),
    };
    let options: Vec<AttrValue> = pins.iter().map(name).collect();
    let chosen = pins.iter().position(|&pin| pin == subspace.pin(module));
    let on_choose = move |index: usize| go_to(&link, subspace, subspace.with(module, pins[index]));
    html! {
        <div class="pin">
            <label for={id.clone()} title={module.help()}>{module.name()}</label>
            <Select {id} {options} {chosen} {on_choose} />
        </div>
    }
}

fn spaces(link: &Link, subspace: Subspace) -> Html {
    let (link, chosen) = (link.clone(), Some(subspace.space() as usize));
    let options: Vec<AttrValue> = vec!["the paper's 11".into(), "all 16".into()];
    let on_choose = move |at: usize| go_to(&link, subspace, subspace.in_space(Space::ALL[at]));
    html! {
        <Part name={SPACE.name}>
            <div class="pin space">
                <label for="field-space" title={SPACE.help}>{"Modules"}</label>
                <Select id="field-space" {options} {chosen} {on_choose} />
            </div>
        </Part>
    }
}

/// In place of the one problem's picker.
fn lists(link: &Link, spec: &ViewSpec, list: &ProblemList) -> Html {
    let has_formula = spec.sweep.problem().function().is_none();
    let is_about_one = spec.shows_ga() || spec.method() == Some(Method::Race);
    let options: Vec<AttrValue> = list.sweeps.iter().map(|it| it.title().into()).collect();
    let chosen = list.sweeps.iter().position(|it| *it == spec.sweep);
    let (link, sweeps) = (link.clone(), list.sweeps.clone());
    let on_choose = move |at: usize| link.edit(|settings| choose(settings, &sweeps[at]));
    let presets = LISTS.map(|(name, lists)| (name.into(), Settings::from_link(lists))).to_vec();
    let help = "Ready-made lists. The paper's own numbers also need profile 2016, under More.";
    html! {
        <>
            if is_about_one {
                <Part name={FUNCTION.name}>
                    <Group><div class="field">
                        <label for="problem-shown">{"Problem shown"}</label>
                        <Select id="problem-shown" {options} {chosen} {on_choose} />
                    </div></Group>
                </Part>
            } else if spec.pane == Pane::Tables && !has_formula {
                <Group><Presets label="Problems" {help} {presets} /></Group>
            }
            <Group>
                <Field setting={if has_formula { &FORMULA } else { &FUNCTIONS }} />
                <Field setting={&DIMS} />
            </Group>
        </>
    }
}

#[component]
pub fn Controls(props: &ControlsProps) -> Html {
    let (link, page, spec) = (use_link(), use_page(), &props.spec);
    let subspace = spec.sweep.subspace;
    let group = |settings: &[&'static _]| {
        html! { <Group>{for settings.iter().map(|&setting| html! { <Field {setting} /> })}</Group> }
    };
    let trouble = props.trouble.map(|cause| {
        format!(
            "{cause} Results last until you close or reload the page; download them to keep them."
        )
    });
    let modules = if subspace.space() == Space::Extended {
        Space::Extended.modules()
    } else {
        subspace.modules()
    };
    let spared = html! {
        <>
            {group(&[&PROFILE])}
            <Part name={PROFILE.name}>{paragraph("hint", PROFILES)}</Part>
            <Group><InstanceField /><Field setting={&WORKERS} /></Group>
        </>
    };
    html! {
        <>
            if let Some(list) = &spec.list {
                {lists(&link, spec, list)}
                {group(&[&SEED, &RUNS, if link.value(&BUDGET).is_some() { &BUDGET } else { &BUDGET_PER_DIM }])}
            } else {
                <ProblemPicker />
                {group(&[&RUNS, &BUDGET])}
            }
            {spaces(&link, subspace)}
            <Part name={PINNED.name}>
                <details class="pins" open={page.parts.names(PINNED.name)}>
                    <summary>
                        {"Pin modules "}<small>{counted(subspace.size() as u64, "structure")}</small>
                    </summary>
                    {paragraph("hint", "A pinned module is left out of the search.")}
                    {for modules.iter().map(|&module| pin(&link, subspace, module))}
                </details>
            </Part>
            <Part name="files">
                <Files spec={spec.clone()} sweeps={props.sweeps.clone()} />
                {props.unpromised.then(|| paragraph("hint", NO_PROMISE))}
            </Part>
            {trouble.map(|trouble| html! { <p class="note" role="status">{trouble}</p> })}
            <More {spared}>
                {group(&[&GA_OFFSPRING, &GA_EVALUATIONS])}
                {group(&[&GA_SEED, &GA_REPEATS])}
                {matches!(spec.method(), Some(Method::Sample(_))).then(|| group(&[&SAMPLE_SEED]))}
                {group(&[&LAMBDA, &SIGMA, &TARGET])}
                <WarpFields />
            </More>
        </>
    }
}

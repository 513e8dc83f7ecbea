//! The Evolve view's settings.

use evoscope_engine::es::settings::{LAMBDA, PROFILE, SIGMA};
use evoscope_engine::es::{MODULES, Module};
use evoscope_engine::run::settings::{BUDGET, RUNS, TARGET};
use evoscope_engine::structures::Subspace;
use evoscope_engine::structures::settings::{
    GA_EVALUATIONS, GA_OFFSPRING, GA_REPEATS, GA_SEED, PINNED,
};
use yew::prelude::*;

use super::files::Files;
use super::rows::{button, paragraph};
use super::session::Session;
use crate::browser::storage::StorageError;
use crate::shell::{Link, use_link};
use crate::widgets::{Field, Group, InstanceField, More, Part, ProblemPicker, Shared};

const PROFILES: &str = "The two rank differently: 2016 has the quirks of the code behind the \
    paper's numbers, such as a threshold that never decays; standard is the textbook algorithm.";

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub session: Shared<Session>,
    pub trouble: Option<StorageError>,
}

fn pins(link: &Link, subspace: Subspace, module: Module) -> Html {
    let options = (0..).zip(module.options()).map(|(digit, name)| (Some(digit), *name));
    let buttons = [(None, "free")].into_iter().chain(options).map(|(pin, name)| {
        let link = link.clone();
        let choose = Callback::from(move |_| link.set(&PINNED, subspace.with(module, pin)));
        let label = format!("{}: {name}", module.name());
        button(name, Some(label), Some(subspace.pin(module) == pin), choose)
    });
    html! {
        <div class="pin">
            <span title={module.help()}>{module.name()}</span>
            <span class="segments">{for buttons}</span>
        </div>
    }
}

#[component]
pub fn Controls(props: &ControlsProps) -> Html {
    let (link, subspace) = (use_link(), props.session.spec.subspace);
    let group = |settings: &[&'static _]| {
        html! { <Group>{for settings.iter().map(|&setting| html! { <Field {setting} /> })}</Group> }
    };
    let trouble = props.trouble.map(|cause| {
        format!(
            "{cause} Results last until you close or reload the page; download them to keep them."
        )
    });
    html! {
        <>
            <ProblemPicker />
            {group(&[&RUNS, &BUDGET])}
            {group(&[&PROFILE])}
            <Part name={PROFILE.name}>{paragraph("hint", PROFILES)}</Part>
            <Part name={PINNED.name}>
                <div class="pins" role="group" aria-label={PINNED.label}>
                    {paragraph("hint", "Pin a module to leave it out of the search.")}
                    {for MODULES.map(|module| pins(&link, subspace, module))}
                </div>
            </Part>
            <Part name="files"><Files session={props.session.clone()} /></Part>
            {trouble.map(|trouble| html! { <p class="note" role="status">{trouble}</p> })}
            <More spared={html! { <Group><InstanceField /></Group> }}>
                {group(&[&GA_OFFSPRING, &GA_EVALUATIONS])}
                {group(&[&GA_SEED, &GA_REPEATS])}
                {group(&[&LAMBDA, &SIGMA, &TARGET])}
            </More>
        </>
    }
}

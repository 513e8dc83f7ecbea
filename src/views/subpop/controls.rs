//! The Subpopulations view's settings.

use std::rc::Rc;

use evoscope_engine::es::settings::{MODULES, PAIRWISE_MU, PROFILE, SIGMA, START};
use evoscope_engine::run::settings::{BUDGET, TARGET};
use evoscope_engine::sampling::settings::{INIT, POISSON_RADIUS, SCRAMBLE};
use evoscope_engine::settings::Setting;
use evoscope_engine::subpop::settings::*;
use evoscope_engine::subpop::{Adapt, PRESETS, SubpopSpec, Svm};
use evoscope_engine::{RunSpec, Settings};
use yew::prelude::*;

use crate::shell::Link;
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, ModuleSwitches, More, Presets, ProblemPicker,
};

/// The settings that a change of `setting` leaves without meaning, or would otherwise lose to.
fn displaced_by(setting: &Setting) -> &'static [&'static str] {
    match setting.name {
        "sizes" => &["sigma-scales", "centroids"],
        "init" => &["start", "centroids"],
        "start" => &["centroids"],
        "centroids" => &["start"],
        _ => &[],
    }
}

fn row(settings: &[&'static Setting]) -> Html {
    let field = |&setting| html! { <Field {setting} resets={displaced_by(setting)} /> };
    html! { <Group>{for settings.iter().map(field)}</Group> }
}

/// `roster` is the table of subpopulations.
pub fn controls(run: &Rc<RunSpec>, spec: &SubpopSpec, link: &Link, roster: Html) -> Html {
    let preset = |(name, link): (&'static str, &str)| {
        let mut settings = Settings::from_link("sigma-scales=&centroids=&start=");
        settings.merge(&Settings::from_link(link));
        (name.into(), settings)
    };
    // Settings that do nothing as things stand wait under More, unless they hold an error.
    let mut rare = Vec::new();
    let mut when = |matters: bool, settings: &[&'static Setting]| {
        let is_wrong = |it: &&Setting| link.errors().iter().any(|error| error.name == it.name);
        if matters || settings.iter().any(is_wrong) {
            return row(settings);
        }
        rare.push(row(settings));
        Html::default()
    };
    let training = when(spec.svm.kind != Svm::Means, &[&SVM_C, &SVM_GAMMA]);
    let adaptation = when(spec.adaptation.kind != Adapt::None, &[&PERIOD, &RATE, &FAVOUR]);
    let more: [&[&Setting]; 7] = [
        &[&SLACK, &RETRAIN],
        &[&RESET, &TARGET],
        &[&CENTROIDS, &START],
        &[&SIGMA_SCALES, &ACCOUNTING],
        &[&SCRAMBLE, &POISSON_RADIUS],
        &[&PROFILE, &PAIRWISE_MU],
        &[&MODULES],
    ];
    html! {
        <>
            <ProblemPicker />
            <Group>
                <Presets label="Configuration" help="The six configurations of the thesis."
                    presets={PRESETS.map(preset).to_vec()} />
                <Field setting={&SIZES} resets={displaced_by(&SIZES)} />
            </Group>
            {row(&[&SEPARATION, &SVM])}
            {training}
            {row(&[&INIT, &ADAPT])}
            {adaptation}
            {row(&[&SIGMA, &BUDGET])}
            {roster}
            <AddToExperiment spec={run.clone()} />
            <More spared={html! { <Group><InstanceField /></Group> }}>{for more.map(row)}<ModuleSwitches />{for rare}</More>
        </>
    }
}

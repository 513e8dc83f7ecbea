//! The Subpopulations view's settings.

use std::rc::Rc;

use evoscope_engine::algorithms::es::{MODULES, PAIRWISE_MU, PROFILE, SIGMA, START};
use evoscope_engine::algorithms::starting_points::{INIT, POISSON_RADIUS, SCRAMBLE};
use evoscope_engine::algorithms::subpop::*;
use evoscope_engine::algorithms::subpop::{PRESETS, SubpopSpec};
use evoscope_engine::link::Setting;
use evoscope_engine::table::run::{BUDGET, TARGET};
use evoscope_engine::{RunSpec, Settings};
use evoscope_optimisers::subpop::{Adapt, Svm};
use yew::prelude::*;

use super::scenes::{SCENES, Scenes};
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, ModuleSwitches, More, NewerModules, Presets,
    ProblemPicker, WarpFields, notes,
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

/// What a menu calls each of its values.
fn words_for(setting: &Setting) -> &'static [(&'static str, &'static str)] {
    match setting.name {
        "separation" => &[
            ("none", "None: free to roam"),
            ("intersection", "Intersection, to the mean"),
            ("orthogonal", "Orthogonal projection"),
        ],
        "svm" => &[
            ("means", "SVM on the means"),
            ("linear", "Linear SVM on samples"),
            ("rbf", "RBF SVM on samples"),
        ],
        "init" => &[
            ("uniform", "Uniform"),
            ("gaussian", "Gaussian"),
            ("poisson", "Poisson"),
            ("lhs", "Hypercube"),
            ("halton", "Halton"),
            ("sobol", "Sobol"),
        ],
        "adapt" => &[
            ("none", "None: fixed sizes"),
            ("ra", "Reallocation (RA)"),
            ("ipop", "Growth only (IPOP)"),
        ],
        "favour" => &[("improving", "Most improved"), ("stalled", "Least improved")],
        "accounting" => &[("shared", "One for all"), ("each", "One for each")],
        _ => &[],
    }
}

fn row(settings: &[&'static Setting]) -> Html {
    let field = |&setting| {
        html! { <Field {setting} resets={displaced_by(setting)} words={words_for(setting)} /> }
    };
    html! { <Group>{for settings.iter().map(field)}</Group> }
}

/// `roster` is the table of subpopulations.
pub fn controls(run: &Rc<RunSpec>, spec: &SubpopSpec, roster: Html) -> Html {
    let preset = |(name, link): (&'static str, &str)| {
        let mut settings = Settings::from_link("sigma-scales=&centroids=&start=");
        settings.merge(&Settings::from_link(link));
        (name.into(), settings)
    };
    // What the chosen SVM and adaptation do not use waits at the end of More.
    let training = [&SVM_C, &SVM_GAMMA];
    let (training, idle) = training.split_at(match spec.svm.kind {
        Svm::Means => 0,
        Svm::Linear => 1,
        Svm::Rbf => 2,
    });
    let adaptation = row(&[&PERIOD, &RATE, &FAVOUR]);
    let adapts = spec.adaptation.kind != Adapt::None;
    let more: [&[&Setting]; 8] = [
        &[&SLACK, &RETRAIN],
        &[&RESET, &TARGET],
        &[&RESET_STALLED],
        &[&CENTROIDS, &START],
        &[&SIGMA_SCALES, &ACCOUNTING],
        &[&SCRAMBLE, &POISSON_RADIUS],
        &[&PROFILE, &PAIRWISE_MU],
        &[&MODULES],
    ];
    let spared = html! {
        <>
            {adapts.then(|| adaptation.clone())}
            {row(&[&SIGMA, &BUDGET])}
            <Group>
                <Presets label="Configuration" help="The six configurations of the thesis."
                    presets={PRESETS.map(preset).to_vec()} />
                <InstanceField />
            </Group>
            <AddToExperiment spec={run.clone()} demos={SCENES.map(|it| it.link).to_vec()} />
        </>
    };
    html! {
        <>
            <Group><Scenes /></Group>
            <ProblemPicker />
            {row(&[&SIZES, &INIT])}
            {row(&[&SEPARATION])}
            {row(&[&SVM])}
            {(!training.is_empty()).then(|| row(training))}
            {row(&[&ADAPT])}
            {roster}
            {notes(&spec.design.notes())}
            <More {spared}>
                {for more.map(row)}
                <ModuleSwitches />
                <NewerModules />
                {(!idle.is_empty()).then(|| row(idle))}
                {(!adapts).then_some(adaptation)}
                <WarpFields />
            </More>
        </>
    }
}

//! The Strategy view's settings.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::design::NEWER_SETTINGS;
use evoscope_engine::algorithms::es::{LAMBDA, MODULES, MU, PAIRWISE_MU, PROFILE, SIGMA, START};
use evoscope_engine::algorithms::structure::COMMON_VARIANTS;
use evoscope_engine::table::page::PIN;
use evoscope_engine::table::run::{BUDGET, TARGET};
use yew::prelude::*;

use crate::shell::use_link;
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, ModuleSwitches, More, NewerModules, Presets,
    ProblemPicker, WarpFields, notes, use_run_spec,
};

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    /// How the settings combine, where that may surprise.
    pub notes: Vec<String>,
}

#[component]
pub fn Controls(props: &ControlsProps) -> Html {
    let spec = use_run_spec();
    // That screen has no room for another control, so the newer modules go under More.
    let is_side_by_side = use_link().value(&PIN).is_some();
    // A variant's name is that of a whole structure.
    let paper = NEWER_SETTINGS.iter().fold(Settings::new(), |all, it| all.with(it.name, ""));
    let presets = COMMON_VARIANTS
        .map(|(name, structure)| (name.into(), paper.clone().with(MODULES.name, structure)))
        .to_vec();
    let spared = html! {
        <>
            <Group><Field setting={&MU} /><Field setting={&BUDGET} /></Group>
            <Group><InstanceField /><Field setting={&MODULES} /></Group>
            <AddToExperiment {spec} />
        </>
    };
    html! {
        <>
            <ProblemPicker />
            <Group>
                <Field setting={&LAMBDA} />
                <Field setting={&SIGMA} label="Step size σ" />
            </Group>
            <Group>
                <Presets label="Variant" help="The ten common variants of the paper's Table V." {presets} />
            </Group>
            <ModuleSwitches />
            if !is_side_by_side { <NewerModules /> }
            {notes(&props.notes)}
            <More {spared}>
                if is_side_by_side { <NewerModules /> }
                <Group><Field setting={&START} /><Field setting={&TARGET} /></Group>
                <Group><Field setting={&PROFILE} /><Field setting={&PAIRWISE_MU} /></Group>
                <WarpFields />
            </More>
        </>
    }
}

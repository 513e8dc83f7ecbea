//! The Strategy view's settings.

use evoscope_engine::algorithms::es::{MODULES, MU, PAIRWISE_MU, PROFILE, START};
use evoscope_engine::table::page::PIN;
use evoscope_engine::table::run::{BUDGET, TARGET};
use yew::prelude::*;

use crate::shell::use_link;
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, More, NewerModules, ProblemPicker, WarpFields,
    notes, strategy_fields, use_run_spec,
};

pub const SHOWCASE: &str = "function=8&start=-3.5,-3.5&sigma=0.6&lambda=12";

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
    let spared = html! {
        <>
            <Group><Field setting={&MU} /><Field setting={&BUDGET} /></Group>
            <Group><InstanceField /><Field setting={&MODULES} /></Group>
            <AddToExperiment {spec} demos={vec![SHOWCASE]} />
        </>
    };
    html! {
        <>
            <ProblemPicker />
            {strategy_fields()}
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

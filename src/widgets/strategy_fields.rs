//! The controls that shape one CMA-ES: its population, step size, variant and modules.

use evoscope_engine::Settings;
use evoscope_engine::algorithms::design::NEWER_SETTINGS;
use evoscope_engine::algorithms::es::{LAMBDA, MODULES, SIGMA};
use evoscope_engine::algorithms::structure::COMMON_VARIANTS;
use yew::prelude::*;

use super::field::Field;
use super::layout::Group;
use super::module_switches::ModuleSwitches;
use super::select::Presets;

pub fn strategy_fields() -> Html {
    // A variant's name is that of a whole structure.
    let paper = NEWER_SETTINGS.iter().fold(Settings::new(), |all, it| all.with(it.name, ""));
    let presets = COMMON_VARIANTS
        .map(|(name, structure)| (name.into(), paper.clone().with(MODULES.name, structure)))
        .to_vec();
    html! {
        <>
            <Group>
                <Field setting={&LAMBDA} />
                <Field setting={&SIGMA} label="Step size σ" />
            </Group>
            <Group>
                <Presets label="Variant" help="The ten common variants of the paper's Table V." {presets} />
            </Group>
            <ModuleSwitches />
        </>
    }
}

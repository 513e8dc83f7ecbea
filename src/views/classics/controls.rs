//! The settings of one classic optimiser.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Algo;
use evoscope_engine::algorithms::es::{SIGMA, START};
use evoscope_engine::link::{Setting, Word};
use evoscope_engine::table::run::{ALGO, BUDGET, TARGET};
use yew::prelude::*;

use super::warp::WarpSliders;
use crate::draw::classics::{Look, look_of};
use crate::shell::use_link;
use crate::widgets::conflict::{attempt, notice, use_conflict};
use crate::widgets::{
    AddToExperiment, Field, Group, InstanceField, More, Part, ProblemPicker, Select,
};

pub const SHOWCASE: &str =
    "function=ellipsoid&condition=10&rotation=30&start=-3.5,2.5&sigma=1&speed=2";

fn classics() -> impl Iterator<Item = (Algo, &'static Look)> {
    Algo::ALL.iter().filter_map(|&algo| Some((algo, look_of(algo)?)))
}

/// Two to a row.
pub fn fields(settings: &[&'static Setting]) -> Html {
    let field = |&setting: &&'static Setting| {
        let owner = classics().find(|(_, look)| look.foremost.contains(&setting));
        let words = owner.map_or(&[][..], |(_, look)| look.words);
        let label = (*setting == SIGMA).then_some("Step size σ");
        html! { <Field key={setting.name} {setting} {words} {label} /> }
    };
    settings.chunks(2).map(|row| html! { <Group>{for row.iter().map(field)}</Group> }).collect()
}

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub spec: Rc<RunSpec>,
}

#[component]
pub fn Controls(ControlsProps { spec }: &ControlsProps) -> Html {
    let (link, conflict, algo) = (use_link(), use_conflict(), spec.algo());
    let Some(look) = look_of(algo) else { return Html::default() };
    let options = Vec::from_iter(classics().map(|(_, look)| AttrValue::from(look.title)));
    let (chosen, notice) = (classics().position(|it| it.0 == algo), notice(&link, &conflict));
    let on_choose = Callback::from(move |index: usize| {
        let Some((next, _)) = classics().nth(index) else { return };
        attempt(&link, &conflict, &|settings| {
            // A swarm's size is no size for DE, but all can start alike.
            let own = algo.settings().filter(|&it| ![&SIGMA, &START].contains(&it));
            own.for_each(|setting| settings.remove(setting.name));
            settings.set(ALGO.name, next);
        });
    });
    let mut rare = Vec::from_iter(algo.settings().filter(|it| !look.foremost.contains(it)));
    rare.extend([&BUDGET, &TARGET]);
    html! {
        <>
            <Part name={ALGO.name}>
                <div class="field algorithm">
                    <label for="field-algo">{ALGO.label}</label>
                    <Select id="field-algo" described_by="note-algo" {options} {chosen} {on_choose} />
                    <small id="note-algo">{look.idea}</small>
                </div>
                {notice}
            </Part>
            {fields(look.foremost)}
            <ProblemPicker><WarpSliders /></ProblemPicker>
            <More>
                {fields(&rare)}
                <Group><InstanceField /></Group>
                <AddToExperiment {spec} demos={vec![SHOWCASE]} />
            </More>
        </>
    }
}

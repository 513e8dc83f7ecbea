//! The settings of a race.

use std::rc::Rc;

use evoscope_engine::algorithms::code::CODE;
use evoscope_engine::table::classics_view::RACERS;
use evoscope_engine::table::run::{BUDGET, TARGET};
use yew::prelude::*;

use super::lineup::{self, Lineup, MOST_RACERS, Racer, to_text, tunable};
use super::picture::layer_of;
use crate::shell::{use_link, use_page};
use crate::views::classics::controls::fields;
use crate::views::classics::warp::WarpSliders;
use crate::widgets::conflict::{attempt, notice, use_conflict};
use crate::widgets::{Group, InstanceField, More, Part, ProblemPicker, Select, swatch};

/// The racers after one is put in a place, or taken from it. One that races already swaps places.
pub fn with_racer(
    racers: &[&'static Racer],
    place: usize,
    racer: Option<&'static Racer>,
) -> Vec<&'static Racer> {
    let mut places = Vec::from_iter((0..MOST_RACERS).map(|k| racers.get(k).copied()));
    if let Some(own) = places.iter().position(|it| it.is_some() && *it == racer) {
        places[own] = places[place];
    }
    places[place] = racer;
    places.into_iter().flatten().collect()
}

#[derive(Properties, PartialEq)]
pub struct ControlsProps {
    pub lineup: Rc<Lineup>,
}

#[component]
pub fn Controls(ControlsProps { lineup }: &ControlsProps) -> Html {
    let (link, conflict, racers) = (use_link(), use_conflict(), &lineup.racers);
    let page = use_page();
    let menu = |place: usize| {
        let own = racers.get(place).copied();
        let mut choices = Vec::from_iter(lineup::ALL.iter().map(Some));
        // A race needs two.
        choices.extend((own.is_none() || racers.len() > 2).then_some(None));
        let name = |choice: &Option<&'static Racer>| choice.map_or("none", |it| &it.title).into();
        let (options, chosen): (Vec<AttrValue>, _) =
            (choices.iter().map(name).collect(), choices.iter().position(|&it| it == own));
        let (link, conflict, racers) = (link.clone(), conflict.clone(), racers.clone());
        let on_choose = Callback::from(move |index: usize| {
            let text = to_text(&with_racer(&racers, place, choices[index]));
            attempt(&link, &conflict, &|settings| settings.set(RACERS.name, &text));
        });
        let (id, layer) = (format!("racer-{}", place + 1), own.map(|racer| layer_of(racer, place)));
        html! {
            <div class="field">
                <label for={id.clone()}>
                    {layer.map(|layer| swatch(layer.glyph, layer.style))}
                    <span class="visually-hidden">{format!("Racer {}", place + 1)}</span>
                </label>
                <Select {id} {options} {chosen} {on_choose} />
            </div>
        }
    };
    html! {
        <>
            <Part name={RACERS.name}>
                <div class="racers" role="group" aria-label={RACERS.label}>
                    {for (0..MOST_RACERS.min(racers.len() + 1)).map(menu)}
                </div>
                {notice(&link, &conflict)}
            </Part>
            <ProblemPicker><WarpSliders /></ProblemPicker>
            <More>
                {fields(&[&BUDGET, &TARGET])}
                <Group><InstanceField /></Group>
                if page.parts.keeps("controls") {
                    <p class="hint">{"Each of these holds for every racer that has it."}</p>
                }
                {fields(&Vec::from_iter(tunable(racers).into_iter().filter(|&it| *it != CODE)))}
            </More>
        </>
    }
}

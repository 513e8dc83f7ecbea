//! AOEA, HAEA and the GA on the same problem and seeds.

use std::rc::Rc;

use evoscope_engine::operators::view_settings::{Course, RACE};
use evoscope_engine::problems::Function;
use evoscope_engine::problems::settings::SHIFT;
use evoscope_jobs::operators::{RACERS, Standing, Study};
use yew::prelude::*;

use super::controls::segments;
use super::study::use_study;
use super::{PanelProps, name_of, use_scene};
use crate::draw::Ink;
use crate::draw::chart::{Axis, Series, Stroke};
use crate::draw::numbers::{count, short};
use crate::shell::use_link;
use crate::widgets::run_charts::{EVALUATIONS, GENERATIONS, quality_chart};
use crate::widgets::{Chart, Group, Shared};

fn curve((racer, standing): (usize, &Standing)) -> Series {
    let medians = standing.marks.iter().map(|&[mark, _, median, _]| (mark, median));
    let band = standing.marks.iter().filter(|it| it[3].is_finite());
    Series {
        band: band.map(|&[mark, least, _, greatest]| (mark, least, greatest)).collect(),
        stroke: [Stroke::Solid, Stroke::Dashed, Stroke::Thin][racer],
        ..Series::new(name_of(RACERS[racer]), Ink::Series(racer), medians)
    }
}

#[component]
pub fn Race(props: &PanelProps) -> Html {
    let (link, course, runs) = (use_link(), props.choice.course, props.choice.runs);
    // The facts come with the first generation.
    let facts = use_scene(&props.playback).map(|_| props.playback.facts());
    let answer =
        use_study(Some(Study::Race { link: props.spec.settings().to_string(), course, runs }));
    let finding = answer.finding.clone().filter(|_| answer.current);
    let data = use_memo((finding.clone(), facts, course), |(finding, facts, course)| {
        let curves = finding.iter().flat_map(|it| it.standings.iter().enumerate().map(curve));
        let mut data = quality_chart(&facts.clone().unwrap_or_default(), curves.collect());
        data.title = "Best so far: median and range".to_owned();
        data.x =
            Axis::linear(if *course == Course::Generations { GENERATIONS } else { EVALUATIONS });
        Shared(Rc::new(data))
    });
    let standings = finding.as_ref().map_or(&[][..], |finding| &finding.standings);
    let row = |(&algo, standing): (_, &Standing)| {
        let median = standing.marks.last().map(|mark| short(mark[2]));
        let spent = count(standing.evaluations as u64);
        html! { <tr><th>{name_of(algo)}</th><td>{median}</td><td>{spent}</td></tr> }
    };
    let done = standings.first().map_or(0, |standing| standing.runs);
    let courses = [("generations", "Equal generations"), ("evaluations", "Equal evaluations")];
    html! {
        <>
            <Group>
                {segments(&link, &RACE, &courses)}
                if props.spec.problem.function().is_some_and(Function::can_shift) {
                    {segments(&link, &SHIFT, &[("0", "Centred"), ("1", "Shifted")])}
                }
            </Group>
            <Chart data={(*data).clone()} />
            <table class="standings" aria-label="Standings" aria-busy={(done < runs).to_string()}>
                <thead><tr>
                    <th>{format!("{done} of {runs} seeds")}</th>
                    <th>{"median at the end"}</th><th>{EVALUATIONS}</th>
                </tr></thead>
                <tbody>{for RACERS.iter().zip(standings).map(row)}</tbody>
            </table>
            {answer.alert()}
        </>
    }
}

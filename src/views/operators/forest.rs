//! The trees as cards, each with its rate and votes.

use evoscope_engine::operators::view_settings::{PARENTS, TREE};
use evoscope_engine::operators::{Atomic, TreeRecord};
use evoscope_engine::run::Algo;
use yew::prelude::*;

use super::choice::{maker_name, makers};
use super::{PanelProps, record_of, use_scene};
use crate::draw::marks::{Glyph, Marker, Shape, Style};
use crate::draw::numbers::significant;
use crate::draw::pen::Pen;
use crate::draw::{Ink, tree};
use crate::shell::status::{Command, send};
use crate::shell::use_link;
use crate::widgets::{swatch, use_canvas};

fn percent(rate: f64) -> String {
    match 100.0 * rate {
        ..0.1 => "<0.1%".to_owned(),
        share => format!("{}%", significant(share, if share < 1.0 { 1 } else { 2 })),
    }
}

fn signed(votes: i32) -> String {
    format!("{}{}", if votes > 0 { "+" } else { "" }, significant(votes.into(), 1))
}

/// The tree, and all that its card marks, in words.
fn describe(record: &TreeRecord) -> String {
    let TreeRecord { tree, uses, votes, shaped_by: (crossover, mutation), .. } = record;
    let gains = (*uses as i32 + votes) / 2;
    let mut text = match uses {
        0 => format!("{tree}. It had no turn."),
        _ => format!("{tree}. Turns: {uses}, of which {gains} improved."),
    };
    if let Some(crossover) = crossover {
        text += &format!(" It has a branch from tree {}.", crossover.partner + 1);
    }
    if let Some(mutation) = mutation {
        text += &format!(" A mutation redrew {} as {}.", mutation.from.name(), mutation.to.name());
    }
    text
}

#[component]
pub fn Forest(props: &PanelProps) -> Html {
    let (link, scene) = (use_link(), use_scene(&props.playback));
    let (algo, ids, chosen) = (props.spec.algo(), makers(&props.spec), props.choice.tree);
    let records = scene.as_deref().and_then(record_of).map_or(&[][..], |record| &record.trees);
    let card = |record: &TreeRecord| {
        let (link, id) = (link.clone(), record.id);
        let onclick = Callback::from(move |_| {
            link.edit(|settings| {
                if chosen == Some(id) {
                    settings.remove(TREE.name);
                    settings.remove(PARENTS.name);
                } else {
                    settings.set(TREE.name, id + 1);
                }
            });
            // The tree would be another a moment later.
            send(Command::Pause);
        });
        html! { <Card record={record.clone()} {algo} chosen={chosen == Some(id)} {onclick} /> }
    };
    let columns = (1..4).find(|columns| columns * columns >= ids.len()).unwrap_or(4);
    let key = |class: &'static str, text: &'static str| html! { <span><i {class} />{text}</span> };
    html! {
        <>
            <div class="forest" role="group" aria-label="Operators at work"
                style={format!("--columns:{columns}")}>
                {for records.iter().filter(|record| ids.contains(&record.id)).map(card)}
            </div>
            <p class="forest-key">
                if algo != Algo::Ga {
                    {key("bar", "rate: its chance of a turn")}
                }
                <span><b>{"±"}</b>{"votes: gains less failures"}</span>
                if algo == Algo::Aoea {
                    {key("node filled", "⇄ branch from another tree")}
                    {key("node mutated", "mutated")}
                }
                <span><b>{"A B"}</b>{"the parents"}</span>
            </p>
            <p class="forest-note">
                {match chosen.and_then(|id| records.get(id)) {
                    Some(record) => format!("{}: {}", maker_name(algo, record.id), describe(record)),
                    None => "Click one to see the children that it makes.".to_owned(),
                }}
            </p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    record: TreeRecord,
    algo: Algo,
    chosen: bool,
    onclick: Callback<MouseEvent>,
}

#[component]
fn Card(props: &CardProps) -> Html {
    let CardProps { record, algo, chosen, onclick } = props;
    let shape = (record.tree.clone(), record.shaped_by.clone());
    let canvas = use_canvas(shape.clone(), move |canvas, palette| {
        Pen::new(canvas, palette).inspect(|pen| tree::draw(pen, &shape.0, &shape.1));
    });
    let (id, ink) = (record.id, Ink::Series(record.id));
    let title = match Atomic::ALL.get(id) {
        Some(atomic) if *algo != Algo::Aoea => atomic.name().to_owned(),
        _ => (id + 1).to_string(),
    };
    let partner = record.shaped_by.0.as_ref().map(|it| format!("⇄{}", it.partner + 1));
    let votes = (record.uses > 0).then(|| signed(record.votes));
    let rate = (*algo != Algo::Ga).then(|| percent(record.rate));
    let description = describe(record);
    html! {
        <button type="button" class="tree-card" aria-pressed={chosen.to_string()} {onclick}
            title={description.clone()}
            style={format!("--ink:{};--rate:{:.3}", ink.css(), record.rate)}>
            <span class="tree-head">
                {swatch(Glyph::Dot(Marker::solid(Shape::of_series(id), 5.0)), Style::new(ink))}
                <b>{title}</b>
                <span class="visually-hidden">{" votes "}</span>
                <span class={classes!("votes", (record.votes > 0).then_some("won"))}>{votes}</span>
            </span>
            <span class="tree-area"><canvas ref={canvas} role="img" aria-label={description} /></span>
            <span class="tree-foot"><span class="rate">{rate}</span><span>{partner}</span></span>
        </button>
    }
}

//! One initialiser: its picture, its reason, its measures, and the way to a run.

use std::rc::Rc;

use evoscope_engine::subpop::settings::MAX_SUBPOPULATIONS;
use evoscope_jobs::starts::{DrawStarts, Starts};
use yew::prelude::*;

use super::choice::{can_keep_points, run_from};
use super::panel::Panel;
use super::{cube, square};
use crate::draw::numbers::{coordinate_name, short, significant};
use crate::draw::pen::Pen;
use crate::shell::use_link;
use crate::widgets::stage::Cube;
use crate::widgets::{Part, Presence, Shared, use_canvas, use_presence};

/// A worker's answer, with what it was asked.
pub struct Drawn {
    pub job: DrawStarts,
    pub all: Vec<Starts>,
}

#[derive(Clone, Properties, PartialEq)]
pub struct CardProps {
    pub drawn: Shared<Drawn>,
    pub index: usize,
    pub axes: Vec<usize>,
    pub shown: usize,
}

impl CardProps {
    fn panel(&self) -> Panel<'_> {
        Panel { starts: &self.drawn.all[self.index], axes: &self.axes, shown: self.shown }
    }
}

#[component]
pub fn Card(props: &CardProps) -> Html {
    let (link, own) = (use_link(), props.clone());
    let presence = use_presence(props.panel().starts.initialiser.word(), true);
    let canvas = use_canvas(props.clone(), move |canvas, palette| {
        Pen::new(canvas, palette).inspect(|pen| square::draw(&own.panel(), pen));
    });
    let (panel, job) = (props.panel(), &props.drawn.job);
    let (initialiser, evenness) = (panel.starts.initialiser, panel.evenness());
    if presence == Presence::Absent {
        return Html::default();
    }
    let title = initialiser.title();
    let action = match job.count {
        ..=MAX_SUBPOPULATIONS => "Run from these points".to_owned(),
        _ if can_keep_points(job, initialiser) => {
            format!("Run from the first {MAX_SUBPOPULATIONS}")
        }
        _ => format!("Run from {MAX_SUBPOPULATIONS} such points"),
    };
    let (drawn, index) = (props.drawn.clone(), props.index);
    let onclick = move |_| link.open(run_from(&drawn.job, &drawn.all[index]));
    let description = format!("{title}: {} of {} points", panel.shown, job.count);
    let distance = evenness.closest.map_or("–".to_owned(), |it| short(it.distance));
    html! {
        <section class="panel init-card" aria-label={title}>
            <div class="init-picture">
                if let [x, y, z] = props.axes[..] {
                    <Cube marks={Shared(Rc::new(cube::marks(&panel)))} label={description}
                        axes={[x, y, z].map(coordinate_name)} />
                } else {
                    <canvas ref={canvas} role="img" aria-label={description} />
                }
            </div>
            <h2>{title}</h2>
            <p>{panel.explanation()}</p>
            <Part name="run"><button type="button" {onclick}>{action}</button></Part>
            <p class="init-measures">
                <span>{"Discrepancy "}<b>{significant(evenness.discrepancy, 3)}</b></span>
                <span>{"Smallest distance "}<b>{distance}</b></span>
            </p>
        </section>
    }
}

//! The middle of a side-by-side view: what differs, and the two stages.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use evoscope_engine::algorithms::Algo;
use yew::prelude::*;

use super::comparison::Comparison;
use super::pin::{self, NAMES};
use crate::draw::Ink;
use crate::draw::marks::{Glyph, Layer, Moment, Picture, Sheet, Style};
use crate::jobs::playback::Playback;
use crate::widgets::caption::describe;
use crate::widgets::hooks::{Shared, use_playback_value};
use crate::widgets::icons::swatch;
use crate::widgets::lockstep::LockstepTransport;
use crate::widgets::part::Part;
use crate::widgets::stage::{Gesture, StageCanvas, StagePanel, use_drawn};

/// Makes a view's picture of any run, following this population if the run has it.
#[derive(Clone, Copy)]
pub struct PictureOf(pub fn(&RunSpec, Option<usize>) -> Rc<dyn Picture>);

/// A view has only one.
impl PartialEq for PictureOf {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A picture that cannot be dragged, with a lone population in the ink that the charts give it.
struct Pinned(Rc<dyn Picture>, Option<Ink>);

impl Pinned {
    fn recolour(&self, style: &mut Style) {
        style.ink = self.1.filter(|_| style.ink == Ink::Series(0)).unwrap_or(style.ink);
    }
}

impl Picture for Pinned {
    fn layers(&self) -> Vec<Layer> {
        let mut layers = self.0.layers();
        layers.iter_mut().for_each(|layer| self.recolour(&mut layer.style));
        layers
    }

    fn draw(&self, moment: &Moment, sheet: &mut Sheet) {
        self.0.draw(moment, sheet);
        sheet.marks.iter_mut().for_each(|mark| self.recolour(&mut mark.style));
    }

    fn followed(&self) -> Option<usize> {
        self.0.followed()
    }
}

#[derive(Properties, PartialEq)]
pub struct StagesProps {
    pub comparison: Comparison,
    pub picture: Shared<dyn Picture>,
    pub picture_of: PictureOf,
    pub on_gesture: Callback<Gesture>,
    pub hint: AttrValue,
}

fn first_means(run: &Playback) -> Option<Vec<Vec<f32>>> {
    let overview = run.overview();
    Some(overview.samples.first()?.populations.iter().map(|it| it.mean.clone()).collect())
}

#[component]
pub fn Stages(props: &StagesProps) -> Html {
    let comparison = &props.comparison;
    let (runs, inks) = (&comparison.pair.runs, comparison.inks());
    let is_lone = comparison.specs[1].algo() != Algo::Subpop;
    let looks = (comparison.specs[0].clone(), props.picture.followed());
    let pinned = Shared::<dyn Picture>(use_memo(looks, |(spec, followed)| {
        Pinned((props.picture_of.0)(spec, *followed), is_lone.then_some(inks[0]))
    }));
    let mut layers = props.picture.layers();
    for layer in pinned.layers() {
        if layers.iter().all(|known| known.name != layer.name) {
            layers.push(layer);
        }
    }

    let (mut drawn, on_pinned_drawn) = use_drawn(&runs[0]);
    let (current_drawn, on_current_drawn) = use_drawn(&runs[1]);
    drawn.extend(current_drawn);

    let pinned_starts = use_playback_value(&runs[0], first_means);
    let current_starts = use_playback_value(&runs[1], first_means);
    let starts_differ = pinned_starts.zip(current_starts).is_some_and(|it| it.0 != it.1);
    let shared = if starts_differ {
        "Same seed, but these settings start the two differently."
    } else {
        "Same seed and start."
    };
    let differences = pin::differences(comparison.specs());
    let name = |(label, [from, to]): &pin::Difference| {
        let change = format!(" {from} → {to}");
        html! { <>{" "}<span class="difference"><b>{*label}</b>{change}</span></> }
    };
    let side = |side: usize| {
        let picture = [&pinned, &props.picture][side].clone();
        let on_gesture =
            if side == 1 || is_lone { props.on_gesture.clone() } else { Callback::noop() };
        let style = Style { dashed: side == 0, ..Style::new(inks[side]).wide(2.5) };
        html! {
            <section aria-label={format!("{} run", NAMES[side])}>
                <header>
                    <h2>{swatch(Glyph::Line, style)}{NAMES[side]}</h2>
                    <Progress playback={runs[side].clone()} />
                </header>
                <StageCanvas playback={runs[side].clone()} {picture} {on_gesture}
                    on_drawn={[&on_pinned_drawn, &on_current_drawn][side]} />
            </section>
        }
    };
    html! {
        <div class="comparison">
            <Part name="differences" stays=true>
                <p class="differences">
                    {shared}
                    if differences.is_empty() {
                        {" The run is pinned: now change any setting."}
                    }
                    {for differences.iter().map(name)}
                </p>
            </Part>
            <div class="stage">
                <div class="both-runs">{side(0)}{side(1)}</div>
                <StagePanel playback={runs[1].clone()} {layers} {drawn} hint={&props.hint} />
                <LockstepTransport lockstep={comparison.pair.clone()} />
            </div>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ProgressProps {
    playback: Playback,
}

#[component]
fn Progress(props: &ProgressProps) -> Html {
    let clauses = use_playback_value(&props.playback, describe);
    html! {
        <p class="hint" title={clauses.concat()}>
            {for clauses.into_iter().map(|clause| html! { <span>{clause}</span> })}
        </p>
    }
}

//! The marks of each subpopulation's turn: its distribution, its corrections, and what befell it.

use evoscope_engine::subpop::{Round, SubpopSpec};
use evoscope_jobs::playback::Scene;

use super::setup::round_of;
use crate::draw::Ink;
use crate::draw::distribution::{self, eased, put_dot};
use crate::draw::marks::{Figure, Glyph, Layer, Marker, Moment, Shape, Sheet, Style};
use crate::draw::projection::Place;

const OWN: Style = Style::new(Ink::Series(0));
const PLAIN: Style = Style::new(Ink::Text);
const GHOST: Marker = Marker::solid(Shape::Circle, 4.5);

pub const GHOSTS: Layer = Layer::new("ghosts", "Drawn outside", Glyph::Dot(GHOST), OWN.faded(0.55));
pub const CORRECTED: Layer = Layer::new("corrections", "Moved inside", Glyph::Arrow, OWN.wide(1.6));
pub const CLAMPED: Layer =
    Layer::new("clamped", "Clamped to box", Glyph::Arrow, Style::new(Ink::Muted).wide(1.0))
        .optional();
pub const NUMBERS: Layer = Layer::new("numbers", "Its number", Glyph::Numeral, PLAIN);
pub const RESETS: Layer = Layer::new(
    "resets",
    "Reset",
    Glyph::Dot(Marker::hollow(Shape::Square, 7.0)),
    Style::new(Ink::Warning),
);
pub const FROZEN: Layer =
    Layer::new("frozen", "Frozen", Glyph::Dot(Marker::solid(Shape::Cross, 6.5)), OWN);
pub const RESIZES: Layer = Layer::new("resizes", "Offspring gained", Glyph::Arrow, PLAIN.wide(2.5));

/// In all, more arrows would hide the regions and slow the page.
const MOST_CORRECTIONS: usize = 600;
/// In rounds.
const RESET_SHOWN_FOR: u64 = 6;

pub fn draw(moment: &Moment, spec: &SubpopSpec, sheet: &mut Sheet) {
    let blend = eased(moment.blend);
    // The next round's samples fly out from the mean, so their arrows wait until they have landed.
    draw_corrections(&moment.now, 1.0 - 3.0 * blend, sheet);
    draw_corrections(&moment.next, 6.0 * blend - 5.0, sheet);
    let count = moment.now.frame.populations.len();
    (0..count).for_each(|k| distribution::draw(moment, k, sheet));

    let scene = if blend < 0.5 { &moment.now } else { &moment.next };
    let Some(round) = round_of(scene) else { return };
    let mean_of = |k: usize| {
        let [from, to] = [&moment.now, &moment.next].map(|it| &it.frame.populations[k].mean);
        let jumps = round_of(&moment.now).is_some_and(|it| it.turns[k].reset.is_some());
        sheet.place(from).lerp(&sheet.place(to), if jumps { blend.round() } else { blend })
    };
    let means: Vec<Place> = (0..count).map(mean_of).collect();
    for (k, &mean) in means.iter().enumerate() {
        let mut label = (k + 1).to_string();
        draw_events(scene, round, k, mean, &mut label, sheet);
        let size = round.turns[k].size;
        if sheet.shows(&RESIZES) && size != 0 && size != spec.sizes[k] {
            label += &format!(", λ = {size}");
        }
        sheet.put(&NUMBERS, Figure::Label(mean, label), NUMBERS.style);
    }
    if let Some(resize) = round.resize {
        let to = means[resize.grown];
        let above = to + Place::new(0.0, 0.25 * sheet.window.half, 0.0);
        let from = resize.shrunk.map_or(above, |k| means[k]);
        let arrow = Figure::Arrow(from.lerp(&to, 0.08), from.lerp(&to, 0.92));
        sheet.put(&RESIZES, arrow, RESIZES.style);
        let text = format!("+{} offspring", resize.amount);
        sheet.put(&RESIZES, Figure::Label(from.lerp(&to, 0.4), text), RESIZES.style);
    }
}

fn draw_events(
    scene: &Scene,
    round: &Round,
    k: usize,
    mean: Place,
    label: &mut String,
    sheet: &mut Sheet,
) {
    let (turn, record) = (&round.turns[k], scene.frame.populations[k].record.as_ref());
    let is_young = |age: u64| age <= RESET_SHOWN_FOR && age < scene.frame.generation;
    if let Some(reset) = &turn.reset {
        let leap = Figure::Arrow(mean, sheet.place(&reset.mean));
        sheet.put(&RESETS, leap, RESETS.style.dashed());
    }
    if sheet.shows(&RESETS) && (turn.reset.is_some() || record.is_some_and(|it| is_young(it.age))) {
        put_dot(sheet, &RESETS, mean, RESETS.style);
        *label += ", reset";
    }
    if turn.frozen {
        put_dot(sheet, &FROZEN, mean, FROZEN.of_series(k));
    } else if record.is_none() {
        // The run ended before its turn.
        let layer = &distribution::layers::MEAN;
        put_dot(sheet, layer, mean, layer.of_series(k));
    }
}

fn draw_corrections(scene: &Scene, opacity: f64, sheet: &mut Sheet) {
    let Some(round) = round_of(scene).filter(|_| opacity > 0.0) else { return };
    for (k, (turn, population)) in round.turns.iter().zip(&scene.frame.populations).enumerate() {
        let Some(record) = &population.record else { continue };
        let dim = population.mean.len();
        let samples = record.drawn.chunks_exact(dim).zip(record.placed.chunks_exact(dim));
        let moved = samples.take(turn.samples).enumerate().filter(|(_, (from, to))| from != to);
        for (index, (drawn, placed)) in moved.take(MOST_CORRECTIONS / round.turns.len()) {
            let from = sheet.place(drawn);
            let arrow = Figure::Arrow(from, sheet.place(placed));
            if turn.corrected.contains(&index) {
                let ghost = Figure::Dot(from, Marker { shape: Shape::of_series(k), ..GHOST });
                sheet.put(&CORRECTED, arrow, CORRECTED.of_series(k).faded(opacity));
                sheet.put(&GHOSTS, ghost, GHOSTS.of_series(k).faded(opacity));
            } else {
                sheet.put(&CLAMPED, arrow, CLAMPED.style.faded(opacity));
            }
        }
    }
}

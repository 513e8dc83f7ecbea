//! How much is drawn of each subpopulation: the more there are, the less.

use super::layers::{CORRECTED, GHOSTS, NUMBERS};
use crate::draw::distribution::layers::{
    BEATS_BEST, BEATS_MOST, BEATS_PERCENTILE, ELLIPSES, GAUGE, LAST, LONGER, LOSERS, OFFSPRING,
    OWN_SIGMAS, PROBES, REDRAWS, REPELLING, SKIPPED, SURVIVORS, THRESHOLD, TRAIL, USUAL_LENGTH,
    ZONES,
};
use crate::draw::marks::{Figure, Layer, Sheet};

/// Up to this many subpopulations have room for their corrections and trails.
pub const FEW: usize = 8;
/// Up to this many have room for their numbers, and on a flat stage their ellipses.
const MANY: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Detail {
    /// The mean and the selected samples.
    Dots,
    /// Also the number.
    Numbered,
    /// Also one ellipse.
    Outline,
    /// Also every sample, the corrections, the trail and the modules' marks.
    Samples,
    /// Also the outer outline, and what the step-size rule goes by.
    Full,
}

/// The least detail at which each of these is drawn. Layers that are off at first are not among
/// them, since whoever switches one on wants to see it.
const NEEDS: [(Detail, &[Layer]); 4] = [
    (Detail::Numbered, &[NUMBERS]),
    (Detail::Outline, &[ELLIPSES]),
    (
        Detail::Samples,
        &[
            OFFSPRING, CORRECTED, GHOSTS, TRAIL, REPELLING, SURVIVORS, SKIPPED, THRESHOLD, PROBES,
            LOSERS, REDRAWS, ZONES,
        ],
    ),
    (
        Detail::Full,
        &[LAST, BEATS_PERCENTILE, BEATS_MOST, BEATS_BEST, GAUGE, OWN_SIGMAS, USUAL_LENGTH, LONGER],
    ),
];

/// The subpopulations on the stage.
#[derive(Clone, Copy)]
pub struct Crowd {
    pub count: usize,
    /// The one that is pointed at, or else followed.
    pub highlighted: Option<usize>,
    /// The most that the stage has room for, however few they are.
    most: Detail,
}

impl Crowd {
    pub fn new(count: usize, followed: Option<usize>, sheet: &Sheet) -> Self {
        // Marks in space cover each other sooner, and hills bend an ellipse beyond recognition.
        let most = match (sheet.eye, sheet.is_cube()) {
            (None, _) => Detail::Samples,
            (_, true) => Detail::Outline,
            (_, false) => Detail::Numbered,
        };
        Self { count, highlighted: sheet.pointed.or(followed).filter(|_| count > 1), most }
    }

    /// The detail in which every subpopulation but the highlighted one is drawn.
    pub fn detail(self) -> Detail {
        match self.count {
            1 => Detail::Full,
            count if count <= FEW => self.most,
            ..=MANY if self.most == Detail::Samples => Detail::Outline,
            ..=MANY => Detail::Numbered,
            _ => Detail::Dots,
        }
    }

    /// Everyone, with the highlighted one last, and so on top.
    pub fn in_order(self) -> impl Iterator<Item = usize> {
        (0..self.count).filter(move |&k| self.highlighted != Some(k)).chain(self.highlighted)
    }

    /// Keeps as much of what `draw` puts on the sheet for subpopulation `k` as there is room for.
    pub fn draw(self, k: usize, sheet: &mut Sheet, draw: &dyn Fn(Detail, &mut Sheet)) {
        let (detail, opacity) = match self.highlighted {
            Some(it) if it == k => (Detail::Full, 1.0),
            Some(_) => (self.detail(), 0.45),
            None => (self.detail(), 1.0),
        };
        let size = match detail {
            Detail::Dots => 0.6,
            Detail::Numbered | Detail::Outline if self.count > FEW => 0.8,
            _ => 1.0,
        };
        let mut layers = sheet.layers.to_vec();
        for (_, unfit) in NEEDS.iter().filter(|needs| detail < needs.0) {
            layers.retain(|&name| unfit.iter().all(|layer| layer.name != name));
        }
        let (redraw, drawn) = (sheet.redraw.clone(), std::mem::take(&mut sheet.drawn));
        let mut own = Sheet { layers: &layers, redraw, marks: Vec::new(), drawn, ..*sheet };
        draw(detail, &mut own);
        sheet.drawn = own.drawn;
        for mut mark in own.marks {
            match &mut mark.figure {
                Figure::Dot(_, marker) => marker.radius *= size,
                // Wide ones overlap and hide the walls, so they come in as they shrink.
                Figure::Ellipse { spread, .. } if detail == Detail::Outline => {
                    let width = spread.diagonal().max().sqrt() / sheet.window.half;
                    mark.style = mark.style.faded((2.2 - 4.0 * width).clamp(0.4, 1.0));
                }
                _ => {}
            }
            sheet.add(mark.figure, mark.style.faded(opacity).wide(mark.style.width * size));
        }
    }
}

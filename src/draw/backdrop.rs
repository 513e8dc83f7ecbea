//! The landscape under the marks. Each tile ranks its own values, so the same f has another shade
//! in each, and two side by side would show a seam. One tile therefore fills the stage at a time.

use evoscope_jobs::landscape::{MARGIN, SURROUND};

use super::flat::{Flat, Tile};
use super::viewport::Rect;

/// Enlarged more than this, a tile is no better than the surround of a newer one.
const MOST_ENLARGED: f64 = 8.0;
const FADE_SECONDS: f64 = 0.2;

/// Which of these tiles, oldest first, should fill the view.
pub fn best_tile(tiles: &[Rect], view: Rect) -> Option<usize> {
    let is_sharp = |tile: &Rect| tile.half[0] < MOST_ENLARGED * view.half[0];
    let surrounds = |tile: &Rect| tile.scaled(SURROUND / MARGIN).contains(view);
    (tiles.iter().rposition(|tile| tile.contains(view) && is_sharp(tile)))
        .or_else(|| tiles.iter().rposition(surrounds))
        .or(tiles.len().checked_sub(1))
}

#[derive(Clone, Default, PartialEq)]
pub struct Backdrop {
    pub tile: Option<Tile>,
    /// The tile before it, and how much of that still shows.
    fading: Option<(Tile, f64)>,
}

impl Backdrop {
    /// This backdrop some seconds later, when `tile` is the one for the view.
    pub fn after(&self, seconds: f64, tile: Option<Tile>, view: Rect) -> Self {
        let fading = match self.tile.as_ref().zip(tile.as_ref()) {
            Some((old, new)) if old.window != new.window => Some((old.clone(), 1.0)),
            _ => self.fading.clone(),
        };
        // A translucent tile would be denser where it lies on its own surround.
        let covers = tile.as_ref().is_some_and(|tile| tile.rect().contains(view));
        let fading = fading.map(|(old, share)| (old, share - seconds / FADE_SECONDS));
        Self { tile, fading: fading.filter(|it| covers && it.1 > 0.0) }
    }

    pub fn is_fading(&self) -> bool {
        self.fading.is_some()
    }

    pub fn draw(&self, flat: &Flat) {
        match (&self.tile, &self.fading) {
            (Some(tile), Some((old, share))) => {
                flat.fill_with(old);
                flat.tile(tile, 1.0 - share);
            }
            (Some(tile), None) => flat.fill_with(tile),
            (None, _) => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::projection::Place;

    fn rect(x: f64, half: f64) -> Rect {
        Rect { centre: Place::new(x, 0.0, 0.0), half: [1.5 * half, half] }
    }

    #[test]
    fn zooming_in_keeps_the_old_tile_until_the_new_one_covers_the_view() {
        let tiles = [rect(0.0, 4.0), rect(1.0, 1.0)];
        assert_eq!(best_tile(&tiles, rect(0.5, 2.0)), Some(0));
        assert_eq!(best_tile(&tiles, rect(1.0, 0.9)), Some(1));
    }

    #[test]
    fn zooming_out_takes_the_new_tile_at_once() {
        assert_eq!(best_tile(&[rect(0.0, 1.0), rect(0.0, 4.0)], rect(0.0, 1.2)), Some(1));
    }

    #[test]
    fn a_pan_takes_the_newest_tile_whose_surround_reaches() {
        let tiles = [rect(0.0, 1.0), rect(2.0, 1.0), rect(30.0, 1.0)];
        assert_eq!(best_tile(&tiles, rect(1.0, 0.9)), Some(1));
        assert_eq!(best_tile(&[], rect(1.0, 0.9)), None);
    }
}

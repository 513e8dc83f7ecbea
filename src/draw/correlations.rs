//! A heat map of the correlations in a covariance matrix.

use evoscope_optimisers::internals::cma::State;

use super::marks::Style;
use super::numbers::{coordinate_name, significant};
use super::palette::Ink;
use super::pen::Pen;
use super::viewport::Pixel;

const TEXT: Style = Style::new(Ink::Muted);

#[derive(Default)]
pub struct Matrix {
    pub side: usize,
    values: Vec<f64>,
}

fn style_of(correlation: f64) -> Style {
    Style::new(Ink::Series(usize::from(correlation > 0.0))).faded(correlation.abs().min(1.0))
}

impl Matrix {
    /// Of the first coordinates, at most `most`.
    pub fn of(state: &State, most: usize) -> Self {
        let side = state.dim().min(most);
        let value = |index: usize| {
            let (i, j) = (index / side, index % side);
            state.entry(i, j) / (state.entry(i, i).sqrt() * state.entry(j, j).sqrt())
        };
        Self { side, values: (0..side * side).map(value).collect() }
    }

    pub fn describe(&self) -> String {
        let mut strongest = (0, 0.0f64);
        for (index, &value) in self.values.iter().enumerate() {
            if index / self.side < index % self.side && value.abs() > strongest.1.abs() {
                strongest = (index, value);
            }
        }
        match strongest {
            (0, _) => "Heat map of the correlations: there are none yet.".to_owned(),
            (index, value) => format!(
                "Heat map of the correlations. The strongest is {}, between {} and {}.",
                significant(value, 2),
                coordinate_name(index / self.side),
                coordinate_name(index % self.side),
            ),
        }
    }

    pub fn draw(&self, pen: &Pen) {
        let (unit, [width, height]) = (pen.palette.scale, pen.size);
        let side = (height - 20.0 * unit).min(width - 130.0 * unit);
        let (left, top, cell) = ((width - side) / 2.0 - 30.0 * unit, 4.0, side / self.side as f64);
        // On whole device pixels, cells meet without seams.
        let sharp = |pixel: Pixel| pixel.map(|it| (it * pen.density).round() / pen.density);
        let block = |x: f64, y: f64, across: f64, down: f64, value: f64| {
            pen.block(sharp([x, y]), sharp([x + across, y + down]), style_of(value));
        };
        for (index, &value) in self.values.iter().enumerate().filter(|it| it.1.abs() > 0.01) {
            let (row, column) = ((index / self.side) as f64, (index % self.side) as f64);
            block(left + column * cell, top + row * cell, cell, cell, value);
        }
        for index in (0..self.side).step_by(((24.0 * unit / cell).ceil() as usize).max(1)) {
            let (name, at) = (coordinate_name(index), (index as f64 + 0.5) * cell);
            pen.text(&name, [left - 4.0, (top + at).max(6.0)], "right", TEXT);
            pen.text(&name, [left + at, top + side + 8.0 * unit], "center", TEXT);
        }
        let key = left + side + 12.0 * unit;
        for step in (0..21).map(f64::from) {
            block(key, top + side * step / 21.0, 10.0 * unit, side / 21.0, 1.0 - step / 10.0);
        }
        for (text, share) in [("+1 together", 0.05), ("0", 0.5), ("−1 opposed", 0.95)] {
            pen.text(text, [key + 14.0 * unit, top + side * share], "left", TEXT);
        }
    }
}

//! A bar on the stage's corner, which shows a share against its goal.

use super::marks::{Gauge, Style};
use super::palette::Ink;
use super::pen::{Pen, rectangle};
use super::viewport::Pixel;

/// The bar ends at this many times the goal, and a larger value fills it.
const REACH: f64 = 3.0;

impl Gauge {
    pub fn describe(&self) -> String {
        let [value, goal] = [self.value, self.goal].map(|share| (100.0 * share).round());
        format!("{} {value}%, goal {goal}%", self.name)
    }

    /// Its words start at this pixel, and the bar lies under them.
    pub fn draw(&self, pen: &Pen, [left, y]: Pixel, style: Style) {
        let (unit, text) = (pen.palette.scale, Style::new(Ink::Text));
        pen.text(&self.describe(), [left, y], "left", text);
        let (top, bottom) = (y + 11.0 * unit, y + 19.0 * unit);
        let at = |share: f64| left + 140.0 * unit * (share / (REACH * self.goal)).min(1.0);
        pen.block([left, top], [at(1.0), bottom], Style::new(Ink::Paper).faded(0.8));
        pen.block([left, top], [at(self.value), bottom], style);
        pen.line(&rectangle([left, top], [at(1.0), bottom]), Style::new(Ink::Muted).wide(1.0));
        let goal = at(self.goal);
        pen.line(&[[goal, top - 3.0 * unit], [goal, bottom + 3.0 * unit]], text.wide(2.0));
    }
}

//! A click on the stage moves the run's start there, and plays again.

use evoscope_engine::algorithms::es::START;
use evoscope_engine::text::format_list;
use yew::prelude::*;

use super::stage::Gesture;
use crate::shell::Link;
use crate::shell::status::{Command, send};

pub const HINT: &str = "Click to start from there.";
pub const ANYWHERE: (f64, f64) = (f64::NEG_INFINITY, f64::INFINITY);

/// The start stays within these bounds, since some algorithms refuse one outside their box.
pub fn on_gesture(link: &Link, (low, high): (f64, f64)) -> Callback<Gesture> {
    let link = link.clone();
    Callback::from(move |gesture| {
        if let Gesture::Click(point) = gesture {
            let start = Vec::from_iter(point.iter().map(|x| x.clamp(low, high)));
            link.set(&START, format_list(&start));
            send(Command::Reset);
            send(Command::Play);
        }
    })
}

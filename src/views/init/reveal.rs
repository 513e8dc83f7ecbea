//! The playhead of the Starting points view: how many points have appeared.

use evoscope_engine::settings::page::{GENERATION, Position};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::shell::status::{Command, use_commands};
use crate::shell::{use_link, use_page};

/// Any number of points takes about this long to appear, unless there are very few.
const DURATION_MS: usize = 5000;
const TICK_MS: std::ops::RangeInclusive<usize> = 60..=300;

#[derive(Clone, Copy, PartialEq)]
pub struct Reveal {
    /// `usize::MAX` at the end, so that all points show whatever their count becomes.
    position: usize,
    pub playing: bool,
}

impl Reveal {
    fn new(position: u64, playing: bool, count: usize) -> Self {
        if position >= count as u64 {
            return Self { position: usize::MAX, playing: false };
        }
        Self { position: position.max(1) as usize, playing }
    }

    pub fn shown(self, count: usize) -> usize {
        self.position.min(count)
    }

    fn obeying(self, command: Command, count: usize) -> Self {
        let shown = self.shown(count) as u64;
        let position = match command {
            Command::Play if shown == count as u64 => 1,
            Command::Play | Command::Pause => shown,
            Command::Step => shown + 1,
            Command::Back => shown - 1,
            Command::Reset => 1,
            Command::Seek(position) => position,
        };
        Self::new(position, command == Command::Play, count)
    }
}

/// It follows the link and the commands, and moves on only while the points are `ready`.
#[hook]
pub fn use_reveal(count: usize, ready: bool) -> Reveal {
    let (link, page, redraw) = (use_link(), use_page(), use_force_update());
    let state = use_memo(link.visit(), |_| {
        let given = link.read(|reader| reader.given(&GENERATION));
        let playing = given.is_none() && page.plays_at_once();
        let Position(position) = given.unwrap_or(if playing { Position(1) } else { Position::END });
        std::cell::Cell::new(Reveal::new(position, playing, count))
    });
    let reveal = state.get();
    let change = move |change: &dyn Fn(Reveal) -> Reveal| {
        state.set(change(state.get()));
        redraw.force_update();
    };
    let obey = change.clone();
    use_commands(Callback::from(move |command| obey(&|it| it.obeying(command, count))));
    use_effect_with((reveal, link, ready), move |(_, link, _)| {
        let shown = reveal.shown(count);
        let resting = if shown == count { "end".to_owned() } else { shown.to_string() };
        link.rest_at((!reveal.playing).then_some(resting));
        let tick = (DURATION_MS / count).clamp(*TICK_MS.start(), *TICK_MS.end());
        let next = (shown + (count * tick / DURATION_MS).max(1)) as u64;
        let advance = move || change(&|_| Reveal::new(next, true, count));
        let timer = (reveal.playing && ready).then(|| Timeout::new(tick as u32, advance));
        move || drop(timer)
    });
    reveal
}

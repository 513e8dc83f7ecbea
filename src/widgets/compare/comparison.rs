//! The state of a side-by-side view, kept in step with the link.

use std::rc::Rc;

use evoscope_engine::RunSpec;
use yew::prelude::*;

use super::{charts, pin};
use crate::draw::Ink;
use crate::jobs::playback::{Lockstep, Playback, PlaybackState};
use crate::shell::{use_link, use_page};
use crate::widgets::hooks::{Change, Shared, use_change};
use crate::widgets::lockstep::follow_link;
use crate::widgets::player::focus_in;
use crate::widgets::repeats::{Repeats, use_repeats};

/// Everything that the parts of a side-by-side view share.
#[derive(Clone, PartialEq)]
pub struct Comparison {
    pub(super) pair: Shared<Lockstep>,
    /// The pinned run, then the current one.
    pub(super) specs: [Rc<RunSpec>; 2],
    pub(super) repeats: Repeats,
}

impl Comparison {
    pub(super) fn specs(&self) -> [&RunSpec; 2] {
        self.specs.each_ref().map(|spec| &**spec)
    }

    pub(super) fn runs(&self) -> [&Playback; 2] {
        [0, 1].map(|side| &self.pair.runs[side])
    }

    pub(super) fn inks(&self) -> [Ink; 2] {
        charts::inks(self.specs[1].algo())
    }
}

/// The comparison that the link asks for. While there is one, it plays `current`.
#[hook]
pub fn use_comparison(current: &Playback) -> Option<Comparison> {
    let (link, page, kept) = (use_link(), use_page(), use_mut_ref(|| None));
    let spec = current.spec().expect("a view opens its run before it shows it");
    let specs = link.read(|reader| pin::read(reader, &spec)).map(|pinned| [Rc::new(pinned), spec]);
    let (change, before) = (use_change(specs.clone()), kept.take());
    let change = if before.is_none() { Some(Change::Visit) } else { change };
    let pair = specs.as_ref().map(|[pinned, _]| {
        let new = || Shared(Lockstep::new(vec![Playback::new(), current.clone()], 1));
        let pair = before.unwrap_or_else(new);
        if pair.runs[0].spec().as_ref() != Some(pinned) {
            pair.runs[0].open(pinned.clone(), PlaybackState::default());
        }
        pair
    });
    kept.replace(pair.clone());
    let played = pair.as_ref().map_or(&[][..], |pair| &pair.runs);
    let repeats = use_repeats(played, specs.clone().map(Vec::from), None);
    let (specs, pair) = specs.zip(pair)?;
    follow_link(&pair, change, &link, &page);
    pair.runs[0].set_focus(focus_in(&link, &specs[0]));
    Some(Comparison { pair, specs, repeats })
}

#[derive(Properties, PartialEq)]
pub struct ComparisonProps {
    pub comparison: Comparison,
}

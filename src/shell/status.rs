//! The open view's state, shown on the root element, and the commands that drive the view from
//! the keyboard or from a page that embeds it.

use evoscope_engine::link::Word;
use yew::prelude::*;

use super::bus::Bus;
use crate::browser::{root, set_attribute};

evoscope_engine::words! {
    pub enum State {
        Loading = "loading",
        Paused = "paused",
        Running = "running",
        Done = "done",
        Error = "error",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Status {
    pub state: State,
    /// How far it has come and how far it is known to go, in generations or in jobs.
    pub progress: Option<(u64, u64)>,
    /// The result line of a single run that is done.
    pub result: Option<AttrValue>,
}

impl From<State> for Status {
    fn from(state: State) -> Self {
        Self { state, progress: None, result: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Play,
    Pause,
    /// One generation on.
    Step,
    /// One generation back.
    Back,
    Reset,
    /// To this generation, or to the last one if it lies beyond.
    Seek(u64),
}

thread_local! {
    pub static STATUS: Bus<Status> = Bus::default();
    pub static COMMANDS: Bus<Command> = Bus::default();
}

pub fn send(command: Command) {
    COMMANDS.with(|bus| bus.emit(&command));
}

pub fn report(status: &Status) {
    set_attribute(&root(), "data-result", status.result.as_deref());
    set_attribute(&root(), "data-state", Some(status.state.word()));
    STATUS.with(|bus| bus.emit(status));
}

/// Reports the view's state. One component of the open view calls it.
#[hook]
pub fn use_report(status: Status) {
    use_effect_with(status, report);
}

/// Obeys commands while the component is mounted.
#[hook]
pub fn use_commands(obey: Callback<Command>) {
    let latest = use_mut_ref(|| obey.clone());
    latest.replace(obey);
    use_effect_with((), move |()| {
        let subscription = COMMANDS.with(|bus| {
            bus.subscribe(move |command| {
                let obey = latest.borrow().clone();
                obey.emit(*command);
            })
        });
        move || drop(subscription)
    });
}

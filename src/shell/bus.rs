//! Events for any number of listeners.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

type Listener<T> = dyn Fn(&T);

pub struct Bus<T> {
    listeners: RefCell<Vec<Weak<Listener<T>>>>,
}

/// The listener hears events until this is dropped.
pub struct Subscription<T> {
    _listener: Rc<Listener<T>>,
}

impl<T> Default for Bus<T> {
    fn default() -> Self {
        Self { listeners: RefCell::default() }
    }
}

impl<T> Bus<T> {
    #[must_use]
    pub fn subscribe(&self, listener: impl Fn(&T) + 'static) -> Subscription<T> {
        let listener: Rc<Listener<T>> = Rc::new(listener);
        self.listeners.borrow_mut().push(Rc::downgrade(&listener));
        Subscription { _listener: listener }
    }

    pub fn emit(&self, event: &T) {
        self.listeners.borrow_mut().retain(|listener| listener.strong_count() > 0);
        // A copy, as a listener may subscribe or emit in turn.
        let listeners = self.listeners.borrow().clone();
        listeners.iter().filter_map(Weak::upgrade).for_each(|listener| listener(event));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_listener_may_emit_and_hears_nothing_once_dropped() {
        let (bus, heard) = (Rc::new(Bus::<u32>::default()), Rc::new(RefCell::new(Vec::new())));
        let (inner, log) = (bus.clone(), heard.clone());
        let subscription = bus.subscribe(move |&count| {
            log.borrow_mut().push(count);
            count.checked_sub(1).inspect(|next| inner.emit(next));
        });
        bus.emit(&2);
        drop(subscription);
        bus.emit(&7);
        assert_eq!(*heard.borrow(), [2, 1, 0]);
    }
}

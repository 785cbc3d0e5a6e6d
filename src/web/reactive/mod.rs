//! Values that tell their readers when they change. Each lasts as long as the view that made it.
//!
//! A [`Signal`] is set from outside. A [`Memo`], made by [`derived`], is worked out from others. An effect, made by
//! [`watch`], acts on them. Reading with `get` or `with` inside a memo or an effect has that run again on a change;
//! reading with `peek` does not.

mod graph;
#[cfg(test)]
mod tests;

pub use graph::{run_effects, set_scheduler, without_listening as untrack};
use std::{cell::RefCell, marker::PhantomData, rc::Rc};

/// What can be derived, and compared with its last value.
pub trait Value: Clone + PartialEq + 'static {}
impl<T: Clone + PartialEq + 'static> Value for T {}

/// A handle to a value that can be set. Its node holds a `T` for life, and no other node ever takes its number.
pub struct Signal<T> {
    id: graph::Id,
    kind: PhantomData<fn(T) -> T>,
}

// Deriving these would ask for `T: Copy`.
impl<T> Clone for Signal<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Signal<T> {}

impl<T: Default + 'static> Default for Signal<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: 'static> Signal<T> {
    pub fn new(value: T) -> Self {
        Self::of_node(graph::add_value(Rc::new(RefCell::new(value))))
    }

    fn of_node(id: graph::Id) -> Self {
        Self {
            id,
            kind: PhantomData,
        }
    }

    fn read<U>(self, listens: bool, read: impl FnOnce(&T) -> U) -> U {
        let slot = graph::read_lasting(self.id, listens);
        read(&Self::cell(&slot).borrow())
    }

    fn cell(slot: &graph::Slot) -> &RefCell<T> {
        slot.downcast_ref()
            .expect("a node keeps the type that it was made with")
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.read(true, read)
    }

    /// As [`Self::with`], without listening for changes.
    pub fn peek_with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.read(false, read)
    }

    /// The value's view has not gone.
    pub fn is_alive(self) -> bool {
        graph::read(self.id, false).is_some()
    }

    /// Listens for changes without reading.
    pub fn track(self) {
        graph::read(self.id, true);
    }

    /// Does nothing, and gives `None`, once the value's view has gone.
    pub fn change<U>(self, change: impl FnOnce(&mut T) -> U) -> Option<U> {
        let slot = graph::read(self.id, false)?;
        let result = change(&mut Self::cell(&slot).borrow_mut());
        graph::changed(self.id);
        Some(result)
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        self.change(change);
    }

    pub fn set(self, value: T) {
        // The old value is dropped after the borrow ends, since dropping it may touch this signal.
        self.change(|old| std::mem::replace(old, value));
    }
}

impl<T: Clone + 'static> Signal<T> {
    pub fn get(self) -> T {
        self.with(T::clone)
    }

    pub fn peek(self) -> T {
        self.peek_with(T::clone)
    }
}

/// A value worked out from others. Its readers hear only of real changes.
pub struct Memo<T> {
    /// `None` until it is first read.
    signal: Signal<Option<T>>,
}

impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Memo<T> {}

pub fn derived<T: Value>(work_out: impl Fn() -> T + 'static) -> Memo<T> {
    Memo::new(Box::new(work_out))
}

impl<T: Value> Memo<T> {
    /// Takes a box so that it is compiled once for each type, not once for each use.
    #[inline(never)]
    fn new(work_out: Box<dyn Fn() -> T>) -> Self {
        let slot = Rc::new(RefCell::new(None::<T>));
        let same_slot = slot.clone();
        let run = move || {
            let new = Some(work_out());
            let has_changed = *same_slot.borrow() != new;
            same_slot.replace(new);
            has_changed
        };
        let signal = Signal::of_node(graph::add_derived(slot, Box::new(run)));
        Self { signal }
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.signal
            .with(|value| read(value.as_ref().expect("reading works the value out")))
    }

    pub fn peek_with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        untrack(|| self.with(read))
    }

    pub fn get(self) -> T {
        self.with(T::clone)
    }

    pub fn peek(self) -> T {
        untrack(|| self.get())
    }
}

/// Runs `action` soon, and again whenever something it reads changes.
pub fn watch(action: impl FnMut() + 'static) {
    // Not generic, so that it is compiled once.
    #[inline(never)]
    fn boxed(action: RefCell<Box<dyn FnMut()>>) {
        let run = move || {
            action.borrow_mut()();
            // An effect has no value to change.
            false
        };
        graph::add_effect(Box::new(run));
    }
    boxed(RefCell::new(Box::new(action)));
}

/// Runs `action` when the present view goes away.
pub fn on_leave(action: impl FnOnce() + 'static) {
    struct OnDrop {
        action: Option<Box<dyn FnOnce()>>,
    }
    impl Drop for OnDrop {
        fn drop(&mut self) {
            if let Some(action) = self.action.take() {
                action();
            }
        }
    }
    // The view owns the signal, and so drops it on leaving.
    Signal::new(OnDrop {
        action: Some(Box::new(action)),
    });
}

//! Values that tell their readers when they change. Each lasts as long as the view that made it.

mod graph;
#[cfg(test)]
mod tests;

pub use graph::{run_effects, set_scheduler, without_listening as untrack};
use std::{cell::RefCell, marker::PhantomData, rc::Rc};

/// What can be derived, and compared with its last value.
pub trait Value: Clone + PartialEq + 'static {}
impl<T: Clone + PartialEq + 'static> Value for T {}

/// A handle to a value that can be set. Its node holds a `T` for life, and no other node ever takes its number.
pub struct Signal<T>(graph::Id, PhantomData<fn(T) -> T>);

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
        Self(
            graph::add(Some(Rc::new(RefCell::new(value))), None, false),
            PhantomData,
        )
    }

    fn read<U>(self, listens: bool, read: impl FnOnce(&T) -> U) -> U {
        read(&Self::cell(&graph::read_lasting(self.0, listens)).borrow())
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
        graph::read(self.0, false).is_some()
    }

    /// Listens for changes without reading.
    pub fn track(self) {
        graph::read(self.0, true);
    }

    /// Does nothing, and gives `None`, once the value's view has gone.
    pub fn change<U>(self, change: impl FnOnce(&mut T) -> U) -> Option<U> {
        let slot = graph::read(self.0, false)?;
        let result = change(&mut Self::cell(&slot).borrow_mut());
        graph::changed(self.0);
        Some(result)
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        self.change(change);
    }

    pub fn set(self, value: T) {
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
pub struct Memo<T>(Signal<Option<T>>);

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
        Self(Signal(
            graph::add(Some(slot), Some(Box::new(run)), false),
            PhantomData,
        ))
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.0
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
    #[inline(never)]
    fn boxed(action: RefCell<Box<dyn FnMut()>>) {
        let run = move || {
            action.borrow_mut()();
            false
        };
        graph::add(None, Some(Box::new(run)), true);
    }
    boxed(RefCell::new(Box::new(action)));
}

/// Runs `action` when the present view goes away.
pub fn on_leave(action: impl FnOnce() + 'static) {
    struct OnDrop(Option<Box<dyn FnOnce()>>);
    impl Drop for OnDrop {
        fn drop(&mut self) {
            if let Some(action) = self.0.take() {
                action();
            }
        }
    }
    Signal::new(OnDrop(Some(Box::new(action))));
}

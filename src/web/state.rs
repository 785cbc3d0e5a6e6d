//! What the whole page shares, and the handles through which controls change the scenario.

use crate::scenario::Scenario;
use leptos::prelude::*;

/// What a signal can hold.
pub trait Value: Clone + PartialEq + Send + Sync + 'static {}
impl<T: Clone + PartialEq + Send + Sync + 'static> Value for T {}

/// One part of the scenario. Readers hear only of changes to that part.
pub struct Field<T: Value> {
    value: Memo<T>,
    write: Callback<T>,
}

impl<T: Value> Clone for Field<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T: Value> Copy for Field<T> {}

impl<T: Value> Field<T> {
    pub fn new(read: impl Fn() -> T + Send + Sync + 'static, write: impl Fn(T) + Send + Sync + 'static) -> Self {
        let read: Box<dyn Fn() -> T + Send + Sync> = Box::new(read);
        let write: Box<dyn Fn(T) + Send + Sync> = Box::new(write);
        Self::boxed(read, write)
    }

    /// Kept apart from [`Self::new`] so that it is compiled once for each type, not once for each use.
    fn boxed(read: Box<dyn Fn() -> T + Send + Sync>, write: Box<dyn Fn(T) + Send + Sync>) -> Self {
        Self { value: Memo::new(move |_| read()), write: Callback::new(write) }
    }

    /// A field of its own, for a choice that is not part of the scenario.
    pub fn local(value: T) -> Self {
        let signal = RwSignal::new(value);
        Self::new(move || signal.get(), move |value| signal.set(value))
    }

    pub fn get(self) -> T {
        self.value.get()
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        read(&self.value.read())
    }

    /// The value, without listening for changes.
    pub fn peek(self) -> T {
        self.value.get_untracked()
    }

    pub fn set(self, value: T) {
        self.write.run(value);
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        let mut value = self.peek();
        change(&mut value);
        self.set(value);
    }

    pub fn part<U: Value>(self, read: fn(&T) -> U, write: fn(&mut T, U)) -> Field<U> {
        Field::new(move || self.with(read), move |part| self.update(|whole| write(whole, part)))
    }
}

/// `part!(run.width)` is the field `width` of the [`Field`] `run`; `part!(run.width as u32)` shows it as a float.
macro_rules! part {
    ($whole:ident $(. $name:tt)+ as $number:ty) => {
        $whole.part(|whole| whole$(.$name)+ as f64, |whole, part| whole$(.$name)+ = part as $number)
    };
    ($whole:ident $(. $name:tt)+) => {
        $whole.part(|whole| whole$(.$name)+.clone(), |whole, part| whole$(.$name)+ = part)
    };
}
pub(super) use part;

/// A value worked out from others, whose readers hear only of real changes.
pub fn derived<T: Value>(work_out: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    fn boxed<T: Value>(work_out: Box<dyn Fn() -> T + Send + Sync>) -> Memo<T> {
        Memo::new(move |_| work_out())
    }
    boxed(Box::new(work_out))
}

/// Runs `action` now and whenever something it reads changes.
pub fn watch(action: impl FnMut() + 'static) {
    fn boxed(action: Box<dyn FnMut()>) {
        Effect::new(action);
    }
    boxed(Box::new(action));
}

/// Something a key asks of whichever lab is open.
#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Play,
    Step,
    Reset,
    NextPreset,
    Pin,
}

#[derive(Clone, Copy)]
pub struct App {
    pub scenario: Field<Scenario>,
    pub notices: RwSignal<Vec<String>>,
    pub is_dark: RwSignal<bool>,
    pub is_presenting: RwSignal<bool>,
    /// Rises each time a worker is replaced, so that lost jobs are asked for again.
    pub restarts: RwSignal<u32>,
    command: RwSignal<Option<Command>>,
}

thread_local! {
    static APP: App = Owner::new().with(|| {
        // The page's state lasts as long as the page.
        std::mem::forget(Owner::current());
        App {
            scenario: Field::local(Scenario::default()),
            notices: RwSignal::default(),
            is_dark: RwSignal::default(),
            is_presenting: RwSignal::default(),
            restarts: RwSignal::default(),
            command: RwSignal::default(),
        }
    });
}

pub fn app() -> App {
    APP.with(|app| *app)
}

impl App {
    /// Shows a message until it is dismissed.
    pub fn tell(self, message: impl Into<String>) {
        let message = message.into();
        self.notices.update(|notices| {
            notices.retain(|shown| *shown != message);
            notices.push(message);
        });
    }

    pub fn send(self, command: Command) {
        self.command.set(Some(command));
    }

    pub fn on(self, command: Command, action: impl Fn() + 'static) {
        let mut is_listening = false;
        watch(move || {
            if self.command.get() == Some(command) && is_listening {
                untrack(&action);
            }
            is_listening = true;
        });
    }
}

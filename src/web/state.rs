//! What the whole page shares ([`App`]), and the handles through which controls change the scenario ([`Field`]).
//!
//! A slider sets its field, which sets the field that it is part of, and so on up to the scenario. Whatever reads a
//! part that has changed then runs again.

use crate::{
    app::{
        lesson::quantity::Measure,
        scenario::{Lab, Scenario, facts::Fact, view::ViewChoice},
    },
    web::{
        dom, host,
        reactive::{Memo, Signal, Value, derived, untrack, watch},
        view::{View, nothing},
    },
    words::Verdict,
};

/// One part of the scenario. Readers hear only of changes to that part.
pub struct Field<T> {
    value: Memo<T>,
    write: Signal<Box<dyn Fn(T)>>,
}

// Deriving these would ask for `T: Copy`.
impl<T> Clone for Field<T> {
    fn clone(&self) -> Self {
        *self
    }
}
impl<T> Copy for Field<T> {}

impl<T: Value> Field<T> {
    pub fn new(read: impl Fn() -> T + 'static, write: impl Fn(T) + 'static) -> Self {
        Self::boxed(derived(read), Box::new(write))
    }

    /// Takes a box so that it is compiled once for each type, not once for each use.
    #[inline(never)]
    fn boxed(value: Memo<T>, write: Box<dyn Fn(T)>) -> Self {
        Self {
            value,
            write: Signal::new(write),
        }
    }

    /// A field of its own, for a choice that is not part of the scenario.
    pub fn local(value: T) -> Self {
        let signal = Signal::new(value);
        Self::new(move || signal.get(), move |value| signal.set(value))
    }

    pub fn get(self) -> T {
        self.value.get()
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        self.value.with(read)
    }

    /// The value, without listening for changes.
    pub fn peek(self) -> T {
        self.value.peek()
    }

    pub fn set(self, value: T) {
        untrack(|| self.write.with(|write| write(value)));
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        let mut value = self.peek();
        change(&mut value);
        self.set(value);
    }

    /// The field for one part of this one. [`part!`] writes the two functions.
    #[inline(never)]
    pub fn part<U: Value>(self, read: fn(&T) -> U, write: fn(&mut T, U)) -> Field<U> {
        Field::new(
            move || self.with(read),
            move |part| self.update(|whole| write(whole, part)),
        )
    }
}

impl<T: Value> Field<Vec<T>> {
    /// The field for one place in a list. For the moment after the list has shrunk past it, it has its `first_value`.
    pub fn item(self, place: usize, first_value: T) -> Field<T> {
        Field::new(
            move || self.with(|list| list.get(place).unwrap_or(&first_value).clone()),
            move |value| {
                self.update(|list| {
                    if let Some(item) = list.get_mut(place) {
                        *item = value;
                    }
                })
            },
        )
    }
}

/// `part!(run.end)` is the field `end` of the [`Field`] `run`.
/// `part!(run.width as u32)` shows a whole number as a float.
macro_rules! part {
    ($whole:ident $(. $name:ident)+ as $number:ty) => {
        $whole.part(
            |whole| whole$(.$name)+ as f64,
            |whole, part| whole$(.$name)+ = part as $number,
        )
    };
    ($whole:ident $(. $name:ident)+) => {
        $whole.part(|whole| whole$(.$name)+.clone(), |whole, part| whole$(.$name)+ = part)
    };
}
pub(super) use part;

/// Something asked of whichever lab is open.
#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Play,
    Step,
    Reset,
    NextPreset,
    Pin,
    /// The settings have been replaced as a whole, so no run may carry on under them.
    Begin,
}

/// What the open lab offers to a lesson. Nothing here is worked out until it is read.
#[derive(Clone, Copy)]
pub struct OpenLab {
    pub lab: Lab,
    pub verdict: Memo<Verdict>,
    /// Its results first, and then its settings. It is empty while a formula is being read.
    pub measures: Memo<Vec<Measure>>,
    /// The view that gives what is on show now, without the lab's own question and prompt.
    pub bare_view: Memo<ViewChoice>,
    /// Builds a tick box for each of its panels and controls.
    pub tick_boxes: Signal<Box<dyn Fn() -> View>>,
}

/// The state of the whole page, which [`app`] gives.
#[derive(Clone, Copy)]
pub struct App {
    pub scenario: Field<Scenario>,
    /// The scenario's view of the open lab.
    pub view: Field<ViewChoice>,
    /// That view does without tools, symbols and the field's names for things.
    pub is_plain: Memo<bool>,
    /// Messages on show, oldest first.
    pub notices: Signal<Vec<String>>,
    /// What a sandboxed frame may just have blocked, as a sentence.
    pub blocked_by_frame: Signal<Option<&'static str>>,
    pub is_dark: Signal<bool>,
    pub is_presenting: Signal<bool>,
    /// A step of a lesson is waiting for a prediction.
    pub is_predicting: Signal<bool>,
    /// The dialog of panels and controls is open.
    pub is_choosing_parts: Signal<bool>,
    /// What the open lab is set to.
    pub facts: Signal<Vec<Fact>>,
    /// See [`App::open_lab`].
    pub built_lab: Signal<Option<OpenLab>>,
    /// Set whenever something in the browser's storage changes, in this tab or another.
    pub storage_changes: Signal<()>,
    /// The ids of the open lab's parts that are on the page.
    pub on_show: Signal<Vec<&'static str>>,
    /// The glossary's number for each term that is marked in the page's text.
    pub marked_terms: Signal<Vec<usize>>,
    /// What the chart that the settings are about has found. It follows the verdict, and is empty if there is none.
    pub chart_finding: Signal<String>,
    /// While this is set, agents have only two colours: one for this many neighbours or more, and one for fewer.
    pub crowded_from: Signal<Option<usize>>,
    /// Whether the present step of a lesson wants its picture to play.
    pub cue: Signal<Option<bool>>,
    /// A worker that is needed would not load.
    pub is_unloaded: Signal<bool>,
    /// Rises each time a worker is replaced, so that lost jobs are asked for again.
    pub restarts: Signal<u32>,
    command: Signal<Option<Command>>,
}

thread_local! {
    static APP: App = App::new();
}

#[inline(never)]
pub fn app() -> App {
    APP.with(|app| *app)
}

impl App {
    fn new() -> Self {
        let scenario = Field::local(Scenario::default());
        let view = part!(scenario.view);
        Self {
            scenario,
            view,
            is_plain: derived(move || view.with(ViewChoice::is_plain)),
            notices: Signal::default(),
            blocked_by_frame: Signal::default(),
            is_dark: Signal::default(),
            is_presenting: Signal::default(),
            is_predicting: Signal::default(),
            is_choosing_parts: Signal::default(),
            facts: Signal::default(),
            built_lab: Signal::default(),
            storage_changes: Signal::default(),
            on_show: Signal::default(),
            marked_terms: Signal::default(),
            chart_finding: Signal::default(),
            crowded_from: Signal::default(),
            cue: Signal::default(),
            is_unloaded: Signal::default(),
            restarts: Signal::default(),
            command: Signal::default(),
        }
    }

    /// `None` for the moment between a change of lab and the building of the new one.
    pub fn open_lab(self) -> Option<OpenLab> {
        let wanted = self.scenario.with(|scenario| scenario.lab);
        self.built_lab.get().filter(|built| built.lab == wanted)
    }

    /// Whether the part with this `id` is on the page, so that work that only it needs can wait until it is.
    pub fn shows(self, id: &'static str) -> Memo<bool> {
        derived(move || self.on_show.with(|ids| ids.contains(&id)))
    }

    /// One of two wordings: for a plain view, and for one that also gives symbols and the field's names.
    pub fn wording<T>(self, plain: T, full: T) -> T {
        if self.is_plain.get() { plain } else { full }
    }

    /// What `build` gives, unless the view is plain. For a part to call as it is built.
    pub fn unless_plain(self, build: impl FnOnce() -> View) -> View {
        if self.is_plain.get() {
            nothing()
        } else {
            build()
        }
    }

    /// Shows a message until it is dismissed.
    pub fn tell(self, message: &str) {
        self.notices.update(|notices| {
            notices.retain(|shown| shown != message);
            notices.push(message.into());
        });
    }

    pub fn dismiss(self, message: &str) {
        self.notices
            .update(|notices| notices.retain(|shown| shown != message));
    }

    /// Shows a message for as long as it holds.
    pub fn show(self, message: &str, holds: bool) {
        let is_shown = self
            .notices
            .peek_with(|notices| notices.iter().any(|shown| shown == message));
        if holds && !is_shown {
            self.tell(message);
        } else if is_shown && !holds {
            self.dismiss(message);
        }
    }

    /// For when something has been asked of the browser that a sandbox without this `permission` drops in silence.
    pub fn doubt_if_lacking(self, permission: &str, doubt: &'static str) {
        if host::may_lack(permission) {
            self.blocked_by_frame.set(Some(doubt));
        }
    }

    /// Whether a picture plays. Each step of a lesson sets it afresh.
    pub fn playing(self) -> Signal<bool> {
        let may_move = || !dom::prefers_stillness();
        let is_playing = Signal::new(may_move());
        watch(move || {
            if let Some(plays) = self.cue.get() {
                is_playing.set(plays && may_move());
            }
        });
        is_playing
    }

    /// Replaces the whole scenario, and has every run start afresh.
    pub fn begin(self, scenario: Scenario) {
        self.scenario.set(scenario);
        self.send(Command::Begin);
    }

    pub fn send(self, command: Command) {
        self.command.set(Some(command));
    }

    /// Does `action` each time that `command` is sent, while the present view lasts.
    pub fn on(self, command: Command, action: impl Fn() + 'static) {
        // The first run only finds the last command that was sent before the view was made.
        let mut is_listening = false;
        watch(move || {
            if self.command.get() == Some(command) && is_listening {
                untrack(&action);
            }
            is_listening = true;
        });
    }
}

//! One thing that a view can list: a main picture, a chart or a control.

use crate::{
    app::views::{Offer, Place},
    web::prelude::*,
};

/// It is built only while it is on screen, so a part that is left out costs no work.
#[derive(Clone)]
pub struct Part {
    /// Links and lessons store it, so it never changes.
    pub id: &'static str,
    /// What a tab, a fold or a tick box calls it.
    pub name: &'static str,
    pub place: Place,
    /// Controls that follow each other under one heading make a group. It may be empty.
    pub heading: &'static str,
    is_secondary: bool,
    states_result: bool,
    is_available: Memo<bool>,
    /// The settings are about this chart, so it should not stay folded.
    pub is_called_for: Memo<bool>,
    pub folds_again: bool,
    build: Rc<dyn Fn() -> View>,
}

impl Part {
    pub fn picture(
        id: &'static str,
        tab: &'static str,
        build: impl Fn() -> View + 'static,
    ) -> Self {
        Self::new(id, tab, Place::Picture, Rc::new(build))
    }

    /// `title` is that of the panel that it builds.
    pub fn chart(
        id: &'static str,
        title: &'static str,
        build: impl Fn() -> View + 'static,
    ) -> Self {
        Self::new(id, title, Place::Chart, Rc::new(build))
    }

    pub fn control(
        id: &'static str,
        name: &'static str,
        build: impl Fn() -> View + 'static,
    ) -> Self {
        Self::new(id, name, Place::Control, Rc::new(build))
    }

    /// Not generic, so that it is compiled once.
    #[inline(never)]
    fn new(
        id: &'static str,
        name: &'static str,
        place: Place,
        build: Rc<dyn Fn() -> View>,
    ) -> Self {
        Self {
            id,
            name,
            place,
            heading: "",
            is_secondary: false,
            folds_again: false,
            states_result: false,
            is_available: derived(|| true),
            is_called_for: derived(|| false),
            build,
        }
    }

    pub fn under(self, heading: &'static str) -> Self {
        Self { heading, ..self }
    }

    /// The part exists only while this `condition` holds, as well as any that it has already.
    pub fn only_if(self, condition: Memo<bool>) -> Self {
        let so_far = self.is_available;
        Self {
            is_available: derived(move || condition.get() && so_far.get()),
            ..self
        }
    }

    /// A chart that answers a second question, which the full view folds away.
    pub fn secondary(self) -> Self {
        Self {
            is_secondary: true,
            ..self
        }
    }

    /// The same, for a chart that unfolds by itself when the settings come to be about it.
    pub fn secondary_unless(self, is_called_for: Memo<bool>) -> Self {
        Self {
            is_called_for,
            ..self.secondary()
        }
    }

    /// The same, for one that also folds itself away again when it no longer `has_room`.
    pub fn secondary_without(self, has_room: Memo<bool>) -> Self {
        Self {
            folds_again: true,
            ..self.secondary_unless(has_room)
        }
    }

    /// A control that would give a lesson's answer away.
    pub fn stating_result(self) -> Self {
        Self {
            states_result: true,
            ..self
        }
    }

    pub fn offer(&self) -> Offer {
        Offer {
            id: self.id,
            place: self.place,
            is_available: self.is_available.get(),
            is_secondary: self.is_secondary,
            states_result: self.states_result,
        }
    }

    /// Builds it, and keeps it in the page's list of what is on show for as long as it lasts.
    pub fn view(&self) -> View {
        let id = self.id;
        let on_show = app().on_show;
        on_show.update(|ids| ids.push(id));
        on_leave(move || on_show.update(|ids| ids.retain(|&other| other != id)));
        (self.build)()
    }

    /// As [`Self::view`], whenever it is available.
    pub fn view_while_available(&self) -> View {
        let part = self.clone();
        let is_available = self.is_available;
        when(move || is_available.get(), move || part.view())
    }
}

/// The id of the main picture that is chosen, for a lab that stores the choice as one of these values.
pub fn chosen_picture<T: Value>(
    stored: Field<T>,
    ids: &'static [(&'static str, T)],
) -> Field<&'static str> {
    let read = move || {
        let found = ids.iter().find(|(_, value)| *value == stored.get());
        found.map_or("", |&(id, _)| id)
    };
    let write = move |chosen: &str| {
        if let Some((_, value)) = ids.iter().find(|&&(id, _)| id == chosen) {
            stored.set(value.clone());
        }
    };
    Field::new(read, write)
}

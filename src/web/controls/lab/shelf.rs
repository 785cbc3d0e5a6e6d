//! All the parts of the open lab, and which of them the present view has.

use super::part::Part;
use crate::{
    app::{
        scenario::{
            Lab,
            view::{PartList, ViewChoice},
        },
        views::{self, Arrangement, Occasion, Offer, Place},
    },
    web::prelude::*,
};

#[derive(Clone, Copy)]
pub struct Shelf {
    lab: Lab,
    pub parts: Signal<Vec<Part>>,
    pub offers: Memo<Vec<Offer>>,
    pub arrangement: Memo<Arrangement>,
    /// The folded charts that have been opened.
    pub unfolded: Signal<Vec<&'static str>>,
}

impl Shelf {
    pub fn new(lab: Lab, parts: Vec<Part>) -> Self {
        let parts = Signal::new(parts);
        let offers: Memo<Vec<Offer>> =
            derived(move || parts.with(|parts| parts.iter().map(Part::offer).collect()));
        let arrangement = derived(move || {
            let occasion = Occasion {
                is_presenting: app().is_presenting.get(),
                is_predicting: app().is_predicting.get(),
            };
            Arrangement::of(&app().view.get(), lab, &offers.get(), occasion)
        });
        let shelf = Self {
            lab,
            parts,
            offers,
            arrangement,
            unfolded: Signal::default(),
        };
        for Part {
            id,
            is_called_for,
            folds_again,
            ..
        } in shelf.parts_in(Place::Chart)
        {
            watch(move || {
                if is_called_for.get() || folds_again {
                    shelf.set_unfolded(id, is_called_for.get());
                }
            });
        }
        watch(move || shelf.report_unknown_ids());
        shelf
    }

    pub fn parts_in(self, place: Place) -> Vec<Part> {
        let mut parts = self.parts.peek();
        parts.retain(|part| part.place == place);
        parts
    }

    /// The parts in `place` that have these `ids`, in the order of the ids.
    pub fn named(self, place: Place, ids: &[&'static str]) -> Vec<Part> {
        let parts = self.parts_in(place);
        let find = |&id: &&str| parts.iter().find(|part| part.id == id).cloned();
        ids.iter().filter_map(find).collect()
    }

    pub fn is_unfolded(self, id: &str) -> bool {
        self.unfolded.with(|ids| ids.contains(&id))
    }

    pub fn set_unfolded(self, id: &'static str, is_unfolded: bool) {
        self.unfolded.update(|ids| {
            ids.retain(|&other| other != id);
            if is_unfolded {
                ids.push(id);
            }
        });
    }

    pub fn shows_chart(self, id: &str) -> bool {
        self.arrangement.with(|arrangement| {
            arrangement.charts.contains(&id)
                || (arrangement.folded.contains(&id) && self.is_unfolded(id))
        })
    }

    /// The present view as a list. A chart that is folded away is not in it.
    pub fn list(self) -> PartList {
        let is_presenting = app().is_presenting.get();
        let mut list = views::list(
            &app().view.get(),
            self.lab,
            &self.offers.get(),
            is_presenting,
        );
        for id in self.arrangement.get().folded {
            list.panels.retain(|other| other != id);
            if self.is_unfolded(id) {
                list.panels.push(id.into());
            }
        }
        list
    }

    /// For a step of a lesson, whose own text takes the place of the view's title and prompt.
    pub fn bare_view(self) -> ViewChoice {
        let folded = self.arrangement.get().folded;
        if app().view.get() == ViewChoice::Full && !folded.iter().any(|id| self.is_unfolded(id)) {
            return ViewChoice::Full;
        }
        ViewChoice::Own(PartList {
            title: String::new(),
            prompt: String::new(),
            ..self.list()
        })
    }

    /// A slip in a lesson's file would otherwise leave a gap in silence.
    fn report_unknown_ids(self) {
        let ViewChoice::Own(list) = app().view.get() else {
            return;
        };
        let unknown = views::unknown_ids(&list, &self.offers.peek());
        if !unknown.is_empty() {
            app().tell(&format!(
                "This view lists parts that {} does not have: {}. The rest are shown.",
                self.lab.name(),
                unknown.join(", ")
            ));
        }
    }
}

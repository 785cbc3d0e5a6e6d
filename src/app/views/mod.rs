//! What a view puts on screen. A lab offers its parts, and a view is a list of some of them.
//!
//! This is the one place where it is decided that a part is left out: for the simple view, a teacher's own, a
//! presentation, an embed or a step of a lesson.

pub mod simple;
#[cfg(test)]
mod tests;

use crate::app::scenario::{
    Lab,
    view::{PartList, TOOLS, ViewChoice},
};

/// The full view keeps this many charts when it is presented, since large type needs room.
const PRESENTED_CHARTS: usize = 2;

/// Where a part goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// One of these is the main picture, and the rest are tabs.
    Picture,
    Chart,
    Control,
}

/// A part of a lab, as it stands under the present settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Offer {
    pub id: &'static str,
    pub place: Place,
    /// An equation with no lattice has no picture of one.
    pub is_available: bool,
    /// A chart that answers a second question. The full view folds it away.
    pub is_secondary: bool,
    /// A control that states a result, as every panel does.
    pub states_result: bool,
}

/// What is going on around the lab.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Occasion {
    pub is_presenting: bool,
    /// A lesson has asked for a prediction, so no result may be seen yet.
    pub is_predicting: bool,
}

/// The parts on screen, by id.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    pub title: String,
    /// Beside the title. Only the simple view has one.
    pub introduction: &'static str,
    pub prompt: String,
    pub pictures: Vec<&'static str>,
    pub charts: Vec<&'static str>,
    /// Charts that are a click away.
    pub folded: Vec<&'static str>,
    pub controls: Vec<&'static str>,
    pub has_headline: bool,
}

/// The list that `choice` stands for in a lab with these `offers`.
pub fn list(choice: &ViewChoice, lab: Lab, offers: &[Offer], is_presenting: bool) -> PartList {
    match choice {
        ViewChoice::Own(list) => list.clone(),
        ViewChoice::Simple => simple::list(lab, &|id| is_available(id, offers)),
        ViewChoice::Full => everything(offers, is_presenting),
    }
}

fn is_available(id: &str, offers: &[Offer]) -> bool {
    offers
        .iter()
        .any(|offer| offer.id == id && offer.is_available)
}

fn everything(offers: &[Offer], is_presenting: bool) -> PartList {
    let mut list = PartList::default();
    let mut charts_presented = 0;
    for offer in offers {
        match offer.place {
            Place::Control => list.controls.push(offer.id.into()),
            Place::Chart if is_presenting => {
                let is_primary = offer.is_available && !offer.is_secondary;
                if is_primary && charts_presented < PRESENTED_CHARTS {
                    list.panels.push(offer.id.into());
                    charts_presented += 1;
                }
            }
            Place::Picture | Place::Chart => list.panels.push(offer.id.into()),
        }
    }
    list.controls.push(TOOLS.into());
    list
}

/// The ids in `list` that none of `offers` has.
pub fn unknown_ids<'a>(list: &'a PartList, offers: &[Offer]) -> Vec<&'a str> {
    let mut unknown = Vec::new();
    for id in &list.panels {
        if !offers
            .iter()
            .any(|offer| offer.is_panel() && offer.id == id)
        {
            unknown.push(id.as_str());
        }
    }
    for id in &list.controls {
        if id != TOOLS && control_named(id, offers).is_none() {
            unknown.push(id.as_str());
        }
    }
    unknown
}

fn control_named<'a>(id: &str, offers: &'a [Offer]) -> Option<&'a Offer> {
    offers
        .iter()
        .find(|offer| !offer.is_panel() && offer.id == id)
}

impl Offer {
    pub fn is_panel(&self) -> bool {
        self.place != Place::Control
    }

    pub fn is_in(&self, list: &PartList) -> bool {
        let ids = if self.is_panel() {
            &list.panels
        } else {
            &list.controls
        };
        ids.iter().any(|id| id == self.id)
    }
}

impl Arrangement {
    pub fn of(choice: &ViewChoice, lab: Lab, offers: &[Offer], occasion: Occasion) -> Self {
        let list = list(choice, lab, offers, occasion.is_presenting);
        let mut arrangement = Self {
            controls: controls(&list, offers, occasion),
            ..Self::default()
        };
        if !occasion.is_predicting {
            arrangement.has_headline = true;
            arrangement.pictures = pictures(&list, offers);
            for chart in offers.iter().filter(|offer| offer.place == Place::Chart) {
                if !chart.is_available {
                    continue;
                }
                let is_listed = chart.is_in(&list);
                if *choice == ViewChoice::Full && (chart.is_secondary || !is_listed) {
                    arrangement.folded.push(chart.id);
                } else if is_listed {
                    arrangement.charts.push(chart.id);
                }
            }
        }
        if *choice == ViewChoice::Simple {
            arrangement.introduction = simple::introduction(lab, &|id| is_available(id, offers));
        }
        arrangement.title = list.title;
        arrangement.prompt = list.prompt;
        arrangement
    }
}

/// In the order of the list, and each once.
fn controls(list: &PartList, offers: &[Offer], occasion: Occasion) -> Vec<&'static str> {
    let mut ids = Vec::new();
    for offer in list
        .controls
        .iter()
        .filter_map(|id| control_named(id, offers))
    {
        let gives_the_answer_away = occasion.is_predicting && offer.states_result;
        if !gives_the_answer_away && !ids.contains(&offer.id) {
            ids.push(offer.id);
        }
    }
    ids
}

/// Those that are listed. If none of them can be drawn, whichever can be take their place.
fn pictures(list: &PartList, offers: &[Offer]) -> Vec<&'static str> {
    let all = offers.iter().filter(|offer| offer.place == Place::Picture);
    let listed = all.clone().filter(|offer| offer.is_in(list));
    let is_lost =
        listed.clone().next().is_some() && listed.clone().all(|offer| !offer.is_available);
    all.filter(|offer| offer.is_available && (is_lost || offer.is_in(list)))
        .map(|offer| offer.id)
        .collect()
}

//! The tabs of the main picture. Which is open is not stored as such: it follows from several settings.

use crate::{
    analysis::fit::preparation::{Group, Grouping},
    app::scenario::fit::Settings,
    web::{controls::segments, prelude::*},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Picture {
    /// A small picture of each group.
    AllFits,
    /// One group's data and fit.
    Data,
    Forecast,
    /// How the files were read.
    Account,
}

impl Picture {
    /// The open tab, read from the settings and written to them.
    pub fn field(settings: Field<Settings>, groups: Memo<Rc<Vec<Group>>>) -> Field<Self> {
        Field::new(
            move || settings.with(Self::of),
            move |picture: Self| settings.update(|settings| picture.show(settings, &groups.peek())),
        )
    }

    /// The same, as the id of its part.
    pub fn by_id(picture: Field<Self>, is_apart: Memo<bool>) -> Field<&'static str> {
        let read = move || match picture.get() {
            Self::AllFits => "all-fits",
            Self::Data if is_apart.get() => "one-fit",
            Self::Data => "data",
            Self::Forecast => "forecast",
            Self::Account => "account",
        };
        let write = move |id: &str| {
            picture.set(match id {
                "all-fits" => Self::AllFits,
                "forecast" => Self::Forecast,
                "account" => Self::Account,
                _ => Self::Data,
            })
        };
        Field::new(read, write)
    }

    fn of(settings: &Settings) -> Self {
        if settings.account {
            Self::Account
        } else if settings.grouping != Grouping::Together && settings.survey.focus.is_none() {
            Self::AllFits
        } else if settings.forecast.shown {
            Self::Forecast
        } else {
            Self::Data
        }
    }

    /// A picture of one group shows the first, unless another has been chosen.
    fn show(self, settings: &mut Settings, groups: &[Group]) {
        settings.account = self == Self::Account;
        settings.forecast.shown = self == Self::Forecast;
        let is_apart = settings.grouping != Grouping::Together;
        let focus = &mut settings.survey.focus;
        match self {
            Self::AllFits => *focus = None,
            Self::Data | Self::Forecast if is_apart && focus.is_none() => {
                *focus = groups.first().map(|group| group.name.clone());
            }
            _ => {}
        }
    }
}

/// For the pictures of a population over time.
pub fn axis_switch(semi_log: Field<bool>) -> View {
    segments("Axis", semi_log, &[("Linear", false), ("Semi-log", true)])
}

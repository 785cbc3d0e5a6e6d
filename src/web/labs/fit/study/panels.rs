//! A study's pictures, charts and controls.

use super::{
    StudyLab,
    figures::{self, Drawn},
};
use crate::{
    app::job::fit::StudiedGroup,
    data::study::StudyKind,
    maths::Interval,
    web::{
        chart::Chart,
        controls::{Number, Part, button, note, panel},
        labs::fit::tables::{cells, column_headings},
        prelude::*,
    },
    words::study::tables::TextTable,
};

/// More groups than this are only in the table.
const MOST_SIDE_BY_SIDE: usize = 12;
/// The small charts have no room for legends.
const KEY: &str = "A dashed curve has no Allee effect. A band is 95%.";

impl StudyLab {
    /// They are for the lab to offer only while it has a study.
    pub fn parts(self) -> Vec<Part> {
        let has_groups = derived(move || self.has_groups());
        let is_close = derived(move || self.focus.get().is_some());
        let is_close_on = |kind: StudyKind| {
            let is_of_kind =
                move |group: &StudiedGroup| group.finding.kind == kind && !group.fits.is_empty();
            derived(move || self.of_group(is_of_kind) == Some(true))
        };
        let is_fitted =
            derived(move || self.of_group(|group| !group.fits.is_empty()) == Some(true));
        let is_side_by_side = derived(move || has_groups.get() && !is_close.get());
        let has_file = derived(move || self.own.get().columns.is_some());
        let landmarks = move |title| move || self.table_panel(title, |group| &group.landmarks);
        vec![
            Part::picture("study-groups", "Side by side", move || self.side_by_side())
                .only_if(has_groups),
            Part::picture("study", "Data and fit", move || self.data_chart()),
            Part::picture("study-account", "How it was read", move || self.account())
                .only_if(has_file),
            Part::chart("study-table", "Groups", move || self.groups_panel())
                .only_if(is_side_by_side),
            Part::chart(
                "to-release",
                "How many to release",
                landmarks("How many to release"),
            )
            .only_if(is_close_on(StudyKind::Founders)),
            Part::chart("per-spawner", "Recruits per spawner", move || {
                self.per_spawner()
            })
            .only_if(is_close_on(StudyKind::Recruits)),
            Part::chart("landmarks", "Peak and zeros", landmarks("Peak and zeros"))
                .only_if(is_close_on(StudyKind::Rates)),
            Part::chart("study-models", "Models", move || self.models_panel()).only_if(is_fitted),
            Part::chart("study-parameters", "Parameters", move || {
                self.table_panel("Parameters", |group| &group.parameters)
            })
            .only_if(is_fitted),
            Part::control("smallest", "Leave out sizes below", move || self.smallest()),
            Part::control("study-onward", "Go on with this result", move || {
                self.onward()
            })
            .only_if(is_fitted),
        ]
    }

    /// The id of the main picture, which follows from the settings.
    pub fn picture(self) -> &'static str {
        if self.settings.with(|settings| settings.account) {
            "study-account"
        } else if self.has_groups() && self.focus.get().is_none() {
            "study-groups"
        } else {
            "study"
        }
    }

    pub fn show_picture(self, id: &str) {
        let first = self.fits().map(|fitted| fitted.groups[0].name.clone());
        self.settings.update(|settings| {
            settings.account = id == "study-account";
            let focus = &mut settings.study.focus;
            match id {
                "study-groups" => *focus = None,
                "study" if focus.is_none() => *focus = first,
                _ => {}
            }
        });
    }

    fn chart(self, title: &'static str, drawn: Drawn) -> Chart {
        Chart::new(title, move || {
            figures::fitted(&*self.fits()?, self.focus.get().unwrap_or(0), drawn)
        })
    }

    fn data_chart(self) -> View {
        self.chart("Data and fit", Drawn::Whole)
            .with_tool(self.fitted.controls("Fitting"))
            .captioned(move || self.of_group(|group| group.caption.clone()))
            .view()
    }

    fn per_spawner(self) -> View {
        self.chart("Recruits per spawner", Drawn::PerSpawner)
            .with_footer(el("p.note").text("A rise from left to right is an Allee effect."))
            .wide()
            .view()
    }

    fn open_group(self, place: usize) {
        let name = self
            .fits()
            .and_then(|fitted| Some(fitted.groups.get(place)?.name.clone()));
        self.own.update(|own| own.focus = name);
    }

    fn side_by_side(self) -> View {
        let names = move || {
            let fits = self.fits();
            let groups = fits.iter().flat_map(|fitted| &fitted.groups);
            groups.map(|group| group.label.clone()).collect()
        };
        let charts = move |names: Vec<String>| {
            let shown = names.iter().take(MOST_SIDE_BY_SIDE).enumerate();
            all(shown.map(|(place, name)| self.small_chart(place, name)))
        };
        let key = move || {
            let groups = self.fits().map_or(0, |fitted| fitted.groups.len());
            match groups > MOST_SIDE_BY_SIDE {
                true => format!("{KEY} The other groups are in the table."),
                false => KEY.into(),
            }
        };
        all([
            el("div.multiples").child(dynamic(names, charts)),
            el("p.note").live_text(key),
        ])
    }

    fn small_chart(self, place: usize, name: &str) -> View {
        let figure = move || {
            let mut figure = figures::fitted(&*self.fits()?, place, Drawn::Whole)?;
            figure.x = figures::shared_axis(&self.fits()?.asked.study).unwrap_or(figure.x);
            for layer in &mut figure.layers {
                layer.is_in_legend = false;
            }
            Some(figure)
        };
        let finding = move || Some(self.fits()?.side_by_side.rows.get(place)?[1].clone());
        Chart::new("Side by side", figure)
            .headed(name)
            .with_tool(
                button("", move || self.open_group(place))
                    .live_text(move || finding().unwrap_or_default()),
            )
            .view()
    }

    fn table_panel(self, title: &str, of: fn(&StudiedGroup) -> &TextTable) -> View {
        let table = derived(move || self.of_group(|group| of(group).clone()));
        text_table(title, table, None)
    }

    fn groups_panel(self) -> View {
        let table = derived(move || Some(self.fits()?.side_by_side.clone()));
        let choice = Field::new(
            || None,
            move |place: Option<usize>| self.open_group(place.unwrap_or(0)),
        );
        text_table("Groups", table, Some(choice))
    }

    fn models_panel(self) -> View {
        let table = derived(move || self.of_group(|group| group.models.clone()));
        let shown = move || {
            self.of_group(|group| {
                group
                    .fits
                    .iter()
                    .position(|fit| Some(fit.model) == group.shown)
            })?
        };
        let show = move |place: Option<usize>| {
            let model = self
                .of_group(|group| Some(group.fits.get(place?)?.model))
                .flatten();
            self.own.update(|own| own.model = model);
        };
        text_table("Models", table, Some(Field::new(shown, show)))
    }

    fn smallest(self) -> View {
        let range = move || {
            let study = self.loaded.get()?.study.clone().ok()?;
            let sizes =
                Interval::around(study.rows().map(|row| row.size).filter(|&size| size > 0.0));
            (sizes.low < sizes.high).then_some((sizes.low, sizes.high))
        };
        let slider = move |(low, high): (f64, f64)| {
            let from = Field::new(
                move || self.own.get().from.unwrap_or(low),
                move |from: f64| {
                    self.own
                        .update(|own| own.from = (from > low).then_some(from))
                },
            );
            Number::new("Leave out sizes below", from, 0.0, high)
                .sliding(move || (low, high))
                .log()
                .rounded(3)
                .slider()
        };
        dynamic(range, move |range| all(range.map(slider)))
    }
}

/// With a `choice`, each row's name is a button that chooses it.
fn text_table(
    title: &str,
    table: Memo<Option<TextTable>>,
    choice: Option<Field<Option<usize>>>,
) -> View {
    let row = move |(place, texts): (usize, &Vec<String>)| {
        let Some(choice) = choice else {
            return el("tr")
                .child(el("th").attr("scope", "row").text(&texts[0]))
                .child(cells(&texts[1..]));
        };
        let is_chosen = move || choice.get() == Some(place);
        let name =
            button(&texts[0], move || choice.set(Some(place))).state("aria-pressed", is_chosen);
        el("tr")
            .class("chosen", is_chosen)
            .child(el("td").child(name))
            .child(cells(&texts[1..]))
    };
    let contents = move |table: Option<TextTable>| {
        let table = table.unwrap_or_default();
        let headings: Vec<&str> = table.headings.iter().map(String::as_str).collect();
        el("table.ruled")
            .child(el("tr").child(column_headings(&headings)))
            .children(table.rows.iter().enumerate().map(row))
    };
    let scroller = el("div.scroller")
        .attr("tabindex", "0")
        .role("group", title);
    panel("numbers.wide", title, Vec::new())
        .child(scroller.child(dynamic(move || table.get(), contents)))
        .child(note(move || {
            Some(table.get()?.note).filter(|note| !note.is_empty())
        }))
}

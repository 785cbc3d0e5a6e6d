//! How each file was read, with a control for every choice that was made.

use super::files::Loaded;
use crate::{
    app::scenario::fit::{Settings, Source, StoredFile},
    data::{Choices, Column, PreviewRow, Reading, Role, letters},
    web::{
        controls::{Number, alert, button, panel, select},
        prelude::*,
    },
};

pub fn view(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let files = derived(move || {
        if let Source::Files(files) = settings.get().source {
            files
        } else {
            Vec::new()
        }
    });
    let picked = Field::local(0);
    let index = derived(move || picked.get().min(files.with(Vec::len).saturating_sub(1)));
    let asked = Field::new(
        move || {
            files.with(|files| {
                files
                    .get(index.get())
                    .map(|file| file.choices.clone())
                    .unwrap_or_default()
            })
        },
        move |choices| {
            let mut files: Vec<StoredFile> = files.peek();
            if let Some(file) = files.get_mut(index.peek()) {
                file.choices = choices;
            }
            settings.update(|settings| {
                (settings.source, settings.series) = (Source::Files(files), None)
            });
        },
    );
    // After a choice that finds no table, the controls of the last good reading stay, to go on from.
    let reading = Signal::new(None::<Rc<Reading>>);
    watch(move || match loaded.get().readings.get(index.get()) {
        Some(None) => {}
        found => reading.set(found.cloned().flatten()),
    });
    let tools = vec![
        dynamic(
            move || {
                files
                    .get()
                    .into_iter()
                    .map(|file| file.name)
                    .zip(0..)
                    .collect()
            },
            chooser_of(picked),
        ),
        button("Automatic", move || asked.set(Choices::default()))
            .hidden(move || asked.get() == Choices::default()),
    ];
    let shown = derived(move || {
        reading
            .get()
            .map(|reading| Reading {
                series: Vec::new(),
                offered: Vec::new(),
                aliases: Vec::new(),
                keys: Vec::new(),
                ..Reading::clone(&reading)
            })
            .unwrap_or_default()
    });
    let body = el("div.scroller")
        .attr("tabindex", "0")
        .role("group", "How the file was read")
        .children([
            alert(move || Some(loaded.get().failures.join(" "))),
            dynamic(
                move || shown.get().doubts,
                |doubts| all(doubts.iter().map(|doubt| el("p.doubt").text(doubt))),
            ),
            when(
                move || reading.with(Option::is_some),
                move || fields(shown, asked),
            ),
            dynamic(move || shown.get(), move |reading| details(&reading, asked)),
            when(
                move || files.with(Vec::is_empty),
                || {
                    el("p.note").text(
                        "These data did not come from a file. Open one to see how it is read.",
                    )
                },
            ),
        ]);
    panel("account", "How it was read", tools).child(body)
}

fn chooser_of(picked: Field<usize>) -> impl Fn(Vec<(String, usize)>) -> View {
    move |names| all((names.len() > 1).then(|| select("File", picked, &names)))
}

/// Each control shows what was asked for, or else what was found.
fn fields(reading: Memo<Reading>, asked: Field<Choices>) -> View {
    let found = derived(move || reading.with(|reading| reading.choices.clone()));
    // A place in the table means something only for the sheet and direction that were found.
    macro_rules! choice {
        ($name:ident, |$choices:ident| $change:expr) => {
            Field::new(
                move || asked.get().$name.or(found.get().$name),
                move |value| {
                    let $choices = asked.peek();
                    asked.set(Choices {
                        $name: value,
                        ..$change
                    });
                },
            )
        };
    }
    let afresh = |old: Choices| Choices {
        across: None,
        header_row: None,
        last_row: None,
        time_column: None,
        keys: None,
        roles: Vec::new(),
        ..old
    };
    let placed = move |old: Choices| Choices {
        across: found.peek().across,
        sheet: found.peek().sheet,
        ..old
    };
    let (sheet, separator) = (
        choice!(sheet, |old| afresh(old)),
        choice!(separator, |old| afresh(old)),
    );
    let (across, decimal, dates) = (
        choice!(across, |old| afresh(old)),
        choice!(decimal_comma, |old| old),
        choice!(day_first, |old| old),
    );
    let (time, interval) = (
        choice!(time_column, |old| placed(old)),
        choice!(interval, |old| old),
    );
    let spacing = interval.part(
        |given| given.unwrap_or(1.0),
        |given, value| *given = Some(value),
    );
    let row = |label: &str, field: Field<Option<usize>>| {
        Number::new(
            label,
            field.part(
                |row| row.unwrap_or(0) as f64,
                |row, value| *row = Some(value as usize),
            ),
            0.0,
            5e6,
        )
        .whole()
        .typed()
    };
    let either =
        |label: &str, field, no, yes| select(label, field, &[(no, Some(false)), (yes, Some(true))]);
    let separators = [
        ("Comma", ','),
        ("Semicolon", ';'),
        ("Tab", '\t'),
        ("Spaces", ' '),
        ("Bar", '|'),
    ]
    .map(|(name, c)| (name, Some(c)));
    let column_titles = move || {
        let title = |(column, Column { name, .. }): (usize, &Column)| {
            format!("{} {name}", place(column, found.get().across == Some(true)))
        };
        reading.with(|reading| {
            reading
                .columns
                .iter()
                .enumerate()
                .map(title)
                .collect::<Vec<_>>()
        })
    };
    let by_column = move |titles: Vec<String>| {
        select(
            "Time column",
            time,
            &titles.into_iter().zip((1..).map(Some)).collect::<Vec<_>>(),
        )
    };
    el("div.fields").children([
        dynamic(
            move || reading.get().sheets,
            move |sheets| {
                all((sheets.len() > 1).then(|| {
                    select(
                        "Sheet",
                        sheet,
                        &sheets
                            .iter()
                            .map(|name| (name, Some(name.clone())))
                            .collect::<Vec<_>>(),
                    )
                }))
            },
        ),
        when(
            move || interval.get().is_some(),
            move || Number::new("Interval between readings", spacing, 1e-12, 1e12).typed(),
        ),
        when(
            move || separator.get().is_some(),
            move || select("Separator", separator, &separators),
        ),
        either("Time runs", across, "Down a column", "Across a row"),
        either("Decimal mark", decimal, "Point", "Comma"),
        when(
            move || dates.get().is_some(),
            move || either("Dates", dates, "Month first", "Day first"),
        ),
        row(
            "Header row (0: none)",
            choice!(header_row, |old| Choices {
                last_row: None,
                ..placed(old)
            }),
        ),
        row("Last row", choice!(last_row, |old| placed(old))),
        dynamic(column_titles, by_column),
    ])
}

/// A column's letter; or its row number in the file, when the table lies on its side.
fn place(column: usize, is_across: bool) -> String {
    if is_across {
        (column + 1).to_string()
    } else {
        letters(column)
    }
}

fn details(reading: &Reading, asked: Field<Choices>) -> View {
    let found = Signal::new(reading.choices.clone());
    let (is_across, width) = (
        reading.choices.across == Some(true),
        reading.preview.first().map_or(0, |row| row.cells.len()),
    );
    let heading = |(column, Column { role, .. }): (usize, &Column)| {
        let (role, name) = (*role, place(column, is_across));
        let give = move |role: Role| {
            let mut choices = Choices {
                across: found.peek().across,
                sheet: found.peek().sheet,
                ..asked.peek()
            };
            choices.roles.retain(|given| given.0 != column + 1);
            match role {
                Role::Time => choices.time_column = Some(column + 1),
                role => choices.roles.push((column + 1, role)),
            }
            asked.set(choices);
        };
        let roles = Role::ALL.map(|option| (option.name(), option));
        let chooser = select(
            &format!("Role of {name}"),
            Field::new(move || role, give),
            &roles[..if role == Role::Time { 1 } else { 6 }],
        );
        el("th")
            .attr("scope", "col")
            .attr("data-role", role.name())
            .text(&name)
            .child(chooser)
    };
    let line = |PreviewRow {
                    number,
                    is_data,
                    cells,
                }: &PreviewRow| {
        let is_header = reading.choices.header_row == Some(*number);
        el(if is_header {
            "tr.data.chosen"
        } else if *is_data {
            "tr.data"
        } else {
            "tr"
        })
        .child(el("th").attr("scope", "row").text(&number.to_string()))
        .children(cells.iter().map(|cell| el("td").text(cell)))
    };
    let headings = el("tr")
        .child(el("td"))
        .children(reading.columns.iter().take(width).enumerate().map(heading));
    let cells = el("div.cells")
        .attr("tabindex", "0")
        .role("group", "The cells of the file");
    all([
        cells.child(
            el("table.plain")
                .child(headings)
                .children(reading.preview.iter().map(line)),
        ),
        el("ul").children(reading.notes.iter().map(|note| el("li").text(note))),
    ])
}

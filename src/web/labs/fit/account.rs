//! How each file was read, with a control for every choice that was made.
//! A control shows what the user asked for, or else what the reader found. Changing it has the file read again.

use super::files::{self, Loaded};
use crate::{
    app::scenario::fit::{Settings, StoredFile},
    data::{Choices, PreviewRow, Reading, Role, letters},
    web::{
        controls::{Number, alert, button, panel, select},
        prelude::*,
    },
    words::reading::Explained,
};

const SEPARATORS: [(&str, Option<char>); 5] = [
    ("Comma", Some(',')),
    ("Semicolon", Some(';')),
    ("Tab", Some('\t')),
    ("Spaces", Some(' ')),
    ("Bar", Some('|')),
];
/// The intervals between readings that the reader takes.
const SHORTEST_INTERVAL: f64 = 1e-12;
const LONGEST_INTERVAL: f64 = 1e12;
/// No file has more rows than it may have cells.
const MOST_ROWS: f64 = crate::data::MAX_CELLS as f64;

pub fn view(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> View {
    let account = Account::new(settings, loaded);
    panel("account", "How it was read", account.tools()).child(account.body())
}

#[derive(Clone, Copy)]
struct Account {
    loaded: Signal<Rc<Loaded>>,
    files: Memo<Vec<StoredFile>>,
    /// Which of the files is on show.
    picked: Field<usize>,
    /// What the user has asked for in that file.
    asked: Field<Choices>,
    /// After a choice that finds no table, the controls of the last good reading stay, to go on from.
    last_good: Signal<Option<Rc<Explained>>>,
    /// The same, without its series.
    shown: Memo<Explained>,
}

impl Account {
    fn new(settings: Field<Settings>, loaded: Signal<Rc<Loaded>>) -> Self {
        let files = derived(move || files::stored(settings.get()));
        let picked = Field::local(0);
        let index = derived(move || picked.get().min(files.with(Vec::len).saturating_sub(1)));
        let asked = choices_of_file(settings, files, index);
        let last_good = Signal::new(None::<Rc<Explained>>);
        watch(move || match loaded.get().readings.get(index.get()) {
            Some(Some(explained)) => last_good.set(Some(explained.clone())),
            // The file is there, but could not be read.
            Some(None) => {}
            None => last_good.set(None),
        });
        let shown = derived(move || match last_good.get() {
            Some(explained) => without_series(&explained),
            None => Explained::default(),
        });
        Self {
            loaded,
            files,
            picked,
            asked,
            last_good,
            shown,
        }
    }

    fn tools(self) -> Vec<View> {
        let numbered_names = move || {
            let names = self.files.get().into_iter().map(|file| file.name);
            names.zip(0..).collect()
        };
        let file_chooser = dynamic(numbered_names, move |names: Vec<(String, usize)>| {
            all((names.len() > 1).then(|| select("File", self.picked, &names)))
        });
        let reset = button("Automatic", move || self.asked.set(Choices::default()))
            .hidden(move || self.asked.get() == Choices::default());
        vec![file_chooser, reset]
    }

    fn body(self) -> View {
        let no_file = || {
            el("p.note")
                .text("These data did not come from a file. Open one to see how it is read.")
        };
        el("div.scroller")
            .attr("tabindex", "0")
            .role("group", "How the file was read")
            .children([
                alert(move || Some(self.loaded.get().failures.join(" "))),
                dynamic(
                    move || self.shown.get().doubts,
                    |doubts| all(doubts.iter().map(|doubt| el("p.doubt").text(doubt))),
                ),
                when(
                    move || self.last_good.with(Option::is_some),
                    move || Controls::new(self.shown, self.asked).view(),
                ),
                dynamic(
                    move || self.shown.get(),
                    move |shown| cells_and_notes(&shown, self.asked),
                ),
                when(move || self.files.with(Vec::is_empty), no_file),
            ])
    }
}

fn choices_of_file(
    settings: Field<Settings>,
    files: Memo<Vec<StoredFile>>,
    index: Memo<usize>,
) -> Field<Choices> {
    let get = move || {
        files.with(|files| match files.get(index.get()) {
            Some(file) => file.choices.clone(),
            None => Choices::default(),
        })
    };
    let set = move |choices| {
        let mut files = files.peek();
        if let Some(file) = files.get_mut(index.peek()) {
            file.choices = choices;
        }
        files::set_stored(settings, files);
    };
    Field::new(get, set)
}

/// The series may be large, and this panel shows none of them.
fn without_series(explained: &Explained) -> Explained {
    let mut shown = explained.clone();
    shown.reading.series = Vec::new();
    shown.reading.offered = Vec::new();
    shown.reading.aliases = Vec::new();
    shown.reading.keys = Vec::new();
    shown
}

/// What a change to one choice does to the others.
#[derive(Clone, Copy)]
enum Effect {
    None,
    /// It makes another table of the file, in which the rows and columns that were chosen mean nothing.
    ForgetsPlaces,
    /// It is a place in the table, which means something only for the sheet and direction that were found.
    PinsTable,
    /// It pins the table, and lets the table's end be found again.
    MovesTable,
}

impl Effect {
    /// The choices `asked` for, as they stand after the change.
    fn on(self, mut asked: Choices, found: Choices) -> Choices {
        if matches!(self, Self::PinsTable | Self::MovesTable) {
            asked.across = found.across;
            asked.sheet = found.sheet;
        }
        match self {
            Self::ForgetsPlaces => {
                asked.across = None;
                asked.header_row = None;
                asked.last_row = None;
                asked.time_column = None;
                asked.keys = None;
                asked.roles = Vec::new();
            }
            Self::MovesTable => asked.last_row = None,
            Self::None | Self::PinsTable => {}
        }
        asked
    }
}

/// The field for one of the [`Choices`], from the [`Controls`], its name and its [`Effect`].
macro_rules! choice {
    ($controls:ident . $name:ident, $effect:expr) => {
        Field::new(
            move || $controls.asked.get().$name.or($controls.found.get().$name),
            move |value| {
                let mut choices = $effect.on($controls.asked.peek(), $controls.found.peek());
                choices.$name = value;
                $controls.asked.set(choices);
            },
        )
    };
}

/// The controls for the choices that hold for the whole file.
#[derive(Clone, Copy)]
struct Controls {
    shown: Memo<Explained>,
    asked: Field<Choices>,
    /// The choices that the reader made.
    found: Memo<Choices>,
}

impl Controls {
    fn new(shown: Memo<Explained>, asked: Field<Choices>) -> Self {
        let found = derived(move || shown.with(|shown| shown.reading.choices.clone()));
        Self {
            shown,
            asked,
            found,
        }
    }

    fn view(self) -> View {
        let across = choice!(self.across, Effect::ForgetsPlaces);
        let decimal_comma = choice!(self.decimal_comma, Effect::None);
        let header_row = choice!(self.header_row, Effect::MovesTable);
        let last_row = choice!(self.last_row, Effect::PinsTable);
        el("div.fields").children([
            self.sheet(),
            self.interval(),
            self.separator(),
            either("Time runs", across, "Down a column", "Across a row"),
            either("Decimal mark", decimal_comma, "Point", "Comma"),
            self.date_order(),
            row_number("Header row (0: none)", header_row),
            row_number("Last row", last_row),
            self.time_column(),
        ])
    }

    fn sheet(self) -> View {
        let sheet = choice!(self.sheet, Effect::ForgetsPlaces);
        let chooser = move |names: Vec<String>| {
            let options: Vec<_> = names
                .iter()
                .map(|name| (name, Some(name.clone())))
                .collect();
            all((options.len() > 1).then(|| select("Sheet", sheet, &options)))
        };
        dynamic(move || self.shown.get().reading.sheets, chooser)
    }

    fn interval(self) -> View {
        let interval = choice!(self.interval, Effect::None);
        let number = interval.part(
            |given| given.unwrap_or(1.0),
            |given, value| *given = Some(value),
        );
        let control = move || {
            let label = "Interval between readings";
            Number::new(label, number, SHORTEST_INTERVAL, LONGEST_INTERVAL).typed()
        };
        when(move || interval.get().is_some(), control)
    }

    fn separator(self) -> View {
        let separator = choice!(self.separator, Effect::ForgetsPlaces);
        when(
            move || separator.get().is_some(),
            move || select("Separator", separator, &SEPARATORS),
        )
    }

    fn date_order(self) -> View {
        let day_first = choice!(self.day_first, Effect::None);
        when(
            move || day_first.get().is_some(),
            move || either("Dates", day_first, "Month first", "Day first"),
        )
    }

    fn time_column(self) -> View {
        let time_column = choice!(self.time_column, Effect::PinsTable);
        let titles = move || self.shown.with(|shown| column_titles(&shown.reading));
        dynamic(titles, move |titles: Vec<String>| {
            let options: Vec<_> = titles.into_iter().zip((1..).map(Some)).collect();
            select("Time column", time_column, &options)
        })
    }
}

fn either(label: &str, field: Field<Option<bool>>, no: &str, yes: &str) -> View {
    select(label, field, &[(no, Some(false)), (yes, Some(true))])
}

fn row_number(label: &str, row: Field<Option<usize>>) -> View {
    let number = row.part(
        |row| row.unwrap_or(0) as f64,
        |row, value| *row = Some(value as usize),
    );
    Number::new(label, number, 0.0, MOST_ROWS).whole().typed()
}

fn column_titles(reading: &Reading) -> Vec<String> {
    let mut titles = Vec::new();
    for (index, column) in reading.columns.iter().enumerate() {
        titles.push(format!("{} {}", column_label(reading, index), column.name));
    }
    titles
}

/// A column's letter; or its row number in the file, when the table lies on its side.
fn column_label(reading: &Reading, column: usize) -> String {
    if reading.choices.across == Some(true) {
        (column + 1).to_string()
    } else {
        letters(column)
    }
}

fn cells_and_notes(shown: &Explained, asked: Field<Choices>) -> View {
    let reading = &shown.reading;
    let found = Signal::new(reading.choices.clone());
    let width = reading.preview.first().map_or(0, |row| row.cells.len());
    let columns = 0..reading.columns.len().min(width);
    let headings = el("tr")
        .child(el("td"))
        .children(columns.map(|column| column_heading(reading, column, asked, found)));
    let table = el("table.plain")
        .child(headings)
        .children(reading.preview.iter().map(|row| preview_row(reading, row)));
    let cells = el("div.cells")
        .attr("tabindex", "0")
        .role("group", "The cells of the file")
        .child(table);
    let notes = el("ul").children(shown.notes.iter().map(|note| el("li").text(note)));
    all([cells, notes])
}

/// With a control for the column's role.
fn column_heading(
    reading: &Reading,
    column: usize,
    asked: Field<Choices>,
    found: Signal<Choices>,
) -> View {
    let role = reading.columns[column].role;
    let label = column_label(reading, column);
    let give = move |role: Role| {
        let choices = Effect::PinsTable.on(asked.peek(), found.peek());
        asked.set(with_role(choices, column + 1, role));
    };
    // A table must have times, so the way to move them is to give their role to another column.
    let mut options = Role::ALL.map(|option| (option.name(), option)).to_vec();
    if role == Role::Time {
        options.retain(|&(_, option)| option == Role::Time);
    }
    let field = Field::new(move || role, give);
    let chooser = select(&format!("Role of {label}"), field, &options);
    el("th")
        .attr("scope", "col")
        .attr("data-role", role.name())
        .text(&label)
        .child(chooser)
}

/// `column` counts from 1.
fn with_role(mut choices: Choices, column: usize, role: Role) -> Choices {
    choices.roles.retain(|&(other, _)| other != column);
    if role == Role::Time {
        choices.time_column = Some(column);
    } else {
        choices.roles.push((column, role));
    }
    choices
}

fn preview_row(reading: &Reading, row: &PreviewRow) -> View {
    let is_header = reading.choices.header_row == Some(row.number);
    let tag = if is_header {
        "tr.data.chosen"
    } else if row.is_data {
        "tr.data"
    } else {
        "tr"
    };
    el(tag)
        .child(el("th").attr("scope", "row").text(&row.number.to_string()))
        .children(row.cells.iter().map(|cell| el("td").text(cell)))
}

//! Copying what is on screen, for a hand-in: the finding, the pictures, the tables and a link to the settings.

use crate::{
    app::{
        lesson::printout::{Picture, Seen, Table},
        scenario::{Scenario, facts::Fact},
    },
    web::{chart::portrait, labs, prelude::*, shell::links},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use js_sys::{Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Blob, Element, HtmlCanvasElement};

/// These keep the file of a step in the full view to a size that can be mailed.
const MOST_PICTURES: usize = 12;
const MOST_ROWS: usize = 40;

/// What is taken at once, before the page moves on. The slow part, [`Self::into_seen`], can wait.
pub struct Glance {
    scenario: Scenario,
    /// Without its link and its pictures.
    seen: Seen,
    copies: Vec<Likeness>,
}

struct Likeness {
    title: String,
    description: String,
    canvas: HtmlCanvasElement,
}

impl Glance {
    pub fn now() -> Self {
        let facts: Vec<String> = app().facts.get().iter().map(Fact::in_words).collect();
        let mut seen = Seen {
            settings: facts.join("; "),
            ..Seen::default()
        };
        if let Some(lab) = app().open_lab()
            && dom::find(".headline:not([hidden])").is_some()
        {
            let verdict = lab.verdict.get();
            seen.headline = verdict.headline;
            seen.sentence = verdict.sentence;
        }
        let mut copies = Vec::new();
        for panel in dom::find_all(&document().body().unwrap_throw(), ".lab .panel") {
            let title = panel.get_attribute("data-heading").unwrap_or_default();
            for canvas in dom::find_all(&panel, "canvas") {
                if copies.len() < MOST_PICTURES {
                    copies.extend(Likeness::of(canvas, &title));
                }
            }
            let tables = dom::find_all(&panel, "table");
            seen.tables
                .extend(tables.iter().map(|table| table_of(table, &title)));
        }
        Self {
            scenario: app().scenario.get(),
            seen,
            copies,
        }
    }

    pub async fn into_seen(self) -> Seen {
        let mut seen = self.seen;
        for copy in self.copies {
            seen.pictures.extend(copy.packed().await);
        }
        let mut scenario = self.scenario.open_lab_alone();
        scenario.lesson = None;
        let keeps_all_series = false;
        let scenario = labs::with_data(scenario, keeps_all_series).await;
        seen.fragment = links::fragment(&scenario).unwrap_or_default();
        seen
    }
}

impl Likeness {
    fn of(canvas: Element, title: &str) -> Option<Self> {
        Some(Self {
            title: match caption_of(&canvas) {
                Some(caption) => format!("{title}: {caption}"),
                None => title.into(),
            },
            description: canvas.get_attribute("aria-label").unwrap_or(title.into()),
            canvas: portrait(&canvas.unchecked_into())?,
        })
    }

    async fn packed(self) -> Option<Picture> {
        let encoded = Promise::new(&mut |resolve, reject| {
            if self.canvas.to_blob(&resolve).is_err() {
                _ = reject.call0(&JsValue::NULL);
            }
        });
        let blob: Blob = dom::awaited::<JsValue>(encoded).await?.dyn_into().ok()?;
        let bytes: JsValue = dom::awaited(blob.array_buffer()).await?;
        Some(Picture {
            title: self.title,
            description: self.description,
            png: STANDARD.encode(Uint8Array::new(&bytes).to_vec()),
        })
    }
}

/// What tells `canvas` from the other pictures in its panel.
fn caption_of(canvas: &Element) -> Option<String> {
    let figure = dom::around(canvas, "figure")?;
    dom::find_all(&figure, "figcaption").first()?.text_content()
}

fn table_of(table: &Element, title: &str) -> Table {
    let rows = dom::find_all(table, "tr");
    let cells_of = |row: &Element| dom::find_all(row, "th, td").iter().map(text_of).collect();
    let title = if rows.len() > MOST_ROWS {
        format!("{title} (the first {MOST_ROWS} of {} rows)", rows.len())
    } else {
        title.into()
    };
    Table {
        title,
        rows: rows.iter().take(MOST_ROWS).map(cells_of).collect(),
    }
}

/// What a cell says, or what is typed in its box.
fn text_of(cell: &Element) -> String {
    match dom::find_all(cell, "input[type=text]").first() {
        Some(input) => dom::property(input, "value").as_string(),
        None => cell.text_content(),
    }
    .unwrap_or_default()
}

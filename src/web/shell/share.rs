//! The Share dialog: a link, a QR code and an embed snippet for what is on screen, and saving it to a file.

use super::{file, links};
use crate::{
    app::{
        job::qr::{Drawing, QrCode},
        scenario::{Lab, Scenario, fit::Source, link::LinkError},
    },
    web::{
        controls::{alert, button, checkbox, dialog, file_button, icon_button, note, row},
        labs,
        prelude::*,
        view::{SVG, foreign},
        workers::{Answer, Latest, query},
    },
};
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;

/// The blank border that a QR code needs, in its own small squares.
const QUIET_ZONE: i32 = 4;
const FRAME_ATTRIBUTES: &str = r#"width="680" height="460" title="Allee Lab" allow="fullscreen""#;

pub fn menu() -> View {
    let is_open = Signal::new(false);
    all([
        icon_button("share", "Share", "Share", move || is_open.set(true)),
        dialog("Share", is_open, move || Sharing::new().view(is_open)),
    ])
}

/// What is offered for the lab that was open when the dialog opened.
#[derive(Clone, Copy)]
struct Sharing {
    /// The lab is showing the user's own data, which go in the link only if that `wants_data`.
    has_files: bool,
    wants_data: Field<bool>,
    fragment: Memo<Result<String, LinkError>>,
    link: Memo<Option<String>>,
    qr_code: Answer<Drawing>,
}

impl Sharing {
    fn new() -> Self {
        let scenario = app().scenario.peek().open_lab_alone();
        let has_files = scenario.lab == Lab::Fit && matches!(scenario.fit.source, Source::Files(_));
        let wants_data = Field::local(false);
        let shared = with_data_if(wants_data, scenario);
        let fragment = derived(move || shared.with(links::fragment));
        let link = derived(move || Some(format!("{}#{}", links::home(), fragment.get().ok()?)));
        let qr_code = query(move || link.get().map(|link| QrCode { link }));
        Self {
            has_files,
            wants_data,
            fragment,
            link,
            qr_code,
        }
    }

    fn view(self, is_open: Signal<bool>) -> View {
        all([
            copyable("Link", "Copy link", self.link),
            self.data_choice(),
            alert(move || self.failure()),
            self.qr_picture(),
            copyable("Embed", "Copy snippet", derived(move || self.snippet())),
            file_buttons(is_open),
            el("p.note").text("A file holds every lab, with their data."),
        ])
    }

    fn data_choice(self) -> View {
        let choice = if self.has_files {
            checkbox("Put the chosen data in the link", self.wants_data)
        } else {
            nothing()
        };
        let assurance = note(move || {
            (self.has_files && !self.wants_data.get())
                .then(|| "The link holds settings only. Your data stay in this browser.".into())
        });
        all([choice, assurance])
    }

    /// Why there is no link, or else why there is no QR code.
    fn failure(self) -> Option<String> {
        match self.fragment.get() {
            Err(error) => Some(format!("No link can hold this. {error}")),
            Ok(_) => self.qr_code.message(),
        }
    }

    fn qr_picture(self) -> View {
        let drawing = move || {
            let drawing = self.qr_code.get()?;
            let is_of_link = !self.qr_code.has_failed() && self.link.with(Option::is_some);
            is_of_link.then(|| Drawing::clone(&drawing))
        };
        dynamic(drawing, |drawing| all(drawing.map(qr_svg)))
    }

    /// HTML that shows the lab in another site's page.
    fn snippet(self) -> Option<String> {
        let fragment = self.fragment.get().ok()?;
        let home = links::home();
        Some(format!(
            r#"<iframe src="{home}?embed#{fragment}" {FRAME_ATTRIBUTES}></iframe>"#
        ))
    }
}

/// `scenario`, with the chosen series of its files put into it while they are wanted.
fn with_data_if(wants_data: Field<bool>, scenario: Scenario) -> Signal<Scenario> {
    let shared = Signal::new(scenario.clone());
    Latest::new(0.0).follow(derived(move || wants_data.get()), move |wants_data| {
        let mut scenario = scenario.clone();
        async move {
            if wants_data {
                scenario = labs::with_data(scenario, false).await;
            }
            shared.set(scenario);
        }
    });
    shared
}

fn qr_svg(drawing: Drawing) -> View {
    let side = drawing.side + 2 * QUIET_ZONE;
    let view_box = format!("-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}");
    foreign(SVG, "svg")
        .attr("class", "qr")
        .attr("viewBox", &view_box)
        .role("img", "A QR code of the link")
        .child(foreign(SVG, "path").attr("d", &drawing.path))
}

fn file_buttons(is_open: Signal<bool>) -> View {
    let open_first = move |files: Vec<web_sys::File>| {
        if let Some(first) = files.into_iter().next() {
            file::open(first);
        }
        is_open.set(false);
    };
    row(vec![
        button("Save to a file", file::save),
        file_button("Open a saved file…", ".json", open_first),
    ])
}

/// A box of `text`, and a button that reads `action` until it has been pressed.
fn copyable(label: &str, action: &'static str, text: Memo<Option<String>>) -> View {
    let input = el("input")
        .attr("type", "text")
        .attr("readonly", "")
        .label(label);
    let caption = Signal::new(action);
    let filled: HtmlInputElement = input.element();
    watch(move || {
        filled.set_value(&text.get().unwrap_or_default());
        caption.set(action);
    });

    let selected: HtmlInputElement = input.element();
    let copy = move || {
        selected.select();
        let text = text.peek().unwrap_or_default();
        dom::spawn(async move {
            if copy_to_clipboard(&text).await {
                caption.set("Copied");
            } else {
                caption.set("Now press Ctrl+C");
            }
        });
    };
    el("div.copyable").children([
        el("span.label").text(label),
        input,
        button("", copy)
            .attr("aria-live", "polite")
            .live_text(move || caption.get().into()),
    ])
}

/// Gives whether it worked. A page served without HTTPS has no clipboard.
async fn copy_to_clipboard(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    if clipboard.is_undefined() {
        return false;
    }
    dom::awaited::<JsValue>(clipboard.write_text(text))
        .await
        .is_some()
}

//! A link, a QR code and an embed snippet for what is on screen.

use super::{address, file};
use crate::{
    app::{
        job::qr::{Drawing, QrCode},
        scenario::{Lab, Scenario, fit::Source},
    },
    web::{
        controls::{alert, button, checkbox, dialog, file_button, icon_button, note, row},
        labs,
        prelude::*,
        view::{SVG, foreign},
        workers::{Latest, query},
    },
};
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;

pub fn menu() -> View {
    let is_open = Signal::new(false);
    all([
        icon_button("share", "Share", "Share", move || is_open.set(true)),
        dialog("Share", is_open, move || contents(is_open)),
    ])
}

/// The page's own address, without a query or a fragment.
pub fn home() -> String {
    window()
        .location()
        .href()
        .unwrap_or_default()
        .split(['?', '#'])
        .next()
        .unwrap_or_default()
        .into()
}

/// The open lab alone makes a shorter link, and a coarser code that scans from further away.
fn open_lab_alone(whole: Scenario) -> Scenario {
    let mut alone = Scenario {
        lesson: whole.lesson.clone(),
        ..Scenario::default()
    };
    alone.adopt(whole);
    alone
}

/// The address of a scenario's open lab, unless it is too large for one.
pub fn link_to(scenario: Scenario) -> Option<String> {
    Some(format!(
        "{}#{}",
        home(),
        address::fragment(&open_lab_alone(scenario)).ok()?
    ))
}

fn contents(is_open: Signal<bool>) -> View {
    let alone = open_lab_alone(app().scenario.peek());
    let has_files = alone.lab == Lab::Fit && matches!(alone.fit.source, Source::Files(_));
    let (wants_data, shared) = (Field::local(false), Signal::new(alone.clone()));
    Latest::new(0.0).follow(derived(move || wants_data.get()), move |wants_data| {
        let alone = alone.clone();
        async move {
            shared.set(if wants_data {
                labs::with_data(alone, false).await
            } else {
                alone
            })
        }
    });
    let fragment = derived(move || shared.with(address::fragment));
    let link = derived(move || Some(format!("{}#{}", home(), fragment.get().ok()?)));
    let frame = r#"width="680" height="460" title="Allee Lab" allow="fullscreen""#;
    let snippet = derived(move || {
        Some(format!(
            r#"<iframe src="{}?embed#{}" {frame}></iframe>"#,
            home(),
            fragment.get().ok()?
        ))
    });
    let code = query(move || link.get().map(QrCode));
    let drawing = |Drawing { side, path }| {
        let picture = foreign(SVG, "svg")
            .attr("class", "qr")
            .attr("viewBox", &format!("-4 -4 {0} {0}", side + 8));
        picture
            .role("img", "A QR code of the link")
            .child(foreign(SVG, "path").attr("d", &path))
    };
    let open_file = move |files: Vec<web_sys::File>| {
        files.into_iter().take(1).for_each(file::open);
        is_open.set(false);
    };
    all([
        copyable("Link", "Copy link", link),
        all(has_files.then(|| checkbox("Put the chosen data in the link", wants_data))),
        note(move || {
            (has_files && !wants_data.get())
                .then(|| "The link holds settings only. Your data stay in this browser.".into())
        }),
        alert(move || {
            fragment
                .get()
                .err()
                .map(|error| format!("No link can hold this. {error}"))
                .or_else(|| code.message())
        }),
        dynamic(
            move || {
                code.get()
                    .filter(|_| !code.has_failed() && link.with(Option::is_some))
                    .map(|code| (*code).clone())
            },
            move |code| all(code.map(drawing)),
        ),
        copyable("Embed", "Copy snippet", snippet),
        row(vec![
            button("Save to a file", file::save),
            file_button("Open a saved file…", ".json", open_file),
        ]),
        el("p.note").text("A file holds every lab, with their data."),
    ])
}

fn copyable(label: &str, action: &'static str, text: Memo<Option<String>>) -> View {
    let (input, outcome) = (
        el("input")
            .attr("type", "text")
            .attr("readonly", "")
            .label(label),
        Signal::new(action),
    );
    let element = Signal::new(input.element::<HtmlInputElement>());
    watch(move || {
        element.peek().set_value(&text.get().unwrap_or_default());
        outcome.set(action);
    });
    let copy = move || {
        element.peek().select();
        // A page served without HTTPS has no clipboard.
        let (clipboard, text) = (
            window().navigator().clipboard(),
            text.peek().unwrap_or_default(),
        );
        dom::spawn(async move {
            let is_copied = !clipboard.is_undefined()
                && dom::awaited::<JsValue>(clipboard.write_text(&text))
                    .await
                    .is_some();
            outcome.set(if is_copied {
                "Copied"
            } else {
                "Now press Ctrl+C"
            });
        });
    };
    el("div.copyable").children([
        el("span.label").text(label),
        input,
        button("", copy)
            .attr("aria-live", "polite")
            .live_text(move || outcome.get().into()),
    ])
}

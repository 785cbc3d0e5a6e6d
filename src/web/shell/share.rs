//! The Share dialog: a link, a QR code and an embed snippet for what is on screen, and saving it to a file.

use super::{file, links, qr};
use crate::{
    app::{
        job::qr::{Drawing, QrCode},
        scenario::{Scenario, link::LinkError},
    },
    web::{
        controls::{
            alert, button, checkbox, copyable, dialog, file_button, icon_button, note, row,
        },
        labs,
        prelude::*,
        workers::{Answer, Latest, query},
    },
};

/// In pixels. A lab's picture and its sliders fit side by side in 680 by 460.
const FRAME_HEIGHT: u32 = 460;
/// On a phone they stand one above the other, so the frame grows taller as it narrows.
const FRAME_STYLE: &str = ";max-width:680px;height:clamp(460px,1140px - 100vw,680px)";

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
    address: Memo<Result<String, LinkError>>,
    link: Memo<Option<String>>,
    qr_code: Answer<Drawing>,
}

impl Sharing {
    fn new() -> Self {
        let scenario = app().scenario.peek().open_lab_alone();
        let has_files = scenario.has_files();
        let wants_data = Field::local(false);
        let shared = with_data_if(wants_data, scenario);
        let address = derived(move || shared.with(links::address));
        let link = derived(move || address.get().ok());
        let qr_code = query(move || link.get().map(|link| QrCode { link }));
        Self {
            has_files,
            wants_data,
            address,
            link,
            qr_code,
        }
    }

    fn view(self, is_open: Signal<bool>) -> View {
        all([
            copyable("Link", "Copy link", self.link),
            links::caution(),
            self.data_choice(),
            alert(move || self.failure()),
            qr::picture(self.qr_code, self.link),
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
        match self.address.get() {
            Err(error) => Some(format!("No link can hold this. {error}")),
            Ok(_) => self.qr_code.message(),
        }
    }

    /// HTML that shows the lab in another site's page.
    fn snippet(self) -> Option<String> {
        Some(links::snippet(&self.link.get()?, FRAME_HEIGHT, FRAME_STYLE))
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

//! The messages at the foot of the page.

use super::{lessons::Classroom, site, way_out};
use crate::web::{controls::notice, prelude::*};

pub fn view(classroom: Classroom) -> View {
    let told = |message: String| {
        let dismissed = message.clone();
        notice(&message, nothing(), move || app().dismiss(&dismissed))
    };
    el("div.notices").attr("role", "alert").children([
        site::news(),
        way_out::offer(classroom),
        dynamic(
            || app().notices.get(),
            move |messages| all(messages.into_iter().map(told)),
        ),
    ])
}

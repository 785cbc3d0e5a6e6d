//! One message at the foot of the page.

use super::icon_button;
use crate::web::prelude::*;

/// What can be done about it goes under the message, as `actions`.
pub fn notice(message: &str, actions: View, dismiss: impl Fn() + 'static) -> View {
    let words = el("div").child(el("p").text(message)).child(actions);
    el("div")
        .child(words)
        .child(icon_button("close", "Dismiss", "", dismiss))
}

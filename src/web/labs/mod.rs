//! One folder a lab. A lab's view is built from shared controls and charts, and holds no mathematics.

mod grow;

use crate::scenario::Lab;
use leptos::prelude::AnyView;

pub fn view(lab: Lab) -> AnyView {
    match lab {
        Lab::Grow => grow::view(),
    }
}

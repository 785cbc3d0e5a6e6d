//! One folder a lab. A lab's view is built from shared controls and charts, and holds no mathematics.

mod extinction;
mod fit;
mod grow;
mod switch;
mod waves;

pub use fit::with_data;

use crate::scenario::Lab;
use crate::web::view::View;

pub fn view(lab: Lab) -> View {
    match lab {
        Lab::Grow => grow::view(),
        Lab::Switch => switch::view(),
        Lab::Fit => fit::view(),
        Lab::Extinction => extinction::view(),
        Lab::Waves => waves::view(),
    }
}

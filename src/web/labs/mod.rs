//! One folder a lab. A lab's view is built from shared controls and charts, and holds no mathematics.

mod extinction;
mod fit;
mod grow;
mod habitat;
mod interact;
mod switch;
mod waves;

pub use fit::with_data;

use crate::{app::scenario::Lab, web::view::View};

/// Makes `view` from the list in `app/labs.rs`. It calls the `view` in the open lab's folder.
macro_rules! views {
    ($($(#[$attribute:meta])* $lab:ident $folder:ident $jobs:tt)*) => {
        pub fn view(lab: Lab) -> View {
            match lab {
                $(Lab::$lab => $folder::view(),)*
            }
        }
    };
}
crate::app::labs::with_labs!(views);

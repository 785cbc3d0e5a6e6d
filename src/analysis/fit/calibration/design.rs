//! A kind of simulated study that is drawn by a function of its own, for the test for an Allee effect alone.

use super::case::stream;
use crate::{
    analysis::fit::{Circumstances, Evidence, test_for_allee_effect},
    data::Series,
    lattice::Random,
    maths::pause::to_the_end,
};

pub struct Design {
    pub name: &'static str,
    pub has_effect: bool,
    pub(super) time_unit: &'static str,
    pub(super) draw: fn(&mut Random) -> Vec<Series>,
}

impl Design {
    pub fn evidence(&self, seed: u64) -> Evidence {
        let series = (self.draw)(&mut Random::new(seed, stream(self.name)));
        let circumstances = Circumstances {
            time_unit: self.time_unit.into(),
            is_blank_subtracted: false,
        };
        to_the_end(test_for_allee_effect(&series, &circumstances))
            .expect("series that can be fitted")
    }
}

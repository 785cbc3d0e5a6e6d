//! What a lesson may ask about an [`Experiment`].

use super::Experiment;
use crate::app::{
    job::grow::Growth,
    lesson::quantity::{Measure, Quantity, Value},
};

impl Experiment {
    /// Its results, then the settings `of_model`, then those of the run.
    pub fn measures(self, of_model: Vec<Measure>) -> Vec<Measure> {
        let level = |read: fn(&Growth) -> Option<f64>| {
            if self.has_model.get() {
                self.growth.value(read)
            } else {
                Value::Missing
            }
        };
        let mut measures = vec![
            Quantity::InTheEnd.is(level(Growth::in_the_end)),
            Quantity::AtHorizon.is(level(Growth::at_horizon)),
            Quantity::Threshold.is(level(Growth::threshold)),
            Quantity::Capacity.is(level(Growth::highest_stable)),
        ];
        let run = self.run.get();
        if self.has_lattice.get() && run.ensemble {
            // Any number will do, to learn whether there is a lattice to run.
            let can_run = level(|growth| growth.setup().map(|_| 0.0));
            measures.push(Quantity::RunsExtinct.is(self.percentage_extinct(can_run)));
        }
        measures.extend(of_model);
        if self.growth.get().is_some_and(|growth| growth.in_counts) {
            measures.push(Quantity::StartingNumber.is(Some(run.count)));
        } else {
            measures.push(Quantity::StartingDensity.is(Some(run.density)));
        }
        measures.push(Quantity::Horizon.is(Some(run.end)));
        measures
    }

    fn percentage_extinct(self, can_run: Value) -> Value {
        let is_refused = self.ensemble.with(|asked| matches!(asked, Some(Err(_))));
        match (can_run, self.fates.get()) {
            (Value::Known(_), _) if is_refused => Value::Missing,
            (Value::Known(_), Some(fates)) => Value::Known(100.0 * fates.extinct_share()),
            (Value::Missing, _) => Value::Missing,
            _ => Value::Pending,
        }
    }
}

//! Going downhill to a local minimum, by the method that suits the data.

use super::{
    marquardt,
    objective::{Objective, Point},
    trust,
};
use crate::maths::scoring::Effort;

impl Objective<'_> {
    /// Little data take no time either way, and keep every digit that released commands gave.
    pub async fn minimise(&self, shared: Vec<f64>, starts: Vec<f64>, effort: Effort) -> Point {
        if !self.data.is_large {
            return marquardt::minimise(self, self.at(shared, starts).await, effort).await;
        }
        match trust::minimise(self, shared.clone(), starts.clone(), effort).await {
            Some(lowest) => lowest.point,
            None => self.at(shared, starts).await,
        }
    }
}

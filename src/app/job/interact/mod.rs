//! The Interact lab's jobs. Each starts from the same [`Community`], and its reply carries its own sentences, so that
//! the page need not download them.

mod diagrams;
mod fitting;
mod live;
mod runs;
mod solve;

pub use diagrams::{FateMap, MapFates, SystemBranches, TraceSystem};
pub use fitting::{FitSystem, FittedSystem};
pub use live::{LayerFrame, LiveLayers};
pub use runs::{LayersRun, RunLayerPart, RunLayers, Verdicts, compare};
pub use solve::{Landmark, SolveSystem, Solved};

use super::Problem;
use crate::{
    analysis::interact::{Populace, Populating, Situation},
    app::scenario::interact::{Community, Species},
    lattice::{Lattice, Shape},
    model::system::System,
    words::interact::Names,
};

impl Community {
    /// What `read` finds in the entry of each of the system's species.
    fn each<T>(&self, system: &System, read: impl Fn(&Species) -> Option<T>) -> [Option<T>; 3] {
        [0, 1, 2].map(|i| read(self.of(system.formula.variables.get(i)?)?))
    }

    pub fn situation(&self) -> Result<(Situation, Names), Problem> {
        let system = System::new(&self.system)?;
        let words = self.each(&system, |species| Some(species.name.clone()));
        let names = Names {
            variables: system.formula.variables.clone(),
            words: words
                .into_iter()
                .take(system.size())
                .map(Option::unwrap_or_default)
                .collect(),
        };
        let start = self.each(&system, |species| species.start);
        Ok((Situation::new(system, start, self.end)?, names))
    }

    /// The problem is why there is no lattice.
    pub fn populace(&self, situation: &Situation) -> Result<Populace, Problem> {
        let system = &situation.system;
        let lattice = Lattice::new(
            Shape::Hex.directions(),
            self.width,
            self.height,
            self.boundary,
        )?;
        let chosen = Populating {
            rooms: self.each(system, |species| species.room),
            motility: self.each(system, |species| species.motility),
            painted: self.each(system, |species| species.painted.clone()),
        };
        Populace::new(situation, lattice, chosen)?.map_err(Problem::new)
    }
}

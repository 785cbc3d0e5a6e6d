//! What the lab's parts share: its settings, and the answers that follow them.

use crate::{
    analysis::interact::Frame,
    app::{
        job::interact::{LayersRun, LiveLayers, RunLayers, SolveSystem, Solved},
        scenario::interact::{Community, Settings},
    },
    web::{
        chart::Figure,
        prelude::*,
        stage::layers::LayerPlayer,
        workers::{Answer, query},
    },
};
use std::rc::Weak;

#[derive(Clone, Copy)]
pub struct InteractLab {
    pub settings: Field<Settings>,
    pub solved: Answer<Solved>,
    /// The phase plane keeps this frame while a start is being dragged in it.
    pub held_frame: Signal<Option<Frame>>,
    /// What each species is called.
    pub labels: Memo<Vec<String>>,
    pub has_lattice: Memo<bool>,
    pub runs: Answer<LayersRun>,
    pub player: LayerPlayer,
}

impl InteractLab {
    pub fn new() -> Self {
        let scenario = app().scenario;
        let settings = part!(scenario.interact);
        let held_frame = Signal::new(None);
        let solved = query(move || {
            settings.with(|settings| {
                Some(SolveSystem {
                    community: settings.community.clone(),
                    pair: settings.pair,
                    frame: held_frame.get(),
                    earlier: settings.earlier.clone(),
                })
            })
        });
        let has_lattice = derived(move || solved.get().is_none_or(|solved| solved.stock.is_ok()));
        // With a fault in the equations, the last good runs stay as they are.
        let may_run = move || has_lattice.get() && !solved.has_failed();
        let runs = query(move || {
            settings.with(|settings| {
                (settings.runs > 0 && may_run()).then(|| RunLayers {
                    community: settings.community.clone(),
                    runs: settings.runs as usize,
                    seed: settings.seed,
                })
            })
        });
        let is_watched = [app().shows("lattice"), app().shows("small-lattice")];
        let start = derived(move || {
            settings.with(|settings| {
                (may_run() && is_watched.iter().any(|shows| shows.get())).then(|| {
                    LiveLayers::Start {
                        community: settings.community.clone(),
                        seed: settings.seed,
                    }
                })
            })
        });
        Self {
            settings,
            solved,
            held_frame,
            labels: derived(move || match solved.get() {
                Some(solved) => (0..solved.names.count())
                    .map(|i| solved.names.label(i))
                    .collect(),
                None => Vec::new(),
            }),
            has_lattice,
            runs,
            player: LayerPlayer::new(start, part!(settings.speed)),
        }
    }

    /// Changes the community. A start and a time span that were chosen for the user are first made theirs, so that
    /// they do not jump about under a slider.
    pub fn change(self, change: &dyn Fn(&mut Community)) {
        self.settings.update(|settings| {
            let community = &mut settings.community;
            if let Some(solved) = self.solved.peek() {
                community.end.get_or_insert(solved.end);
                for (variable, amount) in solved.names.variables.iter().zip(solved.start) {
                    community.entry(variable).start.get_or_insert(amount);
                }
            }
            change(community);
        });
    }

    /// A figure that is `drawn` from the solved system. It stands still while a newer one is awaited: painting it
    /// again, only to drop its basins or its runs, would hold that answer up.
    pub fn figure(
        self,
        drawn: impl Fn(&Solved) -> Figure + 'static,
    ) -> impl Fn() -> Option<Figure> {
        let figure = Signal::new(None);
        let last_drawn = Signal::new(Weak::new());
        watch(move || {
            let Some(solved) = self.solved.get() else {
                return;
            };
            let is_awaited = self.solved.current().is_none() && !self.solved.has_failed();
            let this_one = Rc::downgrade(&solved);
            if !is_awaited || !last_drawn.peek().ptr_eq(&this_one) {
                last_drawn.set(this_one);
                figure.set(Some(drawn(&solved)));
            }
        });
        move || figure.get()
    }

    /// Whether the run that is watched is one of the system that is now on show.
    pub fn has_live_run(self) -> bool {
        self.has_lattice.get() && self.player.has_run()
    }
}

//! Keeps the start and the time span in scale with a formula as it is typed.

use crate::{
    app::{job::grow::Growth, scenario::RunSpec},
    web::{prelude::*, workers::Answer},
};

/// Gives a flag to raise at each edit of the formula.
pub fn follow(growth: Answer<Growth>, run: Field<RunSpec>) -> Signal<bool> {
    let is_typing = Signal::new(false);
    // The user's own pair, and the one put in its place. A half-typed formula must not lose the first.
    let mut swap = None;
    watch(move || {
        let Some(growth) = growth.current().filter(|_| is_typing.peek()) else {
            return;
        };
        is_typing.set(false);
        let now = (run.peek().count, run.peek().end);
        let own = swap
            .filter(|&(_, given)| given == now)
            .map_or(now, |(own, _)| own);
        let given = growth.framing(own.0, own.1);
        swap = Some((own, given));
        if given != now {
            run.update(|run| (run.count, run.end) = given);
        }
    });
    is_typing
}

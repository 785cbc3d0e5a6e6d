//! Keeps the start and the time span in scale with a formula as it is typed.

use crate::{
    app::{
        job::grow::{Framing, Sight},
        scenario::RunSpec,
    },
    web::prelude::*,
};

/// The user's own framing, and the one put in its place. A half-typed formula must not lose the first.
#[derive(Clone, Copy)]
struct Substitution {
    own: Framing,
    suited: Framing,
}

/// Gives a flag to raise at each edit of the formula. There is a `sight` once the present formula has been worked out.
pub fn follow(sight: impl Fn() -> Option<Sight> + 'static, run: Field<RunSpec>) -> Signal<bool> {
    let is_typing = Signal::new(false);
    let mut substitution: Option<Substitution> = None;
    watch(move || {
        let Some(sight) = sight() else {
            return;
        };
        if !is_typing.peek() {
            return;
        }
        is_typing.set(false);

        let present = Framing {
            starting_count: run.peek().count,
            end: run.peek().end,
        };
        let own = match substitution {
            Some(last) if last.suited == present => last.own,
            _ => present,
        };
        let suited = own.suited_to(sight);
        substitution = Some(Substitution { own, suited });
        if suited != present {
            run.update(|run| {
                run.count = suited.starting_count;
                run.end = suited.end;
            });
        }
    });
    is_typing
}

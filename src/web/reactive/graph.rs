//! The graph of what depends on what. It never sees a value's type, so it is compiled only once.
//!
//! A change marks its readers stale. A derived value catches up when it is next read; an effect
//! catches up in [`run_effects`], oldest first, so a view is replaced before anything inside it runs.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::BTreeMap,
    mem::take,
    rc::Rc,
};

/// Numbered in order of making, and never used again.
pub type Id = u64;
/// A `RefCell` of the type that its handle names.
pub type Slot = Rc<dyn Any>;
/// Runs a derived value or an effect, and gives whether its value changed.
pub type Run = Box<dyn Fn() -> bool>;

#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Staleness {
    #[default]
    Fresh,
    /// Something it reads may have changed.
    Doubtful,
    Stale,
}

#[derive(Default)]
struct Node {
    value: Option<Slot>,
    run: Option<Rc<Run>>,
    is_effect: bool,
    staleness: Staleness,
    sources: Vec<Id>,
    readers: Vec<Id>,
    /// Made during its last run, and disposed of before its next.
    owned: Vec<Id>,
}

thread_local! {
    static NODES: RefCell<BTreeMap<Id, Node>> = const { RefCell::new(BTreeMap::new()) };
    static LAST: Cell<Id> = const { Cell::new(0) };
    static OWNER: Cell<Option<Id>> = const { Cell::new(None) };
    static READER: Cell<Option<Id>> = const { Cell::new(None) };
    static SCHEDULER: Cell<fn()> = const { Cell::new(|| {}) };
    static DUE: RefCell<Vec<Id>> = const { RefCell::new(Vec::new()) };
}

fn with<T>(id: Id, action: impl FnOnce(&mut Node) -> T) -> Option<T> {
    NODES.with_borrow_mut(|nodes| nodes.get_mut(&id).map(action))
}

/// `schedule` must see to it that [`run_effects`] is called soon.
pub fn set_scheduler(schedule: fn()) {
    SCHEDULER.set(schedule);
}

pub fn add(value: Option<Slot>, run: Option<Run>, is_effect: bool) -> Id {
    let run = run.map(Rc::new);
    let (id, is_computed) = (LAST.get() + 1, run.is_some());
    LAST.set(id);
    NODES.with_borrow_mut(|nodes| {
        nodes.insert(
            id,
            Node {
                value,
                run,
                is_effect,
                ..Node::default()
            },
        )
    });
    if let Some(owner) = OWNER.get() {
        with(owner, |owner| owner.owned.push(id));
    }
    if is_computed {
        mark(id, Staleness::Stale);
    }
    id
}

/// The up-to-date value; `None` once its view has gone. If `listens`, whatever is running becomes a reader.
pub fn read(id: Id, listens: bool) -> Option<Slot> {
    refresh(id);
    if let Some(reader) = READER.get().filter(|_| listens)
        && with(reader, |reader| reader.sources.contains(&id)) == Some(false)
    {
        with(reader, |reader| reader.sources.push(id));
        with(id, |node| node.readers.push(reader));
    }
    with(id, |node| node.value.clone())?
}

#[inline(never)]
pub fn read_lasting(id: Id, listens: bool) -> Slot {
    read(id, listens).expect("a value is read only while its view lasts")
}

pub fn changed(id: Id) {
    with(id, |node| node.readers.clone())
        .into_iter()
        .flatten()
        .for_each(|reader| mark(reader, Staleness::Stale));
}

pub fn without_listening<T>(action: impl FnOnce() -> T) -> T {
    let reader = READER.take();
    let result = action();
    READER.set(reader);
    result
}

fn mark(id: Id, staleness: Staleness) {
    let raise = |node: &mut Node| {
        let was_fresh = node.staleness == Staleness::Fresh;
        node.staleness = if staleness > node.staleness {
            staleness
        } else {
            node.staleness
        };
        was_fresh.then(|| (node.is_effect, node.readers.clone()))
    };
    let Some((is_effect, readers)) = with(id, raise).flatten() else {
        return;
    };
    readers
        .into_iter()
        .for_each(|reader| mark(reader, Staleness::Doubtful));
    if is_effect {
        if DUE.with_borrow(Vec::is_empty) {
            SCHEDULER.get()();
        }
        DUE.with_borrow_mut(|due| due.insert(due.partition_point(|&other| other > id), id));
    }
}

pub fn run_effects() {
    while let Some(id) = DUE.with_borrow_mut(Vec::pop) {
        refresh(id);
    }
}

fn refresh(id: Id) {
    let staleness = || with(id, |node| node.staleness).unwrap_or_default();
    if staleness() == Staleness::Doubtful {
        let sources = with(id, |node| node.sources.clone()).unwrap_or_default();
        sources
            .into_iter()
            .take_while(|_| staleness() == Staleness::Doubtful)
            .for_each(refresh);
    }
    let was_stale = with(id, |node| take(&mut node.staleness)) == Some(Staleness::Stale);
    let Some(run) = with(id, |node| node.run.clone())
        .flatten()
        .filter(|_| was_stale)
    else {
        return;
    };
    detach(id);
    let outer = (OWNER.replace(Some(id)), READER.replace(Some(id)));
    let has_changed = run();
    OWNER.set(outer.0);
    READER.set(outer.1);
    if has_changed {
        changed(id);
    }
}

/// Forgets what a node read, and disposes of what it made.
fn detach(id: Id) {
    let (sources, owned) =
        with(id, |node| (take(&mut node.sources), take(&mut node.owned))).unwrap_or_default();
    for source in sources {
        with(source, |source| {
            source.readers.retain(|&reader| reader != id)
        });
    }
    for id in owned.into_iter().rev() {
        detach(id);
        // Dropped after the borrow ends, since dropping a value may touch the graph.
        let _node = NODES.with_borrow_mut(|nodes| nodes.remove(&id));
    }
}

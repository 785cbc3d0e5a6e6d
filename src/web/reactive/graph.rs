//! The graph of what depends on what. It never sees a value's type, so it is compiled only once.
//!
//! A change marks its readers stale. A derived value catches up when it is next read; an effect
//! catches up in [`run_effects`], oldest first, so a view is replaced before anything inside it runs.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::BTreeMap,
    mem::{replace, take},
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

/// A signal has only a `value`, an effect only a `run`, and a derived value both.
#[derive(Default)]
struct Node {
    value: Option<Slot>,
    run: Option<Rc<Run>>,
    is_effect: bool,
    staleness: Staleness,
    /// What it read during its last run.
    sources: Vec<Id>,
    /// What read it.
    readers: Vec<Id>,
    /// Made during its last run, and disposed of before its next.
    owned: Vec<Id>,
}

thread_local! {
    static NODES: RefCell<BTreeMap<Id, Node>> = const { RefCell::new(BTreeMap::new()) };
    static LAST: Cell<Id> = const { Cell::new(0) };
    /// The node that is running, which owns whatever is made meanwhile.
    static OWNER: Cell<Option<Id>> = const { Cell::new(None) };
    /// The same node, unless it has stopped listening.
    static READER: Cell<Option<Id>> = const { Cell::new(None) };
    static SCHEDULER: Cell<fn()> = const { Cell::new(|| {}) };
    /// The effects that are not fresh, newest first, so that the oldest is popped.
    static DUE: RefCell<Vec<Id>> = const { RefCell::new(Vec::new()) };
}

/// `None` if the node has been disposed of. `action` must not touch the graph, which is borrowed meanwhile.
fn with<T>(id: Id, action: impl FnOnce(&mut Node) -> T) -> Option<T> {
    NODES.with_borrow_mut(|nodes| nodes.get_mut(&id).map(action))
}

/// `schedule` must see to it that [`run_effects`] is called soon.
pub fn set_scheduler(schedule: fn()) {
    SCHEDULER.set(schedule);
}

#[inline(never)]
pub fn add_value(value: Slot) -> Id {
    add(Node {
        value: Some(value),
        ..Node::default()
    })
}

/// `run` must put its result in `value`.
#[inline(never)]
pub fn add_derived(value: Slot, run: Run) -> Id {
    add(Node {
        value: Some(value),
        run: Some(Rc::new(run)),
        ..Node::default()
    })
}

pub fn add_effect(run: Run) {
    add(Node {
        run: Some(Rc::new(run)),
        is_effect: true,
        ..Node::default()
    });
}

fn add(node: Node) -> Id {
    let id = LAST.get() + 1;
    LAST.set(id);
    let is_computed = node.run.is_some();
    NODES.with_borrow_mut(|nodes| nodes.insert(id, node));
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
    if listens
        && let Some(reader) = READER.get()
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

/// Tells a node's readers that its value has changed.
pub fn changed(id: Id) {
    for reader in readers_of(id) {
        mark(reader, Staleness::Stale);
    }
}

fn readers_of(id: Id) -> Vec<Id> {
    with(id, |node| node.readers.clone()).unwrap_or_default()
}

/// Does `action` without becoming a reader of what it reads.
pub fn without_listening<T>(action: impl FnOnce() -> T) -> T {
    let reader = READER.take();
    let result = action();
    READER.set(reader);
    result
}

/// Makes a node at least as stale as `staleness`, and everything downstream of it doubtful.
fn mark(id: Id, staleness: Staleness) {
    let was_fresh = with(id, |node| {
        let before = node.staleness;
        if staleness > before {
            node.staleness = staleness;
        }
        before == Staleness::Fresh
    });
    // If it was not fresh, its readers have been told already.
    if was_fresh != Some(true) {
        return;
    }
    for reader in readers_of(id) {
        mark(reader, Staleness::Doubtful);
    }
    if with(id, |node| node.is_effect) == Some(true) {
        make_due(id);
    }
}

fn make_due(effect: Id) {
    if DUE.with_borrow(Vec::is_empty) {
        let schedule = SCHEDULER.get();
        schedule();
    }
    DUE.with_borrow_mut(|due| {
        let place = due.partition_point(|&other| other > effect);
        due.insert(place, effect);
    });
}

pub fn run_effects() {
    while let Some(id) = DUE.with_borrow_mut(Vec::pop) {
        refresh(id);
    }
}

/// Brings a node up to date, running it only if something that it read has really changed.
fn refresh(id: Id) {
    let is_doubtful = || with(id, |node| node.staleness) == Some(Staleness::Doubtful);
    if is_doubtful() {
        // A source that turns out to have changed marks this node stale, which settles the doubt.
        for source in with(id, |node| node.sources.clone()).unwrap_or_default() {
            if !is_doubtful() {
                break;
            }
            refresh(source);
        }
    }
    let staleness = with(id, |node| replace(&mut node.staleness, Staleness::Fresh));
    if staleness != Some(Staleness::Stale) {
        return;
    }
    let Some(run) = with(id, |node| node.run.clone()).flatten() else {
        return;
    };

    detach(id);
    let outer_owner = OWNER.replace(Some(id));
    let outer_reader = READER.replace(Some(id));
    let has_changed = run();
    OWNER.set(outer_owner);
    READER.set(outer_reader);
    if has_changed {
        changed(id);
    }
}

/// Forgets what a node read, and disposes of what it made.
fn detach(id: Id) {
    let sources = with(id, |node| take(&mut node.sources)).unwrap_or_default();
    let owned = with(id, |node| take(&mut node.owned)).unwrap_or_default();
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

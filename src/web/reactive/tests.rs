use super::*;

/// What an effect has seen of `read`, run by run.
fn seen<T: Clone + 'static>(read: impl Fn() -> T + 'static) -> impl Fn() -> Vec<T> {
    let log = Rc::new(RefCell::new(Vec::new()));
    let writer = log.clone();
    watch(move || writer.borrow_mut().push(read()));
    run_effects();
    move || {
        run_effects();
        log.borrow().clone()
    }
}

#[test]
fn changes_made_together_run_an_effect_once_on_values_that_agree() {
    let number = Signal::new(1);
    let double = derived(move || 2 * number.get());
    let triple = derived(move || 3 * number.get());
    let log = seen(move || (double.get(), triple.get()));
    number.set(2);
    number.set(3);
    assert_eq!(log(), [(2, 3), (6, 9)]);
}

#[test]
fn a_derived_value_that_comes_out_the_same_wakes_nobody() {
    let number = Signal::new(1);
    let is_odd = derived(move || number.get() % 2 == 1);
    let log = seen(move || is_odd.get());
    number.set(3);
    assert_eq!(log(), [true]);
    number.set(4);
    assert_eq!(log(), [true, false]);
}

#[test]
fn only_what_the_last_run_read_is_listened_to() {
    let is_first = Signal::new(true);
    let first = Signal::new(1);
    let second = Signal::new(2);
    let peeked = Signal::new(0);
    let log = seen(move || {
        peeked.peek()
            + if is_first.get() {
                first.get()
            } else {
                second.get()
            }
    });
    is_first.set(false);
    assert_eq!(log(), [1, 2]);
    first.set(10);
    peeked.set(100);
    assert_eq!(log(), [1, 2]);
}

#[test]
fn what_a_view_made_goes_with_it_before_it_can_run_again() {
    let key = Signal::new(0);
    let runs = Signal::new(Vec::new());
    let leavings = Rc::new(RefCell::new(0));
    let counter = leavings.clone();
    let made = seen(move || {
        let built_for = key.get();
        watch(move || runs.update(|runs| runs.push((built_for, key.get()))));
        let counter = counter.clone();
        on_leave(move || *counter.borrow_mut() += 1);
        Signal::new("inner")
    });
    key.set(1);
    let made = made();
    assert_eq!((runs.peek(), *leavings.borrow()), (vec![(0, 0), (1, 1)], 1));
    assert!(!made[0].is_alive() && made[0].change(|_| ()).is_none() && made[1].is_alive());
}

#[test]
#[should_panic(expected = "keeps the type")]
fn a_handle_of_the_wrong_type_is_caught() {
    Signal::<String>::of_node(Signal::new(1u8).id).get();
}

//! A stable sort that is compiled once.
//!
//! The standard library's is compiled again for each use, at 3 KB of download apiece. This one is a few times slower,
//! so a long list or a hot loop is better sorted by that.

use std::cmp::Ordering;

pub trait Order<T> {
    /// As [`slice::sort_by`].
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let is_after = |one: usize, other: usize| compare(&self[one], &self[other]).is_gt();
        for (place, other) in swaps(self.len(), &is_after).into_iter().enumerate() {
            self.swap(place, other);
        }
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(count: usize, is_after: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut sources = merge_sorted((0..count).collect(), is_after);
    for place in 0..count {
        // An item whose place has already been filled was swapped away from it.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

fn merge_sorted(mut places: Vec<usize>, is_after: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    if places.len() < 2 {
        return places;
    }
    let later = merge_sorted(places.split_off(places.len() / 2), is_after);
    let earlier = merge_sorted(places, is_after);
    let mut merged = Vec::with_capacity(earlier.len() + later.len());
    let mut later = later.into_iter().peekable();
    for place in earlier {
        while let Some(next) = later.next_if(|&next| is_after(place, next)) {
            merged.push(next);
        }
        merged.push(place);
    }
    merged.extend(later);
    merged
}

#[test]
fn it_gives_the_order_of_the_standard_sort_and_keeps_ties_as_they_were() {
    let mut random = crate::lattice::Random::new(1, 0);
    for length in (0..40).chain([1000]) {
        let mut items: Vec<(usize, usize)> =
            (0..length).map(|place| (random.index(9), place)).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|&(key, _)| key);
        items.order_by_key(|&(key, _)| key);
        assert_eq!(items, expected);
    }
}

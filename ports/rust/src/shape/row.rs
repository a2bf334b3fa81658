//! A row of siblings, as a weight-balanced binary tree.

use std::cmp::Ordering;

use super::Side::{self, After, Before};
use super::{Shape, Slot};

/// One side may weigh up to this many times the other.
const MAX_SKEW: usize = 3;
/// A heavy side needs two rotations if its inner half weighs this many times its outer half.
const INNER_SKEW: usize = 2;

impl Shape {
    pub(crate) fn child_count(&self, parent: Slot) -> usize {
        self.count(self[parent].row)
    }

    pub(crate) fn first_child(&self, parent: Slot) -> Option<Slot> {
        Some(self.furthest(self[parent].row?, Before))
    }

    pub(crate) fn last_child(&self, parent: Slot) -> Option<Slot> {
        Some(self.furthest(self[parent].row?, After))
    }

    pub(crate) fn child_at(&self, parent: Slot, mut index: usize) -> Option<Slot> {
        let mut at = self[parent].row?;
        loop {
            let before = self.count(self.below(at, Before));
            at = match index.cmp(&before) {
                Ordering::Less => self.below(at, Before)?,
                Ordering::Equal => return Some(at),
                Ordering::Greater => {
                    index -= before + 1;
                    self.below(at, After)?
                }
            };
        }
    }

    pub(crate) fn index_of(&self, mut slot: Slot) -> usize {
        let mut index = self.count(self.below(slot, Before));
        while let Some(above) = self[slot].above {
            if self.side_of(slot, above) == After {
                index += (self[above].count - self[slot].count) as usize;
            }
            slot = above;
        }
        index
    }

    /// The sibling just before or just after a node.
    pub(crate) fn neighbour(&self, mut slot: Slot, side: Side) -> Option<Slot> {
        if let Some(below) = self.below(slot, side) {
            return Some(self.furthest(below, side.opposite()));
        }
        loop {
            let above = self[slot].above?;
            if self.side_of(slot, above) != side {
                return Some(above);
            }
            slot = above;
        }
    }

    /// Makes a node that has no parent a child of `parent`. An index past the end means last.
    pub(crate) fn attach(&mut self, slot: Slot, parent: Slot, mut index: usize) {
        self[slot].parent = Some(parent);
        self[slot].count = 1;
        let Some(top) = self[parent].row else {
            self[parent].row = Some(slot);
            return;
        };
        if index >= self.count(Some(top)) {
            return self.insert(slot, top, |_, _| After);
        }
        self.insert(slot, top, |shape, at| match index.checked_sub(shape.weight(at, Before)) {
            Some(rest) => {
                index = rest;
                After
            }
            None => Before,
        });
    }

    /// Goes down a row from `at`, each time to the side that `turn` says, and hangs `slot` at the end.
    fn insert(&mut self, slot: Slot, mut at: Slot, mut turn: impl FnMut(&Self, Slot) -> Side) {
        // Counts are mended on the way down, so only what tips over needs a second visit.
        let (mut above, mut count_above, mut highest_tipped) = (None, self.count(Some(at)), None);
        let side = loop {
            let side = turn(self, at);
            let links = &mut self[at];
            let count = links.count as usize;
            links.count += 1;
            if count + 2 > MAX_SKEW * (count_above - count) {
                highest_tipped = highest_tipped.or(above);
            }
            let Some(below) = links.below[side as usize] else { break side };
            (above, count_above, at) = (Some(at), count, below);
        };
        self.hang(at, side, Some(slot));
        if let Some(highest) = highest_tipped {
            self.rebalance(Some(at), self[highest].above);
        }
    }

    /// Takes a node from its parent. It keeps its children.
    pub(crate) fn detach(&mut self, slot: Slot) {
        let lowest_changed = match self[slot].below {
            [None, only] | [only, None] => {
                self.replace(slot, only);
                self[slot].above
            }
            [before, Some(after)] => {
                let heir = self.furthest(after, Before);
                let mut lowest = Some(heir);
                if heir != after {
                    lowest = self[heir].above;
                    self.replace(heir, self.below(heir, After));
                    self.hang(heir, After, Some(after));
                }
                self.hang(heir, Before, before);
                self.replace(slot, Some(heir));
                lowest
            }
        };
        self.rebalance(lowest_changed, None);
        let links = &mut self[slot];
        (links.parent, links.above, links.below) = (None, None, [None, None]);
    }

    fn count(&self, top: Option<Slot>) -> usize {
        top.map_or(0, |top| self[top].count as usize)
    }

    fn below(&self, slot: Slot, side: Side) -> Option<Slot> {
        self[slot].below[side as usize]
    }

    fn weight(&self, slot: Slot, side: Side) -> usize {
        self.count(self.below(slot, side)) + 1
    }

    fn side_of(&self, slot: Slot, above: Slot) -> Side {
        if self.below(above, Before) == Some(slot) { Before } else { After }
    }

    fn furthest(&self, mut slot: Slot, side: Side) -> Slot {
        while let Some(below) = self.below(slot, side) {
            slot = below;
        }
        slot
    }

    fn hang(&mut self, above: Slot, side: Side, below: Option<Slot>) {
        self[above].below[side as usize] = below;
        if let Some(below) = below {
            self[below].above = Some(above);
        }
    }

    /// Hangs `new` from wherever `old` hangs.
    fn replace(&mut self, old: Slot, new: Option<Slot>) {
        if let Some(above) = self[old].above {
            self.hang(above, self.side_of(old, above), new);
        } else if let Some(parent) = self[old].parent {
            self[parent].row = new;
            if let Some(new) = new {
                self[new].above = None;
            }
        }
    }

    fn recount(&mut self, slot: Slot) {
        let [before, after] = self[slot].below;
        self[slot].count = (self.count(before) + 1 + self.count(after)) as u32;
    }

    /// Lifts `slot` over `above`, from which it hangs, keeping the order of the row.
    fn rotate(&mut self, slot: Slot, above: Slot) {
        let side = self.side_of(slot, above);
        self.replace(above, Some(slot));
        self.hang(above, side, self.below(slot, side.opposite()));
        self.hang(slot, side.opposite(), Some(above));
        self.recount(above);
        self.recount(slot);
    }

    /// Mends counts and balance, from the lowest node that changed up to `end` or the top.
    fn rebalance(&mut self, mut next: Option<Slot>, end: Option<Slot>) {
        while let Some(slot) = next.filter(|_| next != end) {
            next = self[slot].above;
            self.recount(slot);
            let heavy_side = [Before, After].into_iter().find(|&side| {
                self.weight(slot, side) > MAX_SKEW * self.weight(slot, side.opposite())
            });
            let Some(side) = heavy_side else { continue };
            let Some(heavy) = self.below(slot, side) else { continue };
            match self.below(heavy, side.opposite()) {
                Some(inner)
                    if self.count(Some(inner)) + 1 >= INNER_SKEW * self.weight(heavy, side) =>
                {
                    self.rotate(inner, heavy);
                    self.rotate(inner, slot);
                }
                _ => self.rotate(heavy, slot),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_row(shape: &Shape, expected: &[Slot]) {
        assert_eq!(shape.child_count(Slot::ROOT), expected.len());
        for (index, &slot) in expected.iter().enumerate() {
            assert_eq!(shape.child_at(Slot::ROOT, index), Some(slot));
            assert_eq!(shape.index_of(slot), index);
            assert_eq!(shape.neighbour(slot, After), expected.get(index + 1).copied());
            let (before, after) = (shape.weight(slot, Before), shape.weight(slot, After));
            assert!(before <= 3 * after && after <= 3 * before, "{before} against {after}");
        }
    }

    #[test]
    fn a_row_stays_ordered_and_balanced_wherever_the_edits_fall() {
        let places: [fn(usize, &mut fastrand::Rng) -> usize; 4] =
            [|_, _| 0, |last, _| last, |last, _| last / 2, |last, rng| rng.usize(..=last)];
        let mut rng = fastrand::Rng::with_seed(1);
        for grow_at in places {
            for shrink_at in places {
                let (mut shape, mut expected) = (Shape::with_capacity(0), Vec::new());
                for _ in 0..300 {
                    let (slot, index) = (shape.allocate(), grow_at(expected.len(), &mut rng));
                    shape.attach(slot, Slot::ROOT, index);
                    expected.insert(index, slot);
                    assert_row(&shape, &expected);
                }
                while !expected.is_empty() {
                    shape.detach(expected.remove(shrink_at(expected.len() - 1, &mut rng)));
                    assert_row(&shape, &expected);
                }
            }
        }
    }
}

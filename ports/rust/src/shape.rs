//! Who is whose child, and in what order. It knows nothing of IDs or data.
//!
//! Nodes live in one vector and refer to each other by [`Slot`], so nothing recurses when a tree is
//! dropped or cloned. Each node's children form a balanced binary tree, their *row*, in which every
//! member counts those below it. That makes inserting at an index, removing, and finding an index
//! logarithmic in the number of siblings.

mod row;

use std::iter;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// Where a node is stored. It is never zero, so that an `Option<Slot>` is no larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot(NonZeroU32);

impl Slot {
    pub(crate) const ROOT: Self = Self(NonZeroU32::MIN);

    pub(crate) fn at(offset: usize) -> Self {
        let number = u32::try_from(offset + 1).ok().and_then(NonZeroU32::new);
        Self(number.expect("a tree holds fewer than 2^32 nodes"))
    }

    pub(crate) fn offset(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// A direction along a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Before => Self::After,
            Self::After => Self::Before,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Links {
    parent: Option<Slot>,
    /// The top of the row of this node's children.
    row: Option<Slot>,
    /// The sibling above this node in its own row.
    above: Option<Slot>,
    /// The siblings below it there, by [`Side`].
    below: [Option<Slot>; 2],
    /// How many siblings are below it there, counting itself.
    count: u32,
}

#[derive(Clone)]
pub(crate) struct Shape {
    links: Vec<Links>,
    free: Vec<Slot>,
}

impl Shape {
    pub(crate) fn with_capacity(nodes: usize) -> Self {
        let mut links = Vec::with_capacity(nodes.saturating_add(1));
        links.push(Links::default());
        Self { links, free: Vec::new() }
    }

    /// Makes a node with no parent and no children.
    pub(crate) fn allocate(&mut self) -> Slot {
        self.free.pop().unwrap_or_else(|| {
            self.links.push(Links::default());
            Slot::at(self.links.len() - 1)
        })
    }

    /// Frees a node of a detached subtree, all of which must be freed with it.
    pub(crate) fn release(&mut self, slot: Slot) {
        self[slot] = Links::default();
        self.free.push(slot);
    }

    pub(crate) fn parent(&self, slot: Slot) -> Option<Slot> {
        self[slot].parent
    }

    /// The node, its parent and so on, ending with the root.
    pub(crate) fn lineage(&self, slot: Slot) -> impl Iterator<Item = Slot> + Clone {
        iter::successors(Some(slot), |&slot| self.parent(slot))
    }

    pub(crate) fn is_leaf(&self, slot: Slot) -> bool {
        self[slot].row.is_none()
    }

    /// Whether `other` is in the subtree of `slot`.
    pub(crate) fn contains(&self, slot: Slot, other: Slot) -> bool {
        if self.is_leaf(slot) {
            return slot == other;
        }
        self.lineage(other).any(|above| above == slot)
    }
}

impl Index<Slot> for Shape {
    type Output = Links;

    fn index(&self, slot: Slot) -> &Links {
        &self.links[slot.offset()]
    }
}

impl IndexMut<Slot> for Shape {
    fn index_mut(&mut self, slot: Slot) -> &mut Links {
        &mut self.links[slot.offset()]
    }
}

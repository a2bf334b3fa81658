//! Finding a node's slot by its ID.

use std::hash::{BuildHasher, Hasher, RandomState};

use hashbrown::HashTable;

use crate::shape::Slot;

/// The hash of an ID. It is keyed, as IDs may come from a stranger.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct IdHash(u32);

impl IdHash {
    /// The table reads both ends of a hash.
    fn spread(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

/// The IDs themselves stay with their nodes, and the hashes here, so each is stored and hashed once.
#[derive(Clone)]
pub(crate) struct Ids {
    table: HashTable<(IdHash, Slot)>,
    keys: RandomState,
}

impl Ids {
    pub(crate) fn with_capacity(nodes: usize) -> Self {
        Self { table: HashTable::with_capacity(nodes), keys: RandomState::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.table.len()
    }

    #[inline]
    pub(crate) fn hash(&self, id: &str) -> IdHash {
        let mut hasher = self.keys.build_hasher();
        hasher.write(id.as_bytes());
        IdHash(hasher.finish() as u32)
    }

    pub(crate) fn find(&self, hash: IdHash, has_id: impl Fn(Slot) -> bool) -> Option<Slot> {
        let found = self.table.find(hash.spread(), |&(other, slot)| other == hash && has_id(slot));
        found.map(|&(_, slot)| slot)
    }

    #[inline]
    pub(crate) fn insert(&mut self, hash: IdHash, slot: Slot) {
        self.table.insert_unique(hash.spread(), (hash, slot), |(hash, _)| hash.spread());
    }

    pub(crate) fn remove(&mut self, hash: IdHash, slot: Slot) {
        if let Ok(entry) = self.table.find_entry(hash.spread(), |&(_, other)| other == slot) {
            entry.remove();
        }
    }
}

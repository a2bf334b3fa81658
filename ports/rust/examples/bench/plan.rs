//! The nodes that the benchmarks of both ports use.

use serde::{Deserialize, Serialize};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Item {
    title: String,
    done: bool,
}

pub(crate) struct Plan {
    /// Each node's ID and its parent's.
    pub(crate) places: Vec<(String, Option<String>)>,
    pub(crate) items: Vec<Item>,
}

/// Node 0 is under the root. Each other is under a random earlier one, or if wide, node 0.
pub(crate) fn plan(size: usize, is_wide: bool) -> Plan {
    let mut state = 1_u32;
    let mut draw = || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        state
    };
    let mut places: Vec<(String, Option<String>)> = Vec::new();
    for number in 0..size as u64 {
        let mut id = format!("{:08x}{:08x}{:08x}{:08x}", draw(), draw(), draw(), draw());
        for at in [20, 16, 12, 8] {
            id.insert(at, '-');
        }
        let random = ((u64::from(draw()) * number) >> 32) as usize;
        let parent = places.get(if is_wide { 0 } else { random }).map(|(id, _)| id.clone());
        places.push((id, parent));
    }
    let item = |number| Item { title: format!("Item {number}"), done: number % 2 == 0 };
    Plan { places, items: (0..size).map(item).collect() }
}

//! Telling a set from a list, which JSON and serde both write as an array.

use std::cell::OnceCell;

use serde_json::Value;

use super::carry::canonical_text;
use crate::json::equal;
use crate::problem::Path;

/// A `HashSet` of two keeps its order about every other time.
const READINGS: usize = 32;

/// `wanted`, but with the order of `previous` for each set whose items are the same in both.
///
/// Two equal `HashSet`s write their items in different orders, which is no change. `read_again`
/// reads `wanted` as its type and writes that: a list then keeps its order, and such a set does not.
pub(super) fn in_old_order(
    previous: &Value,
    wanted: &Value,
    read_again: impl Fn() -> Option<Value>,
) -> Value {
    let readings = [const { OnceCell::new() }; READINGS];
    let is_set = |path: Path, array: &Value| {
        let pointer = path.to_string();
        readings
            .iter()
            .map_while(|reading| reading.get_or_init(&read_again).as_ref()?.pointer(&pointer))
            .find(|other| !equal(other, array))
            .is_some_and(|other| has_same_items(other, array))
    };
    let mut result = wanted.clone();
    restore_order(previous, &mut result, Path::Top, &is_set);
    result
}

fn restore_order(
    previous: &Value,
    wanted: &mut Value,
    path: Path,
    is_set: &dyn Fn(Path, &Value) -> bool,
) {
    if equal(previous, wanted) {
        return;
    }
    if has_same_items(previous, wanted) && is_set(path, wanted) {
        return wanted.clone_from(previous);
    }
    match (previous, wanted) {
        (Value::Array(previous), Value::Array(wanted)) => {
            for (index, (previous, wanted)) in previous.iter().zip(wanted).enumerate() {
                restore_order(previous, wanted, path.index(index), is_set);
            }
        }
        (Value::Object(previous), Value::Object(wanted)) => {
            for (key, wanted) in wanted {
                if let Some(previous) = previous.get(key) {
                    restore_order(previous, wanted, path.key(key), is_set);
                }
            }
        }
        _ => {}
    }
}

/// Whether both are arrays, which differ at most in their order.
fn has_same_items(a: &Value, b: &Value) -> bool {
    let sorted = |items: &[Value]| {
        let mut texts: Vec<_> = items.iter().map(canonical_text).collect();
        texts.sort_unstable();
        texts
    };
    let (Value::Array(a), Value::Array(b)) = (a, b) else { return false };
    a.len() == b.len() && sorted(a) == sorted(b)
}

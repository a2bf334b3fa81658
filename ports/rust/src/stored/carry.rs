//! Carrying a change of typed data over to the JSON that it came as.

use serde::Serialize;
use serde_json::Value;

use super::{Source, sets};
use crate::json::{self, Fault, canonical, equal};

/// The JSON after a set from `old` to what writes as `wanted`. With none, it is `wanted` itself.
pub(super) fn across_set<T: Serialize>(
    source: &Source<T>,
    old: &T,
    wanted: Value,
) -> Option<Source<T>> {
    // What `T` reads but cannot write, such as an `f32` that overflowed, counts as `null`.
    let previous = json::encode(old).ok().or_else(|| serde_json::to_value(old).ok())?;
    let current = amended(source, old, &mut Vec::new()).ok().flatten();
    let current = current.unwrap_or_else(|| source.to_value());
    let read_again = |data: &Value| json::encode(&(source.decode)(&data.to_string()).ok()?).ok();
    let changed = sets::in_old_order(&previous, &wanted, || read_again(&wanted));
    let merged = json::merge_with(&previous, &changed, &current, merge_items);
    if equal(&merged, &wanted) {
        return Some(source.with(&wanted));
    }

    let goal = read_again(&wanted)?;
    let is_right = |data: &Value| {
        let is_goal = |read| equal(&sets::in_old_order(&goal, &read, || read_again(data)), &goal);
        read_again(data).is_some_and(is_goal)
    };
    let mut result = wanted;
    adopt(&mut result, &mut Vec::new(), Some(&merged), &is_right);
    Some(source.with(&result))
}

/// Gives each item of `wanted` the JSON of the item that it was: an equal one, or else the one
/// that it took the place of.
fn merge_items(previous: &[Value], wanted: &[Value], current: &[Value]) -> Vec<Value> {
    if previous.len() != current.len() {
        return wanted.to_vec();
    }
    let mut places = std::collections::HashMap::<_, Vec<usize>>::new();
    for (place, item) in previous.iter().enumerate().rev() {
        places.entry(canonical_text(item)).or_default().push(place);
    }
    let equals: Vec<_> =
        wanted.iter().map(|item| places.get_mut(&canonical_text(item))?.pop()).collect();

    let mut unmatched: Vec<usize> = places.into_values().flatten().collect();
    unmatched.sort_unstable();
    let mut place = 0;
    let merge = |(item, equal): (&Value, Option<usize>)| {
        let was = equal.or_else(|| unmatched.binary_search(&place).ok().map(|_| place));
        let Some(was) = was else { return item.clone() };
        place = was + 1;
        json::merge_with(&previous[was], item, &current[was], merge_items)
    };
    wanted.iter().zip(equals).map(merge).collect()
}

/// Puts `field` at `path` in `whole` if that leaves it right, and otherwise as much of it as does.
///
/// A merge can go wrong: a field's old alias stays beside its new name, or the items of a set are
/// not in the order that they came in.
fn adopt(
    whole: &mut Value,
    path: &mut Vec<String>,
    field: Option<&Value>,
    is_right: &impl Fn(&Value) -> bool,
) {
    let replaced = put(whole, path, field.cloned());
    if is_right(whole) {
        return;
    }
    let (Some(Value::Object(old)), Some(Value::Object(new))) = (&replaced, field) else {
        put(whole, path, replaced);
        return;
    };
    let keys: Vec<_> =
        new.keys().chain(old.keys().filter(|key| !new.contains_key(*key))).cloned().collect();

    // A field can go back to its alias only if its name goes at the same time.
    let renamed = new.iter().map(|(key, item)| (key, old.get(key).unwrap_or(item).clone()));
    put(whole, path, Some(renamed.collect()));
    if !is_right(whole) {
        put(whole, path, replaced);
    }
    for key in keys {
        let inner = new.get(&key);
        path.push(key);
        adopt(whole, path, inner, is_right);
        path.pop();
    }
}

/// Replaces or removes the field at `path`, and gives what was there.
fn put(whole: &mut Value, path: &[String], field: Option<Value>) -> Option<Value> {
    let Some((key, above)) = path.split_last() else {
        return Some(std::mem::replace(whole, field.unwrap_or_default()));
    };
    let object = above.iter().try_fold(whole, |value, key| value.get_mut(key))?.as_object_mut()?;
    match field {
        Some(field) => object.insert(key.clone(), field),
        None => object.remove(key),
    }
}

/// The JSON of a value that no longer is what `source` reads as, having been changed through a
/// `Cell` or the like. It works past the end of `scratch`, which it leaves as it was.
pub(super) fn amended<T: Serialize>(
    source: &Source<T>,
    value: &T,
    scratch: &mut Vec<u8>,
) -> Result<Option<Value>, Fault> {
    let start = scratch.len();
    let original = changed_from(source, value, scratch);
    scratch.truncate(start);
    let Some(Ok(original)) = original.as_ref().map(json::encode) else { return Ok(None) };
    Ok(amend([Some(&original), Some(&json::encode(value)?), Some(&source.to_value())]))
}

/// What `source` reads as, unless a comparison of texts shows that `value` is still that.
fn changed_from<T: Serialize>(source: &Source<T>, value: &T, scratch: &mut Vec<u8>) -> Option<T> {
    let start = scratch.len();
    let is_written = json::write(scratch, value).is_ok();
    let middle = scratch.len();
    if is_written && scratch[start..] == *source.text.as_bytes() {
        return None;
    }
    let original = (source.decode)(&source.text).ok()?;
    let is_same = is_written
        && json::write(scratch, &original).is_ok()
        && scratch[start..middle] == scratch[middle..];
    (!is_same).then_some(original)
}

/// A merge that passes over what differs from one reading to the next: the order of a `HashSet`,
/// and a default such as the time.
fn amend(values: [Option<&Value>; 3]) -> Option<Value> {
    use Value::{Null, Object};
    match values {
        [Some(original), Some(now), came] if equal(&unordered(original), &unordered(now)) => {
            came.cloned()
        }
        [None, None, came] => came.cloned(),
        [Some(Object(_)), Some(Object(now)), Some(Object(came))] => {
            Some(json::merge_objects(values[0], now, came, amend))
        }
        [None | Some(Null), now, _] | [_, now, Some(_)] => now.cloned(),
        [Some(_), _, None] => None,
    }
}

/// The same value, with every array sorted.
fn unordered(value: &Value) -> Value {
    match value {
        Value::Array(items) => {
            let mut items: Vec<_> = items.iter().map(unordered).collect();
            items.sort_by_cached_key(canonical_text);
            Value::Array(items)
        }
        Value::Object(object) => object.iter().map(|(key, item)| (key, unordered(item))).collect(),
        scalar => scalar.clone(),
    }
}

pub(super) fn canonical_text(value: &Value) -> Vec<u8> {
    let mut text = Vec::new();
    canonical::write(&mut text, value);
    text
}

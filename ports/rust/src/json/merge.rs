//! Comparing and merging values. Here `None` is the value of a field that an object lacks.

use serde_json::{Map, Value};

/// Whether two values are the same JSON, with numbers compared as doubles.
pub(crate) fn equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        (Value::Array(a), Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| equal(a, b))
        }
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, a)| b.get(key).is_some_and(|b| equal(a, b)))
        }
        _ => a == b,
    }
}

/// The merge of `spec/landing.md`: `current`, with what `wanted` changed in `previous`.
pub(crate) fn merge(previous: &Value, wanted: &Value, current: &Value) -> Value {
    merge_with(previous, wanted, current, |_, wanted, _| wanted.to_vec())
}

/// Merges arrays, as `previous`, `wanted` and `current`.
type MergeArrays = fn(&[Value], &[Value], &[Value]) -> Vec<Value>;

/// Like [`merge`], but arrays need not be whole values.
pub(crate) fn merge_with(
    previous: &Value,
    wanted: &Value,
    current: &Value,
    arrays: MergeArrays,
) -> Value {
    merge_field([Some(previous), Some(wanted), Some(current)], arrays).unwrap_or_default()
}

fn merge_field(values: [Option<&Value>; 3], arrays: MergeArrays) -> Option<Value> {
    use Value::{Array, Null, Object};
    match values {
        [None, None, current] => current.cloned(),
        [Some(previous), Some(wanted), current] if equal(previous, wanted) => current.cloned(),
        [None | Some(Null | Object(_)), Some(Object(wanted)), Some(Object(current))] => {
            Some(merge_objects(values[0], wanted, current, |field| merge_field(field, arrays)))
        }
        [Some(Array(previous)), Some(Array(wanted)), Some(Array(current))] => {
            Some(Array(arrays(previous, wanted, current)))
        }
        [_, wanted, _] => wanted.cloned(),
    }
}

/// The object that has, for each key, what `merge` makes of its three values.
pub(crate) fn merge_objects(
    previous: Option<&Value>,
    wanted: &Map<String, Value>,
    current: &Map<String, Value>,
    merge: impl Fn([Option<&Value>; 3]) -> Option<Value>,
) -> Value {
    let keys = current.keys().chain(wanted.keys().filter(|key| !current.contains_key(*key)));
    let field = |key: &String| {
        let previous = previous.and_then(|previous| previous.get(key));
        Some((key.clone(), merge([previous, wanted.get(key), current.get(key)])?))
    };
    Value::Object(keys.filter_map(field).collect())
}

//! Numbers that every runtime reads alike.

use serde_json::Number;

/// A double holds every integer up to this one.
pub(crate) const MAX_EXACT_INTEGER: u64 = 1 << 53;

/// Reads the text of a JSON number, unless it is unsafe.
pub(super) fn read(text: &str) -> Option<Number> {
    if let Ok(small) = text.parse::<i32>() {
        return Some(small.into());
    }
    let double: f64 = text.parse().ok()?;
    let is_large_integer =
        double.abs() >= MAX_EXACT_INTEGER as f64 && !text.contains(['.', 'e', 'E']);
    // `Display` gives the shortest digits that identify a double, and never an exponent.
    if is_large_integer && double.to_string() != text {
        return None;
    }
    exact_integer(text).or_else(|| Number::from_f64(double))
}

/// The same number as an integer, if it is a whole one that fits 64 bits.
pub(super) fn as_integer(number: &Number) -> Option<Number> {
    exact_integer(&number.as_f64()?.to_string())
}

fn exact_integer(text: &str) -> Option<Number> {
    text.parse::<u64>().map(Number::from).or_else(|_| text.parse::<i64>().map(Number::from)).ok()
}

//! Numbers that every runtime reads alike.

use serde_json::Number;

/// A double holds every integer up to this one.
pub(crate) const MAX_EXACT_INTEGER: u64 = 1 << 53;

/// Reads the text of a JSON number, unless it is unsafe.
pub(super) fn read(text: &str) -> Option<Number> {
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

/// The double that prints as this float does, so that `0.1_f32` is `0.1` in every runtime.
pub(super) fn widen(float: f32) -> f64 {
    // Rounding twice, to a double and then to a float, can miss the float that it started from.
    let double = float.to_string().parse().ok().filter(|&double| double as f32 == float);
    double.unwrap_or(f64::from(float))
}

fn exact_integer(text: &str) -> Option<Number> {
    text.parse::<u64>().map(Number::from).or_else(|_| text.parse::<i64>().map(Number::from)).ok()
}

/// The numbers of a JSON text as they are spelled, in order.
///
/// A parser hands over only values, and `18446744073709551616` is unsafe while the same value with
/// `.0` is not. This does not check the syntax: it follows a parser that does.
pub(super) struct Spellings<'a>(pub(super) &'a str);

impl<'a> Iterator for Spellings<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut bytes = self.0.bytes().enumerate();
        let mut in_string = false;
        let start = loop {
            match bytes.next()? {
                (_, b'"') => in_string = !in_string,
                (_, b'\\') => drop(bytes.next()),
                (at, b'-' | b'0'..=b'9') if !in_string => break at,
                _ => {}
            }
        };
        let end = bytes
            .find(|(_, byte)| !matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-'))
            .map_or(self.0.len(), |(at, _)| at);
        let spelling = &self.0[start..end];
        self.0 = &self.0[end..];
        Some(spelling)
    }
}

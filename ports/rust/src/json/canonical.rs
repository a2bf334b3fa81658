//! The canonical form of RFC 8785.

use std::cmp::Ordering;

use serde::Serialize;
use serde_json::Value;

pub(crate) fn compare_utf16(a: &str, b: &str) -> Ordering {
    // UTF-8 sorts alike, except that U+E000 to U+FFFF (led by 0xEE or 0xEF) come last in UTF-16.
    let rank = |byte: u8| (matches!(byte, 0xEE | 0xEF), byte);
    a.bytes().map(rank).cmp(b.bytes().map(rank))
}

/// Writes data that has been checked, which bounds the recursion.
pub(crate) fn write(out: &mut Vec<u8>, value: &Value) {
    match value {
        Value::Array(items) => {
            out.push(b'[');
            for (position, item) in items.iter().enumerate() {
                if position > 0 {
                    out.push(b',');
                }
                write(out, item);
            }
            out.push(b']');
        }
        Value::Object(object) => {
            let mut entries: Vec<_> = object.iter().collect();
            entries.sort_by(|a, b| compare_utf16(a.0, b.0));
            out.push(b'{');
            for (position, (key, item)) in entries.into_iter().enumerate() {
                if position > 0 {
                    out.push(b',');
                }
                write_plain(out, key);
                out.push(b':');
                write(out, item);
            }
            out.push(b'}');
        }
        scalar => match scalar.as_f64() {
            Some(number) => out.extend(ryu_js::Buffer::new().format(number).as_bytes()),
            None => write_plain(out, scalar),
        },
    }
}

/// Writes a string, boolean, null or index, for all of which serde_json's form is canonical.
pub(crate) fn write_plain(out: &mut Vec<u8>, scalar: impl Serialize) {
    serde_json::to_writer(out, &scalar).expect("a scalar can always be written to memory");
}

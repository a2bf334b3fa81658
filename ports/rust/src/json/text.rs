//! From bytes to text.

use std::borrow::Cow;

use crate::problem::refusal_for;
use crate::{ProblemCode, Result};

/// The text of a document or patch.
pub(crate) fn read(bytes: &[u8], max_bytes: usize) -> Result<Cow<'_, str>> {
    if bytes.len() > max_bytes {
        let message = format!(
            "the text has {} bytes, over the limit of {max_bytes}; \
             use from_json_with_limit to take more",
            bytes.len()
        );
        return Err(refusal_for(ProblemCode::LimitExceeded, message));
    }
    decode(bytes).map_err(|why| refusal_for(ProblemCode::Syntax, why))
}

/// Decodes UTF-8, or UTF-16 where a byte-order mark says so. The error is a message.
fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, ..] | [0, _, ..] | [_, 0, ..] => {
            Err("the text looks like UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8"
                .into())
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, String> {
    str::from_utf8(bytes).map(Cow::Borrowed).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        format!("line {line} is not valid UTF-8; save the text as UTF-8")
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, String> {
    let (pairs, rest) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if rest.is_empty() => Ok(Cow::Owned(text)),
        _ => Err("the text is marked as UTF-16 but is not; save it as UTF-8".into()),
    }
}

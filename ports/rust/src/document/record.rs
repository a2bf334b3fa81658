//! Reading one record of a document straight from its text.

use std::borrow::Cow;
use std::mem;

use serde::de::DeserializeOwned;

use crate::ProblemCode::{IdMismatch, Schema};
use crate::Result;
use crate::json::{self, Reader, Stop};
use crate::problem::Path;
use crate::stored::Stored;

/// Each field's name, and what it holds. All but the last are required.
const FIELDS: [(&str, &str); 4] = [
    ("id", "a string"),
    ("parent", "an ID, or null for the root"),
    ("index", "a number"),
    ("data", "any value"),
];

/// A record that has been read. If it has problems, the fields at fault are blank.
pub(super) struct Draft<'a, T> {
    pub(super) parent: Option<Cow<'a, str>>,
    pub(super) index: f64,
    pub(super) data: Option<Stored<T>>,
}

pub(super) fn read_record<'a, T: DeserializeOwned>(
    reader: &mut Reader<'a, '_>,
    key: &str,
) -> Result<Draft<'a, T>, Stop> {
    let path = Path::Top.key(key);
    let mut draft = Draft { parent: None, index: 0.0, data: None };
    if reader.peek() != Some(b'{') {
        reader.problems.add(Schema, path, "expected an object");
        return reader.skip(path).map(|()| draft);
    }

    let (mut id, mut data, mut seen) = (None, Some(Cow::Borrowed("null")), [false; 4]);
    reader.object(path, |reader, name| {
        let field_path = path.key(&name);
        let Some(field) = FIELDS.iter().position(|(known, _)| name == *known) else {
            let message = format_args!("{name:?} is not a known field; remove it");
            reader.problems.add(Schema, field_path, message);
            return reader.skip(field_path);
        };
        if mem::replace(&mut seen[field], true) {
            json::repeated_key(&name, path, reader.problems);
        }
        match (&*name, reader.peek()) {
            ("id", Some(b'"')) => id = Some(reader.string(field_path)?),
            ("parent", Some(b'"')) => draft.parent = Some(reader.string(field_path)?),
            ("parent", Some(b'n')) => reader.skip(field_path)?,
            ("index", Some(b'-' | b'0'..=b'9')) => {
                // Adding zero turns -0 into 0, so that the two tie.
                draft.index = reader.value(field_path)?.as_f64().unwrap_or_default() + 0.0;
            }
            ("data", _) => data = reader.data(field_path)?,
            _ => {
                let expected = FIELDS[field].1;
                reader.problems.add(Schema, field_path, format_args!("expected {expected}"));
                reader.skip(field_path)?;
            }
        }
        Ok(())
    })?;

    for ((name, expected), _) in FIELDS[..3].iter().zip(seen).filter(|&(_, is_seen)| !is_seen) {
        let message = format_args!("the field {name:?} is missing; expected {expected}");
        reader.problems.add(Schema, path, message);
    }
    match data.as_deref().map(Stored::decode) {
        Some(Ok(data)) => draft.data = Some(data),
        Some(Err(error)) => reader.problems.add_misfit(path.key("data"), &error),
        None => {}
    }
    if let Some(id) = id.filter(|id| id != key) {
        let message = format_args!("the record {id:?} is under {key:?}; make them the same");
        reader.problems.add(IdMismatch, path.key("id"), message);
    }
    Ok(draft)
}

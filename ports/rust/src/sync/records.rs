//! A whole tree as a welcome or a save has it: a list of records, each after its parent's.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::edit::LAST;
use crate::json::Fields;
use crate::json::canonical::write_plain;
use crate::problem::refusal_for;
use crate::step::{Detail, Log};
use crate::stored::Stored;
use crate::{Key, ProblemCode, Result, Tree};

pub(super) struct Records(Vec<(String, Option<String>, Value)>);

impl Records {
    pub(super) fn read(fields: &mut Fields) -> Option<Self> {
        let record = |it: &mut Fields| Some((it.id()?, it.parent()?, it.any("data")?));
        fields.objects("records", 0, record).map(Self)
    }

    pub(super) fn into_tree<T>(self) -> Result<Tree<T>>
    where
        T: Clone + Serialize + DeserializeOwned + 'static,
    {
        let (mut tree, mut log) = (Tree::with_capacity(self.0.len()), Log::new(Detail::Nothing));
        for (id, parent, data) in self.0 {
            Stored::from_value(&id, data)
                .and_then(|data| tree.run_create(&id, Key::from(&parent), LAST, data, &mut log))
                .map_err(|why| {
                    refusal_for(ProblemCode::Schema, format!("the records make no tree: {why}"))
                })?;
        }
        Ok(tree)
    }
}

/// The text of `object`, with the tree's `records` as one more field.
pub(super) fn write_with<T: Serialize>(object: &Value, tree: &Tree<T>) -> Result<String> {
    let mut out = object.to_string().into_bytes();
    out.pop();
    out.extend_from_slice(br#","records":["#);
    for (_, record) in tree.records() {
        out.extend_from_slice(br#"{"id":"#);
        write_plain(&mut out, record.id);
        out.extend_from_slice(br#","parent":"#);
        write_plain(&mut out, record.parent);
        out.extend_from_slice(br#","data":"#);
        record.data.write(&mut out)?;
        out.extend_from_slice(b"},");
    }
    out.pop_if(|last| *last == b',');
    out.extend_from_slice(b"]}");
    Ok(String::from_utf8(out).expect("serde_json writes UTF-8"))
}

//! Reading a change, or an anchored one, from JSON. Unknown fields are ignored.

use serde_json::Value;

use super::{Neighbours, Place, Step};
use crate::Record;
use crate::json::Fields;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchors {
    Required,
    Ignored,
}

pub(crate) fn read_step(fields: &mut Fields, anchors: Anchors) -> Option<Step<Value>> {
    let op = fields.one_of("op", &["create", "move", "set", "delete"])?;
    let id = fields.id()?;
    Some(match op {
        "create" => Step::Create { id, to: place(fields, anchors)?, data: fields.any("data")? },
        "move" => {
            let from = fields.object("from", |from| place(from, anchors))?;
            Step::Move { id, to: place(fields, anchors)?, from }
        }
        "set" => Step::Set { id, data: fields.any("data")?, previous: fields.any("previous")? },
        _ => {
            let strategy = fields.optional("strategy", "any value", Some);
            let cascade = strategy.is_some_and(|strategy| strategy == "cascade");
            let removed = fields.objects("removed", 1, record)?;
            Step::Delete { id, cascade, neighbours: neighbours(fields, anchors)?, removed }
        }
    })
}

fn place(fields: &mut Fields, anchors: Anchors) -> Option<Place> {
    let (parent, index) = (fields.parent()?, fields.index()?);
    Some(Place { parent, index, neighbours: neighbours(fields, anchors)? })
}

fn neighbours(fields: &mut Fields, anchors: Anchors) -> Option<Neighbours> {
    if anchors == Anchors::Ignored {
        return Some(Neighbours::default());
    }
    let after = fields.nullable("after", Fields::string)?;
    Some(Neighbours { after, before: fields.nullable("before", Fields::string)? })
}

fn record(fields: &mut Fields) -> Option<Record> {
    let (id, parent) = (fields.id()?, fields.parent()?);
    Some(Record { id, parent, index: fields.index()?, data: fields.any("data")? })
}

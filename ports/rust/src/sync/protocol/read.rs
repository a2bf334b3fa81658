//! Reading messages, as `spec/message.schema.json` has them. Unknown fields are ignored.

use serde_json::Value;

use super::{
    Answer, Content, Entry, FromHub, FromReplica, Hello, MIN_MAX_BYTES, NumberedRefusal, Position,
    Proposal, Propose, Refusal, Report, Ticket, Welcome,
};
use crate::json::{Fields, MAX_EXACT_INTEGER};
use crate::step::{Anchors, Step, read_step};
use crate::sync::name;
use crate::sync::records::Records;
use crate::{Op, Result, Strategy};

impl FromReplica {
    pub(in crate::sync) fn read(text: &str) -> Result<Self> {
        Fields::read(text, |fields| match read_type(fields, &["hello", "propose"])? {
            "hello" => read_hello(fields).map(Self::Hello),
            _ => read_propose(fields).map(Self::Propose),
        })
    }
}

impl FromHub {
    pub(in crate::sync) fn read(text: &str) -> Result<Self> {
        let types = ["welcome", "entries", "resync", "error"];
        Fields::read(text, |fields| match read_type(fields, &types)? {
            "welcome" => read_welcome(fields).map(Self::Welcome),
            "entries" => {
                let entries = fields.objects("entries", 1, read_entry)?;
                Some(Self::Entries { session: read_session(fields)?, entries })
            }
            "resync" => Some(Self::Resync),
            _ => read_refusal(fields).map(Self::Error),
        })
    }
}

fn read_type(fields: &mut Fields, types: &[&'static str]) -> Option<&'static str> {
    fields.version()?;
    fields.one_of("type", types)
}

fn read_hello(fields: &mut Fields) -> Option<Hello> {
    Some(Hello {
        session: read_session(fields)?,
        at: fields.nullable("at", |fields, at| fields.object(at, read_position))?,
        runs: fields.required("runs", "an array of run IDs", |runs| {
            runs.as_array()?.iter().map(as_name).collect()
        })?,
        whole: fields.has("whole") && fields.flag("whole")?,
    })
}

fn read_propose(fields: &mut Fields) -> Option<Propose> {
    Some(Propose {
        at: fields.object("at", read_position)?,
        follows: fields.nullable("follows", |fields, name| fields.object(name, read_ticket))?,
        proposals: fields.objects("proposals", 1, read_proposal)?,
    })
}

fn read_proposal(fields: &mut Fields) -> Option<Proposal> {
    let ticket = read_ticket(fields)?;
    let changes = match fields.object_if_any("refusal", read_refusal)? {
        Some(refusal) => Err(refusal),
        None => Ok(read_changes(fields)?),
    };
    Some(Proposal { ticket, changes })
}

pub(in crate::sync) fn read_changes(fields: &mut Fields) -> Option<Vec<Step<Value>>> {
    fields.objects("changes", 1, |change| read_step(change, Anchors::Required))
}

fn read_welcome(fields: &mut Fields) -> Option<Welcome> {
    let (session, at) = (read_session(fields)?, fields.object("at", read_position)?);
    let max_bytes = fields.required("maxBytes", "a whole number from 4096", |limit| {
        limit.as_f64().filter(|&n| n.fract() == 0.0 && n >= MIN_MAX_BYTES as f64)
    })? as usize;
    let content = if fields.has("entries") {
        Content::Entries(fields.objects("entries", 0, read_entry)?)
    } else {
        Content::Whole {
            records: Records::read(fields)?,
            reports: fields.objects("runs", 0, read_report)?,
            reset: fields.flag("reset")?,
        }
    };
    Some(Welcome { session, at, max_bytes, content })
}

fn read_report(fields: &mut Fields) -> Option<Report> {
    Some(Report {
        run: read_name(fields, "run")?,
        first: fields.count("first")?,
        last: fields.count("last")?,
        refusals: fields.objects("refusals", 0, |it| {
            Some(NumberedRefusal { seq: read_ordinal(it, "seq")?, refusal: read_refusal(it)? })
        })?,
        resend: fields.flag("resend")?,
    })
}

pub(in crate::sync) fn read_entry(fields: &mut Fields) -> Option<Entry> {
    let (epoch, version) = (read_name(fields, "epoch")?, read_ordinal(fields, "version")?);
    let ops = fields.objects("ops", 0, read_op)?;
    let refusal = fields.object_if_any("refusal", read_refusal)?;
    let has_author = fields.has("run") || fields.has("seq");
    let answer =
        if has_author { Some(Answer { ticket: read_ticket(fields)?, refusal }) } else { None };
    Some(Entry { at: Position { epoch, version }, ops, answer })
}

fn read_op(fields: &mut Fields) -> Option<Op> {
    let (op, id) = (fields.one_of("op", &["create", "move", "set", "delete"])?, fields.id()?);
    Some(match op {
        "create" => {
            let (parent, index) = (fields.parent()?, Some(fields.index()?));
            Op::Create { id, parent, index, data: fields.any("data")? }
        }
        "move" => Op::Move { id, parent: fields.parent()?, index: Some(fields.index()?) },
        "set" => Op::Set { id, data: fields.any("data")? },
        _ => {
            fields.one_of("strategy", &["cascade"])?;
            Op::Delete { id, strategy: Strategy::Cascade }
        }
    })
}

pub(in crate::sync) fn read_position(fields: &mut Fields) -> Option<Position> {
    Some(Position { epoch: read_name(fields, "epoch")?, version: fields.count("version")? })
}

pub(in crate::sync) fn read_ticket(fields: &mut Fields) -> Option<Ticket> {
    Some(Ticket { run: read_name(fields, "run")?, seq: read_ordinal(fields, "seq")? })
}

pub(in crate::sync) fn read_refusal(fields: &mut Fields) -> Option<Refusal> {
    Some(Refusal::new(&fields.string("code")?, &fields.string("message")?))
}

pub(in crate::sync) fn read_name(fields: &mut Fields, field: &str) -> Option<String> {
    fields.required(field, name::EXPECTED, |value| as_name(&value))
}

fn as_name(value: &Value) -> Option<String> {
    value.as_str().filter(|name| name::is_valid(name)).map(str::to_owned)
}

fn read_session(fields: &mut Fields) -> Option<String> {
    fields.required("session", "1 to 100 of 0-9, A-Z, a-z, ., _ and -", |value| {
        let session = value.as_str().filter(|session| (1..=100).contains(&session.len()))?;
        session.bytes().all(|byte| byte == b'.' || name::is_allowed(byte)).then(|| session.into())
    })
}

fn read_ordinal(fields: &mut Fields, field: &str) -> Option<u64> {
    fields.required(field, "a whole number from 1 to 2^53 - 2", |value| {
        let range = 1.0..(MAX_EXACT_INTEGER - 1) as f64;
        value.as_f64().filter(|n| n.fract() == 0.0 && range.contains(n)).map(|n| n as u64)
    })
}

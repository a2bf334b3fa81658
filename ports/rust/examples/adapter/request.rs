//! Reading a request's arguments.

use copse::{Key, Op, Order, Strategy};
use serde::Deserialize;
use serde_json::Value;

pub(crate) enum Failure {
    Library(copse::Error),
    /// An argument that the library's types rule out.
    Argument(String),
}

impl From<copse::Error> for Failure {
    fn from(error: copse::Error) -> Self {
        Self::Library(error)
    }
}

pub(crate) struct Request(Value);

impl Request {
    pub(crate) fn parse(line: &str) -> Result<Self, Failure> {
        // Data that is too deep is for the library to refuse.
        let mut parser = serde_json::Deserializer::from_str(line);
        parser.disable_recursion_limit();
        Value::deserialize(&mut parser).map(Self).map_err(|why| Failure::Argument(why.to_string()))
    }

    fn field<'a, V>(
        &'a self,
        name: &str,
        read: impl FnOnce(&'a Value) -> Option<V>,
    ) -> Result<V, Failure> {
        let malformed = || Failure::Argument(format!("{name:?} is missing or of the wrong kind"));
        self.0.get(name).and_then(read).ok_or_else(malformed)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some()
    }

    pub(crate) fn value(&self, name: &str) -> Value {
        self.0[name].clone()
    }

    pub(crate) fn string(&self, name: &str) -> Result<&str, Failure> {
        self.field(name, Value::as_str)
    }

    pub(crate) fn key(&self, name: &str) -> Result<Key<'_>, Failure> {
        self.field(name, as_key)
    }

    pub(crate) fn keys(&self) -> Result<Vec<Key<'_>>, Failure> {
        self.field("ids", |ids| ids.as_array()?.iter().map(as_key).collect())
    }

    pub(crate) fn integer(&self, name: &str) -> Result<f64, Failure> {
        self.field(name, |value| value.as_f64().filter(|number| number.fract() == 0.0))
    }

    pub(crate) fn clamped(&self, name: &str) -> Result<usize, Failure> {
        Ok(self.integer(name)? as usize)
    }

    pub(crate) fn index_or_last(&self) -> Result<usize, Failure> {
        if self.has("index") { self.clamped("index") } else { Ok(usize::MAX) }
    }

    pub(crate) fn order(&self) -> Result<Order, Failure> {
        Ok(if self.has("order") { self.string("order")?.parse()? } else { Order::default() })
    }

    pub(crate) fn strategy(&self) -> Result<Strategy, Failure> {
        let in_place = self.has("inPlace") && self.field("inPlace", Value::as_bool)?;
        if !self.has("strategy") {
            return Ok(Strategy::default());
        }
        Ok(match self.string("strategy")?.parse()? {
            Strategy::Reattach if in_place => Strategy::ReattachInPlace,
            strategy => strategy,
        })
    }

    pub(crate) fn is_set(&self, name: &str) -> bool {
        self.0[name] == true
    }

    pub(crate) fn ops(&self) -> Result<Vec<Op>, Failure> {
        let ops = self.field("ops", Value::as_array)?;
        Ok(ops.iter().cloned().map(Op::try_from).collect::<Result<_, _>>()?)
    }
}

fn as_key(value: &Value) -> Option<Key<'_>> {
    if value.is_null() { Some(Key::Root) } else { value.as_str().map(Key::Id) }
}

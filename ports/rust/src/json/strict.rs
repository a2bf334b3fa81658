//! Reading JSON while noticing what a plain parser lets through: repeated keys and unsafe numbers.

use std::fmt;
use std::sync::LazyLock;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Number, Value};

use super::number::{self, Spellings};
use super::{Fault, MAX_DEPTH, text};
use crate::problem::{Path, Problems, refusal};
use crate::{Problem, ProblemCode, Result};

/// Room for the deepest data inside any envelope, and less than serde_json's own limit of 128.
const MAX_NESTING: usize = MAX_DEPTH + 20;

const UNSAFE_NUMBER: &str = "a double cannot keep this number; write it as a string";

/// Takes the entries of the outermost object as they are read, so that a large document is never
/// held whole as a `Value`. It is then the sink's job to notice a repeated key among them.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(String, Value, &mut Problems);

/// Parses text. It fails only if it cannot go on, and adds lesser faults to `problems`.
pub(crate) fn parse(
    bytes: &[u8],
    max_bytes: usize,
    problems: &mut Problems,
    sink: Option<Sink>,
) -> Result<Value> {
    let fail = |code, path, message| refusal(vec![Problem { code, path, message }]);
    if bytes.len() > max_bytes {
        let message = format!(
            "the text has {} bytes, over the limit of {max_bytes}; \
             use from_json_with_limit to take more",
            bytes.len()
        );
        return Err(fail(ProblemCode::LimitExceeded, String::new(), message));
    }
    let text = text::decode(bytes).map_err(|why| fail(ProblemCode::Syntax, String::new(), why))?;

    let mut parser = serde_json::Deserializer::from_str(&text);
    let mut state = State::new(problems, Some(Spellings(&text)));
    let value = Strict::top(&mut state, sink).deserialize(&mut parser);
    value.and_then(|value| parser.end().map(|()| value)).map_err(|error| {
        let path = state.stopped_at.unwrap_or_default();
        if state.is_too_deep {
            fail(ProblemCode::LimitExceeded, path, error.to_string())
        } else if error.to_string().starts_with("number out of range") {
            // serde_json tells this from bad syntax only by its message.
            fail(ProblemCode::UnsafeNumber, path, UNSAFE_NUMBER.to_owned())
        } else {
            fail(ProblemCode::Syntax, path, format!("the text is not JSON: {error}"))
        }
    })
}

/// Like [`parse`], where the text is out of reach.
pub(crate) fn deserialize<'de, D: Deserializer<'de>>(
    deserializer: D,
    problems: &mut Problems,
    sink: Option<Sink>,
) -> Result<Value, D::Error> {
    Strict::top(&mut State::new(problems, None), sink).deserialize(deserializer)
}

pub(crate) fn repeated_key(key: &str, object: Path, problems: &mut Problems) {
    let message = format_args!("the key {key:?} comes twice; remove or rename one");
    problems.add(ProblemCode::DuplicateId, object.key(key), message);
}

struct State<'a> {
    problems: &'a mut Problems,
    spellings: Option<Spellings<'a>>,
    stopped_at: Option<String>,
    is_too_deep: bool,
}

impl<'a> State<'a> {
    fn new(problems: &'a mut Problems, spellings: Option<Spellings<'a>>) -> Self {
        Self { problems, spellings, stopped_at: None, is_too_deep: false }
    }
}

/// Reads one value.
struct Strict<'a, 'state, 'sink> {
    state: &'a mut State<'state>,
    sink: Option<Sink<'sink>>,
    path: Path<'a>,
    nesting: usize,
}

impl<'a, 'state, 'sink> Strict<'a, 'state, 'sink> {
    fn top(state: &'a mut State<'state>, sink: Option<Sink<'sink>>) -> Self {
        Self { state, sink, path: Path::Top, nesting: 0 }
    }

    fn inside(state: &'a mut State<'state>, path: Path<'a>, nesting: usize) -> Self {
        Self { state, sink: None, path, nesting }
    }

    /// Enters an array or object, and gives the nesting of what is in it.
    fn enter<E: de::Error>(&mut self) -> Result<usize, E> {
        if self.nesting == MAX_NESTING {
            self.state.is_too_deep = true;
            return Err(E::custom(Fault::TooDeep));
        }
        Ok(self.nesting + 1)
    }

    /// Reads a number from its spelling, or where there is no text, from the parser's value.
    fn number(self, parsed: impl FnOnce() -> Option<Number>) -> Value {
        let spelling = self.state.spellings.as_mut().and_then(Iterator::next);
        Value::Number(spelling.map_or_else(parsed, number::read).unwrap_or_else(|| {
            self.state.problems.add(ProblemCode::UnsafeNumber, self.path, UNSAFE_NUMBER);
            0.into()
        }))
    }
}

impl<'de> DeserializeSeed<'de> for Strict<'_, '_, '_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        let Self { state, sink, path, nesting } = self;
        deserializer.deserialize_any(Strict { state, sink, path, nesting }).inspect_err(|_| {
            state.stopped_at.get_or_insert_with(|| path.to_string());
        })
    }
}

impl<'de> Visitor<'de> for Strict<'_, '_, '_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, value: &str) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Value, E> {
        Ok(self.number(|| number::read(&value.to_string())))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Value, E> {
        Ok(self.number(|| number::read(&value.to_string())))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Value, E> {
        Ok(self.number(|| Number::from_f64(value)))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<Value, A::Error> {
        let nesting = self.enter()?;
        let mut items = Vec::new();
        loop {
            let path = self.path.index(items.len());
            match seq.next_element_seed(Strict::inside(self.state, path, nesting))? {
                Some(item) => items.push(item),
                None => return Ok(Value::Array(items)),
            }
        }
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Value, A::Error> {
        let nesting = self.enter()?;
        let mut object = Map::new();
        while let Some(key) = map.next_key::<String>()? {
            if is_number_in_disguise(&key) {
                let spelling: String = map.next_value()?;
                return Ok(self.number(|| number::read(&spelling)));
            }
            let path = self.path.key(&key);
            let value = map.next_value_seed(Strict::inside(self.state, path, nesting))?;
            match &mut self.sink {
                Some(sink) => sink(key, value, self.state.problems),
                None if object.contains_key(&key) => {
                    repeated_key(&key, self.path, self.state.problems)
                }
                None => drop(object.insert(key, value)),
            }
        }
        Ok(Value::Object(object))
    }
}

/// Any crate in a build can turn on serde_json's `arbitrary_precision` for all the others. Numbers
/// then arrive as objects with this one key.
fn is_number_in_disguise(key: &str) -> bool {
    static IS_ON: LazyLock<bool> = LazyLock::new(|| "1e999".parse::<Number>().is_ok());
    key == "$serde_json::private::Number" && *IS_ON
}

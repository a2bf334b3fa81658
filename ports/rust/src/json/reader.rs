//! Reading text while noticing what a plain parser lets through: repeated keys and unsafe numbers.
//!
//! serde_json hands over only values, and `18446744073709551616` is unsafe while the same value
//! with `.0` is not. So this drives hifijson's lexer, which shows the text as it is spelled.

use std::borrow::Cow;
use std::fmt::Display;

use hifijson::num::LexWrite;
use hifijson::str::LexAlloc;
use hifijson::token::Lex;
use hifijson::{Read, SliceLexer};
use serde_json::{Map, Value};

use super::{Fault, MAX_DEPTH, MAX_NESTING, number};
use crate::problem::{Path, Problems, refusal};
use crate::{Problem, ProblemCode, Result};

/// A problem past which the text cannot be read.
pub(crate) type Stop = Box<Problem>;

/// Parses text. It fails only if it cannot go on, and adds lesser faults to `problems`.
pub(crate) fn parse(text: &str, problems: &mut Problems) -> Result<Value> {
    Reader::read(text, problems, |reader| reader.value(Path::Top))
}

pub(crate) fn repeated_key(key: &str, object: Path, problems: &mut Problems) {
    let message = format_args!("the key {key:?} comes twice; remove or rename one");
    problems.add(ProblemCode::DuplicateId, object.key(key), message);
}

pub(crate) struct Reader<'a, 'p> {
    text: &'a str,
    lexer: SliceLexer<'a>,
    pub(crate) problems: &'p mut Problems,
    /// The keys so far of each object that is open.
    keys: Vec<Cow<'a, str>>,
    nesting: usize,
    deepest: usize,
    has_met_space: bool,
}

impl<'a, 'p> Reader<'a, 'p> {
    /// Reads a whole text, whose one value `read` takes.
    pub(crate) fn read<V>(
        text: &'a str,
        problems: &'p mut Problems,
        read: impl FnOnce(&mut Self) -> Result<V, Stop>,
    ) -> Result<V> {
        let (lexer, keys) = (SliceLexer::new(text.as_bytes()), Vec::new());
        let mut reader =
            Self { text, lexer, problems, keys, nesting: 0, deepest: 0, has_met_space: false };
        let value = read(&mut reader).and_then(|value| match reader.peek() {
            None => Ok(value),
            Some(_) => Err(reader.bad_syntax(Path::Top, "expected the end of the text")),
        });
        value.map_err(|problem| refusal(vec![*problem]))
    }

    /// The first byte of the next token.
    #[inline]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        match self.lexer.peek_next()? {
            ..=b' ' => {
                self.has_met_space = true;
                self.lexer.ws_peek()
            }
            byte => Some(byte),
        }
    }

    pub(crate) fn value(&mut self, path: Path) -> Result<Value, Stop> {
        self.walk::<true>(path)
    }

    /// Checks a value without building it.
    pub(crate) fn skip(&mut self, path: Path) -> Result<(), Stop> {
        self.walk::<false>(path).map(drop)
    }

    /// Checks a node's data, and gives its text without white space unless it has a problem.
    pub(crate) fn data(&mut self, path: Path) -> Result<Option<Cow<'a, str>>, Stop> {
        self.peek();
        let (start, known) = (self.offset(), self.problems.count());
        (self.deepest, self.has_met_space) = (self.nesting, false);
        self.skip(path)?;
        if self.deepest - self.nesting > MAX_DEPTH {
            self.problems.add(ProblemCode::LimitExceeded, path, Fault::TooDeep);
        }
        if self.problems.count() > known {
            return Ok(None);
        }
        let text = &self.text[start..self.offset()];
        Ok(Some(if self.has_met_space { without_space(text).into() } else { text.into() }))
    }

    pub(crate) fn string(&mut self, path: Path) -> Result<Cow<'a, str>, Stop> {
        self.expect(b'"', path, "expected a string")?;
        // The lexer would go a byte at a time, and check again that the text is UTF-8.
        let rest = &self.text[self.offset()..];
        if let Some(length) = plain_length(rest.as_bytes()) {
            self.lexer = SliceLexer::new(&rest.as_bytes()[length + 1..]);
            return Ok(Cow::Borrowed(&rest[..length]));
        }
        self.lexer.str_string().map_err(|why| self.bad_syntax(path, why))
    }

    /// Goes through the object that is next. `read` takes each value, and minds repeated keys.
    pub(crate) fn object(
        &mut self,
        path: Path,
        mut read: impl FnMut(&mut Self, Cow<'a, str>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.items(b'}', path, |reader| {
            let key = reader.string(path)?;
            reader.expect(b':', path, "expected a colon")?;
            read(reader, key)
        })
    }

    fn walk<const BUILD: bool>(&mut self, path: Path) -> Result<Value, Stop> {
        Ok(match self.peek() {
            Some(b'"') => {
                let string = self.string(path)?;
                if BUILD { string.into() } else { Value::Null }
            }
            Some(b'-' | b'0'..=b'9') => self.number(path)?,
            Some(b'[') => {
                let (mut items, mut index) = (Vec::new(), 0);
                self.items(b']', path, |reader| {
                    let item = reader.walk::<BUILD>(path.index(index))?;
                    items.extend(BUILD.then_some(item));
                    index += 1;
                    Ok(())
                })?;
                Value::Array(items)
            }
            Some(b'{') => {
                let (mut object, first) = (Map::new(), self.keys.len());
                self.object(path, |reader, key| {
                    let value = reader.walk::<BUILD>(path.key(&key))?;
                    if BUILD {
                        object.insert(key.to_string(), value);
                    }
                    reader.keys.push(key);
                    Ok(())
                })?;
                self.check_keys(first, path);
                Value::Object(object)
            }
            _ => match self.lexer.null_or_bool() {
                Some(literal) => literal.into(),
                None => return Err(self.bad_syntax(path, "expected a value")),
            },
        })
    }

    fn number(&mut self, path: Path) -> Result<Value, Stop> {
        let (spelling, _) =
            self.lexer.num_string().validated().map_err(|why| self.bad_syntax(path, why))?;
        Ok(Value::Number(number::read(spelling).unwrap_or_else(|| {
            let message = "a double cannot keep this number; write it as a string";
            self.problems.add(ProblemCode::UnsafeNumber, path, message);
            0.into()
        })))
    }

    fn check_keys(&mut self, first: usize, path: Path) {
        let keys = &mut self.keys[first..];
        keys.sort_unstable();
        for pair in keys.windows(2).filter(|pair| pair[0] == pair[1]) {
            repeated_key(&pair[0], path, self.problems);
        }
        self.keys.truncate(first);
    }

    /// Goes through the array or object whose opening bracket has been peeked at.
    fn items(
        &mut self,
        end: u8,
        path: Path,
        mut read: impl FnMut(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self.nesting == MAX_NESTING {
            return Err(stop(ProblemCode::LimitExceeded, path, Fault::TooDeep));
        }
        self.lexer.take_next();
        self.nesting += 1;
        self.deepest = self.deepest.max(self.nesting);
        if !self.take(end) {
            read(self)?;
            while !self.take(end) {
                self.expect(b',', path, "expected a comma or a closing bracket")?;
                read(self)?;
            }
        }
        self.nesting -= 1;
        Ok(())
    }

    #[inline]
    fn take(&mut self, token: u8) -> bool {
        self.peek() == Some(token) && self.lexer.take_next().is_some()
    }

    #[inline]
    fn expect(&mut self, token: u8, path: Path, why: &str) -> Result<(), Stop> {
        if self.take(token) { Ok(()) } else { Err(self.bad_syntax(path, why)) }
    }

    #[inline]
    fn offset(&self) -> usize {
        self.text.len() - self.lexer.as_slice().len()
    }

    #[cold]
    fn bad_syntax(&self, path: Path, why: impl Display) -> Stop {
        let lines = self.text.as_bytes()[..self.offset()].split(|&byte| byte == b'\n');
        let (line, column) = lines.fold((0, 0), |(line, _), text| (line + 1, text.len() + 1));
        let message = format_args!("the text is not JSON: {why} at line {line} column {column}");
        stop(ProblemCode::Syntax, path, message)
    }
}

fn stop(code: ProblemCode, path: Path, message: impl Display) -> Stop {
    Box::new(Problem { code, path: path.to_string(), message: message.to_string() })
}

/// The number of bytes before a string's closing quote, unless it has an escape or a control
/// character, or ends in the last few bytes of the text. It looks at eight bytes at once.
fn plain_length(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The lowest bit that this sets is in the first byte that is under `limit`.
    let under = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word & (ONES << 7);
    let equal = |word: u64, byte: u8| under(word ^ (ONES * u64::from(byte)), 1);
    let end = bytes.as_chunks().0.iter().enumerate().find_map(|(place, &chunk)| {
        let word = u64::from_le_bytes(chunk);
        let marks = under(word, 0x20) | equal(word, b'"') | equal(word, b'\\');
        (marks != 0).then(|| place * 8 + marks.trailing_zeros() as usize / 8)
    })?;
    (bytes[end] == b'"').then_some(end)
}

/// Takes the white space from between the tokens of valid JSON.
fn without_space(text: &str) -> String {
    let (mut is_in_string, mut is_escaped) = (false, false);
    let is_kept = |&character: &char| {
        is_in_string ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_in_string || character > ' '
    };
    text.chars().filter(is_kept).collect()
}

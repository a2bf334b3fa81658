//! Telling whether two runtimes hold the same tree.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, Deserializer};
use serde::{Deserialize, Serialize, Serializer};
use sha2::{Digest as _, Sha256};

use crate::json::{canonical, compare_utf16};
use crate::{Error, Result, Tree};

/// The SHA-256 of a tree's document in the canonical form of RFC 8785.
///
/// It prints, parses and serializes as 64 lower-case hex digits.
///
/// ```
/// # use copse::{Digest, Tree};
/// let digest = Tree::<()>::new().digest()?;
/// assert!(digest.to_string().starts_with("44136fa3"));
/// assert_eq!(digest.to_string().parse::<Digest>()?, digest);
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Digest([u8; 32]);

impl<T: Serialize> Tree<T> {
    /// The digest, which is the same in every runtime that holds this tree. It reads every node.
    ///
    /// ```
    /// # use copse::{ROOT, Tree};
    /// let (mut whole, mut float) = (Tree::new(), Tree::new());
    /// whole.create("a", ROOT, 1_u8)?;
    /// float.create("a", ROOT, 1.0_f64)?;
    /// assert_eq!(whole.digest()?, float.digest()?);
    /// # Ok::<(), copse::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`to_json`](Self::to_json).
    pub fn digest(&self) -> Result<Digest> {
        let mut records: Vec<_> = self.records().map(|(_, record)| record).collect();
        records.sort_unstable_by(|a, b| compare_utf16(a.id, b.id));

        let mut hasher = Sha256::new_with_prefix("{");
        let mut text = Vec::new();
        for (position, record) in records.iter().enumerate() {
            text.clear();
            if position > 0 {
                text.push(b',');
            }
            canonical::write_plain(&mut text, record.id);
            text.extend(br#":{"data":"#);
            canonical::write(&mut text, &record.data.to_value()?);
            text.extend(br#","id":"#);
            canonical::write_plain(&mut text, record.id);
            text.extend(br#","index":"#);
            canonical::write_plain(&mut text, record.index);
            text.extend(br#","parent":"#);
            canonical::write_plain(&mut text, record.parent);
            text.push(b'}');
            hasher.update(&text);
        }
        hasher.update("}");
        Ok(Digest(hasher.finalize().into()))
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

impl fmt::Debug for Digest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Digest({self})")
    }
}

impl FromStr for Digest {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digit = |character| match character {
            b'0'..=b'9' => Some(character - b'0'),
            b'a'..=b'f' => Some(character - b'a' + 10),
            _ => None,
        };
        let byte = |pair: &[u8]| Some(digit(pair[0])? << 4 | digit(*pair.get(1)?)?);
        let bytes: Option<Vec<u8>> = text.as_bytes().chunks(2).map(byte).collect();
        bytes.and_then(|bytes| bytes.try_into().ok()).map(Self).ok_or_else(|| {
            Error::invalid_argument(format!(
                "{text:?} is not a digest; give 64 lower-case hex digits"
            ))
        })
    }
}

impl Serialize for Digest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Digest {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

//! Reading a change from JSON.

use serde::de::{self, Deserialize, DeserializeOwned, Deserializer};

use crate::json::{self, Fields};
use crate::step::{Anchors, read_step};
use crate::stored::Stored;
use crate::{Change, Error};

/// Reads a change of any runtime. Its data is then just a `T`: to lose nothing that `T` has no
/// place for, read an [`Event`](crate::Event) or a [`Patch`](crate::Patch).
impl<'de, T: DeserializeOwned> Deserialize<'de> for Change<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let read = |text: &str| {
            let step = Fields::read(text, |change| read_step(change, Anchors::Ignored))?;
            step.try_map(|id, data| Ok::<_, Error>(Stored::from_parsed(id, data)?.value))
        };
        read(&json::transcode(deserializer)?).map(Self::from_step).map_err(de::Error::custom)
    }
}

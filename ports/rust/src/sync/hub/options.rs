//! A hub's settings.

use crate::sync::name;
use crate::sync::protocol::MIN_MAX_BYTES;
use crate::{Error, Result};

/// Settings for [`Hub::with_options`](super::Hub::with_options) and
/// [`Hub::restore`](super::Hub::restore).
///
/// ```
/// # use copse::{Tree, sync::{Hub, HubOptions}};
/// let options = HubOptions::default().log_limit(100).max_bytes(1 << 20);
/// let hub: Hub = Hub::with_options(Tree::new(), options)?;
/// # Ok::<(), copse::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct HubOptions {
    pub(super) epoch: Option<String>,
    pub(super) log_limit: usize,
    pub(super) memory_limit: usize,
    pub(super) max_bytes: usize,
}

impl Default for HubOptions {
    fn default() -> Self {
        Self { epoch: None, log_limit: 10_000, memory_limit: 10_000, max_bytes: 64 << 20 }
    }
}

impl HubOptions {
    /// The ID of this start of the hub, which must never be used again: 1 to 64 ASCII letters,
    /// digits, `_` and `-`. By default it is made of the clock and random bits.
    pub fn epoch(self, epoch: impl Into<String>) -> Self {
        Self { epoch: Some(epoch.into()), ..self }
    }

    /// How many entries it keeps, within 16 MiB: 10,000 by default. A replica that is further behind
    /// gets the whole tree.
    pub fn log_limit(self, log_limit: usize) -> Self {
        Self { log_limit, ..self }
    }

    /// How many epochs, runs and refusals it remembers: 10,000 of each by default, and at least 1.
    pub fn memory_limit(self, memory_limit: usize) -> Self {
        Self { memory_limit, ..self }
    }

    /// The longest message that it takes: 64 MiB by default, and at least 4,096 bytes.
    pub fn max_bytes(self, max_bytes: usize) -> Self {
        Self { max_bytes, ..self }
    }

    pub(super) fn check(&self) -> Result<()> {
        self.epoch.as_deref().map(name::check).transpose()?;
        if self.memory_limit == 0 {
            return Err(Error::invalid_argument("memory_limit must be at least 1".into()));
        }
        if !(MIN_MAX_BYTES..=u32::MAX as usize).contains(&self.max_bytes) {
            let message = format!("max_bytes must be from {MIN_MAX_BYTES} to {}", u32::MAX);
            return Err(Error::invalid_argument(message));
        }
        Ok(())
    }
}

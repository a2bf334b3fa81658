//! Several writers on one tree.
//!
//! One [`Hub`] holds the true tree and puts edits in order. Each [`Replica`] shows the hub's tree
//! with its own edits on top, online or not. Every edit is applied exactly once, or comes back to
//! its author as [`Refused`]. Either side may be in another Copse runtime.
//!
//! Neither does any I/O. Hand each the text that arrives, and send what its `flush` gives you.
//!
//! ```
//! use copse::sync::{Hub, Replica};
//! use copse::{ROOT, Tree};
//!
//! let mut hub = Hub::new(Tree::<u32>::new());
//! let mut replica = Replica::new(Tree::<u32>::new())?;
//! replica.edit(|tree| tree.create("a", ROOT, 1))?;
//!
//! let link = hub.connect();
//! replica.connect();
//! while replica.pending_count() > 0 {
//!     for text in replica.flush() {
//!         hub.receive(link, &text);
//!     }
//!     for (_, text) in hub.flush() {
//!         assert!(replica.receive(&text)?.refused.is_empty());
//!     }
//! }
//! assert_eq!(hub.tree(), replica.tree());
//! # Ok::<(), copse::Error>(())
//! ```

mod editor;
mod hub;
mod land;
mod name;
mod protocol;
mod records;
mod replica;

pub use editor::Editor;
pub use hub::{Hub, HubOptions, Link};
pub use replica::{Received, Refused, Replica, Status};

/// The [origin](crate::Event::origin) of an event that a message caused.
///
/// ```
/// fn is_my_own(event: &copse::Event) -> bool {
///     event.origin != copse::sync::REMOTE
/// }
/// ```
pub const REMOTE: &str = "remote";

//! Packing proposals into messages.

use std::collections::VecDeque;

use serde_json::json;

use super::view::Pending;
use crate::sync::protocol::{Answer, Position, Refusal};

const END: &str = "]}";

/// The messages for the proposals from `first` on, each with as many as fit.
pub(super) fn messages<T>(
    pending: &VecDeque<Pending<T>>,
    first: usize,
    at: &Position,
    max_bytes: usize,
) -> Vec<String> {
    let fits =
        |start: &str, proposal: &str| start.len() + 1 + proposal.len() + END.len() <= max_bytes;
    let mut messages: Vec<String> = Vec::new();
    for (place, proposal) in (first..).zip(pending.range(first..)) {
        let follows = json!(place.checked_sub(1).map(|before| &pending[before].ticket));
        let start = format!(
            r#"{{"v":1,"type":"propose","at":{},"follows":{follows},"proposals":["#,
            json!(at)
        );
        let mut text = serde_json::to_string(proposal).expect("a proposal is plain JSON");
        if !fits(&start, &text) {
            let message =
                format!("the edit is over the hub's limit of {max_bytes} bytes; split it");
            let refusal = Some(Refusal::new("limit_exceeded", &message));
            text = json!(Answer { ticket: proposal.ticket.clone(), refusal }).to_string();
        }
        match messages.last_mut() {
            Some(open) if fits(open, &text) => open.extend([",", &text]),
            _ => messages.push(start + &text),
        }
    }
    messages.into_iter().map(|open| open + END).collect()
}

//! A hub's newest entries, as text that is ready to send.

use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use serde_json::json;

use crate::sync::protocol::{Answer, Position};

/// The most text that the log keeps, and that one message has unless it is a single entry's.
const MAX_BYTES: usize = 16 << 20;

pub(super) struct Line {
    pub(super) version: u64,
    /// The whole entry.
    pub(super) text: String,
    /// If it answers a proposal: that run, and where in the text the fields for it alone begin.
    private: Option<(String, usize)>,
}

impl Line {
    pub(super) fn new(at: &Position, ops: &str, answer: Option<&Answer>) -> Self {
        let Position { epoch, version } = at;
        let mut text = format!(r#"{{"epoch":"{epoch}","version":{version},"ops":{ops}"#);
        let private = answer.map(|answer| (answer.ticket.run.clone(), text.len()));
        match answer {
            Some(answer) => text.extend([",", &json!(answer).to_string()[1..]]),
            None => text.push('}'),
        }
        Self { version: *version, text, private }
    }

    fn write_for(&self, runs: &HashSet<String>, out: &mut String) {
        match &self.private {
            Some((run, start)) if !runs.contains(run) => out.extend([&self.text[..*start], "}"]),
            _ => out.push_str(&self.text),
        }
    }
}

/// The JSON array of these entries, as the owner of `runs` may see them.
pub(super) fn list<'a>(
    lines: impl IntoIterator<Item = &'a Arc<Line>>,
    runs: &HashSet<String>,
) -> String {
    let mut out = String::from("[");
    for line in lines {
        if out.len() > 1 {
            out.push(',');
        }
        line.write_for(runs, &mut out);
    }
    out + "]"
}

/// Splits entries into those that go in one message.
pub(super) fn batches(mut lines: &[Arc<Line>]) -> impl Iterator<Item = &[Arc<Line>]> {
    std::iter::from_fn(move || {
        let mut characters = 0;
        let fitting = lines.iter().take_while(|line| {
            characters += line.text.chars().count();
            characters <= MAX_BYTES
        });
        lines.split_off(..fitting.count().max(1))
    })
}

pub(super) struct Log {
    lines: VecDeque<Arc<Line>>,
    limit: usize,
    bytes: usize,
}

impl Log {
    pub(super) fn new(limit: usize) -> Self {
        Self { lines: VecDeque::new(), limit, bytes: 0 }
    }

    pub(super) fn push(&mut self, line: Arc<Line>) {
        self.bytes += line.text.len();
        self.lines.push_back(line);
        while (self.lines.len() > self.limit || self.bytes > MAX_BYTES)
            && let Some(oldest) = self.lines.pop_front()
        {
            self.bytes -= oldest.text.len();
        }
    }

    /// The newest entries, if it has that many.
    pub(super) fn newest(&self, count: u64) -> Option<impl Iterator<Item = &Arc<Line>>> {
        Some(self.lines.range(self.lines.len().checked_sub(count.try_into().ok()?)?..))
    }
}

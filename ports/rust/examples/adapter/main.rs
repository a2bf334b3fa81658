//! The conformance adapter of `spec/adapter.md`: one JSON request a line in, one reply a line out.

mod edit;
mod query;
mod request;
mod role;

use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::sync::mpsc::Receiver;

use copse::{Event, Tree};
use serde_json::{Value, json};

use crate::request::{Failure, Request};
use crate::role::Role;

fn main() -> io::Result<()> {
    let mut adapter = Adapter::new();
    let mut out = io::stdout().lock();
    for line in io::stdin().lock().lines() {
        let reply = adapter.reply(&line?).to_string();
        writeln!(out, "{reply}")?;
        out.flush()?;
    }
    Ok(())
}

struct Adapter {
    role: Role,
    events: Receiver<Event>,
    saves: HashMap<String, String>,
}

impl Adapter {
    fn new() -> Self {
        let mut role = Role::Plain(Tree::new());
        Self { events: role.subscribe(), role, saves: HashMap::new() }
    }

    fn reply(&mut self, line: &str) -> Value {
        let mut reply = json!({});
        match Request::parse(line).and_then(|request| self.run(&request, &mut reply)) {
            Ok(result) => reply["result"] = result,
            Err(Failure::Argument(why)) => {
                reply = json!({ "error": "invalid_argument", "message": why })
            }
            Err(Failure::Library(error)) => {
                let problems: Vec<_> = error.problems().iter().map(|p| p.code).collect();
                reply = json!({ "error": error.code(), "message": error.to_string(), "problems": problems });
            }
        }
        reply["sent"] = self.role.flush();
        reply["events"] = json!(self.events.try_iter().collect::<Vec<_>>());
        reply
    }

    fn run(&mut self, request: &Request, reply: &mut Value) -> Result<Value, Failure> {
        let link = || request.string("link");
        match request.string("op")? {
            "hello" => {
                let capabilities = ["events", "patches", "digests", "diffs", "hub", "replica"];
                return Ok(
                    json!({ "protocol": 1, "name": "copse-rust", "capabilities": capabilities }),
                );
            }
            "new" => *self = Self::new(),
            "import" => self.take(Role::Plain(Tree::from_json(request.string("text")?)?)),
            "hub" | "replica" => self.start_role(request)?,
            "save" => drop(self.saves.insert(request.string("name")?.into(), self.role.save()?)),
            "connect" => self.role.connect(link()?, request.is_set("readOnly"))?,
            "receive" => self.role.receive(link()?, request.string("text")?, reply)?,
            "close" => self.role.close(link()?)?,
            "status" => return self.role.status(),
            op if edit::EDITS.contains(&op) => self.role.edit(request)?,
            _ => return query::query(self.role.tree(), request),
        }
        Ok(Value::Null)
    }

    fn start_role(&mut self, request: &Request) -> Result<(), Failure> {
        let unknown = || Failure::Argument("no save has that name".into());
        let name = request.has("saved").then(|| request.string("saved")).transpose()?;
        let saved = name.map(|name| self.saves.get(name).ok_or_else(unknown)).transpose()?;
        let role = Role::start(request, self.role.tree().clone(), saved.map(String::as_str))?;
        self.take(role);
        Ok(())
    }

    fn take(&mut self, role: Role) {
        self.role = role;
        self.events = self.role.subscribe();
    }
}

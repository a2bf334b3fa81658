//! The conformance adapter of `spec/adapter.md`: one JSON request a line in, one reply a line out.

use std::io::{self, BufRead, Write};
use std::sync::mpsc::Receiver;

use copse::{Event, Key, Node, Op, Order, Patch, Strategy, Tree};
use serde::Deserialize;
use serde_json::{Value, json};

fn main() -> io::Result<()> {
    let mut adapter = Adapter::new(Tree::new());
    let mut out = io::stdout().lock();
    for line in io::stdin().lock().lines() {
        writeln!(out, "{}", adapter.reply(&line?))?;
        out.flush()?;
    }
    Ok(())
}

enum Failure {
    Library(copse::Error),
    /// An argument that the library's types rule out.
    Argument(String),
}

impl From<copse::Error> for Failure {
    fn from(error: copse::Error) -> Self {
        Self::Library(error)
    }
}

struct Adapter {
    tree: Tree,
    events: Receiver<Event>,
}

impl Adapter {
    fn new(mut tree: Tree) -> Self {
        let events = tree.subscribe();
        Self { tree, events }
    }

    fn reply(&mut self, line: &str) -> Value {
        let mut reply = match Request::parse(line).and_then(|request| self.run(&request)) {
            Ok(result) => json!({ "result": result }),
            Err(Failure::Argument(why)) => json!({ "error": "invalid_argument", "message": why }),
            Err(Failure::Library(error)) => {
                let problems: Vec<_> = error.problems().iter().map(|p| p.code.as_str()).collect();
                json!({ "error": error.code(), "message": error.to_string(), "problems": problems })
            }
        };
        reply["events"] = json!(self.events.try_iter().collect::<Vec<_>>());
        reply
    }

    fn run(&mut self, request: &Request) -> Result<Value, Failure> {
        let tree = &mut self.tree;
        let id = || request.key("id");
        let parent = || request.key("parent");
        let other = || request.key("other");
        match request.string("op")? {
            "new" => *self = Self::new(Tree::new()),
            "import" => *self = Self::new(Tree::from_json(request.string("text")?)?),
            "create" => {
                let (id, index) = (request.string("id")?, request.index_or_last()?);
                tree.create_at(id, parent()?, index, request.value("data"))?;
            }
            "set" => tree.set(id()?, request.value("data"))?,
            "move" => tree.move_to_index(id()?, parent()?, request.index_or_last()?)?,
            "moveBefore" => tree.move_before(id()?, other()?)?,
            "moveAfter" => tree.move_after(id()?, other()?)?,
            "reposition" => tree.reposition(id()?, request.clamped("index")?)?,
            "moveToGap" => tree.move_to_gap(request.keys()?, parent()?, request.clamped("gap")?)?,
            "delete" => tree.delete_with(id()?, request.strategy()?)?,
            "apply" => {
                tree.apply_with_origin(request.ops()?, request.value("origin"))?;
            }
            "patch" => {
                let patch = Patch::from_json(request.string("text")?)?;
                tree.apply_patch_with_origin(patch, request.value("origin"))?;
            }
            _ => return query(tree, request),
        }
        Ok(Value::Null)
    }
}

fn query(tree: &Tree, request: &Request) -> Result<Value, Failure> {
    let node = || Ok::<_, Failure>(tree.node(request.key("id")?)?);
    Ok(match request.string("op")? {
        "hello" => json!({
            "protocol": 1,
            "name": "copse-rust",
            "capabilities": ["events", "patches", "digests"],
        }),
        "export" => json!(tree),
        "digest" => json!(tree.digest()?),
        "size" => json!(tree.size()),
        "has" => json!(tree.has(request.key("id")?)),
        "contains" => json!(node()?.contains(tree.node(request.key("other")?)?)),
        "data" => json!(node()?.data()),
        "depth" => json!(node()?.depth()),
        "index" => json!(node()?.index()),
        "childCount" => json!(node()?.child_count()),
        "parent" => ids(node()?.parent()),
        "nextSibling" => ids(node()?.next_sibling()),
        "previousSibling" => ids(node()?.previous_sibling()),
        "childAt" => {
            let index = request.integer("index")?;
            ids(node()?.child_at(index as usize).filter(|_| index >= 0.0))
        }
        "children" => ids(node()?.children()),
        "siblings" => ids(node()?.siblings()),
        "ancestors" => ids(node()?.ancestors()),
        "traverse" => ids(node()?.traverse(request.order()?)),
        "descendants" => ids(node()?.descendants(request.order()?)),
        "leaves" => ids(tree.leaves(request.order()?)),
        "branches" => ids(tree.branches(request.order()?)),
        unknown => return Err(Failure::Argument(format!("{unknown:?} is not a request"))),
    })
}

fn ids<'a>(nodes: impl IntoIterator<Item = Node<'a>>) -> Value {
    nodes.into_iter().map(Node::id).collect()
}

struct Request(Value);

impl Request {
    fn parse(line: &str) -> Result<Self, Failure> {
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

    fn has(&self, name: &str) -> bool {
        self.0.get(name).is_some()
    }

    fn value(&self, name: &str) -> Value {
        self.0[name].clone()
    }

    fn string(&self, name: &str) -> Result<&str, Failure> {
        self.field(name, Value::as_str)
    }

    fn key(&self, name: &str) -> Result<Key<'_>, Failure> {
        self.field(name, as_key)
    }

    fn keys(&self) -> Result<Vec<Key<'_>>, Failure> {
        self.field("ids", |ids| ids.as_array()?.iter().map(as_key).collect())
    }

    fn integer(&self, name: &str) -> Result<f64, Failure> {
        self.field(name, |value| value.as_f64().filter(|number| number.fract() == 0.0))
    }

    fn clamped(&self, name: &str) -> Result<usize, Failure> {
        Ok(self.integer(name)? as usize)
    }

    fn index_or_last(&self) -> Result<usize, Failure> {
        if self.has("index") { self.clamped("index") } else { Ok(usize::MAX) }
    }

    fn order(&self) -> Result<Order, Failure> {
        Ok(if self.has("order") { self.string("order")?.parse()? } else { Order::default() })
    }

    fn strategy(&self) -> Result<Strategy, Failure> {
        let in_place = self.has("inPlace") && self.field("inPlace", Value::as_bool)?;
        if !self.has("strategy") {
            return Ok(Strategy::default());
        }
        Ok(match self.string("strategy")?.parse()? {
            Strategy::Reattach if in_place => Strategy::ReattachInPlace,
            strategy => strategy,
        })
    }

    fn ops(&self) -> Result<Vec<Op>, Failure> {
        let ops = self.field("ops", Value::as_array)?;
        Ok(ops.iter().cloned().map(Op::try_from).collect::<Result<_, _>>()?)
    }
}

fn as_key(value: &Value) -> Option<Key<'_>> {
    if value.is_null() { Some(Key::Root) } else { value.as_str().map(Key::Id) }
}

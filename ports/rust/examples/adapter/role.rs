//! The tree on its own, as a hub, or as a replica.

use std::collections::HashMap;
use std::sync::mpsc::Receiver;

use copse::sync::{Hub, HubOptions, Link, Replica};
use copse::{Event, Tree};
use serde_json::{Value, json};

use crate::edit;
use crate::request::{Failure, Request};

pub(crate) enum Role {
    Plain(Tree),
    Hub(Hub, HashMap<String, Connection>),
    /// With the name of its latest connection.
    Replica(Replica, String),
}

pub(crate) struct Connection {
    link: Link,
    is_read_only: bool,
}

impl Role {
    /// Starts the role that the request names, from a save or else with this tree.
    pub(crate) fn start(
        request: &Request,
        tree: Tree,
        saved: Option<&str>,
    ) -> Result<Self, Failure> {
        let id = request.string("id")?;
        if request.string("op")? == "replica" {
            let replica = match saved {
                Some(saved) => Replica::restore_with_run(saved, id)?,
                None => Replica::with_run(tree, id)?,
            };
            return Ok(Self::Replica(replica, String::new()));
        }
        let mut options = HubOptions::default().epoch(id);
        if request.has("logLimit") {
            options = options.log_limit(request.clamped("logLimit")?);
        }
        if request.has("memoryLimit") {
            options = options.memory_limit(request.clamped("memoryLimit")?);
        }
        if request.has("maxBytes") {
            options = options.max_bytes(request.clamped("maxBytes")?);
        }
        let hub = match saved {
            Some(saved) => Hub::restore(saved, [""; 0], options)?,
            None => Hub::with_options(tree, options)?,
        };
        Ok(Self::Hub(hub, HashMap::new()))
    }

    pub(crate) fn tree(&self) -> &Tree {
        match self {
            Self::Plain(tree) => tree,
            Self::Hub(hub, _) => hub.tree(),
            Self::Replica(replica, _) => replica.tree(),
        }
    }

    pub(crate) fn subscribe(&mut self) -> Receiver<Event> {
        match self {
            Self::Plain(tree) => tree.subscribe(),
            Self::Hub(hub, _) => hub.subscribe(),
            Self::Replica(replica, _) => replica.subscribe(),
        }
    }

    pub(crate) fn edit(&mut self, request: &Request) -> Result<(), Failure> {
        // A request is one call, and a call that fails leaves the editor nothing to take back.
        match self {
            Self::Plain(tree) => edit::on_tree(tree, request),
            Self::Hub(hub, _) => hub.edit(|editor| Ok(edit::on_editor(editor, request)))?,
            Self::Replica(replica, _) => {
                replica.edit(|editor| Ok(edit::on_editor(editor, request)))?
            }
        }
    }

    pub(crate) fn save(&self) -> Result<String, Failure> {
        match self {
            Self::Plain(_) => Err(wrong_role()),
            Self::Hub(hub, _) => Ok(hub.save()?),
            Self::Replica(replica, _) => Ok(replica.save()?),
        }
    }

    pub(crate) fn status(&self) -> Result<Value, Failure> {
        let Self::Replica(replica, _) = self else { return Err(wrong_role()) };
        Ok(json!({ "status": replica.status(), "pending": replica.pending_count() }))
    }

    pub(crate) fn connect(&mut self, name: &str, is_read_only: bool) -> Result<(), Failure> {
        match self {
            Self::Plain(_) => return Err(wrong_role()),
            Self::Hub(hub, connections) => {
                let connection = Connection { link: hub.connect(), is_read_only };
                if let Some(old) = connections.insert(name.to_owned(), connection) {
                    hub.disconnect(old.link);
                }
            }
            Self::Replica(replica, latest) => {
                name.clone_into(latest);
                replica.connect();
            }
        }
        Ok(())
    }

    pub(crate) fn close(&mut self, name: &str) -> Result<(), Failure> {
        match self {
            Self::Hub(hub, connections) => {
                hub.disconnect(connections.remove(name).ok_or_else(not_open)?.link)
            }
            Self::Replica(replica, latest) if latest == name => replica.disconnect(),
            _ => return Err(not_open()),
        }
        Ok(())
    }

    /// Hands over a message, and adds to the reply what a replica hands back.
    pub(crate) fn receive(
        &mut self,
        name: &str,
        text: &str,
        reply: &mut Value,
    ) -> Result<(), Failure> {
        match self {
            Self::Hub(hub, connections) => match connections.get(name).ok_or_else(not_open)? {
                Connection { link, is_read_only: false } => hub.receive(*link, text),
                Connection { link, .. } => {
                    hub.receive_checked(*link, text, |_, _| Err("read only".into()))
                }
            },
            Self::Replica(replica, latest) if latest == name => match replica.receive(text) {
                Ok(received) => {
                    reply["refused"] = json!(received.refused);
                    if let Some(tree) = received.reset {
                        reply["reset"] = json!(tree);
                    }
                }
                Err(error) => eprintln!("{error}"),
            },
            _ => return Err(not_open()),
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> Value {
        let sent = |link: Option<&String>, text: String| json!({ "link": link, "text": text });
        match self {
            Self::Plain(_) => json!([]),
            Self::Hub(hub, connections) => {
                let name = |link| Some(connections.iter().find(|(_, it)| it.link == link)?.0);
                hub.flush().into_iter().map(|(link, text)| sent(name(link), text)).collect()
            }
            Self::Replica(replica, name) => {
                replica.flush().into_iter().map(|text| sent(Some(name), text)).collect()
            }
        }
    }
}

fn wrong_role() -> Failure {
    Failure::Argument("the tree's role has no such request".into())
}

fn not_open() -> Failure {
    Failure::Argument("no open connection has that name".into())
}

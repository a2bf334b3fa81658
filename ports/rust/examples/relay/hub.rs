//! The hub's process.

use std::collections::HashMap;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::mpsc;
use std::thread;

use copse::sync::Hub;
use copse::{ROOT, Tree};
use serde_json::json;

use crate::Result;
use crate::lines::{self, Input};

pub(crate) fn run() -> Result<()> {
    let mut tree = Tree::new();
    tree.create("work", ROOT, json!({}))?;
    tree.create("receipts", ROOT, json!({}))?;
    let mut hub = Hub::new(tree);

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    println!("{}", json!({ "port": listener.local_addr()?.port() }));
    let (sender, inputs) = mpsc::channel();
    lines::watch_stdin(sender.clone());
    thread::spawn(move || {
        for (number, socket) in listener.incoming().flatten().enumerate() {
            let sender = sender.clone();
            thread::spawn(move || lines::serve(socket, number, &sender));
        }
    });

    let (mut links, mut writers) = (HashMap::new(), HashMap::new());
    for input in inputs {
        match input {
            Input::DigestWanted => println!("{}", json!({ "digest": hub.tree().digest()? })),
            Input::End => break,
            Input::Opened(number, writer) => {
                let link = hub.connect();
                links.insert(number, link);
                writers.insert(link, writer);
            }
            Input::Message(number, text) => hub.receive(links[&number], &text),
            Input::Closed(number) => {
                if let Some(link) = links.remove(&number) {
                    hub.disconnect(link);
                    writers.remove(&link);
                }
            }
        }
        for (link, text) in hub.flush() {
            // If the socket has broken, its reader is about to say so.
            let _ = writers[&link].send(text);
        }
    }
    Ok(())
}

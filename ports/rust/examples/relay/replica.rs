//! A replica's process.

use std::net::{Ipv4Addr, TcpStream};
use std::sync::mpsc::{self, Sender};
use std::thread;
use std::time::{Duration, Instant};

use copse::sync::{Refused, Replica, Status};
use copse::{Change, Tree};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::Result;
use crate::lines::{self, Input};
use crate::random_op::random_op;

const BETWEEN_EDITS: Duration = Duration::from_millis(2);
const BETWEEN_CONNECTIONS: Duration = Duration::from_millis(10);

pub(crate) fn run(port: u16, name: &str, seed: u64, edits: usize) -> Result<()> {
    let (sender, inputs) = mpsc::channel();
    lines::watch_stdin(sender.clone());
    thread::spawn(move || stay_connected(port, &sender));

    let (mut replica, mut rng) = (Replica::new(Tree::new())?, Rng::with_seed(seed));
    let (mut writer, mut made, mut is_done) = (None, 0, false);
    // There is none until the replica has first been in step.
    let mut next_edit: Option<Instant> = None;
    loop {
        let due = next_edit.filter(|_| made < edits);
        let input = match due {
            Some(due) => inputs.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => Some(inputs.recv()?),
        };
        match input {
            Some(Input::DigestWanted) => {
                println!("{}", json!({ "digest": replica.tree().digest()? }))
            }
            Some(Input::End) => return Ok(()),
            Some(Input::Opened((), new)) => {
                writer = Some(new);
                replica.connect();
            }
            Some(Input::Message((), text)) => {
                replica.receive(&text)?.refused.iter().for_each(report)
            }
            Some(Input::Closed(())) => replica.disconnect(),
            None => {}
        }

        if due.is_some_and(|due| due <= Instant::now()) {
            replica.edit(|tree| {
                tree.apply([random_op(tree, &mut rng)])?;
                tree.create(format!("{name}-{made}"), "receipts", Value::Null)
            })?;
            made += 1;
            next_edit = Some(Instant::now() + BETWEEN_EDITS);
        } else if replica.status() == Status::InStep {
            next_edit.get_or_insert_with(Instant::now);
        }
        if let Some(writer) = &writer {
            // If the socket has broken, its reader is about to say so.
            let _ = replica.flush().into_iter().try_for_each(|text| writer.send(text));
        }
        if !is_done && next_edit.is_some() && made == edits && replica.pending_count() == 0 {
            is_done = true;
            println!("{}", json!({ "done": true }));
        }
    }
}

fn stay_connected(port: u16, inputs: &Sender<Input<()>>) {
    loop {
        // Whatever went wrong, the way out is to try again.
        let _ = TcpStream::connect((Ipv4Addr::LOCALHOST, port))
            .and_then(|socket| lines::serve(socket, (), inputs));
        thread::sleep(BETWEEN_CONNECTIONS);
    }
}

fn report(Refused { code, changes, may_have_landed, .. }: &Refused) {
    if let Some(Change::Create { id: receipt, .. }) = changes.last() {
        println!(
            "{}",
            json!({ "refused": receipt, "code": code, "mayHaveLanded": may_have_landed })
        );
    }
}

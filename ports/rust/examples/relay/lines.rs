//! Threads that turn blocking reads and writes into messages on channels.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::mpsc::{self, Sender};
use std::thread;

/// What the thread that owns the hub or replica hears. `C` tells connections apart.
pub(crate) enum Input<C> {
    DigestWanted,
    End,
    Opened(C, Sender<String>),
    Message(C, String),
    Closed(C),
}

pub(crate) fn watch_stdin<C: Send + 'static>(inputs: Sender<Input<C>>) {
    thread::spawn(move || {
        for _ in io::stdin().lines().map_while(Result::ok) {
            inputs.send(Input::DigestWanted)?;
        }
        inputs.send(Input::End)
    });
}

/// Serves a socket until it breaks. A line that the break cuts short is dropped.
pub(crate) fn serve<C: Copy>(
    socket: TcpStream,
    name: C,
    inputs: &Sender<Input<C>>,
) -> io::Result<()> {
    socket.set_nodelay(true)?;
    let (outgoing, to_write) = mpsc::channel::<String>();
    let mut writer = socket.try_clone()?;
    thread::spawn(move || {
        let written =
            to_write.iter().try_for_each(|text| writer.write_all((text + "\n").as_bytes()));
        written.or_else(|_| writer.shutdown(Shutdown::Both))
    });

    let tell = |input| inputs.send(input).map_err(|_| io::ErrorKind::BrokenPipe);
    tell(Input::Opened(name, outgoing))?;
    let (mut reader, mut line) = (BufReader::new(socket), String::new());
    while reader.read_line(&mut line).is_ok() && line.pop() == Some('\n') {
        tell(Input::Message(name, std::mem::take(&mut line)))?;
    }
    Ok(tell(Input::Closed(name))?)
}

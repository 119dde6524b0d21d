//! A server whose every datagram the test chooses.

use std::net::{SocketAddr, UdpSocket};

use crate::process::{PLAYER, Process, TIMEOUT};

pub struct Scripted {
    gate: UdpSocket,
    /// Like rcssserver, it talks to a client who has joined from a port of his own.
    seat: UdpSocket,
    pub client: Option<SocketAddr>,
}

pub fn socket() -> UdpSocket {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(TIMEOUT)).unwrap();
    socket
}

fn receive(socket: &UdpSocket) -> (String, SocketAddr) {
    let mut buffer = [0; 8192];
    let (length, sender) = socket.recv_from(&mut buffer).unwrap();
    let text = buffer[..length].strip_suffix(b"\0").expect("a closing NUL");
    (String::from_utf8(text.to_vec()).unwrap(), sender)
}

impl Scripted {
    pub fn new() -> Self {
        Self {
            gate: socket(),
            seat: socket(),
            client: None,
        }
    }

    /// A server in synch mode that has let in a new player as number 7.
    pub fn with_player(flags: &[&str]) -> (Self, Process) {
        let mut server = Self::new();
        let player = server.start(PLAYER, flags);
        server.greeting();
        server.welcome("(init l 7 before_kick_off)");
        (server, player)
    }

    pub fn start(&self, program: &str, flags: &[&str]) -> Process {
        Process::agent(program, self.gate.local_addr().unwrap().port(), flags)
    }

    pub fn greeting(&mut self) -> String {
        let (text, client) = receive(&self.gate);
        self.client = Some(client);
        text
    }

    pub fn refuse(&self, why: &str) {
        let error = format!("(error {why})\0");
        self.gate
            .send_to(error.as_bytes(), self.client.unwrap())
            .unwrap();
    }

    pub fn welcome(&self, reply: &str) -> String {
        self.send(reply);
        self.send("(server_param (synch_mode 1))");
        self.commands()
    }

    pub fn send(&self, datagram: impl AsRef<[u8]>) {
        self.seat
            .send_to(datagram.as_ref(), self.client.unwrap())
            .unwrap();
    }

    pub fn commands(&self) -> String {
        receive(&self.seat).0
    }

    /// Plays a cycle with the ball in view, and gives the answer.
    pub fn cycle(&self, cycle: u32) -> String {
        self.send(format!(
            "(sense_body {cycle} (view_mode high narrow) (stamina 8000 1 130600))"
        ));
        self.send(format!(
            "(see {cycle} ((f c) 10 0) ((g r) 62.5 0) ((b) 10 0) ((l r) 62.5 90))"
        ));
        self.send("(think)");
        let answer = self.commands();
        assert!(answer.ends_with("(done)"), "{answer}");
        answer
    }

    pub fn end_match(&self) {
        self.send("(hear 6000 referee time_over)");
        assert_eq!(self.commands(), "(bye)");
    }
}

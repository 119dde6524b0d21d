//! A server process, the one that `RCSSSERVER` names or else the practice server, with the test as its trainer.

use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use elftal_common::protocol::{GlobalPlayer, GlobalView, Message};
use elftal_matches::server::Ports;

use crate::process::{ELFTAL, Process, TIMEOUT, scratch};
use crate::scripted::socket;

/// Starts a server that logs into `folder`; `options` are the server's own, without `server::`.
pub fn start_server(folder: &Path, ports: &Ports, options: &str) -> Process {
    let mut command = std::env::var("RCSSSERVER").map_or_else(
        |_| {
            let mut practice = Command::new(ELFTAL);
            practice.arg("server");
            practice
        },
        Command::new,
    );
    let (player, trainer, coach) = (ports.player(), ports.trainer(), ports.coach());
    let options = format!(
        "port={player} coach_port={trainer} olcoach_port={coach} {options} \
         game_log_fixed=true game_log_fixed_name=match game_log_dated=false game_log_dir=. \
         text_log_fixed=true text_log_fixed_name=match text_log_dated=false text_log_dir=."
    );
    command.args(options.split(' ').map(|option| format!("server::{option}")));
    Process::start(command.current_dir(folder).env("RCSS_CONF_DIR", folder))
}

/// A client that the test speaks for.
pub struct Client(UdpSocket, SocketAddr);

impl Client {
    /// Greets until the server is up.
    pub fn join(port: u16, greeting: &str) -> Self {
        let (mut client, started) = (
            Self(socket(), (Ipv4Addr::LOCALHOST, port).into()),
            Instant::now(),
        );
        client
            .0
            .set_read_timeout(Some(Duration::from_millis(500)))
            .unwrap();
        client.1 = loop {
            assert!(started.elapsed() < TIMEOUT, "no server answers");
            client.send(greeting);
            if let Ok((_, seat)) = client.0.recv_from(&mut [0; 8192]) {
                break seat;
            }
        };
        client.0.set_read_timeout(Some(TIMEOUT)).unwrap();
        client
    }

    pub fn send(&self, command: &str) {
        self.0
            .send_to(format!("{command}\0").as_bytes(), self.1)
            .unwrap();
    }

    fn receive(&self) -> Option<Message> {
        let mut buffer = [0; 8192];
        let length = self.0.recv(&mut buffer).unwrap();
        String::from_utf8_lossy(&buffer[..length])
            .trim_end_matches('\0')
            .parse()
            .ok()
    }
}

/// The server is in synch mode, so it steps when the test does.
pub struct Ground {
    pub ports: Ports,
    pub trainer: Client,
    pub view: GlobalView,
    _server: Process,
    pub folder: tempfile::TempDir,
}

impl Ground {
    pub fn new(options: &str) -> Self {
        let (folder, ports) = (scratch(), Ports::free().unwrap());
        let options = format!("synch_mode=true coach_w_referee=true {options}");
        let server = start_server(folder.path(), &ports, &options);
        let trainer = Client::join(ports.trainer(), "(init (version 19))");
        trainer.send("(eye on)");
        Self {
            ports,
            trainer,
            view: GlobalView::default(),
            _server: server,
            folder,
        }
    }

    pub fn play(&mut self, steps: usize) {
        for _ in 0..steps {
            self.trainer.send("(done)");
            loop {
                match self.trainer.receive() {
                    Some(Message::SeeGlobal(view)) => self.view = view,
                    Some(Message::Think) => break,
                    _ => {}
                }
            }
        }
    }

    #[track_caller]
    pub fn play_until(&mut self, what: &str, mut holds: impl FnMut(&Self) -> bool) {
        let started = Instant::now();
        while !holds(self) {
            assert!(started.elapsed() < TIMEOUT, "it never came to this: {what}");
            self.play(1);
        }
    }

    /// The players of the team `Ours` who are on the pitch.
    pub fn ours(&self) -> impl Iterator<Item = &GlobalPlayer> {
        self.view
            .players
            .iter()
            .filter(|player| player.team.as_str() == "Ours")
    }
}

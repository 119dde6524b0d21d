//! A loopback relay that loses one chosen datagram, or loses, duplicates, delays and so reorders them by chance.

use std::collections::BTreeMap;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::wire::Wire;

const LOST: f64 = 0.05;
const DUPLICATED: f64 = 0.05;
const DELAYED: f64 = 0.5;
const MAX_DELAY: Duration = Duration::from_millis(30);

/// The path of one agent: he and the server both talk to `socket`.
struct Path {
    socket: UdpSocket,
    gate: SocketAddr,
    seat: SocketAddr,
    agent: Option<SocketAddr>,
    /// With one, nothing is left to chance.
    wire: Option<Arc<Mutex<Wire>>>,
}

pub struct Relay {
    poll: Poll,
    paths: Vec<Path>,
    random: Pcg32,
    /// By the time of delivery and the order of arrival: the path, the destination and the bytes.
    queue: BTreeMap<(Instant, u64), (usize, SocketAddr, Vec<u8>)>,
    queued: u64,
}

impl Relay {
    pub fn new(seed: u64) -> Self {
        Self {
            poll: Poll::new().unwrap(),
            paths: Vec::new(),
            random: Pcg32::seed_from_u64(seed),
            queue: BTreeMap::new(),
            queued: 0,
        }
    }

    /// A port at which one agent reaches the server's `port`.
    pub fn path_to(&mut self, port: u16) -> u16 {
        let mut socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0).into()).unwrap();
        let token = Token(self.paths.len());
        self.poll
            .registry()
            .register(&mut socket, token, Interest::READABLE)
            .unwrap();
        let (own, gate) = (
            socket.local_addr().unwrap(),
            (Ipv4Addr::LOCALHOST, port).into(),
        );
        self.paths.push(Path {
            socket,
            gate,
            seat: gate,
            agent: None,
            wire: None,
        });
        own.port()
    }

    /// The same, over a wire that loses only what it is told to.
    pub fn wire_to(&mut self, port: u16, wire: &Arc<Mutex<Wire>>) -> u16 {
        let own = self.path_to(port);
        self.paths.last_mut().unwrap().wire = Some(Arc::clone(wire));
        own
    }

    pub fn run(mut self, stop: &AtomicBool) {
        let mut events = Events::with_capacity(32);
        while !stop.load(Ordering::Relaxed) {
            let next = self.queue.keys().next();
            let wait = next.map_or(MAX_DELAY, |(due, _)| {
                due.saturating_duration_since(Instant::now())
            });
            self.poll.poll(&mut events, Some(wait)).ok();
            events
                .iter()
                .for_each(|event| self.take_in(event.token().0));
            while let Some(entry) = self
                .queue
                .first_entry()
                .filter(|entry| entry.key().0 <= Instant::now())
            {
                let (path, to, bytes) = entry.remove();
                self.paths[path].socket.send_to(&bytes, to).unwrap();
            }
        }
    }

    fn take_in(&mut self, index: usize) {
        let (path, mut buffer) = (&mut self.paths[index], [0; 8192]);
        while let Ok((length, sender)) = path.socket.recv_from(&mut buffer) {
            let (bytes, agent) = (&buffer[..length], *path.agent.get_or_insert(sender));
            let to = match sender == agent {
                true if bytes.starts_with(b"(init") => path.gate,
                true => path.seat,
                false => agent,
            };
            if sender != agent && sender != path.gate {
                path.seat = sender;
            }
            if let Some(wire) = &path.wire {
                let (way, text) = (
                    if sender == agent { '>' } else { '<' },
                    String::from_utf8_lossy(bytes),
                );
                if wire
                    .lock()
                    .unwrap()
                    .carries(format!("{way} {}", text.trim_end_matches('\0')))
                {
                    path.socket.send_to(bytes, to).unwrap();
                }
                continue;
            }
            let copies = match self.random.random_bool(LOST) {
                true => 0,
                false => 1 + u8::from(self.random.random_bool(DUPLICATED)),
            };
            for _ in 0..copies {
                let delay = match self.random.random_bool(DELAYED) {
                    true => MAX_DELAY.mul_f64(self.random.random()),
                    false => Duration::ZERO,
                };
                self.queued += 1;
                self.queue.insert(
                    (Instant::now() + delay, self.queued),
                    (index, to, bytes.to_vec()),
                );
            }
        }
    }
}

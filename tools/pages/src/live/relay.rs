//! The thread that listens to the server and the agents, and paces the practice server.

use std::io;
use std::net::Ipv4Addr;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use elftal_common::runtime::{Thought, recording};
use mio::net::UdpSocket;
use mio::{Events, Interest, Poll, Token, Waker};

use crate::live::game::{Game, Shared};
use crate::live::seat::Seat;
use crate::live::terminal::{self, Commentary};

const LONGEST_SLEEP: Duration = Duration::from_millis(250);
/// Every socket is read at every waking.
const ANY: Token = Token(0);
/// Agents are spread over so many sockets, so that the thoughts of one cycle fill none of them.
const INBOXES: usize = 4;

pub(super) struct Relay {
    poll: Poll,
    inboxes: Vec<UdpSocket>,
    buffer: Vec<u8>,
    commentary: Commentary,
    has_warned: bool,
}

impl Relay {
    pub(super) fn new(mut game: Game) -> io::Result<(Self, Arc<Shared>)> {
        let poll = Poll::new()?;
        let bind = |_| UdpSocket::bind((Ipv4Addr::LOCALHOST, 0).into());
        let mut inboxes = (0..INBOXES).map(bind).collect::<io::Result<Vec<_>>>()?;
        for socket in inboxes.iter_mut().chain([&mut game.monitor.socket]) {
            poll.registry().register(socket, ANY, Interest::READABLE)?;
        }
        let shared = Shared {
            game: game.into(),
            waker: Waker::new(poll.registry(), ANY)?,
        };
        let relay = Self {
            poll,
            inboxes,
            buffer: vec![0; 1 << 16],
            commentary: Commentary::default(),
            has_warned: false,
        };
        Ok((relay, Arc::new(shared)))
    }

    /// The ports that agents may show their minds to.
    pub(super) fn ports(&self) -> io::Result<Vec<u16>> {
        self.inboxes
            .iter()
            .map(|inbox| Ok(inbox.local_addr()?.port()))
            .collect()
    }

    /// Runs for as long as anyone else holds the game.
    pub(super) fn run(mut self, shared: &Weak<Shared>) {
        let mut events = Events::with_capacity(8);
        while let Some(due) = shared.upgrade().map(|shared| self.work(&shared)) {
            let sleep = due.map_or(LONGEST_SLEEP, |due| {
                due.saturating_duration_since(Instant::now())
            });
            self.poll
                .poll(&mut events, Some(sleep.min(LONGEST_SLEEP)))
                .ok();
        }
    }

    /// Says when the next step is due.
    fn work(&mut self, shared: &Shared) -> Option<Instant> {
        // A thought is sent after its frame, and before the server says that all have thought. So
        // those read first have their frames by the time they are filed, and the rest are in before a step.
        let mut thoughts = self.read_thoughts();
        let mut game = shared.lock();
        let stop_before = game.notices.stop.clone();
        game.keep_in_touch();
        while let Some(text) = game.monitor.receive(&mut self.buffer) {
            game.hear(&text);
        }
        if game.hold.is_some() {
            thoughts.extend(self.read_thoughts());
        }
        let is_debugged = |thought: &&Thought| Some(Seat::of(thought)) == game.notices.debugged;
        let decisions: Vec<_> = thoughts.iter().filter(is_debugged).cloned().collect();
        let failure = thoughts
            .into_iter()
            .filter_map(|thought| game.think(thought).err())
            .last();
        let due = game.step(Instant::now());
        let stop = game
            .notices
            .stop
            .clone()
            .filter(|stop| Some(stop) != stop_before.as_ref());
        let stopped = if game.notices.directed {
            "The match is paused"
        } else {
            "The page has stopped"
        };
        drop(game);

        decisions
            .iter()
            .for_each(|thought| self.commentary.add(thought));
        if let Some(stop) = stop {
            terminal::note(format_args!(
                "{stopped}: {}. Go on from the page.",
                stop.why
            ));
        }
        if let Some(error) = failure.filter(|_| !self.has_warned) {
            log::warn!("cannot keep the agents' minds in a temporary file: {error}");
            self.has_warned = true;
        }
        due
    }

    fn read_thoughts(&mut self) -> Vec<Thought> {
        let mut thoughts = Vec::new();
        for inbox in &self.inboxes {
            while let Ok((length, _)) = inbox.recv_from(&mut self.buffer) {
                thoughts.extend(recording::read::<Thought>(&mut &self.buffer[..length]).ok());
            }
        }
        thoughts
    }
}

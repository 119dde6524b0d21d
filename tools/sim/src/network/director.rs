//! A monitor on this machine may direct the match: no step is taken until he and every client are ready.
//!
//! docs/watching.md lists his commands, which all start with `(dispdirect`.

use std::io::{self, ErrorKind};
use std::mem::{discriminant, take};
use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use elftal_common::geometry::{Point, Side, pitch};
use elftal_common::protocol::{Ack, Command, Message, Shirt};
use mio::Events;

use super::{Server, by_hand};
use crate::simulation::{ClientId, Simulation, player_index};

/// How often the director is told what the server waits for.
const REPORT: Duration = Duration::from_millis(250);
/// How often clients are told that the server is still there. Some give up after five seconds.
const BEAT: Duration = Duration::from_secs(2);
/// A client at a breakpoint reads nothing, so he is sent too little to fill his socket: just enough to notice his end.
const BEATS_TO_THINKERS: std::ops::Range<u32> = 0..500;
const THINKERS_BEAT: u32 = 5;
const MAX_POSTPONED: usize = 1024;
/// The number that stands for a coach.
const COACH: &str = "12";

pub(super) struct Director {
    address: SocketAddr,
    /// Connected to him, so that sending fails once he has gone.
    socket: UdpSocket,
    /// Counts the waits, so that a repeated permission is not taken for a second.
    wait: u64,
    permitted: bool,
    /// What players have asked of body and neck. It is carried out last, so that he can replace it.
    postponed: Vec<(ClientId, Command)>,
    by_hand: Vec<(ClientId, Command)>,
}

impl Director {
    fn new(address: SocketAddr) -> io::Result<Self> {
        let socket = UdpSocket::bind(SocketAddr::new(address.ip(), 0))?;
        socket.connect(address)?;
        Ok(Self {
            address,
            socket,
            wait: 0,
            permitted: false,
            postponed: Vec::new(),
            by_hand: Vec::new(),
        })
    }

    /// Whether he is still there.
    fn tell(&self, text: &str) -> bool {
        let sent = self.socket.send(format!("{text}\0").as_bytes());
        !sent.is_err_and(|error| error.kind() == ErrorKind::ConnectionRefused)
    }
}

impl Server {
    /// Carries out what follows `(dispdirect `. What makes no sense is passed over.
    pub(super) fn direct(&mut self, text: &str, sender: SocketAddr) -> Option<()> {
        let words: Vec<_> = text.strip_suffix(')')?.splitn(4, ' ').collect();
        if words == ["hold"] && self.director.is_none() && sender.ip().is_loopback() {
            self.director = Director::new(sender).ok();
        }
        if words == ["ask"] && self.director.is_some() && sender.ip().is_loopback() {
            self.ports[0].send_to(b"(directed)\0", sender).ok();
        }
        let director = (self.director.as_mut()).filter(|director| director.address == sender)?;
        match words[..] {
            ["step", wait] => director.permitted |= wait.parse() == Ok(director.wait),
            ["release"] => self.dismiss_director(),
            ["skip"] => self
                .clients
                .iter_mut()
                .for_each(|client| client.thinking = false),
            ["ball", x, y] => {
                self.simulation.place_ball(place(x, y)?);
                self.simulation.catcher = None;
                self.show_again();
            }
            ["player", side, shirt, at] => {
                let (ClientId::Player(index), (x, y)) = (client(side, shirt)?, at.split_once(' ')?)
                else {
                    return None;
                };
                let player = &mut self.simulation.players[index];
                player
                    .on_pitch
                    .then_some(place(x, y)?)
                    .map(|at| player.place(at))?;
                self.show_again();
            }
            ["command", side, shirt, text] => {
                let (client_id, mut commands) = (client(side, shirt)?, Vec::new());
                Command::parse_all(text, &mut commands).ok()?;
                for command in commands {
                    director
                        .by_hand
                        .retain(|older| !is_like(older, client_id, &command));
                    director.by_hand.push((client_id, command));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn show_again(&mut self) {
        if let Some(director) = &self.director {
            self.ports[0].send_to(b"(again)\0", director.address).ok();
            self.monitors.show(&self.simulation, &self.ports[0]);
        }
    }

    /// Carries out a client's command now, or at the end of the wait.
    pub(super) fn carry_out(&mut self, client_id: ClientId, command: &Command) {
        match (&mut self.director, command) {
            (Some(director), Command::Body(_) | Command::TurnNeck(_))
                if director.postponed.len() < MAX_POSTPONED =>
            {
                director.postponed.push((client_id, command.clone()));
            }
            _ => self.simulation.command(client_id, command),
        }
    }

    fn carry_out_postponed(&mut self) {
        let Some(director) = &mut self.director else {
            return;
        };
        let (mut postponed, by_hand) = (take(&mut director.postponed), take(&mut director.by_hand));
        for (client_id, command) in &by_hand {
            postponed.retain(|own| !is_like(own, *client_id, command));
            self.logs.received(&self.simulation, *client_id, command);
        }
        for (client_id, command) in &postponed {
            self.simulation.command(*client_id, command);
        }
        for (client_id, command) in &by_hand {
            let seat = seat(&self.simulation, *client_id);
            let report = match by_hand::carry_out(&mut self.simulation, *client_id, command) {
                Ok(()) => format!("(did {seat} {command})"),
                Err(why) => format!("(failed {seat} \"{why}\" {command})"),
            };
            self.ports[0]
                .send_to(format!("{report}\0").as_bytes(), director.address)
                .ok();
        }
        self.flush();
    }

    fn dismiss_director(&mut self) {
        self.carry_out_postponed();
        self.director = None;
    }

    /// With a director, waits for as long as it takes for all clients to think and for him to permit a step.
    pub(super) fn await_director(
        &mut self,
        stop: &dyn Fn() -> bool,
        events: &mut Events,
    ) -> io::Result<()> {
        let (began, mut beats) = (Instant::now(), 0);
        let mut reported: Option<(String, Instant)> = None;
        while !stop() {
            let thinkers = self.thinkers();
            let Some(director) = &mut self.director else {
                break;
            };
            if director.permitted && thinkers.is_empty() {
                (director.wait, director.permitted) = (director.wait + 1, false);
                break;
            }
            let report = format!("(held {}{thinkers})", director.wait);
            if reported
                .as_ref()
                .is_none_or(|(last, at)| *last != report || at.elapsed() >= REPORT)
            {
                if !director.tell(&report) {
                    self.dismiss_director();
                }
                reported = Some((report, Instant::now()));
            }
            if began.elapsed() > BEAT * (beats + 1) {
                beats += 1;
                self.reassure_clients(beats);
            }
            self.listen_once(events)?;
        }
        self.carry_out_postponed();
        Ok(())
    }

    /// Each with a space before him.
    fn thinkers(&self) -> String {
        let thinking = self.clients.iter().filter(|client| client.thinking);
        let named = thinking.map(|client| format!(" {}", seat(&self.simulation, client.client_id)));
        named.collect()
    }

    fn reassure_clients(&mut self, beat: u32) {
        let also_thinkers = BEATS_TO_THINKERS.contains(&beat) && beat.is_multiple_of(THINKERS_BEAT);
        for client in self
            .clients
            .iter()
            .filter(|client| also_thinkers || !client.thinking)
        {
            self.simulation
                .send(client.client_id, Message::Ok(Ack::Echo("waiting".into())));
        }
    }

    fn listen_once(&mut self, events: &mut Events) -> io::Result<()> {
        let longest_wait = if self.ready.is_empty() {
            REPORT
        } else {
            Duration::ZERO
        };
        match self.poll.poll(events, Some(longest_wait)) {
            Err(error) if error.kind() != ErrorKind::Interrupted => return Err(error),
            _ => self
                .ready
                .extend(events.iter().map(mio::event::Event::token)),
        }
        self.listen(Instant::now(), Instant::now(), events)
    }
}

/// What the director calls a client, such as `l7`.
fn seat(simulation: &Simulation, client_id: ClientId) -> String {
    match client_id {
        ClientId::Player(index) => {
            let player = &simulation.players[index];
            format!("{}{}", player.side.letter(), player.shirt)
        }
        ClientId::Coach(side) => format!("{}{COACH}", side.letter()),
        ClientId::Trainer => "trainer".to_owned(),
    }
}

fn is_like((sender, command): &(ClientId, Command), client_id: ClientId, other: &Command) -> bool {
    *sender == client_id && discriminant(command) == discriminant(other)
}

fn client(side: &str, number: &str) -> Option<ClientId> {
    let side = Side::BOTH
        .into_iter()
        .find(|known| side.chars().eq([known.letter()]))?;
    match number {
        COACH => Some(ClientId::Coach(side)),
        _ => Some(ClientId::Player(player_index(
            side,
            number.parse::<Shirt>().ok()?,
        ))),
    }
}

fn place(x: &str, y: &str) -> Option<Point> {
    let [x, y] = [x, y].map(|text| text.parse().ok().filter(|metres: &f32| metres.is_finite()));
    Some(pitch::FIELD.grown(5.0).clamp(Point::new(x?, y?)))
}

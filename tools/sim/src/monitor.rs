//! The monitor protocol, versions 3 to 5.

use std::net::SocketAddr;

use elftal_common::geometry::{Heading, Point, Side, pitch};
use elftal_common::protocol::{Card, Notice, PlayMode, RefereeCall, Shirt};
use mio::net::UdpSocket;

use crate::show;
use crate::simulation::{Simulation, player_index};

/// Monitors give places in sixteenths of a metre.
const SCALE: f32 = 16.0;
const MAX_MONITORS: usize = 16;

#[derive(Default)]
pub(crate) struct Monitors {
    /// Each one's address, and whether it knows the focus point.
    watching: Vec<(SocketAddr, bool)>,
    /// The logo tiles so far, for monitors that come late.
    graphics: Vec<String>,
}

fn send(socket: &UdpSocket, address: SocketAddr, text: &str) {
    // A monitor that has gone away is no reason to stop a match.
    socket.send_to(format!("{text}\0").as_bytes(), address).ok();
}

impl Monitors {
    /// Carries out a datagram that starts with `(disp`.
    pub(crate) fn command(
        &mut self,
        text: &str,
        sender: SocketAddr,
        socket: &UdpSocket,
        simulation: &mut Simulation,
    ) {
        let mut words = text
            .split(['(', ')', ' '])
            .filter(|word| !word.is_empty() && *word != "version");
        let name = words.next().unwrap_or_default();
        let numbers: Vec<f32> = words
            .map_while(|word| word.parse::<i16>().ok().map(f32::from))
            .collect();
        let side = |number: f32| {
            if number > 0.0 {
                Side::Left
            } else {
                Side::Right
            }
        };
        let player = |team, number: f32| {
            Shirt::new(number as u8)
                .map(|shirt| player_index(side(team), shirt))
                .filter(|&index| simulation.players[index].on_pitch)
        };
        let known = self.watching.iter().any(|(address, _)| *address == sender);
        match (name, &numbers[..]) {
            ("dispinit", &[version @ 3.0..=5.0]) if known || self.watching.len() < MAX_MONITORS => {
                self.welcome(sender, version >= 5.0, socket, simulation)
            }
            ("dispinit", _) => send(socket, sender, "(error illegal_client_version)"),
            _ if !known => send(socket, sender, "(error only_init_allowed_on_init_port)"),
            ("dispbye", _) => self.watching.retain(|(address, _)| *address != sender),
            ("dispstart", _) => simulation.kick_off(),
            ("dispfoul", &[x, y, 0.0]) => simulation.drop_ball(Point::new(x / SCALE, y / SCALE)),
            ("dispfoul", &[x, y, team]) => {
                simulation.announce(RefereeCall::Notice(Notice::Foul(side(team).opposite())));
                simulation.award(
                    PlayMode::FreeKick(side(team)),
                    pitch::FIELD.clamp(Point::new(x / SCALE, y / SCALE)),
                );
            }
            ("dispplayer", &[team, number, x, y, degrees]) => {
                if let Some(index) = player(team, number) {
                    simulation.players[index].place(Point::new(x / SCALE, y / SCALE));
                    simulation.players[index].body = Heading::from_degrees(degrees);
                }
            }
            ("dispcard", &[team, number]) => {
                let card = if text.contains("red") {
                    Card::Red
                } else {
                    Card::Yellow
                };
                if let Some(index) = player(team, number) {
                    simulation.book(index, card);
                }
            }
            ("dispdiscard", &[team, number]) => player(team, number)
                .into_iter()
                .for_each(|index| simulation.dismiss(index)),
            _ => send(socket, sender, "(error illegal_command_form)"),
        }
    }

    fn welcome(
        &mut self,
        address: SocketAddr,
        with_focus: bool,
        socket: &UdpSocket,
        simulation: &Simulation,
    ) {
        self.watching.retain(|(other, _)| *other != address);
        self.watching.push((address, with_focus));
        for text in simulation
            .rules()
            .iter()
            .map(ToString::to_string)
            .chain(self.graphics.iter().cloned())
        {
            send(socket, address, &text);
        }
    }

    pub(crate) fn graphic(&mut self, tile: &str, socket: &UdpSocket) {
        const TWO_LOGOS: usize = 512;
        let text = format!("(msg 0 1 \"{tile}\")");
        self.watching
            .iter()
            .for_each(|(address, _)| send(socket, *address, &text));
        if self.graphics.len() < TWO_LOGOS {
            self.graphics.push(text);
        }
    }

    pub(crate) fn show(&self, simulation: &Simulation, socket: &UdpSocket) {
        for &(address, with_focus) in &self.watching {
            let mut text = format!(
                "(show {} (pm {}) (tm {})",
                simulation.time.cycle,
                simulation.mode.number(),
                show::teams(&simulation.score)
            );
            show::objects(simulation, with_focus, &mut text);
            text.push(')');
            send(socket, address, &text);
        }
    }
}

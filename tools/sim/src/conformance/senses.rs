//! What we would have sent a client against what rcssserver sent him.

use std::collections::BTreeMap;

use elftal_common::geometry::{Angle, Metres, Point, Side};
use elftal_common::protocol::{
    Change, Flag, GameTime, GlobalView, Heard, Message, PlayerSighting, Polar, See, SenseBody,
};

use super::tally::Tally;
use crate::simulation::{ClientId, Simulation, player_index};

/// All that one client received, by cycle.
pub(super) struct Traffic {
    client_id: ClientId,
    cycles: BTreeMap<GameTime, Vec<Message>>,
}

impl Traffic {
    pub(super) fn new(messages: impl Iterator<Item = Message>) -> Self {
        let (mut client_id, mut time) = (ClientId::Trainer, GameTime::default());
        let mut cycles: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for message in messages {
            match &message {
                Message::Init { side, shirt, .. } => {
                    client_id = ClientId::Player(player_index(*side, *shirt))
                }
                Message::CoachInit(Some(side)) => client_id = ClientId::Coach(*side),
                Message::SenseBody(body) => time = time.stepped_to(body.cycle),
                Message::SeeGlobal(view) => time = time.stepped_to(view.cycle),
                _ => {}
            }
            cycles.entry(time).or_default().push(message);
        }
        Self { client_id, cycles }
    }

    pub(super) fn compare(&self, simulation: &Simulation, tally: &mut Tally) {
        let Some(real) = self.cycles.get(&simulation.time) else {
            return;
        };
        let ours = simulation
            .outbox
            .iter()
            .filter(|(client_id, _)| *client_id == self.client_id);
        let both = [
            real.iter().collect(),
            ours.map(|(_, message)| message).collect::<Vec<_>>(),
        ];
        macro_rules! pick {
            ($pattern:pat => $value:expr) => {
                both.each_ref().map(|messages| {
                    let picked = messages.iter().filter_map(|message| match message {
                        $pattern => Some($value),
                        _ => None,
                    });
                    picked.collect::<Vec<_>>()
                })
            };
        }
        let ClientId::Player(index) = self.client_id else {
            let [real, ours] = pick!(Message::SeeGlobal(view) => view);
            return global_view(real[0], ours[0], tally);
        };
        let [real, ours] = pick!(Message::SenseBody(body) => body);
        sense_body(real[0], ours[0], tally);
        let [real, ours] = pick!(Message::See(see) => see);
        tally.equal("see: timing", real.len(), ours.len());
        if let ([real], [ours]) = (&real[..], &ours[..]) {
            Sight {
                simulation,
                index,
                tally,
            }
            .see(real, ours);
        }
        let [real, ours] = pick!(Message::Hear(_, heard @ (Heard::Myself(_) | Heard::Mate(..) | Heard::Opponent(_))) => heard);
        hear(&real, &ours, simulation, index, tally);
    }
}

fn sense_body(real: &SenseBody, ours: &SenseBody, tally: &mut Tally) {
    let exact = |body: &SenseBody| {
        let (arm, down) = (
            (body.arm.movable_in, body.arm.expires_in),
            (body.tackle_cycles, body.fouled_cycles),
        );
        (
            body.view,
            body.counters,
            body.attention,
            arm,
            down,
            body.collisions,
            body.card,
        )
    };
    // The log's four decimals do not give the direction of a slow drift to a degree.
    let direction = real.speed < 0.1 || real.speed_bearing == ours.speed_bearing;
    let agrees = exact(real) == exact(ours)
        && (real.stamina - ours.stamina).abs() < 0.02
        && (real.speed - ours.speed).abs() < 0.011
        && (real.neck.degrees() - ours.neck.degrees()).abs() <= 1.0
        && (real.focus.distance - ours.focus.distance).abs() < 0.01;
    tally.check("sense_body", agrees, || format!("{real:?}, ours {ours:?}"));
    tally.check("sense_body: drift", direction, || {
        format!("{:?}, ours {:?}", real.speed_bearing, ours.speed_bearing)
    });
}

fn global_view(real: &GlobalView, ours: &GlobalView, tally: &mut Tally) {
    let outline = |view: &GlobalView| -> Vec<_> {
        let players = view.players.iter();
        players
            .map(|player| {
                (
                    player.shirt,
                    player.goalie,
                    player.activity,
                    player.card,
                    player.pointing.is_some(),
                )
            })
            .collect()
    };
    tally.equal("see_global", outline(real), outline(ours));
}

fn hear(
    real: &[&Heard],
    ours: &[&Heard],
    simulation: &Simulation,
    index: usize,
    tally: &mut Tally,
) {
    let kinds = |heard: &[&Heard]| {
        let count = |kind: fn(&Heard) -> bool| heard.iter().filter(|heard| kind(heard)).count();
        [
            count(|heard| matches!(heard, Heard::Myself(_))),
            count(|heard| matches!(heard, Heard::Mate(..))),
            count(|heard| matches!(heard, Heard::Opponent(_))),
        ]
    };
    tally.equal("hear: number of messages", kinds(real), kinds(ours));
    let mate = |heard: &[&Heard]| {
        heard.iter().find_map(|heard| match heard {
            Heard::Mate(shirt, Some((bearing, _))) => Some((*shirt, *bearing)),
            _ => None,
        })
    };
    let Some((real, ours)) = mate(real).zip(mate(ours)) else {
        return;
    };
    let listener = &simulation.players[index];
    if [real.0, ours.0]
        .iter()
        .any(|shirt| listener.attention == Some((listener.side, *shirt)))
    {
        tally.equal("hear: speaker", real.0, ours.0);
    }
    if real.0 == ours.0 {
        tally.equal("hear: direction", real.1, ours.1);
    }
}

struct Sight<'a> {
    simulation: &'a Simulation,
    index: usize,
    tally: &'a mut Tally,
}

type Reading = (Polar, Option<Change>);

impl Sight<'_> {
    fn see(&mut self, real: &See, ours: &See) {
        let contents = |see: &See| {
            let mut flags: Vec<_> = see
                .flags
                .iter()
                .map(|seen| seen.flag.map(Flag::name))
                .collect();
            flags.sort_unstable();
            let players: Vec<_> = see.players.iter().map(|seen| seen.in_view).collect();
            let lines: Vec<_> = see.lines.iter().map(|seen| seen.line).collect();
            (flags, see.ball.map(|seen| seen.in_view), players, lines)
        };
        self.tally
            .equal("see: contents", contents(real), contents(ours));
        if contents(real) != contents(ours) {
            return;
        }
        for real in &real.flags {
            let same = ours.flags.iter().find(|ours| ours.flag == real.flag);
            if let Some((flag, ours)) = real.flag.zip(same) {
                let truth = flag.position().for_side(Side::Left);
                self.reading(
                    "see: landmarks",
                    (real.place, real.change),
                    (ours.place, ours.change),
                    Some(truth),
                );
            }
        }
        if let Some((real, ours)) = real.ball.zip(ours.ball) {
            let truth = self.simulation.ball.position;
            self.reading(
                "see: ball",
                (real.place, real.change),
                (ours.place, ours.change),
                Some(truth),
            );
        }
        real.players
            .iter()
            .zip(&ours.players)
            .for_each(|(real, ours)| self.player(real, ours));
        for (real, ours) in real.lines.iter().zip(&ours.lines) {
            self.tally.equal("see: lines", real.place, ours.place);
        }
    }

    fn player(&mut self, real: &PlayerSighting, ours: &PlayerSighting) {
        self.reading(
            "see: players",
            (real.place, real.change),
            (ours.place, ours.change),
            None,
        );
        let both_clear = real.shirt.is_some() && ours.shirt.is_some();
        let looks = |seen: &PlayerSighting| {
            let close_up = both_clear.then_some((seen.shirt, seen.goalie, seen.facing));
            (seen.team, seen.activity, seen.pointing.is_some(), close_up)
        };
        self.tally
            .equal("see: looks of players", looks(real), looks(ours));
    }

    fn reading(&mut self, name: &'static str, real: Reading, ours: Reading, truth: Option<Point>) {
        let viewer = &self.simulation.players[self.index];
        let near = |real: Metres, ours: Metres| viewer.gaussian || (real - ours).abs() < 1e-3;
        let changes = real.1.zip(ours.1).is_none_or(|(real, ours)| {
            near(real.distance, ours.distance)
                && (real.bearing - ours.bearing).abs() < Angle::from_degrees(0.11)
        });
        let agrees =
            near(real.0.distance, ours.0.distance) && real.0.bearing == ours.0.bearing && changes;
        self.tally
            .check(name, agrees, || format!("{real:?}, ours {ours:?}"));
        if (20.0..40.0).contains(&real.0.distance) {
            let [real, ours] = [real, ours].map(|(_, change)| f32::from(change.is_some()));
            self.tally.weigh("see: detail at 20 to 40 m", real, ours);
        }
        if let Some(truth) = truth.filter(|_| viewer.gaussian) {
            let truth = viewer.motion.position.distance(truth);
            let [real, ours] = [real, ours].map(|(place, _)| (place.distance - truth).abs());
            let name = if name == "see: ball" {
                "Gaussian error of the ball"
            } else {
                "Gaussian error of landmarks"
            };
            self.tally.weigh(name, real, ours);
        }
    }
}

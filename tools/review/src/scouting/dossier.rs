//! All that is known of one team, gathered log by log.

use std::collections::BTreeMap;

use elftal_common::geometry::{Mirror, Point, Side};
use elftal_common::protocol::{PlayMode, Shirt};
use serde::Serialize;

use super::players::PlayerRecord;
use super::restarts::{self, Restarts};
use super::shape::{Shape, Style};
use crate::log::GameLog;
use crate::play::{GoalCause, follow};

const VERSION: u32 = 1;
/// Of open play. With less, a figure tells of one attack and not of the team.
const FEWEST_CYCLES: u32 = 200;

/// A goal for or against the team.
#[derive(Clone, Debug, Serialize)]
pub struct Scored {
    /// The name of its log.
    pub log: String,
    /// When it was given.
    pub cycle: u32,
    /// Who touched the ball last.
    pub player: Option<Shirt>,
    /// Where he did.
    pub from: Point,
    /// How it came about.
    pub cause: GoalCause,
}

/// The scouting report. It prints as text and serialises as the JSON format.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Dossier {
    version: u32,
    /// The team's name.
    pub team: String,
    /// The logs in which it played.
    pub logs: Vec<String>,
    /// The cycles of open play in them.
    pub cycles: u32,
    /// By shirt.
    pub players: Vec<PlayerRecord>,
    /// In five figures.
    pub style: Style,
    /// With the ball.
    pub attacking: Shape,
    /// Without it.
    pub defending: Shape,
    /// Where the other team lost the ball to it.
    pub balls_won: Vec<Point>,
    /// Its restarts, by kind.
    pub set_plays: BTreeMap<&'static str, Restarts>,
    /// Its goals.
    pub goals: Vec<Scored>,
    /// The other teams'.
    pub conceded: Vec<Scored>,
}

impl Dossier {
    /// An empty one for the team of this name.
    pub fn new(team: &str) -> Self {
        Self {
            version: VERSION,
            team: team.to_owned(),
            ..Self::default()
        }
    }

    /// Adds a match in which it played on this side.
    pub fn add(&mut self, log: &GameLog, side: Side) {
        let (play, holders) = follow(log);
        self.logs.push(log.name.clone());
        for (frame, holder) in log.frames.iter().zip(&holders) {
            if let (PlayMode::PlayOn, Some(holder)) = (frame.mode, holder) {
                let has_ball = *holder == side;
                let shape = if has_ball {
                    &mut self.attacking
                } else {
                    &mut self.defending
                };
                self.style.add_frame(shape, frame, side, has_ball);
                self.cycles += 1;
            }
        }
        let took_part =
            |&shirt: &Shirt| log.frames.iter().any(|it| it.player(side, shirt).is_some());
        for shirt in Shirt::all().filter(took_part) {
            let number = shirt.number();
            let place = self.players.partition_point(|it| it.number < number);
            if self.players.get(place).is_none_or(|it| it.number != number) {
                self.players.insert(
                    place,
                    PlayerRecord {
                        number,
                        ..PlayerRecord::default()
                    },
                );
            }
            self.players[place].add(log, &play, &holders, side, shirt);
        }
        let passes = play.passes.iter().filter(|pass| pass.spot.side == side);
        passes.for_each(|pass| self.style.add_pass(pass));
        let won = play.losses.iter().filter(|loss| loss.spot.side != side);
        self.balls_won.extend(won.map(|loss| loss.place.mirrored()));
        restarts::add(&mut self.set_plays, log, &play, side);
        for goal in &play.goals {
            let (list, from) = match goal.spot.side == side {
                true => (&mut self.goals, goal.spot.from),
                false => (&mut self.conceded, goal.spot.from.mirrored()),
            };
            let (log, player) = (log.name.clone(), goal.spot.player);
            list.push(Scored {
                log,
                cycle: goal.cycle,
                player,
                from,
                cause: goal.cause,
            });
        }
    }

    /// Fails if the logs hold too little to report on.
    pub fn ensure_enough(&self) -> anyhow::Result<()> {
        let (team, cycles) = (&self.team, self.cycles);
        anyhow::ensure!(
            cycles >= FEWEST_CYCLES,
            "the logs hold {cycles} cycles of open play by {team:?}, and a report needs at least {FEWEST_CYCLES}; a whole match has about 4,500"
        );
        Ok(())
    }
}

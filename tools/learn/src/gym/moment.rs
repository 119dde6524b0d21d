//! One cycle of a log, from which an episode can start.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::{Cycles, Heading, Point, Side, Velocity, pitch};
use elftal_common::protocol::{PlayMode, Shirt};
use elftal_review::log::{GameReader, Motion, side_named};
use elftal_review::play::restart_taker;
use elftal_sim::Scene;
use serde::{Deserialize, Serialize};

use crate::gym::error::Error;

type Course = (Point, Velocity);

/// Places, velocities and bodies, turned so that ours play on the left.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Moment {
    /// In the server's words.
    mode: String,
    ball: Course,
    players: Vec<(Side, Shirt, Course, Heading)>,
}

impl Moment {
    /// `ours` is `left`, `right` or a team's name.
    pub fn read(log: &Path, cycle: Cycles, ours: &str) -> Result<Self, Error> {
        Self::find(log, cycle, ours).map_err(|why| Error::Invalid(format!("{why:#}")))
    }

    fn find(path: &Path, cycle: Cycles, ours: &str) -> Result<Self> {
        let (mut log, name) = (GameReader::open(path)?, path.display());
        let frame = log.find(|frame| frame.time.cycle == cycle);
        let frame = frame.with_context(|| format!("{name} has no cycle {cycle}"))?;
        let side = side_named(ours, log.teams())
            .with_context(|| format!("{name} has the teams {:?}, not {ours:?}", log.teams()))?;
        let course = |motion: &Motion| {
            (
                motion.position.for_side(side),
                motion.velocity.for_side(side),
            )
        };
        let (mode, ball) = (frame.mode.for_side(side), course(&frame.ball));
        ensure!(
            restart_taker(mode).is_some()
                || mode == PlayMode::PlayOn && pitch::FIELD.contains(ball.0),
            "the ball is out of play in cycle {cycle} ({mode}); choose open play, or the restart that follows"
        );
        let teams = [(Side::Left, side), (Side::Right, side.opposite())];
        let players = teams.into_iter().flat_map(|(now, then)| {
            (frame.team(then))
                .map(move |it| (now, it.shirt, course(&it.motion), it.body.for_side(side)))
        });
        Ok(Self {
            mode: mode.to_string(),
            ball,
            players: players.collect(),
        })
    }

    pub(crate) fn mode(&self) -> PlayMode {
        self.mode.parse().unwrap_or(PlayMode::PlayOn)
    }

    /// Moves the ball, and those players of `scene` whom the log has.
    pub(crate) fn arrange(&self, scene: &mut Scene) {
        (scene.ball, scene.ball_velocity) = self.ball;
        for figure in &mut scene.players {
            let mut logged = self.players.iter();
            if let Some(&(.., course, body)) =
                logged.find(|it| (it.0, it.1) == (figure.side, figure.shirt))
            {
                ((figure.position, figure.velocity), figure.body) = (course, body);
            }
        }
    }
}

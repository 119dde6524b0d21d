//! The opponents' formation, their dangerous players, and the pressure that they put on us.

use elftal_common::geometry::{Cycles, Metres, pitch};
use elftal_common::protocol::{Activity, Heard, PlayMode, RefereeCall, Shirt};
use elftal_common::settings::{self, Settings};
use elftal_common::world::Team;
use serde::Deserialize;

use crate::{Analyser, Desk, Game};

/// The edge of our third.
const THIRD: Metres = -pitch::HALF_LENGTH / 3.0;

#[derive(Clone, Deserialize)]
struct Tuning {
    memory: f32,
    period: Cycles,
    danger_range: Metres,
    goal_danger: f32,
    min_danger: f32,
    dangerous_players: usize,
}

#[derive(Clone)]
pub(crate) struct Scouting {
    tuning: Tuning,
    /// Each opponent's mean x while the ball is in the middle third.
    depth: [Metres; Shirt::COUNT],
    samples: f32,
    danger: [f32; Shirt::COUNT],
    last_kicker: Option<Shirt>,
}

/// The sizes of the three lines, from the back, into which sorted depths fall most tightly.
fn lines(depths: &[Metres]) -> Option<[usize; 3]> {
    let scatter = |line: &[Metres]| {
        let mean = line.iter().sum::<f32>() / line.len() as f32;
        line.iter().map(|depth| (depth - mean).powi(2)).sum::<f32>()
    };
    let count = depths.len();
    let splits = (1..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
    let cost = |&(first, second): &(usize, usize)| {
        scatter(&depths[..first]) + scatter(&depths[first..second]) + scatter(&depths[second..])
    };
    let (first, second) = splits.min_by(|a, b| cost(a).total_cmp(&cost(b)))?;
    Some([first, second - first, count - second])
}

impl Scouting {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("coach.scouting")?,
            depth: Default::default(),
            samples: 0.0,
            danger: Default::default(),
            last_kicker: None,
        })
    }

    fn watch(&mut self, game: &Game) {
        let ball = game.now.ball.position;
        let midfield = ball.x.abs() < -THIRD;
        self.samples = (self.samples + f32::from(midfield)).min(self.tuning.memory);
        for player in game.now.team(Team::Theirs) {
            let index = player.shirt.index();
            if midfield {
                self.depth[index] += (player.motion.position.x - self.depth[index]) / self.samples;
            }
            self.danger[index] *= 1.0 - 1.0 / self.tuning.memory;
            if player.activity == Some(Activity::Kicked) {
                self.last_kicker = Some(player.shirt);
                let nearness = 1.0 - ball.distance(pitch::OUR_GOAL) / self.tuning.danger_range;
                self.danger[index] += nearness.max(0.0);
            }
        }
    }

    fn conclude(&self, game: &Game, desk: &mut Desk) {
        let field = game.now.team(Team::Theirs).filter(|player| !player.keeper);
        let mut shirts: Vec<Shirt> = field.map(|player| player.shirt).collect();
        // Their back line is the one with the highest x.
        let mut depths: Vec<_> = shirts
            .iter()
            .map(|shirt| -self.depth[shirt.index()])
            .collect();
        depths.sort_by(f32::total_cmp);
        let lines = lines(&depths).filter(|_| self.samples >= self.tuning.period as f32 / 2.0);
        if let Some([backs, middle, front]) = lines.filter(|_| lines != desk.findings.their_lines) {
            log::info!(target: "decision", "they play {backs}-{middle}-{front}");
        }
        let danger = |shirt: &Shirt| self.danger[shirt.index()];
        shirts.retain(|shirt| danger(shirt) >= self.tuning.min_danger);
        shirts.sort_by(|a, b| danger(b).total_cmp(&danger(a)));
        shirts.truncate(self.tuning.dangerous_players);
        (desk.findings.their_lines, desk.findings.dangerous) = (lines, shirts);
    }
}

impl Analyser for Scouting {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        if game.mode == PlayMode::PlayOn {
            self.watch(game);
            let pressed = f32::from(game.now.ball.position.x < THIRD);
            desk.findings.pressure += (pressed - desk.findings.pressure) / self.tuning.memory;
        }
        if game.time.stopped == 0 && game.time.cycle.is_multiple_of(self.tuning.period) {
            self.conclude(game, desk);
        }
    }

    fn hear(&mut self, heard: &Heard, game: &Game, _desk: &mut Desk) {
        if let (Heard::Referee(RefereeCall::Goal(side, _)), Some(scorer)) =
            (heard, self.last_kicker)
            && *side != game.side
        {
            self.danger[scorer.index()] += self.tuning.goal_danger;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn depths_fall_into_lines() {
        let flat_four = [
            -20.0, -19.0, -17.0, -16.0, -6.0, -5.0, -2.0, -1.0, 9.0, 11.0,
        ];
        assert_eq!(lines(&flat_four), Some([4, 4, 2]));
        assert_eq!(lines(&[0.0, 1.0]), None);
    }
}

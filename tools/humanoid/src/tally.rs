//! Each team's figures, from what a monitor is shown.

use std::collections::{BTreeMap, BTreeSet};

use elftal_common::geometry::{Metres, Point};
use elftal_humanoid::body::Seconds;
use elftal_humanoid::field::ground_under;
use elftal_humanoid::protocol::{Mode, Restart};
use serde::Serialize;

use crate::picture::{Picture, Robot};

/// A ball that becomes this fast, in metres a second, has been kicked and not walked into.
const KICK_SPEED: f32 = 2.0;
const KICK_RANGE: Metres = 1.0;
/// Faster than this, a ball was put somewhere.
const PUT_SPEED: f32 = 15.0;
/// So was a robot that moves this far from one picture to the next.
const PUT_WAY: Metres = 0.2;
/// The time over which a robot's speed is measured.
const STRETCH: Seconds = 2.0;

/// One team in a match.
#[derive(Clone, Debug, Default, Serialize)]
pub struct TeamFigures {
    /// How often a robot went down, dives included.
    pub falls: u32,
    /// By their names. The server shows a monitor only every second cycle, so about half are missing.
    pub fouls_seen: BTreeMap<&'static str, u32>,
    /// The free kicks and penalties that the other team got.
    pub free_kicks_against: u32,
    /// How often it kicked the ball.
    pub kicks: u32,
    /// In metres a second.
    pub fastest_kick: f32,
    /// In metres a second, over two seconds.
    pub fastest_walk: f32,
    /// Those of its own that it did not take in time.
    pub restarts_timed_out: u32,
    /// For each kind of restart that it had, the most seconds that one took.
    pub slowest_restarts: BTreeMap<&'static str, Seconds>,
}

/// A robot: his team, 0 for ours, and his number.
type Who = (usize, u8);

#[derive(Default)]
pub(crate) struct Tally {
    pub teams: [TeamFigures; 2],
    down: BTreeSet<Who>,
    /// When and where each robot's present stretch began.
    stretches: BTreeMap<Who, (Seconds, Point)>,
    places: BTreeMap<Who, Point>,
    /// The time, the ball's place and its speed in the last picture.
    ball: Option<(Seconds, Point, f32)>,
    /// Whose kick the ball is still speeding up from.
    kicker: Option<usize>,
    mode: Option<(Mode, Seconds)>,
}

impl Tally {
    /// We play on the left in half 0, and on the right in half 1.
    pub(crate) fn add(&mut self, picture: &Picture, our_name: &str, half: usize, time: Seconds) {
        let team_of = |robot: &Robot| usize::from(robot.team != our_name);
        for robot in &picture.robots {
            self.follow(robot, (team_of(robot), robot.number), time);
        }
        for foul in &picture.fouls {
            *self.teams[foul.side ^ half]
                .fouls_seen
                .entry(foul.name)
                .or_default() += 1;
        }
        let ball = ground_under(picture.ball);
        let from = self.ball.map_or(ball, |(_, place, _)| place);
        let gaps =
            (picture.robots.iter()).map(|it| (it.pose().position.distance(from), team_of(it)));
        let nearest = gaps
            .filter(|it| it.0 < KICK_RANGE)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        self.follow_ball(ball, nearest.map(|(_, team)| team), time);
        self.follow_mode(Mode::named(&picture.mode), half, time);
    }

    fn follow(&mut self, robot: &Robot, who: Who, time: Seconds) {
        let (figures, place) = (&mut self.teams[who.0], robot.pose().position);
        figures.falls += u32::from(robot.is_lying() && self.down.insert(who));
        if !robot.is_upright() {
            self.stretches.remove(&who);
            return;
        }
        self.down.remove(&who);
        let (since, from) = *self.stretches.entry(who).or_insert((time, place));
        let is_put = self
            .places
            .insert(who, place)
            .is_some_and(|last| last.distance(place) > PUT_WAY);
        if !is_put && time - since >= STRETCH {
            figures.fastest_walk = figures
                .fastest_walk
                .max(place.distance(from) / (time - since));
        }
        if is_put || time - since >= STRETCH {
            self.stretches.insert(who, (time, place));
        }
    }

    fn follow_ball(&mut self, place: Point, nearest: Option<usize>, time: Seconds) {
        let (then, from, before) = self.ball.unwrap_or((time, place, 0.0));
        let speed = place.distance(from) / (time - then).max(f32::EPSILON);
        self.ball = Some((time, place, speed));
        let is_fast = (KICK_SPEED..PUT_SPEED).contains(&speed);
        self.kicker = self.kicker.filter(|_| is_fast && speed > before);
        if let Some(team) = nearest.filter(|_| is_fast && before < KICK_SPEED) {
            self.teams[team].kicks += 1;
            self.kicker = Some(team);
        }
        if let Some(team) = self.kicker {
            self.teams[team].fastest_kick = self.teams[team].fastest_kick.max(speed);
        }
    }

    fn follow_mode(&mut self, mode: Option<Mode>, half: usize, time: Seconds) {
        let Some(mode) = mode.filter(|&mode| self.mode.is_none_or(|(last, _)| last != mode)) else {
            return;
        };
        if let Some((Mode::Restart(restart, side), since)) = self.mode.replace((mode, time)) {
            let is_late = mode == Mode::PlayOn && time - since > Restart::TIME - 0.1;
            let team = &mut self.teams[side.index() ^ half];
            team.restarts_timed_out += u32::from(is_late);
            let slowest = team.slowest_restarts.entry(restart.in_words()).or_default();
            *slowest = slowest.max(time - since);
        }
        if let Mode::Restart(Restart::FreeKick | Restart::DirectFreeKick | Restart::Penalty, side) =
            mode
        {
            self.teams[side.opposite().index() ^ half].free_kicks_against += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::{Affine3A, Vec3};

    use super::*;

    #[test]
    fn a_walk_a_kick_and_a_restart_that_timed_out_go_to_their_team_after_the_ends_change() {
        let mut tally = Tally::default();
        for step in 0..500_u16 {
            let time = f32::from(step) * 0.04;
            // He walks up to the ball at 0.5 m/s, and kicks it after 16 s. At first he is put there, and
            // for a while to the side.
            let x = if step == 0 {
                -12.0
            } else {
                0.5 * time.min(16.0) - 8.3
            };
            let picture = Picture {
                mode: if time < 15.0 {
                    "direct_free_kick_right"
                } else {
                    "PlayOn"
                }
                .into(),
                ball: Vec3::X * 5.0 * (time - 16.0).max(0.0),
                robots: vec![Robot {
                    team: "Elftal".into(),
                    torso: Affine3A::from_translation(Vec3::new(
                        x,
                        3.0 * f32::from((95..145).contains(&step)),
                        0.65,
                    )),
                    ..Robot::default()
                }],
                ..Picture::default()
            };
            tally.add(&picture, "Elftal", 1, time);
        }
        let [ours, theirs] = tally.teams;
        assert_eq!(ours.slowest_restarts["direct free kick"].round(), 15.0);
        assert_eq!((ours.kicks, ours.restarts_timed_out, ours.falls), (1, 1, 0));
        assert_eq!(
            [ours.fastest_kick, ours.fastest_walk].map(|it| (it * 10.0).round()),
            [50.0, 5.0]
        );
        assert_eq!(
            (
                theirs.kicks,
                theirs.restarts_timed_out,
                theirs.free_kicks_against
            ),
            (0, 0, 1)
        );
    }
}

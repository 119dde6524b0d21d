//! Turning a log into cases: a situation, and how it ended.

use std::collections::BTreeMap;

use elftal_common::geometry::{Cycles, Metres, Point, Side, Speed, Vec2, Velocity, pitch};
use elftal_common::params::Params;
use elftal_common::physics::{Motion, MotionLimits, kick_rate};
use elftal_common::protocol::{BodyCommand, Command, GameTime, PlayMode, Shirt};
use elftal_common::skills::PlayKind;
use elftal_common::world::{Ball, Team, Track, World};
use elftal_review::log::{CommandEntry, Frame, GameLog, PlayerState, Source, Status};
use elftal_trainer::{EpisodeReader, FileError};

use crate::{Model, episodes, truth};

const MAX_FLIGHT: Cycles = 40;
/// A slower ball at the goal is not meant as a shot.
const SHOT_SPEED: Speed = 1.8;
/// A goal this many cycles later counts for half in a state's value.
const HALF_LIFE: f32 = 230.0;
/// Each shot's error is tried against a post this far beyond the aim.
const POST_MARGINS: [Metres; 4] = [0.15, 0.4, 0.8, 1.4];

#[derive(Clone, Copy)]
pub(crate) enum Question {
    Survival(PlayKind, Velocity, Cycles),
    OnTarget(Point),
    Worth,
}

pub(crate) struct Case {
    pub model: Model,
    pub cycle: Cycles,
    pub ball: Ball,
    pub opponents: Vec<Track>,
    pub question: Question,
    pub outcome: f32,
}

/// The cases in one log.
pub struct Cases {
    /// Holds the log's rules; each case is loaded into it in turn.
    pub(crate) world: World,
    pub(crate) cases: Vec<Case>,
}

/// The kick commands of a log, by when and whose.
type Kicks = BTreeMap<(GameTime, Side, Shirt), BodyCommand>;

impl Cases {
    /// Finds every kick in open play. Where a shot was aimed is known only from the `commands`.
    pub fn of(log: &GameLog, commands: impl Iterator<Item = CommandEntry>) -> Self {
        let mut kicks = Kicks::new();
        for entry in commands {
            let Source::Player(team, shirt) = entry.source else {
                continue;
            };
            if let (Some(side), Some(&Command::Body(kick @ BodyCommand::Kick { .. }))) =
                (log.side_of(team.as_str()), entry.commands.first())
            {
                kicks.insert((entry.time, side, shirt), kick);
            }
        }
        let mut found = Self::under(&log.params);
        let values = found.add_kicks(&log.frames, &kicks);
        found.add_values(values);
        found
    }

    /// Finds every kick in a drill's episodes. They tell nothing of aims or values, and
    /// all players count as of the default type.
    pub fn of_episodes(episodes: EpisodeReader) -> Result<Self, FileError> {
        let mut found = Self::under(&Params::default());
        for episode in episodes {
            found.add_kicks(&episodes::frames(&episode?), &Kicks::new());
        }
        Ok(found)
    }

    fn under(params: &Params) -> Self {
        Self {
            world: truth::empty_world(params),
            cases: Vec::new(),
        }
    }

    /// Gives back each kick's case for the value model, by side.
    fn add_kicks(&mut self, frames: &[Frame], kicks: &Kicks) -> [Vec<Case>; 2] {
        let mut values = [Vec::new(), Vec::new()];
        let pairs = frames.windows(2).enumerate();
        for (index, pair) in pairs.filter(|(_, pair)| pair[0].mode == PlayMode::PlayOn) {
            let mut touchers = pair[1]
                .players
                .iter()
                .filter(|player| player.contact(&pair[0]).is_some());
            if let (Some(kicker), None) = (touchers.next(), touchers.next())
                && kicker.status.has(Status::KICK)
                && let Some(kicker) = pair[0].player(kicker.side, kicker.shirt)
            {
                self.add_kick(&frames[index..], kicker, kicks);
                values[kicker.side.index()].push(Case {
                    model: Model::Value,
                    cycle: pair[0].time.cycle,
                    ball: truth::ball(&pair[0], kicker.side),
                    opponents: Vec::new(),
                    question: Question::Worth,
                    outcome: next_goal(&frames[index..], kicker.side),
                });
            }
        }
        values
    }

    /// The better team scores next wherever the ball is. That edge is taken out, so that the place is what is valued.
    fn add_values(&mut self, values: [Vec<Case>; 2]) {
        if values.iter().any(Vec::is_empty) {
            return;
        }
        let [left, right] = values
            .each_ref()
            .map(|cases| cases.iter().map(|case| case.outcome).sum::<f32>() / cases.len() as f32);
        for (cases, edge) in values.into_iter().zip([left - right, right - left]) {
            self.cases.extend(cases.into_iter().map(|case| Case {
                outcome: case.outcome - edge / 2.0,
                ..case
            }));
        }
    }

    /// `frames` begin with the one in which the kick was ordered.
    fn add_kick(&mut self, frames: &[Frame], kicker: &PlayerState, kicks: &Kicks) {
        let (side, start) = (kicker.side, truth::ball(&frames[0], kicker.side));
        let case = |model, question, outcome| Case {
            model,
            cycle: frames[0].time.cycle,
            ball: start,
            opponents: Vec::new(),
            question,
            outcome,
        };

        let velocity = frames[1].ball.position.for_side(side) - start.position.value;
        let Some((model, kind, cycles)) = self.purpose(&frames[0], kicker, velocity) else {
            return;
        };
        let (free, stopper) = free_flight(frames, side);
        let stopped = stopper == Some(Team::Theirs) && free <= cycles;
        if stopped || free > cycles {
            let opponents = frames[0]
                .team(side.opposite())
                .map(|player| truth::track(player, side))
                .collect();
            self.cases.push(Case {
                opponents,
                ..case(
                    model,
                    Question::Survival(kind, velocity, cycles),
                    f32::from(!stopped),
                )
            });
        }
        let intended = kicks
            .get(&(frames[0].time, side, kicker.shirt))
            .and_then(|kick| self.without_noise(kick, kicker, start));
        let Some(intended) =
            intended.filter(|_| model == Model::Shot && free >= cycles && cycles > 0)
        else {
            return;
        };
        let reached = frames[cycles as usize].ball.position.for_side(side);
        let crossing = |way: Vec2| {
            start.position.value.y + way.y * (pitch::HALF_LENGTH - start.position.value.x) / way.x
        };
        let (aim, error) = (
            crossing(intended),
            crossing(reached - start.position.value) - crossing(intended),
        );
        for (margin, towards) in POST_MARGINS
            .into_iter()
            .flat_map(|margin| [(margin, 1.0), (margin, -1.0)])
        {
            // The same shot, moved sideways until it is aimed just inside a post.
            let moved_aim = towards
                * (self.world.params.server.goal_width / 2.0
                    - self.world.params.server.ball_size
                    - margin);
            let mut ball = start;
            ball.position.value.y += moved_aim - aim;
            let question = Question::OnTarget(Point::new(pitch::HALF_LENGTH, moved_aim));
            self.cases.push(Case {
                ball,
                ..case(Model::Aim, question, f32::from(error * towards < margin))
            });
        }
    }

    /// What the kick was for and how long it had to survive, judged from before it so that the outcome cannot leak in.
    fn purpose(
        &self,
        frame: &Frame,
        kicker: &PlayerState,
        velocity: Velocity,
    ) -> Option<(Model, PlayKind, Cycles)> {
        let (world, side) = (&self.world, kicker.side);
        let ball = Motion {
            position: frame.ball.position.for_side(side),
            velocity,
        };
        let path = || {
            (1..=MAX_FLIGHT).map(|cycles| {
                (
                    cycles,
                    ball.after(cycles, world.params.server.ball_decay).position,
                )
            })
        };
        let exit = path().find(|(_, point)| !pitch::FIELD.contains(*point));
        let at_goal = exit.filter(|(_, point)| {
            point.x > pitch::HALF_LENGTH
                && point.y.abs() < world.params.server.goal_width / 2.0 + 2.0
        });
        if let Some((cycles, _)) = at_goal.filter(|_| velocity.length() > SHOT_SPEED) {
            return Some((Model::Shot, PlayKind::Shot, cycles - 1));
        }
        let team: Vec<Track> = frame
            .team(side)
            .map(|player| truth::track(player, side))
            .collect();
        let (cycles, receiver) = path()
            .take_while(|(_, point)| pitch::FIELD.contains(*point))
            .find_map(|(cycles, point)| {
                let gets_it = |mate: &&Track| {
                    world
                        .runner(Team::Ours, mate)
                        .delayed(1.0)
                        .spare(point, cycles)
                        >= 0.2
                };
                Some((cycles, team.iter().find(gets_it)?))
            })?;
        let own = receiver.shirt == Some(kicker.shirt);
        (cycles > 1).then_some(if own {
            (Model::Dribble, PlayKind::Dribble, cycles)
        } else {
            (Model::Pass, PlayKind::DirectPass, cycles)
        })
    }

    fn without_noise(
        &self,
        kick: &BodyCommand,
        kicker: &PlayerState,
        ball: Ball,
    ) -> Option<Velocity> {
        let &BodyCommand::Kick { power, direction } = kick else {
            return None;
        };
        let (server, body) = (&self.world.params.server, kicker.body.for_side(kicker.side));
        let offset = ball.position.value - kicker.motion.position.for_side(kicker.side);
        let rate = kick_rate(
            offset,
            body,
            self.world.kind_of(Some(kicker.player_type)),
            server,
        );
        let push = direction.on_pitch(body).unit() * rate * power.min(server.maxpower);
        Some(MotionLimits::of_ball(server).pushed(ball.velocity.value, push))
            .filter(|velocity| velocity.x > 0.1)
    }
}

/// For how many steps the ball rolled freely, and whose touch ended that; nobody's if the referee or a trainer did.
fn free_flight(frames: &[Frame], side: Side) -> (Cycles, Option<Team>) {
    for (pair, steps) in frames[1..].windows(2).zip(1..=MAX_FLIGHT + 1) {
        let mut touchers = pair[1]
            .players
            .iter()
            .filter(|player| player.contact(&pair[0]).is_some())
            .peekable();
        if touchers.peek().is_some() {
            return (
                steps,
                Some(if touchers.any(|player| player.side != side) {
                    Team::Theirs
                } else {
                    Team::Ours
                }),
            );
        }
        let expected = pair[0].ball.position.for_side(side) + pair[0].ball.velocity.for_side(side);
        let left_the_pitch = !pitch::FIELD.contains(expected);
        if left_the_pitch
            || pair[1].mode != PlayMode::PlayOn
            || expected.distance(pair[1].ball.position.for_side(side)) > truth::OFF_COURSE
        {
            return (steps + Cycles::from(left_the_pitch), None);
        }
    }
    ((frames.len() as Cycles - 1).min(MAX_FLIGHT + 1), None)
}

/// 1 if `side` scores next and -1 if it concedes, fading with the wait.
fn next_goal(frames: &[Frame], side: Side) -> f32 {
    let ending = frames
        .iter()
        .take(10 * HALF_LIFE as usize)
        .find(|frame| matches!(frame.mode, PlayMode::Goal(_) | PlayMode::BeforeKickOff));
    match ending.map(|frame| {
        (
            frame.mode,
            frame.time.cycle.saturating_sub(frames[0].time.cycle),
        )
    }) {
        Some((PlayMode::Goal(scorer), wait)) => {
            0.5_f32.powf(wait as f32 / HALF_LIFE) * if scorer == side { 1.0 } else { -1.0 }
        }
        _ => 0.0,
    }
}

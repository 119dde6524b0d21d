//! Everything above the body: beliefs, talk, the team's plan and the decision.

use elftal_common::geometry::{Angle, Metres, Point, Side};
use elftal_common::protocol::{Shirt, TeamName};
use serde::{Deserialize, Serialize};

use crate::behaviours::{self, Memory, Situation, Task};
use crate::body::{Request, Seconds, State};
use crate::config::Config;
use crate::field::Pose;
use crate::head::Gaze;
use crate::protocol::Perception;
use crate::team::{Board, Job, Plan, Report, SecondTouch};
use crate::world::{Ball, Phase, Posture, World};

/// Who a robot is, and what it is there for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identity {
    /// Its team.
    pub team: TeamName,
    /// Its number, from 1 to 7. The keeper wears 1.
    pub shirt: Shirt,
    /// What it does.
    pub task: Task,
}

/// What a robot has decided in one cycle, and what it believed, in its team's frame.
#[derive(Clone, Debug)]
pub struct Thought {
    /// What it asks of its body.
    pub request: Request,
    /// Where it wants to be put.
    pub beam: Option<(Side, Pose)>,
    /// What it says.
    pub say: Option<Vec<u8>>,
    /// Why, in a few words.
    pub reason: &'static str,
    /// Its part in the team's plan.
    pub job: Job,
    /// The head's mode.
    pub gaze: Gaze,
    /// Its pose.
    pub pose: Option<Pose>,
    /// The ball that it plays by.
    pub ball: Option<Point>,
    /// The team's belief of the ball.
    pub shared_ball: Option<Point>,
    /// How far its position from landmarks is from the true one.
    pub fix_error: Option<Metres>,
}

/// A robot without its body, so that tests can give it a simpler one.
pub struct Mind {
    task: Task,
    config: Config,
    world: World,
    board: Board,
    second_touch: SecondTouch,
    memory: Memory,
}

impl Mind {
    /// A robot that knows nothing yet.
    pub fn new(identity: Identity, config: &Config) -> Self {
        Self {
            task: identity.task,
            config: config.clone(),
            world: World::new(identity.team, identity.shirt, &config.tuning),
            board: Board::new(config.tuning.teamwork),
            second_touch: SecondTouch::default(),
            memory: Memory::default(),
        }
    }

    /// Whether the referee has ended the half.
    pub(crate) fn game_is_over(&self) -> bool {
        self.world.phase == Phase::Over
    }

    /// One cycle.
    pub fn think(&mut self, perception: &Perception, posture: &Posture) -> Thought {
        self.perceive(perception, posture);
        let (world, config) = (&self.world, &self.config);
        let tuning = &config.tuning;
        let shared_ball = self.board.ball();
        let ball = world.ball(shared_ball);
        let plan = Plan::for_robot(world, &self.board, &config.formation, &tuning.teamwork);
        let report = self.report(ball, plan.job, posture);
        let say = report.and_then(|it| self.board.speak(it, world));
        let decision = behaviours::decide(&mut Situation {
            task: self.task,
            config,
            world,
            posture,
            ball,
            plan,
            is_barred: self.second_touch.is_barred(),
            memory: &mut self.memory,
        });
        let gaze = Gaze::choose(world, ball, posture.state, &tuning.looking);
        let (yaw, pitch) = gaze.angles(world.now, posture, &tuning.looking);
        Thought {
            request: Request {
                movement: decision.movement,
                head_yaw: yaw.radians(),
                head_pitch: pitch.radians(),
            },
            beam: decision.beam.map(|pose| (world.side, pose)),
            say,
            reason: decision.reason,
            job: plan.job,
            gaze,
            pose: world.pose,
            ball: ball.map(|ball| ball.position),
            shared_ball,
            fix_error: world.fix_error(),
        }
    }

    fn perceive(&mut self, perception: &Perception, posture: &Posture) {
        let world = &mut self.world;
        world.update(perception, posture);
        for (mate, position) in self.board.listen(&perception.heard, world) {
            if mate != world.shirt {
                world.hear_of(mate, position);
            }
        }
        let has_mates = self.board.reports().any(|(shirt, _)| shirt != world.shirt);
        let range = self.config.tuning.teamwork.touch_range;
        self.second_touch = self.second_touch.next(world, has_mates, range);
    }

    fn report(&self, ball: Option<Ball>, job: Job, posture: &Posture) -> Option<Report> {
        let me = self.world.pose.filter(|_| self.task == Task::Play)?;
        let ball = ball
            .map(|ball| self.world.resting_place(ball))
            .filter(|&ball| self.may_play(ball));
        Some(Report {
            position: me.position,
            ball: self
                .world
                .fresh_ball()
                .map(|ball| self.world.resting_place(ball)),
            time_to_ball: ball.map(|ball| self.time_to_ball(me, ball, posture)),
            job,
        })
    }

    fn may_play(&self, ball: Point) -> bool {
        let is_too_far_out =
            self.world.is_keeper() && !self.world.field().our_penalty_area().contains(ball);
        let is_theirs = matches!(self.world.phase, Phase::Theirs(_));
        !(is_too_far_out || is_theirs || self.second_touch.is_barred())
    }

    /// The time to turn, walk there and get behind it.
    fn time_to_ball(&self, me: Pose, ball: Point, posture: &Posture) -> Seconds {
        let (limits, tuning) = (posture.limits, &self.config.tuning.teamwork);
        let round =
            (me.position.heading_to(ball) - ball.heading_to(self.world.field().their_goal())).abs();
        let is_down = !matches!(posture.state, State::Upright | State::Kicking);
        me.turn_to(ball).abs().radians() / limits.turn
            + me.position.distance(ball) / limits.forward
            + tuning.rounding_time * round.degrees() / Angle::HALF_TURN.degrees()
            + if is_down { tuning.fall_time } else { 0.0 }
    }
}

//! A decision as a list of priorities: the first behaviour that applies wins.

use elftal_common::geometry::{Heading, Metres, Obstacle, Point};
use serde::{Deserialize, Serialize};

use crate::actions::aim::{self, Play, Touch};
use crate::actions::{Resting, Snag, Striker, Walker, keep_goal, meeting};
use crate::body::{FULL_KICK, Movement, Pace, Seconds, State};
use crate::config::Config;
use crate::field::{Moment, Pose};
use crate::protocol::Restart;
use crate::team::{Job, Plan, rules};
use crate::world::{Ball, Phase, Posture, World};

/// A beam is tried again after this long if the robot is still this far from its place.
const BEAM_RETRY: (Seconds, Metres) = (1.0, 0.5);

/// What a robot is there for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Play football.
    #[default]
    Play,
    /// Line up for each kick-off, and stand.
    Stand,
    /// Walk to this pose.
    WalkTo(Pose),
    /// Kick the ball once, this way.
    Kick(Heading),
    /// Go this way as fast as it can, while it faces that way.
    Run {
        /// Where it goes.
        way: Heading,
        /// Where it faces.
        facing: Heading,
    },
}

/// What a behaviour decides from.
pub(crate) struct Situation<'a> {
    pub task: Task,
    pub config: &'a Config,
    pub world: &'a World,
    pub posture: &'a Posture,
    pub ball: Option<Ball>,
    pub plan: Plan,
    /// He took a restart, and must leave the ball to others.
    pub is_barred: bool,
    pub memory: &'a mut Memory,
}

/// What the behaviours keep from one cycle to the next.
#[derive(Default)]
pub(crate) struct Memory {
    resting: Resting,
    snag: Snag,
    striker: Striker,
    choice: Option<Choice>,
    beamed: Option<Moment>,
    has_kicked: bool,
}

/// A play, and what it was chosen for.
#[derive(Clone, Copy)]
struct Choice {
    play: Play,
    ball: Point,
    phase: Phase,
    made: Moment,
}

pub(crate) struct Decision {
    pub reason: &'static str,
    pub movement: Movement,
    pub beam: Option<Pose>,
}

type Behaviour = fn(&mut Situation) -> Option<Decision>;

const BEHAVIOURS: [Behaviour; 13] = [
    line_up,
    stand_by,
    find_self,
    walk_as_told,
    run_as_told,
    hold_kick_off_place,
    find_ball,
    kick_as_told,
    dive,
    block_shot,
    play_ball,
    guard_goal,
    take_place,
];

pub(crate) fn decide(situation: &mut Situation) -> Decision {
    let decided = BEHAVIOURS.iter().find_map(|behaviour| behaviour(situation));
    let decided = decided.unwrap_or(Decision::new("wait for a job", Movement::Stand));
    situation.get_free(decided.movement).unwrap_or(decided)
}

fn line_up(situation: &mut Situation) -> Option<Decision> {
    let world = situation.world;
    let Phase::LineUp { we_kick_off } = world.phase else {
        return None;
    };
    let (place, (wait, slack)) = (situation.kick_off_pose(we_kick_off)?, BEAM_RETRY);
    let is_there = world
        .pose
        .is_some_and(|me| me.position.distance(place.position) < slack);
    let is_ready = is_there && situation.posture.state == State::Upright;
    let beamed = &mut situation.memory.beamed;
    let beam = (!is_ready && beamed.is_none_or(|then| world.now.since(then) > wait)).then(|| {
        *beamed = Some(world.now);
        place
    });
    Some(Decision {
        beam,
        ..Decision::new("line up", Movement::Stand)
    })
}

fn stand_by(situation: &mut Situation) -> Option<Decision> {
    let has_nothing_to_do = situation.task == Task::Stand || situation.world.phase == Phase::Over;
    has_nothing_to_do.then_some(Decision::new("stand", Movement::Stand))
}

fn find_self(situation: &mut Situation) -> Option<Decision> {
    (situation.world.pose.is_none()).then(|| situation.turn_round("look for landmarks"))
}

fn walk_as_told(situation: &mut Situation) -> Option<Decision> {
    let Task::WalkTo(target) = situation.task else {
        return None;
    };
    situation.go_to(target, "walk to the pose")
}

fn run_as_told(situation: &mut Situation) -> Option<Decision> {
    let Task::Run { way, facing } = situation.task else {
        return None;
    };
    let walker = situation.walker()?;
    let velocity = (way - walker.pose.heading).unit() * walker.limits.forward;
    Some(Decision::new(
        "run",
        Movement::Walk(walker.pace(velocity, facing - walker.pose.heading)),
    ))
}

fn hold_kick_off_place(situation: &mut Situation) -> Option<Decision> {
    let we_kick_off = match situation.world.phase {
        Phase::Ours(Restart::KickOff) if situation.plan.job != Job::Striker => true,
        Phase::Theirs(Restart::KickOff) => false,
        _ => return None,
    };
    situation.go_to(
        situation.kick_off_pose(we_kick_off)?,
        "wait for the kick-off",
    )
}

fn find_ball(situation: &mut Situation) -> Option<Decision> {
    (situation.ball.is_none()).then(|| situation.turn_round("look for the ball"))
}

fn kick_as_told(situation: &mut Situation) -> Option<Decision> {
    let Task::Kick(aim) = situation.task else {
        return None;
    };
    situation.memory.has_kicked |= situation.posture.state == State::Kicking;
    match situation.memory.has_kicked {
        true => Some(Decision::new("watch the kick", Movement::Stand)),
        false => situation.perform(Play {
            touch: Touch::Kick(FULL_KICK),
            aim,
        }),
    }
}

fn dive(situation: &mut Situation) -> Option<Decision> {
    let Situation { world, config, .. } = *situation;
    let me = world
        .pose
        .filter(|_| world.is_keeper() && world.phase == Phase::Play)?;
    let side = keep_goal::dive(
        me,
        situation.ball?,
        situation.posture.limits,
        world,
        &config.tuning.keeping,
    )?;
    Some(Decision::new("dive", Movement::Dive(side)))
}

fn block_shot(situation: &mut Situation) -> Option<Decision> {
    let Situation { world, config, .. } = *situation;
    let ball = situation
        .ball
        .filter(|_| world.is_keeper() && world.phase == Phase::Play)?;
    let pace = keep_goal::block(&situation.walker()?, ball, world, &config.tuning.keeping)?;
    Some(Decision::new("block the shot", Movement::Walk(pace)))
}

fn play_ball(situation: &mut Situation) -> Option<Decision> {
    let Situation { world, config, .. } = *situation;
    let may_play = matches!(world.phase, Phase::Play | Phase::Ours(_)) && !situation.is_barred;
    if situation.plan.job != Job::Striker || !may_play {
        return None;
    }
    let (me, tuning) = (world.pose?, &config.tuning.aiming);
    let ball = world.resting_place(situation.ball?);
    let last = situation
        .memory
        .choice
        .filter(|choice| choice.phase == world.phase);
    let still_holds = |choice: &Choice| {
        // An aim that changed during the last steps would never be reached.
        let is_committed = matches!(situation.memory.striker.finishing, Some(Touch::Kick(_)))
            && choice.ball.distance(ball) < tuning.commit_move
            && !choice.play.may_rebound(world, ball, tuning);
        world.now.since(choice.made)
            < if is_committed {
                tuning.commit_time
            } else {
                tuning.rethink_time
            }
    };
    let choice = last.filter(still_holds).unwrap_or_else(|| Choice {
        play: aim::choose(
            world,
            me,
            situation.posture.limits,
            ball,
            last.map(|it| it.play),
            tuning,
        ),
        ball,
        phase: world.phase,
        made: world.now,
    });
    situation.memory.choice = Some(choice);
    situation.perform(choice.play)
}

fn guard_goal(situation: &mut Situation) -> Option<Decision> {
    let Situation { world, config, .. } = *situation;
    let ball = situation.ball.filter(|_| world.is_keeper())?;
    let wanted = keep_goal::place(ball, world, &config.tuning.keeping);
    let place = rules::legal_place(wanted, world, ball.position, true, &config.tuning.teamwork);
    situation.go_to(Pose::facing(place, ball.position), "keep goal")
}

fn take_place(situation: &mut Situation) -> Option<Decision> {
    let target = Pose::facing(situation.plan.place?, situation.ball?.position);
    situation.go_to(target, "take a place")
}

impl Decision {
    const fn new(reason: &'static str, movement: Movement) -> Self {
        Self {
            reason,
            movement,
            beam: None,
        }
    }
}

impl<'a> Situation<'a> {
    fn kick_off_pose(&self, we_kick_off: bool) -> Option<Pose> {
        let places = &self.config.formation.kick_off;
        let places = if we_kick_off {
            &places.ours
        } else {
            &places.theirs
        };
        Some(Pose::facing(
            self.world
                .field()
                .stretched(*places.get(self.world.shirt.index())?),
            Point::CENTRE,
        ))
    }

    fn walker(&self) -> Option<Walker<'a>> {
        let Self { world, config, .. } = *self;
        Some(Walker::new(
            world.pose?,
            self.posture.limits,
            world.field(),
            &config.tuning.walking,
        ))
    }

    fn get_free(&mut self, wanted: Movement) -> Option<Decision> {
        let (walker, robots) = (self.walker()?, &self.world.robots);
        let movement = self.memory.snag.way_free(wanted, &walker, robots)?;
        Some(Decision::new("get free", movement))
    }

    fn turn_round(&self, reason: &'static str) -> Decision {
        let pace = Pace {
            turn: self.posture.limits.turn,
            ..Pace::default()
        };
        Decision::new(reason, Movement::Walk(pace))
    }

    /// Walks to a pose without touching the ball or breaking a rule.
    fn go_to(&mut self, target: Pose, reason: &'static str) -> Option<Decision> {
        let (mut walker, teamwork) = (self.walker()?, &self.config.tuning.teamwork);
        walker.avoid_robots(&self.world.robots, walker.tuning.robot_clearance);
        if let Some(ball) = self.ball {
            if !self.world.is_keeper() || self.is_barred {
                walker.avoid([Obstacle::new(ball.position, teamwork.striker_room)]);
            }
            walker.avoid(rules::closed_ground(self.world, ball.position, teamwork));
        }
        if self.task == Task::Play && !self.world.is_keeper() {
            walker.avoid([rules::our_goal_area(self.world.field())]);
        }
        Some(Decision::new(
            reason,
            self.memory.resting.go_to(&walker, target),
        ))
    }

    fn perform(&mut self, play: Play) -> Option<Decision> {
        let (mut walker, ball) = (self.walker()?, self.ball?);
        let (spots, tuning) = (self.posture.kick_spots, &self.config.tuning.striking);
        walker.avoid_robots(&self.world.robots, tuning.robot_clearance);
        let meeting = meeting(play.touch, &walker, ball, |place| {
            ball.time_to(place, self.world.rolling())
        });
        let meeting = self.world.field().bounds().clamp(meeting);
        let movement =
            self.memory
                .striker
                .perform(play, &mut walker, (ball, meeting), spots, tuning);
        Some(Decision::new(play.name(), movement))
    }
}

//! The goalkeeper's tactics.

mod distribution;
mod guard;
mod save;

use elftal_common::agent::{Agent, PlayerAgent, Setup, Tactics};
use elftal_common::geometry::{Mirror, Point};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look, Planner, ShootOut, Skills, search_ball, turn_to};
use elftal_common::world::{Mode, Restart, ShootOutStage, Team, World};
use serde::Deserialize;

/// A goalkeeper, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    PlayerAgent::new(setup, Keeper::new(&setup.settings)?)
}

/// `[keeper]`; `etc/settings/keeper.toml` explains each key.
#[derive(Deserialize)]
struct Tuning {
    kick_off: Point,
    guard: guard::Tuning,
    save: save::Tuning,
    distribution: distribution::Tuning,
}

/// The tactics of the goalkeeper, with what he remembers between cycles.
pub struct Keeper {
    tuning: Tuning,
    skills: Skills,
    planner: Planner,
    shoot_out: ShootOut,
    hands: save::Hands,
    distribution: distribution::Distribution,
}

impl Keeper {
    /// Reads `[keeper]`.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("keeper")?,
            skills: Skills::new(settings)?,
            planner: Planner::new(settings)?,
            shoot_out: ShootOut::default(),
            hands: save::Hands::default(),
            distribution: distribution::Distribution::default(),
        })
    }

    fn keep_goal(&mut self, world: &World, barred: bool) -> Decision {
        let (skills, tuning) = (&self.skills, &self.tuning);
        if world.ball.lost {
            return search_ball(world);
        }
        if let Some(catch) = self.hands.catch(world, &tuning.save) {
            return catch;
        }
        if world.ball_is_kickable() {
            return distribution::play_out(&mut self.planner, skills, world, &tuning.distribution);
        }
        let save = || {
            save::tackle(skills, world, self.planner.values(), &tuning.save)
                .or_else(|| save::go_for_ball(skills, world, &tuning.save))
        };
        (!barred)
            .then(save)
            .flatten()
            .unwrap_or_else(|| guard::guard(skills, world, &tuning.guard))
    }

    fn face_penalty(&mut self, world: &World, stage: ShootOutStage) -> Decision {
        let at_their_goal = world.shoot_out_goal == Some(Team::Theirs);
        let mut world = if at_their_goal {
            world.mirrored()
        } else {
            world.clone()
        };
        world.mates.clear();
        // Their keeper waits beside the goal, and is nobody to square the ball to.
        let taker = world.nearest_opponent(world.ball.position.value).copied();
        world.opponents = taker.into_iter().collect();
        world.derive();
        let mut decision = match stage {
            ShootOutStage::Taken => self.keep_goal(&world, false),
            _ => guard::await_penalty(&self.skills, &world, &self.tuning.guard),
        };
        if at_their_goal {
            decision.target = decision.target.map(Mirror::mirrored);
        }
        decision.looking(Look::Ball)
    }
}

impl Tactics for Keeper {
    const KEEPER: bool = true;

    fn decide(&mut self, world: &World) -> Decision {
        let barred = self.planner.must_leave_ball(world);
        self.hands.next_cycle();
        let (skills, planner, tuning) = (&self.skills, &mut self.planner, &self.tuning);
        match world.mode {
            // rcssserver 19 would let a two-legged dash through even now; that is its bug, not football.
            _ if world.me.frozen > 0 => Decision::new(BodyCommand::WAIT, "get up"),
            Mode::LineUp if world.me.position.distance(tuning.kick_off) > 1.0 => {
                Decision::new(BodyCommand::Move(tuning.kick_off), "line up")
            }
            Mode::LineUp | Mode::Over => Decision::new(turn_to(world, Point::CENTRE), "wait"),
            Mode::ShootOut(stage, team) => {
                let as_player = self.shoot_out.decide(skills, planner, world);
                if team == Team::Theirs {
                    self.face_penalty(world, stage)
                } else {
                    as_player
                }
            }
            Mode::Restart(Restart::KeepersBall, Team::Ours) if !barred => self
                .distribution
                .after_catch(planner, skills, world, &tuning.distribution),
            _ if world.ball.lost => search_ball(world),
            Mode::Restart(Restart::GoalKick, Team::Ours) if !barred => {
                planner.take_restart(skills, world, Restart::GoalKick, tuning.distribution.wait)
            }
            Mode::Restart(..) | Mode::Whistled(_) => guard::guard(skills, world, &tuning.guard),
            Mode::PlayOn => self.keep_goal(world, barred),
        }
    }
}

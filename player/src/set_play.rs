//! Restarts: lining up, who takes the kick, and where the others stand.

use elftal_common::geometry::{Angle, Cycles, Metres, Point, Vec2, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::skills::{Decision, Planner, Run, Urgency};
use elftal_common::world::{Call, Mode, Restart, Team};
use serde::Deserialize;

use crate::formation::{ROLES, Version};
use crate::roles::assign;
use crate::support::Support;
use crate::{Situation, marking};

/// Metres per shirt number that split a tie for the kick; more than two neighbours' beliefs differ.
const SHIRT_BIAS: Metres = 0.3;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetPlays {
    #[serde(rename = "version")]
    _version: Version,
    plays: Vec<SetPlay>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SetPlay {
    restart: Restart,
    team: Team,
    #[serde(default)]
    wait: Cycles,
    #[serde(default)]
    spots: Vec<Spot>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Spot {
    At(Point),
    FromBall(Vec2),
    TowardsGoal(Metres),
}

impl Spot {
    fn place(self, ball: Point) -> Point {
        let flip = Vec2::new(1.0, 1.0_f32.copysign(ball.y));
        pitch::FIELD.grown(-1.0).clamp(match self {
            Self::At(point) => Point::CENTRE + (point - Point::CENTRE) * flip,
            Self::FromBall(offset) => ball + offset * flip,
            Self::TowardsGoal(distance) => ball.towards(pitch::OUR_GOAL, distance),
        })
    }
}

/// Moves to the kick-off place, and turns there to see everybody.
pub(crate) fn line_up(situation: &Situation) -> Decision {
    let place = situation.formation.roles()[situation.roles.mine()].kick_off;
    let placed = situation.world.me.position.distance(place) < 1.0;
    let command = if placed {
        BodyCommand::Turn(Angle::RIGHT / 3.0)
    } else {
        BodyCommand::Move(place)
    };
    Decision::new(command, "line up").aimed_at(place)
}

impl SetPlays {
    fn current(&self, situation: &Situation) -> (Restart, Option<&SetPlay>) {
        let (restart, team) = match situation.world.mode {
            Mode::Restart(restart, team) => (restart, team),
            Mode::Whistled(team) => (Restart::FreeKick, team),
            _ => (Restart::FreeKick, Team::Theirs),
        };
        (
            restart,
            self.plays
                .iter()
                .find(|play| (play.restart, play.team) == (restart, team)),
        )
    }

    /// Moves the places of the roles that are nearest to the play's spots.
    fn arrange(&self, situation: &mut Situation, taker: Option<usize>) {
        let (restart, play) = self.current(situation);
        if restart == Restart::KickOff {
            situation.places = situation
                .formation
                .roles()
                .each_ref()
                .map(|role| role.kick_off);
        }
        let Some(play) = play.filter(|_| situation.tuning.parts.set_plays) else {
            return;
        };
        let spots: Vec<Point> = play
            .spots
            .iter()
            .take(ROLES - 1)
            .map(|spot| spot.place(situation.focus))
            .collect();
        let cost = |spot: usize, role: usize| {
            if Some(role) == taker {
                1e3
            } else {
                spots[spot].distance(situation.places[role])
            }
        };
        for (spot, role) in assign(spots.len(), ROLES, cost).into_iter().enumerate() {
            situation.places[role] = spots[spot];
        }
    }

    pub fn attack(
        &self,
        mut situation: Situation,
        planner: &mut Planner,
        support: &mut Support,
        kicked: bool,
    ) -> Decision {
        let world = situation.world;
        let (restart, play) = self.current(&situation);
        let taker = taker(&situation, restart);
        // A ball that moves within the taker's reach is only being set up.
        let under_way = restart == Restart::GoalKick
            && world.ball.velocity.value.length() > 0.5
            && !world.ball_is_kickable();
        if let Some(call) = world
            .pass_call
            .filter(|call| call.receiver == world.me.shirt && under_way)
        {
            let run = Run::to(call.target, 0.6, Urgency::Sprint);
            return Decision::new(situation.skills.run(world, run), "run on the call")
                .aimed_at(call.target);
        }
        if taker == Some(situation.roles.mine()) && !kicked && !under_way {
            if matches!(world.mode, Mode::Whistled(_)) {
                let run = Run::to(
                    situation.focus.towards(pitch::OUR_GOAL, 1.5),
                    0.5,
                    Urgency::Jog,
                )
                .avoiding(situation.focus, 1.2);
                return Decision::new(situation.skills.run(world, run), "go to the restart");
            }
            let decision = planner.take_restart(
                situation.skills,
                world,
                restart,
                play.map_or(0, |play| play.wait),
            );
            return if decision.call.is_none() && !world.ball_is_kickable() {
                decision.calling(Call::Claim(world.race.me.cycles))
            } else {
                decision
            };
        }
        self.arrange(&mut situation, taker);
        support.offer(&situation, planner)
    }

    pub fn defend(&self, mut situation: Situation) -> Decision {
        let formation_place = situation.home();
        self.arrange(&mut situation, None);
        if situation.home() == formation_place {
            return marking::mark(&situation, None);
        }
        let run = Run::to(situation.home(), 0.7, Urgency::Run)
            .avoiding(situation.focus, pitch::CIRCLE_RADIUS + 0.3);
        Decision::new(
            situation.skills.run(situation.world, run),
            "guard against the restart",
        )
        .aimed_at(situation.home())
    }
}

/// The role that takes the restart; `None` if the keeper does. Whoever goes gets nearer, so doubts soon end.
fn taker(situation: &Situation, restart: Restart) -> Option<usize> {
    let (world, ball) = (situation.world, situation.focus);
    let keeper_comes = world.mode_age < 40
        || world
            .mates
            .iter()
            .any(|mate| mate.keeper && mate.position.value.distance(ball) < 4.0);
    // Once he has moved the ball he may not play it again.
    let unmoved = Point::new(ball.x, ball.y.abs()).distance(pitch::OUR_GOAL_AREA.max) < 3.0;
    let keepers_kick = restart == Restart::GoalKick && keeper_comes && unmoved;
    if restart == Restart::KeepersBall || keepers_kick {
        return None;
    }
    // The longer it takes, the less it matters whose job it is.
    let duty = 0.5 * (1.0 - world.mode_age as f32 / 50.0).max(0.0);
    let mates = world.mates.iter().filter_map(|mate| {
        Some((
            situation.roles.of(mate.shirt)?,
            mate.shirt?,
            mate.position.value,
            mate.position.spread,
        ))
    });
    let costs = mates
        .chain([(
            situation.roles.mine(),
            world.me.shirt,
            world.me.position,
            0.0,
        )])
        .map(|(role, shirt, position, spread)| {
            let cost = position.distance(ball)
                + duty * situation.places[role].distance(ball)
                + spread / 2.0;
            (cost - SHIRT_BIAS * f32::from(shirt.number()), role)
        });
    costs
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, role)| role)
}

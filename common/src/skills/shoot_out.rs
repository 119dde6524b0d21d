//! A shoot-out, for everyone but the keeper who is saving: whose turn it is, waiting, and the kick itself.

use crate::geometry::{Heading, Mirror, Point, pitch};
use crate::protocol::Shirt;
use crate::world::{Mode, ShootOutStage, Team, World};

use super::{Decision, Look, Planner, PlayKind, Run, Skills, Urgency};

/// The cycles before the time limit from which only a shot will do.
const LAST_CALL: u32 = 25;

/// One player's count of the kicks. Shirts take them from 11 downwards.
#[derive(Clone, Debug, Default)]
pub struct ShootOut {
    /// Our kicks so far, the current one included.
    kicks: usize,
    counted: bool,
}

impl ShootOut {
    /// What to do in this cycle of a shoot-out. Call it in every one, so that no kick goes uncounted.
    pub fn decide(&mut self, skills: &Skills, planner: &mut Planner, world: &World) -> Decision {
        let live = |stage| stage != ShootOutStage::Pause;
        let our_stage = match world.mode {
            Mode::ShootOut(stage, Team::Ours) if live(stage) => Some(stage),
            _ => None,
        };
        self.kicks += usize::from(our_stage.is_some() && !self.counted);
        self.counted = our_stage.is_some();
        let order: Vec<Shirt> = Shirt::all()
            .rev()
            .filter(|shirt| !world.sent_off.contains(shirt))
            .collect();
        let my_turn =
            order.get(self.kicks.saturating_sub(1) % order.len().max(1)) == Some(&world.me.shirt);
        let at_our_goal = world.shoot_out_goal == Some(Team::Ours);
        let mut world = if at_our_goal {
            world.mirrored()
        } else {
            world.clone()
        };
        let mut decision = match our_stage.filter(|_| my_turn) {
            Some(stage) => {
                world.mates.clear();
                world.opponents.retain(|opponent| {
                    opponent.position.value.x > pitch::CIRCLE_RADIUS + 2.0
                        && opponent.position.value.y.abs() < 22.0
                });
                world
                    .opponents
                    .iter_mut()
                    .for_each(|opponent| opponent.keeper = true);
                world.derive();
                take(skills, planner, &world, stage)
            }
            None => wait(skills, &world),
        };
        if at_our_goal {
            decision.target = decision.target.map(Mirror::mirrored);
            decision
                .options
                .iter_mut()
                .for_each(|option| option.target = option.target.mirrored());
            if let Look::Towards(point) = &mut decision.look {
                *point = point.mirrored();
            }
        }
        decision
    }
}

/// Field players wait in the centre circle, and the taker's keeper beside the penalty area.
fn wait(skills: &Skills, world: &World) -> Decision {
    let spoke = Heading::from_degrees(f32::from(world.me.shirt.number()) * 30.0).unit();
    let place = if world.me.keeper {
        Point::new(pitch::HALF_LENGTH + 2.0, 25.0)
    } else {
        Point::new(-3.0, 0.0) + spoke * 4.0
    };
    Decision::new(
        skills.run(world, Run::to(place, 1.0, Urgency::Jog)),
        "wait for the shoot-out kick",
    )
}

fn take(skills: &Skills, planner: &mut Planner, world: &World, stage: ShootOutStage) -> Decision {
    let server = &world.params.server;
    if stage == ShootOutStage::Setup || (stage == ShootOutStage::Ready && !world.ball_is_kickable())
    {
        let spot = Point::new(pitch::HALF_LENGTH - server.pen_dist_x, 0.0);
        let run =
            Run::to(spot.towards(pitch::THEIR_GOAL, -0.7), 0.15, Urgency::Run).avoiding(spot, 0.6);
        return Decision::new(skills.run(world, run), "go to the spot");
    }
    if world.ball.lost {
        return super::search_ball(world);
    }
    if !world.ball_is_kickable() {
        return Decision::new(
            skills.meet(
                world,
                skills.earliest_interception(world),
                pitch::THEIR_GOAL,
            ),
            "follow the ball",
        );
    }
    let out_of_time = stage == ShootOutStage::Taken
        && world.mode_age + LAST_CALL > server.pen_taken_wait.max(0) as u32;
    if out_of_time || !server.pen_allow_mult_kicks {
        let scene = super::Scene::now(skills, world);
        let aim = scene
            .best_shot(super::Detail::Fine)
            .map_or(pitch::THEIR_GOAL, |shot| shot.target);
        let direction = (aim - world.ball.position.value).normalize_or_zero();
        let foot = super::foot::Foot::now(world);
        return Decision::new(foot.kick(direction * foot.top_speed(direction)), "shot")
            .aimed_at(aim);
    }
    planner.play_among(skills, world, |play| play.kind != PlayKind::Clearance)
}

//! A shoot-out, for everyone but the keeper who is saving: whose turn it is, waiting, and the kick itself.

use crate::geometry::{Heading, Mirror, Point, pitch};
use crate::protocol::Shirt;
use crate::skills::decision::{Decision, Look};
use crate::skills::handling::Kicker;
use crate::skills::moving::{Run, Urgency, search_ball};
use crate::skills::planning::{Detail, Planner, PlayKind, Scene};
use crate::skills::tuning::Skills;
use crate::world::{Mode, ShootOutStage, Team, World};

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
        let our_stage = match world.mode {
            Mode::ShootOut(stage, Team::Ours) if stage != ShootOutStage::Pause => Some(stage),
            _ => None,
        };
        self.kicks += usize::from(our_stage.is_some() && !self.counted);
        self.counted = our_stage.is_some();
        let my_stage = our_stage.filter(|_| self.taker(world) == Some(world.me.shirt));
        // The skills attack towards +x, so a shoot-out at our own goal is played in a mirror.
        let at_our_goal = world.shoot_out_goal == Some(Team::Ours);
        let world = if at_our_goal {
            world.mirrored()
        } else {
            world.clone()
        };
        let decision = match my_stage {
            Some(stage) => take(skills, planner, &one_on_one(skills, world), stage),
            None => wait(skills, &world),
        };
        if at_our_goal {
            mirrored(decision)
        } else {
            decision
        }
    }

    /// Who takes the current kick.
    fn taker(&self, world: &World) -> Option<Shirt> {
        let order: Vec<Shirt> = Shirt::all()
            .rev()
            .filter(|shirt| !world.sent_off.contains(shirt))
            .collect();
        let turn = self.kicks.saturating_sub(1) % order.len().max(1);
        order.get(turn).copied()
    }
}

/// The world without those who only wait. Any opponent who is left must be the keeper.
fn one_on_one(skills: &Skills, mut world: World) -> World {
    let tuning = &skills.shoot_out;
    world.mates.clear();
    world.opponents.retain(|opponent| {
        let place = opponent.position.value;
        place.x > pitch::CIRCLE_RADIUS + tuning.circle_margin
            && place.y.abs() < tuning.keeper_half_width
    });
    for opponent in &mut world.opponents {
        opponent.keeper = true;
    }
    world.derive();
    world
}

/// The command is relative to the body, so only the points need mirroring.
fn mirrored(mut decision: Decision) -> Decision {
    decision.target = decision.target.map(Mirror::mirrored);
    for option in &mut decision.options {
        option.target = option.target.mirrored();
    }
    if let Look::Towards(point) = &mut decision.look {
        *point = point.mirrored();
    }
    decision
}

/// Field players wait in the centre circle, and the taker's keeper beside the penalty area.
fn wait(skills: &Skills, world: &World) -> Decision {
    let tuning = &skills.shoot_out;
    let degrees = f32::from(world.me.shirt.number()) * tuning.ring_step.degrees();
    let place = if world.me.keeper {
        tuning.keeper_place
    } else {
        tuning.ring_centre + Heading::from_degrees(degrees).unit() * tuning.ring_radius
    };
    let run = Run::to(place, tuning.wait_tolerance, Urgency::Jog);
    Decision::new(skills.run(world, run), "wait for the shoot-out kick")
}

fn take(skills: &Skills, planner: &mut Planner, world: &World, stage: ShootOutStage) -> Decision {
    let not_there_yet = stage == ShootOutStage::Ready && !world.ball_is_kickable();
    if stage == ShootOutStage::Setup || not_there_yet {
        go_to_spot(skills, world)
    } else if world.ball.lost {
        search_ball(world)
    } else if !world.ball_is_kickable() {
        let meeting = skills.earliest_interception(world);
        Decision::new(
            skills.meet(world, meeting, pitch::THEIR_GOAL),
            "follow the ball",
        )
    } else if must_shoot(skills, world, stage) {
        shoot_at_once(skills, world)
    } else {
        planner.play_among(skills, world, |play| play.kind != PlayKind::Clearance)
    }
}

fn go_to_spot(skills: &Skills, world: &World) -> Decision {
    let tuning = &skills.shoot_out;
    let spot = Point::new(pitch::HALF_LENGTH - world.params.server.pen_dist_x, 0.0);
    let stance = spot.towards(pitch::THEIR_GOAL, -tuning.stance);
    let run =
        Run::to(stance, tuning.stance_tolerance, Urgency::Run).avoiding(spot, tuning.ball_room);
    Decision::new(skills.run(world, run), "go to the spot")
}

/// Whether time is running out, or the rules allow only one touch.
fn must_shoot(skills: &Skills, world: &World, stage: ShootOutStage) -> bool {
    let server = &world.params.server;
    let time_limit = server.pen_taken_wait.max(0) as u32;
    let out_of_time =
        stage == ShootOutStage::Taken && world.mode_age + skills.shoot_out.last_call > time_limit;
    out_of_time || !server.pen_allow_mult_kicks
}

fn shoot_at_once(skills: &Skills, world: &World) -> Decision {
    let shot = Scene::now(skills, world).best_shot(Detail::Fine);
    let aim = shot.map_or(pitch::THEIR_GOAL, |shot| shot.target);
    let direction = (aim - world.ball.position.value).normalize_or_zero();
    let kicker = Kicker::now(world);
    Decision::new(kicker.kick(direction * kicker.top_speed(direction)), "shot").aimed_at(aim)
}

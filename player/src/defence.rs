//! Defending: one player blocks the carrier, a second presses, and the rest mark or keep the shape.

use elftal_common::geometry::{Cycles, Metres, Point, Speed, pitch};
use elftal_common::skills::{Decision, Look, Run, Urgency};
use elftal_common::world::{Entry, Runner, Team};
use serde::Deserialize;

use crate::formation::Line;
use crate::{Situation, marking};

#[derive(Deserialize)]
pub(crate) struct Tuning {
    dribble_speed: Speed,
    block_reach: Metres,
    back_reluctance: f32,
    blocker_loyalty: f32,
    press_cycles: Cycles,
    #[serde(flatten)]
    pub marking: marking::Tuning,
}

#[derive(Default)]
pub(crate) struct Defence {
    blocking: bool,
}

impl Defence {
    pub fn defend(&mut self, situation: &Situation) -> Decision {
        let (world, tuning) = (situation.world, &situation.tuning.defence);
        let loyalty = if std::mem::take(&mut self.blocking) {
            tuning.blocker_loyalty
        } else {
            0.0
        };
        let Some(carrier) = world
            .race
            .opponent
            .filter(|_| situation.tuning.parts.blocking)
        else {
            return marking::mark(situation, None);
        };
        let mine = block(
            situation,
            carrier,
            world.my_runner(),
            situation.roles.mine(),
        );
        let rivals = world.mates.iter().filter_map(|mate| {
            let role = situation.roles.of(mate.shirt)?;
            Some((
                block(situation, carrier, world.runner(Team::Ours, mate), role).cost
                    + 0.2 * mate.position.spread,
                role,
            ))
        });
        let best_mate = rivals.min_by(|a, b| a.0.total_cmp(&b.0));
        let chase = |target: Point, reason| {
            let run = Run::to(target, 0.2, Urgency::Sprint);
            let look = if world.ball_offset().length() < 8.0 {
                Look::Ball
            } else {
                Look::Around
            };
            Decision::new(situation.skills.run(world, run), reason)
                .aimed_at(target)
                .looking(look)
        };
        if best_mate.is_none_or(|(cost, _)| mine.cost - loyalty <= cost) {
            self.blocking = true;
            return if mine.point.distance(carrier.point) < 1.0 && world.race.me.cycles <= 2 {
                press(situation)
            } else {
                chase(mine.point, "block the carrier")
            };
        }
        if world.race.me.cycles <= tuning.press_cycles
            && world.race.me.time <= world.race.ours().time
        {
            return press(situation);
        }
        marking::mark(situation, best_mate.map(|(_, role)| role))
    }
}

/// Straight at the ball, facing it, so that a kick or a tackle is on as soon as possible.
fn press(situation: &Situation) -> Decision {
    let (world, skills) = (situation.world, situation.skills);
    let ball = world.ball.position.value + world.ball.velocity.value * 0.7;
    let target = ball.towards(pitch::OUR_GOAL, situation.tuning.defence.block_reach / 2.0);
    Decision::new(skills.charge(world, target), "press")
        .aimed_at(target)
        .looking(Look::Ball)
}

struct Block {
    point: Point,
    /// The cycles after the carrier gets the ball, plus any reluctance.
    cost: f32,
}

/// The earliest point on the carrier's way to goal that this player reaches before him.
fn block(situation: &Situation, carrier: Entry, runner: Runner, role: usize) -> Block {
    let tuning = &situation.tuning.defence;
    let start = pitch::FIELD.clamp(carrier.point);
    // From the wing he first runs down the line, and cuts in only near the box.
    let aim = Point::new(
        -pitch::HALF_LENGTH + 2.0,
        start.y * ((start.x + 45.0) / 50.0).clamp(0.1, 0.6),
    );
    let (runner, length) = (runner.within(tuning.block_reach), start.distance(aim));
    let (mut carried, mut point, mut late) = (0.0, start, 0.0);
    while carried <= length {
        point = start.towards(aim, carried);
        late = runner.cycles_to(point) - carrier.cycles as f32 - carried / tuning.dribble_speed;
        if late <= 0.0 {
            break;
        }
        // Each metre on gains him at most his own step and the carrier's, so these points can be skipped.
        carried += (late * tuning.dribble_speed / 2.0).max(0.4);
    }
    let leaves_line = situation.formation.roles()[role].line == Line::Back
        && point.x > situation.places[role].x + 3.0;
    let reluctance = if leaves_line {
        tuning.back_reluctance
    } else {
        0.0
    };
    Block {
        point,
        cost: carried / tuning.dribble_speed
            + late.max(0.0)
            + 0.2 * runner.cycles_to(point)
            + reluctance,
    }
}

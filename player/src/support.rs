//! Attacking without the ball: holding the line, and finding room where a pass would be worth most.

use elftal_common::geometry::{Angle, Cycles, Heading, Metres, Point, Vec2, pitch};
use elftal_common::skills::{Decision, Planner, Run, Scene, Urgency};
use elftal_common::world::{Mode, Restart, Team, World};
use serde::Deserialize;

use crate::Situation;
use crate::formation::Line;

#[derive(Deserialize)]
pub(crate) struct Tuning {
    onside_margin: Metres,
    range: Metres,
    radius: [Metres; 3],
    period: Cycles,
    home_cost: f32,
    run_cost: f32,
    crowding_range: Metres,
    crowding_cost: f32,
    repulsion: Metres,
}

#[derive(Default)]
pub(crate) struct Support {
    /// The room that was found, relative to the formation's place, and the cycles until the next search.
    room: Option<(Vec2, Cycles)>,
}

impl Support {
    pub fn offer(&mut self, situation: &Situation, planner: &Planner) -> Decision {
        let (world, tuning) = (situation.world, &situation.tuning.support);
        let home = eligible(situation, situation.home());
        let involved = home.distance(situation.focus) < tuning.range;
        let (target, reason) = if involved && situation.tuning.parts.unmarking {
            let (offset, left) = match self.room {
                Some((offset, left @ 1..)) => (offset, left - 1),
                earlier => (
                    find_room(situation, planner, home, earlier.map(|(offset, _)| offset)) - home,
                    tuning.period - 1,
                ),
            };
            self.room = Some((offset, left));
            (home + offset, "find room")
        } else {
            self.room = None;
            (
                home + repulsion(world, home, tuning),
                "keep the attacking shape",
            )
        };
        let (target, me) = (eligible(situation, target), world.me.position);
        let forward = situation.line() == Line::Front;
        let offside = me.x > limit(situation) + tuning.onside_margin / 2.0;
        let in_the_box = situation.focus.x > 30.0 && situation.line() != Line::Back;
        let urgency = match world.mode {
            Mode::PlayOn if in_the_box && (forward || target.x > me.x + 5.0) => Urgency::Sprint,
            Mode::PlayOn if offside || (involved && situation.line() != Line::Back) || forward => {
                Urgency::Run
            }
            _ => Urgency::Jog,
        };
        let tolerance =
            (0.04 * me.distance(situation.focus)).clamp(0.5, if forward { 0.8 } else { 2.0 });
        let mut run = Run::to(target, tolerance, urgency);
        if forward && !in_the_box {
            // Half turned to the ball, so that he can see it and still start the run at once.
            run = run.then_facing(
                Heading::FORWARD + Angle::from_degrees(30.0_f32.copysign(situation.focus.y - me.y)),
            );
        }
        if world.mode != Mode::PlayOn {
            run = run.avoiding(situation.focus, 2.0);
        }
        Decision::new(situation.skills.run(world, run), reason).aimed_at(target)
    }
}

fn limit(situation: &Situation) -> Metres {
    let world = situation.world;
    let line = match world.mode {
        Mode::Restart(Restart::KickIn | Restart::Corner | Restart::GoalKick, _) => {
            pitch::HALF_LENGTH
        }
        Mode::Restart(Restart::KickOff, _) => 0.0,
        _ => world.attack_line.max(situation.focus.x),
    };
    line - situation.tuning.support.onside_margin
}

/// The nearest place where he may get the ball: on the pitch, onside, and outside the area at our goal kick.
fn eligible(situation: &Situation, place: Point) -> Point {
    let area = pitch::OUR_PENALTY_AREA.grown(1.5);
    let goal_kick = situation.world.mode == Mode::Restart(Restart::GoalKick, Team::Ours);
    let x = if goal_kick && area.contains(place) {
        area.max.x
    } else {
        place.x.min(limit(situation))
    };
    pitch::FIELD.grown(-1.0).clamp(Point::new(x, place.y))
}

/// The push that the nearest opponent gives a place.
fn repulsion(world: &World, place: Point, tuning: &Tuning) -> Vec2 {
    world
        .nearest_opponent(place)
        .map_or(Vec2::ZERO, |opponent| {
            let away = place - opponent.position.value;
            away.normalize_or_zero()
                * tuning.repulsion
                * (1.0 - away.length() / tuning.crowding_range).max(0.0)
        })
}

/// The place near `home` at which the next holder's own planner would most like to find this player.
fn find_room(
    situation: &Situation,
    planner: &Planner,
    home: Point,
    earlier: Option<Vec2>,
) -> Point {
    const SPOKES: u16 = 8;
    let (world, tuning) = (situation.world, &situation.tuning.support);
    let holder = world.race.mate.filter(|_| world.mode == Mode::PlayOn);
    let shirt = holder.and_then(|entry| world.mates.get(entry.index)?.shirt);
    let scene = Scene::expected(
        situation.skills,
        world,
        shirt,
        situation.focus,
        holder.map_or(0, |entry| entry.cycles.min(10)),
    );
    let radius = tuning.radius[situation.line() as usize];
    let ring = (0..2 * SPOKES).map(|index| {
        let reach = if index % 2 == 0 { radius } else { radius / 2.0 };
        Heading::from_degrees(f32::from(index) * 180.0 / f32::from(SPOKES)).unit() * reach
    });
    let unit = planner.values().keeping(home);
    let merit = |place: Point| {
        let nearest_mate = world
            .mates
            .iter()
            .map(|mate| mate.position.value.distance(place))
            .fold(place.distance(situation.focus), f32::min);
        let crowding = tuning.crowding_cost * (1.0 - nearest_mate / tuning.crowding_range).max(0.0);
        let effort = tuning.home_cost * place.distance(home)
            + tuning.run_cost * place.distance(world.me.position);
        planner.worth_of_offering(&scene, place) / unit - crowding - effort
    };
    let places = ring
        .chain([Vec2::ZERO])
        .chain(earlier)
        .map(|offset| eligible(situation, home + offset));
    places
        .map(|place| (merit(place), place))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(home, |(_, place)| place)
}

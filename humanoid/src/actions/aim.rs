//! What to do with the ball, and in which direction.

use elftal_common::geometry::{Angle, Heading, Metres, Obstacle, Point, Vec2, way_out};

use crate::config::Aiming;
use crate::field::{BALL_RADIUS, FIELD, HALF_GOAL, HALF_LENGTH, OUR_GOAL, Pose, THEIR_GOAL};
use crate::protocol::Restart;
use crate::world::{Phase, World};

/// A way to play the ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Touch {
    Kick,
    /// A softer kick.
    Pass,
    /// A kick for which speed matters more than direction.
    HastyKick,
    Dribble,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Play {
    pub name: &'static str,
    pub touch: Touch,
    pub aim: Heading,
}

/// What the choice is made from.
struct Scene<'a> {
    world: &'a World,
    me: Pose,
    ball: Point,
    /// The robots that a kick could hit.
    obstacles: Vec<Obstacle>,
    tuning: &'a Aiming,
}

/// In order of priority.
const PLAYS: [fn(&Scene) -> Option<Play>; 4] = [pass_from_restart, shoot, clear, shield];

/// The play for a ball that will lie at `ball`.
pub(crate) fn choose(world: &World, me: Pose, ball: Point, tuning: &Aiming) -> Play {
    let robots = world.robots.iter();
    let obstacles = robots
        .filter(|robot| robot.position.distance(ball) < tuning.kick_range + tuning.ball_clearance)
        .map(|robot| Obstacle::new(robot.position, tuning.ball_clearance))
        .collect();
    let scene = Scene {
        world,
        me,
        ball,
        obstacles,
        tuning,
    };
    let play = (PLAYS.iter().find_map(|play| play(&scene))).unwrap_or_else(|| advance(&scene));
    match may_rebound(play, world, ball, tuning) {
        true => scene.dribble(),
        false => play,
    }
}

/// Whether a kick in open play could come back off a body. It would often hit our arm, which is a foul.
pub(crate) fn may_rebound(play: Play, world: &World, ball: Point, tuning: &Aiming) -> bool {
    let mut opponents = world.robots.iter().filter(|robot| !robot.is_mate);
    let is_in_the_way = |place: Point| {
        let clearance = Obstacle::new(place, tuning.ball_clearance).clearance(ball, play.aim);
        place.distance(ball) < tuning.rebound_range && clearance < tuning.rebound_angle
    };
    play.touch != Touch::Dribble
        && world.phase == Phase::Play
        && opponents.any(|robot| is_in_the_way(robot.position))
}

/// The taker may touch the ball only once, so he plays it ahead of a teammate, unless he may shoot and can.
fn pass_from_restart(scene: &Scene) -> Option<Play> {
    if !matches!(scene.world.phase, Phase::Ours(_)) {
        return None;
    }
    let shot = shoot(scene).filter(|_| scene.may_score());
    if let Some(play) = shot.or_else(|| clear(scene)) {
        return Some(Play {
            touch: Touch::Kick,
            ..play
        });
    }
    let (goal, lead) = (scene.shooting_place(), scene.tuning.pass_lead);
    let mates = scene.world.robots.iter().filter(|robot| robot.is_mate);
    let target = mates
        .map(|mate| mate.position.towards(goal, lead))
        .filter(|target| target.distance(scene.ball) < scene.tuning.pass_range + lead)
        .min_by(|a, b| a.distance(goal).total_cmp(&b.distance(goal)));
    let aim = scene.kept_in_play(
        scene.open_way_to(target.unwrap_or(goal)),
        scene.tuning.pass_range,
    );
    Some(Play {
        name: "pass",
        touch: Touch::Pass,
        aim,
    })
}

/// Aims where the goal is most open.
fn shoot(scene: &Scene) -> Option<Play> {
    const AIMS: i8 = 8;
    let Scene { ball, tuning, .. } = *scene;
    let mouth = |share: f32| Point::new(HALF_LENGTH, share * (HALF_GOAL - BALL_RADIUS));
    let range = ball.distance(ball.nearest_on_segment(mouth(-1.0), mouth(1.0)));
    let [right, left] = [-1.0, 1.0].map(|post| ball.heading_to(mouth(post)));
    let opening = |aim: Heading| {
        let robots = scene
            .obstacles
            .iter()
            .map(|robot| robot.clearance(ball, aim));
        let gaps = robots.chain([aim - right, left - aim]);
        gaps.map(Angle::degrees).fold(f32::INFINITY, f32::min)
    };
    let aims =
        (1..2 * AIMS).map(|step| right + (left - right) * (f32::from(step) / f32::from(2 * AIMS)));
    let aim = aims.max_by(|&a, &b| opening(a).total_cmp(&opening(b)))?;
    let is_on = range < tuning.shot_range && opening(aim) >= tuning.shot_opening.degrees();
    let touch = if range < tuning.walk_in {
        Touch::Dribble
    } else {
        Touch::Kick
    };
    is_on.then_some(Play {
        name: "shoot",
        touch,
        aim,
    })
}

/// Near our goal, kicks away from it, in the direction that takes the least lining up.
fn clear(scene: &Scene) -> Option<Play> {
    let Scene { ball, tuning, .. } = *scene;
    let away = (OUR_GOAL - Vec2::X * tuning.clear_range).heading_to(ball);
    let easiest =
        away + (scene.me.position.heading_to(ball) - away).limited_to(tuning.clear_spread);
    let aim = scene.kept_in_play(
        scene.open_way_to(ball + easiest.unit() * tuning.kick_range),
        tuning.kick_range,
    );
    let play = Play {
        name: "clear",
        touch: Touch::HastyKick,
        aim,
    };
    (ball.distance(OUR_GOAL) < tuning.clear_range).then_some(play)
}

/// With an opponent at the ball there is no time to line up a kick.
fn shield(scene: &Scene) -> Option<Play> {
    let mut opponents = scene.world.robots.iter().filter(|robot| !robot.is_mate);
    let is_pressed = opponents.any(|it| it.position.distance(scene.ball) < scene.tuning.pressed);
    is_pressed.then(|| scene.dribble())
}

/// With no shot on, brings the ball to the shooting place: with the hardest touch that does not go far past it.
fn advance(scene: &Scene) -> Play {
    let (place, tuning) = (scene.shooting_place(), scene.tuning);
    let room = scene.ball.distance(place) + tuning.shooting_place / 2.0;
    let kicks = [
        (Touch::Kick, tuning.kick_range),
        (Touch::Pass, tuning.pass_range),
    ];
    let Some((touch, range)) = kicks.into_iter().find(|&(_, range)| range < room) else {
        return scene.dribble();
    };
    let aim = scene.kept_in_play(scene.open_way_to(place), range);
    Play {
        name: "kick on",
        touch,
        aim,
    }
}

impl Scene<'_> {
    /// A goal straight from an indirect restart does not count.
    fn may_score(&self) -> bool {
        !matches!(
            self.world.phase,
            Phase::Ours(Restart::KickOff | Restart::FreeKick | Restart::Offside)
        )
    }

    fn shooting_place(&self) -> Point {
        THEIR_GOAL - Vec2::X * self.tuning.shooting_place
    }

    fn dribble(&self) -> Play {
        let place = self.shooting_place();
        let is_there = self.ball.distance(place) < self.tuning.shooting_place / 2.0;
        let widened = |it: &Obstacle| Obstacle::new(it.centre, self.tuning.dribble_clearance);
        let obstacles: Vec<_> = self.obstacles.iter().map(widened).collect();
        let aim = self.way_round(&obstacles, if is_there { THEIR_GOAL } else { place });
        Play {
            name: "dribble",
            touch: Touch::Dribble,
            aim,
        }
    }

    fn open_way_to(&self, target: Point) -> Heading {
        self.way_round(&self.obstacles, target)
    }

    /// The ball goes round robots as a robot does, by way-out angles.
    fn way_round(&self, obstacles: &[Obstacle], target: Point) -> Heading {
        const NO_TURN_COST: Metres = 0.0;
        let waypoint = way_out(self.ball, Heading::FORWARD, target, obstacles, NO_TURN_COST);
        self.ball.heading_to(waypoint)
    }

    /// The nearest aim with which a kick of this range stays on the pitch or goes into their goal.
    fn kept_in_play(&self, aim: Heading, range: Metres) -> Heading {
        const STEP: Angle = Angle::from_degrees(5.0);
        let stays = |aim: &Heading| {
            let way = aim.unit() * range;
            let end = self.ball + way;
            let at_their_line = self.ball.y + way.y * (HALF_LENGTH - self.ball.x) / way.x;
            let scores = end.x > HALF_LENGTH && at_their_line.abs() < HALF_GOAL;
            FIELD.contains(end) || (scores && self.may_score())
        };
        let turns = (0..=36u8).map(|steps| STEP * f32::from(steps));
        turns
            .flat_map(|turn| [aim + turn, aim - turn])
            .find(stays)
            .unwrap_or(aim)
    }
}

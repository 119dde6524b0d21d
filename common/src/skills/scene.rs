//! A moment with the ball at one of our players' feet: the present one, or one that plays lead to.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Point, Speed, Vec2, pitch};
use crate::protocol::Shirt;
use crate::world::{Mode, Restart, Runner, Team, Track, World};

use super::foot::Foot;
use super::{Play, PlayKind, Skills};

/// How players are expected to move while a play goes on.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Forecast {
    follow_ball: Vec2,
    shift_speed: Speed,
    keeper_speed: Speed,
    doubt_per_cycle: Metres,
    pressing_distance: Metres,
    one_touch_speed: Speed,
}

/// An opponent who may get in the way.
#[derive(Clone, Copy)]
pub(super) struct Rival<'a> {
    pub runner: Runner<'a>,
    pub doubt: Metres,
    /// The reach that a keeper gains inside his area; zero for the others.
    pub hands: Metres,
}

/// A teammate who may get the ball.
#[derive(Clone, Copy)]
pub(super) struct Mate<'a> {
    pub shirt: Shirt,
    pub runner: Runner<'a>,
    pub spread: Metres,
}

/// A moment with the ball at one of our players' feet.
#[derive(Clone)]
pub struct Scene<'a> {
    pub(super) skills: &'a Skills,
    pub(super) world: &'a World,
    pub(super) ball: Point,
    pub(super) holder: Mate<'a>,
    /// The exact stance, known only in the present.
    pub(super) foot: Option<Foot<'a>>,
    pub(super) mates: Vec<Mate<'a>>,
    pub(super) rivals: Vec<Rival<'a>>,
    pub(super) offside_line: Metres,
    /// The chance of still having the ball after one more touch.
    pub(super) keeping: f32,
    /// Plays less likely than this, other than shots, need not be worked out in full.
    pub(super) min_success: f32,
}

impl<'a> Scene<'a> {
    /// The present, with the ball in this player's reach.
    pub fn now(skills: &'a Skills, world: &'a World) -> Self {
        let no_offside = matches!(
            world.mode,
            Mode::Restart(Restart::KickIn | Restart::Corner | Restart::GoalKick, _)
        );
        let mates = world
            .mates
            .iter()
            .filter(|mate| !mate.keeper && mate.position.age <= skills.passing.max_age);
        let mut scene = Self {
            skills,
            world,
            ball: world.ball.position.value,
            holder: Mate {
                shirt: world.me.shirt,
                runner: world.my_runner(),
                spread: 0.0,
            },
            foot: Some(Foot::now(world)),
            mates: mates.filter_map(|mate| Self::mate(world, mate)).collect(),
            rivals: world
                .opponents
                .iter()
                .map(|opponent| Self::rival(skills, world, opponent))
                .collect(),
            offside_line: if no_offside {
                pitch::HALF_LENGTH
            } else {
                world.attack_line
            },
            keeping: 1.0,
            min_success: 0.0,
        };
        if world.ball_is_kickable() {
            scene.keeping = skills.shield(world, pitch::THEIR_GOAL).1;
        }
        scene
    }

    /// The moment at which `receiver` has the ball at `point`, `cycles` from now.
    pub fn expected(
        skills: &'a Skills,
        world: &'a World,
        receiver: Option<Shirt>,
        point: Point,
        cycles: Cycles,
    ) -> Self {
        Self::now(skills, world).moved_on(receiver, point, cycles)
    }

    fn mate(world: &'a World, track: &Track) -> Option<Mate<'a>> {
        Some(Mate {
            shirt: track.shirt?,
            runner: world.runner(Team::Ours, track),
            spread: track.position.spread,
        })
    }

    fn rival(skills: &Skills, world: &'a World, track: &Track) -> Rival<'a> {
        let (model, runner) = (&skills.risk, world.runner(Team::Theirs, track));
        let spread = track.position.spread;
        let radius = runner.radius + model.extra_reach + model.reach_per_spread * spread;
        let catching = (runner.pace.catchable - runner.radius).max(f32::EPSILON);
        let reaction = reaction(skills, runner.position.distance(world.ball.position.value));
        Rival {
            runner: runner.within(radius).delayed(reaction),
            doubt: model.doubt(spread),
            hands: if track.keeper { catching } else { 0.0 },
        }
    }

    /// Where the ball is.
    pub fn ball(&self) -> Point {
        self.ball
    }

    /// The cycles that the quickest opponent needs to get to `point`.
    pub fn cycles_for_opponents(&self, point: Point) -> f32 {
        self.rivals.iter().fold(f32::MAX, |best, rival| {
            let nearest_possible = rival.runner.position.distance(point) - rival.runner.radius;
            if nearest_possible >= best * rival.runner.pace.top_speed {
                return best;
            }
            best.min(rival.runner.cycles_to(point))
        })
    }

    /// Shielding the ball for a cycle.
    pub fn hold(&self) -> Play {
        Play {
            success: self.keeping,
            ..self.play(PlayKind::Hold, self.ball, 0.0, 1)
        }
    }

    /// A play that cannot fail, for the generators to add its risks to.
    pub(super) fn play(&self, kind: PlayKind, target: Point, speed: Speed, cycles: Cycles) -> Play {
        Play {
            kind,
            target,
            speed,
            cycles,
            receiver: None,
            success: 1.0,
            loss_point: self.ball,
        }
    }

    /// The highest speed that the very next kick gives along the unit vector `direction`.
    pub(super) fn one_kick_speed(&self, direction: Vec2) -> Speed {
        self.foot
            .map_or(self.skills.forecast.one_touch_speed, |foot| {
                foot.top_speed(direction)
            })
    }

    /// The scene once `play` has succeeded.
    pub fn after(&self, play: &Play) -> Self {
        self.clone()
            .moved_on(play.receiver, play.target, play.cycles)
    }

    fn moved_on(mut self, receiver: Option<Shirt>, ball: Point, cycles: Cycles) -> Self {
        let (skills, time) = (self.skills, cycles as f32);
        let forecast = &skills.forecast;
        let shift = ((ball - self.ball) * forecast.follow_ball)
            .clamp_length_max(forecast.shift_speed * time);
        if let Some(mate) = self
            .mates
            .iter_mut()
            .find(|mate| Some(mate.shirt) == receiver)
        {
            std::mem::swap(mate, &mut self.holder);
        }
        let quickest = self.cycles_for_opponents(ball);
        for rival in &mut self.rivals {
            let (runner, from) = (rival.runner, rival.runner.position);
            let place = if rival.hands > 0.0 {
                let guard = pitch::THEIR_GOAL.towards(
                    ball,
                    from.distance(pitch::THEIR_GOAL)
                        .min(ball.distance(pitch::THEIR_GOAL) / 2.0),
                );
                from + (guard - from)
                    .clamp_length_max(forecast.keeper_speed * (time - runner.delay).max(0.0))
            } else if runner.cycles_to(ball) <= quickest {
                let gap = from.distance(ball);
                let left = (runner.radius - runner.spare(ball, cycles))
                    .max(forecast.pressing_distance)
                    .min(gap);
                rival.runner.facing = Some((ball - from).normalize_or_zero());
                from.towards(ball, gap - left)
            } else {
                from + shift
            };
            let delay = reaction(skills, place.distance(ball));
            rival.runner = Runner {
                position: place,
                velocity: Vec2::ZERO,
                delay,
                ..rival.runner
            };
            rival.doubt += forecast.doubt_per_cycle * time;
        }
        self.offside_line = (self.world.attack_line + shift.x).max(ball.x).max(0.0);
        for mate in &mut self.mates {
            let place = mate.runner.position + shift;
            mate.runner.position = Point::new(
                place
                    .x
                    .min(self.offside_line - skills.passing.offside_margin),
                place.y,
            );
            mate.runner.velocity = Vec2::ZERO;
        }
        self.holder.runner.position = ball;
        self.keeping = super::flight::logistic(2.0 * (quickest - time) + 0.5);
        Self {
            ball,
            foot: None,
            ..self
        }
    }
}

/// An opponent at the ball is already lunging for it; one far off must first see it go.
fn reaction(skills: &Skills, distance: Metres) -> f32 {
    let model = &skills.risk;
    model.near_reaction
        + (model.far_reaction - model.near_reaction) * (distance / model.reaction_range).min(1.0)
}

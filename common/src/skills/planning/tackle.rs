//! Tackling, by its chance and by where the ball ends up.

use smallvec::SmallVec;

use crate::geometry::{Angle, Bearing, Body, Cycles, Point, Speed, Velocity, pitch};
use crate::physics::{MotionLimits, tackle_acceleration, tackle_probability};
use crate::protocol::BodyCommand;
use crate::skills::maths::degrees_all_round;
use crate::skills::tuning::Skills;
use crate::world::{Team, World};

use super::play::PlayKind;
use super::scene::Scene;
use super::value::Values;

/// Ranks a goal above, and an own goal below, any place on the pitch: those are worth less than one goal.
const DECISIVE: f32 = 2.0;

/// The best tackle that is on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tackle {
    /// The command.
    pub command: BodyCommand,
    /// The chance that it reaches the ball.
    pub chance: f32,
    /// Where the ball is next played, or leaves the pitch.
    pub outcome: Point,
    /// Whether the ball ends in their goal.
    pub scores: bool,
}

/// Where a tackle in one direction sends the ball.
#[derive(Clone, Copy)]
struct Aim {
    direction: Bearing<Body>,
    outcome: Point,
    scores: bool,
    worth: f32,
    force: Speed,
}

impl Aim {
    fn tackle(self, world: &World, foul: bool) -> Tackle {
        Tackle {
            command: BodyCommand::Tackle {
                direction: self.direction,
                foul,
            },
            chance: chance(world, foul),
            outcome: self.outcome,
            scores: self.scores,
        }
    }
}

fn chance(world: &World, foul: bool) -> f32 {
    tackle_probability(
        world.ball_offset(),
        world.me.body,
        foul,
        &world.params.server,
    )
}

fn is_carried(world: &World) -> bool {
    world.race.opponent.is_some_and(|theirs| theirs.cycles == 0)
}

fn may_foul(world: &World) -> bool {
    is_carried(world) && !world.me.booked
}

impl Skills {
    /// The tackle whose outcome `worth` rates highest, given who gets the ball and where, if any has at
    /// least `min_chance`. It is a foul tackle only if nothing less will do and the player is not booked.
    pub fn tackle(
        &self,
        world: &World,
        min_chance: f32,
        worth: impl Fn(Team, Point) -> f32,
    ) -> Option<Tackle> {
        let foul = may_foul(world) && chance(world, false) < min_chance;
        let aim = (chance(world, foul) >= min_chance).then(|| self.best_aim(world, worth))??;
        Some(aim.tackle(world, foul))
    }

    /// The tackle with at least `min_chance` that gains most on leaving them the ball, if any gains.
    /// A foul is priced by its free kick, and a miss by the time that he then lies on the ground.
    pub fn tackle_that_pays(
        &self,
        world: &World,
        min_chance: f32,
        values: &Values,
    ) -> Option<Tackle> {
        let tuning = &self.tackling;
        if chance(world, may_foul(world)) < min_chance {
            return None;
        }
        let aim = self.best_aim(world, |team, place| values.of(team, place))?;
        let threat = values.losing(self.where_they_get_to(world)?);
        let free_kick = tuning.free_kick_share * values.losing(world.ball.position.value);
        let whistled = -(free_kick + tuning.stoppage_cost + tuning.card_cost);
        let gain = |tackle: &Tackle, seen: f32| {
            let hit = aim.worth + seen * (whistled - aim.worth);
            let missed = (1.0 - tackle.chance) * tuning.miss_cost;
            tackle.chance * (hit + threat) - (tuning.lying_cost + missed) * threat
        };
        let detection = world.params.server.foul_detect_probability;
        let foul = may_foul(world).then_some((true, detection));
        let kinds = [(false, detection * f32::from(self.is_from_behind(world)))]
            .into_iter()
            .chain(foul);
        kinds
            .map(|(foul, seen)| {
                let tackle = aim.tackle(world, foul);
                (gain(&tackle, seen), tackle)
            })
            .filter(|(gain, tackle)| *gain > 0.0 && tackle.chance >= min_chance)
            .max_by(|(a, _), (b, _)| a.total_cmp(b))
            .map(|(_, tackle)| tackle)
    }

    /// Whether a tackle would go through the back of a carrier, which is a foul even if it is not meant as one.
    fn is_from_behind(&self, world: &World) -> bool {
        let (me, ball) = (world.me.position, world.ball.position.value);
        let width = 2.0 * world.params.server.player_size + self.tackling.behind_margin;
        world.opponents.iter().any(|opponent| {
            let place = opponent.position.value;
            let runs_away = opponent
                .body
                .is_none_or(|body| body.unit().dot(ball - me) > 0.0);
            let between = place.distance(place.nearest_on_segment(me, ball)) < width;
            is_carried(world) && runs_away && between && me.distance(place) < me.distance(ball)
        })
    }

    /// Where they have the ball without a tackle: further on, if none of us is in the way.
    fn where_they_get_to(&self, world: &World) -> Option<Point> {
        let (tuning, goal) = (&self.tackling, pitch::OUR_GOAL);
        let ball = world.race.opponent?.point;
        let field_players = world.mates.iter().filter(|mate| !mate.keeper);
        let mut ours = field_players
            .map(|mate| mate.position.value)
            .chain([world.me.position]);
        let covered = ours.any(|place| {
            let off_his_way = place.distance(place.nearest_on_segment(ball, goal));
            place.distance(goal) < ball.distance(goal) && off_his_way < tuning.cover_width
        });
        let run = tuning.breakaway.min(ball.distance(goal) / 2.0);
        Some(ball.towards(goal, if covered { 0.0 } else { run }))
    }

    /// The best direction, judged with its neighbours since the ball seldom goes quite as meant.
    fn best_aim(&self, world: &World, worth: impl Fn(Team, Point) -> f32) -> Option<Aim> {
        let tuning = &self.tackling;
        if world.ball.position.age > tuning.max_ball_age {
            return None;
        }
        let scene = Scene::now(self, world);
        let aims: SmallVec<[Aim; 36]> = degrees_all_round(tuning.directions)
            .map(|degrees| Bearing::from_degrees(degrees - Angle::HALF_TURN.degrees()))
            .map(|direction| scene.aim(direction, &worth))
            .collect();
        let blurred = (0..aims.len()).map(|index| {
            let around = aims
                .iter()
                .cycle()
                .skip(index + tuning.blur * (aims.len() - 1));
            let count = 2 * tuning.blur + 1;
            let sum: f32 = around.take(count).map(|aim| aim.worth).sum();
            Aim {
                worth: (aims[index].worth + sum) / (count + 1) as f32,
                ..aims[index]
            }
        });
        // A carrier kicks in the same cycle, so only a hard tackle decides where the ball goes.
        let force_worth = f32::from(is_carried(world)) * tuning.force_worth;
        let rating = |aim: &Aim| aim.worth + force_worth * aim.force;
        blurred.max_by(|a, b| rating(a).total_cmp(&rating(b)))
    }
}

impl Scene<'_> {
    fn aim(&self, direction: Bearing<Body>, worth: impl Fn(Team, Point) -> f32) -> Aim {
        let (world, server) = (self.world, &self.world.params.server);
        let push = tackle_acceleration(world.ball_offset(), world.me.body, direction, server);
        let velocity = MotionLimits::of_ball(server).pushed(world.ball.velocity.value, push);
        let (team, cycles, outcome) = self.loose_ball(velocity);
        let scores = self.tackle_scores(velocity, cycles, outcome);
        let worth = if scores {
            DECISIVE - outcome.y.abs() / server.goal_width
        } else if self.threatens_own_goal(velocity) {
            -DECISIVE + velocity.x
        } else if pitch::FIELD.contains(outcome) {
            worth(team, outcome)
        } else {
            worth(team, outcome) - self.skills.tackling.stoppage_cost
        };
        Aim {
            direction,
            outcome,
            scores,
            worth,
            force: push.length(),
        }
    }

    /// Whether a ball that is at `end` after `cycles` is well inside their goal, and likely to get there.
    fn tackle_scores(&self, velocity: Velocity, cycles: Cycles, end: Point) -> bool {
        let tuning = &self.skills.tackling;
        let half_mouth = self.world.params.server.goal_width / 2.0 - tuning.post_margin;
        let in_goal = end.x > pitch::HALF_LENGTH && end.y.abs() < half_mouth;
        in_goal && self.survival(PlayKind::Shot, velocity, cycles - 1) > tuning.scoring_chance
    }
}

//! Conditions in Kleene's three-valued logic: `None` is what the player cannot tell.

use crate::geometry::{Cycles, Heading, Point, Vec2};
use crate::protocol::Shirt;
use crate::protocol::clang::{self, Condition, Operator, Place, Quantity, Region, Unum, Whose};
use crate::world::{Mode, Restart, Team, Track};

use super::area::{Area, Shape};
use super::evaluator::{Evaluator, Step};

/// A player who has not been seen or heard of for longer could be anywhere.
const STALE: Cycles = 30;

fn team(whose: Whose) -> Team {
    match whose {
        Whose::Our => Team::Ours,
        Whose::Opp => Team::Theirs,
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn truth(&mut self, condition: &'a Condition) -> Step<'a, Option<bool>> {
        let store = self.store;
        self.nested(|evaluator| {
            Ok(match condition {
                Condition::Constant(value) => Some(*value),
                Condition::Players(whose, set, counts, region) => {
                    let (shirts, area) = (evaluator.shirts(set)?, evaluator.area(region)?);
                    area.and_then(|area| {
                        evaluator.count_holds(team(*whose), &shirts, *counts, &area)
                    })
                }
                Condition::Ball(region) => evaluator
                    .area(region)?
                    .zip(evaluator.ball())
                    .map(|(area, ball)| area.contains(ball)),
                Condition::Owner(whose, set) => {
                    evaluator.owns(team(*whose), &evaluator.shirts(set)?)
                }
                Condition::Mode(mode) => Some(evaluator.mode() == Some(*mode)),
                Condition::Compare(quantity, comparison, value) => {
                    Some(comparison.holds(evaluator.amount(*quantity), (*value).into()))
                }
                Condition::Unum(variable, set) => Some(
                    evaluator
                        .shirts(set)?
                        .contains(&evaluator.value_of(variable)?),
                ),
                Condition::And(parts) => evaluator.combine(parts, false)?,
                Condition::Or(parts) => evaluator.combine(parts, true)?,
                Condition::Not(inner) => evaluator.truth(inner)?.map(|value| !value),
                Condition::Named(name) => match store.conditions.get(name) {
                    Some(named) => evaluator.truth(named)?,
                    None => None,
                },
            })
        })
    }

    /// One part that is `decisive` settles it; failing that, one unknown part leaves it unknown.
    fn combine(&mut self, parts: &'a [Condition], decisive: bool) -> Step<'a, Option<bool>> {
        let mut whole = Some(!decisive);
        for part in parts {
            match self.truth(part)? {
                Some(value) if value == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => whole = None,
            }
        }
        Ok(whole)
    }

    fn amount(&self, quantity: Quantity) -> i64 {
        let [ours, theirs] = self.store.goals.map(i64::from);
        match quantity {
            Quantity::Time => self.world.time.cycle.into(),
            Quantity::OurGoals => ours,
            Quantity::TheirGoals => theirs,
            Quantity::Lead => ours - theirs,
        }
    }

    fn owns(&self, team: Team, shirts: &[Shirt]) -> Option<bool> {
        match self.store.owner? {
            (owner, _) if owner != team => Some(false),
            _ if shirts.len() == Shirt::COUNT => Some(true),
            (_, shirt) => Some(shirts.contains(&shirt?)),
        }
    }

    fn mode(&self) -> Option<clang::Mode> {
        use clang::Mode as M;
        let (pair, team) = match (self.world.mode, self.store.scorer) {
            (Mode::PlayOn, _) => return Some(M::PlayOn),
            (Mode::Over, _) => return Some(M::TimeOver),
            (Mode::ShootOut(..), _) => return None,
            (Mode::LineUp, None) => return Some(M::BeforeKickOff),
            (Mode::LineUp, Some(team)) => ([M::AfterOurGoal, M::AfterTheirGoal], team),
            (Mode::Restart(Restart::KickOff, team), _) => ([M::OurKickOff, M::TheirKickOff], team),
            (Mode::Restart(Restart::KickIn, team), _) => ([M::OurKickIn, M::TheirKickIn], team),
            (Mode::Restart(Restart::Corner, team), _) => ([M::OurCorner, M::TheirCorner], team),
            (Mode::Restart(Restart::GoalKick, team), _) => {
                ([M::OurGoalKick, M::TheirGoalKick], team)
            }
            (Mode::Restart(Restart::KeepersBall, team), _) => ([M::OurCatch, M::TheirCatch], team),
            (Mode::Restart(_, team) | Mode::Whistled(team), _) => {
                ([M::OurFreeKick, M::TheirFreeKick], team)
            }
        };
        Some(pair[team as usize])
    }

    fn ball(&self) -> Option<Point> {
        (!self.world.ball.lost).then_some(self.world.ball.position.value)
    }

    /// The players of a team whose places are known.
    fn known(&self, team: Team) -> impl Iterator<Item = (Option<Shirt>, Point)> + use<'a> {
        let world = self.world;
        let (tracks, me): (&[Track], _) = match team {
            Team::Ours => (
                &world.mates,
                Some((Some(world.me.shirt), world.me.position)),
            ),
            Team::Theirs => (&world.opponents, None),
        };
        let fresh = tracks.iter().filter(|track| track.position.age <= STALE);
        fresh
            .map(|track| (track.shirt, track.position.value))
            .chain(me)
    }

    fn count_holds(
        &self,
        team: Team,
        shirts: &[Shirt],
        [least, most]: [i32; 2],
        area: &Area,
    ) -> Option<bool> {
        let everyone = shirts.len() == Shirt::COUNT;
        let (mut inside, mut unknown) = (0, shirts.len() as i32);
        for (shirt, place) in self.known(team) {
            if everyone || shirt.is_some_and(|shirt| shirts.contains(&shirt)) {
                inside += i32::from(area.contains(place));
                unknown = (unknown - 1).max(0);
            }
        }
        if inside > most || inside + unknown < least {
            return Some(false);
        }
        (least <= inside && inside + unknown <= most).then_some(true)
    }

    /// `None` if it rests on a place or a name that is not known.
    pub(super) fn area(&mut self, region: &'a Region) -> Step<'a, Option<Area>> {
        let store = self.store;
        self.nested(|evaluator| {
            let shape = match region {
                Region::Null => return Ok(Some(Area::default())),
                Region::Named(name) => {
                    return store
                        .regions
                        .get(name)
                        .map_or(Ok(None), |named| evaluator.area(named));
                }
                Region::Union(parts) => {
                    let parts = parts
                        .iter()
                        .map(|part| Ok(evaluator.area(part)?.map(|area| area.0)));
                    let shapes = parts.collect::<Step<Option<Vec<_>>>>()?;
                    return Ok(shapes.map(|shapes| Area(shapes.concat())));
                }
                Region::Point(place) => evaluator.point(place)?.map(Shape::Point),
                Region::Rectangle([a, b]) => {
                    evaluator.point(a)?.zip(evaluator.point(b)?).map(|(a, b)| {
                        Shape::Polygon(vec![a, Point::new(a.x, b.y), b, Point::new(b.x, a.y)])
                    })
                }
                Region::Triangle(corners) => evaluator.polygon(corners)?,
                Region::Quadrangle(corners) => evaluator.polygon(corners)?,
                Region::Arc {
                    centre,
                    radii,
                    start,
                    span,
                } => evaluator.point(centre)?.map(|centre| Shape::Arc {
                    centre,
                    radii: *radii,
                    start: Heading::FORWARD + *start,
                    span: *span,
                }),
            };
            Ok(shape.map(|shape| Area(vec![shape])))
        })
    }

    fn polygon(&mut self, corners: &'a [Place]) -> Step<'a, Option<Shape>> {
        let corners = corners.iter().map(|corner| self.point(corner));
        Ok(corners.collect::<Step<Option<_>>>()?.map(Shape::Polygon))
    }

    fn point(&mut self, place: &'a Place) -> Step<'a, Option<Point>> {
        let vector = |point: Point| point - Point::CENTRE;
        let point = self.nested(|evaluator| {
            Ok(match place {
                Place::Fixed(point) => Some(*point),
                Place::Relative(offset, origin) => evaluator
                    .point(origin)?
                    .map(|origin| origin + vector(*offset)),
                Place::Ball => evaluator.ball(),
                Place::Player(whose, unum) => {
                    let shirt = match unum {
                        Unum::Number(number) => Shirt::new(*number),
                        Unum::Variable(name) => Some(evaluator.value_of(name)?),
                    };
                    let found = evaluator
                        .known(team(*whose))
                        .find(|known| shirt.is_some() && known.0 == shirt);
                    found.map(|(_, place)| place)
                }
                Place::Arithmetic(left, operator, right) => {
                    let operands = evaluator
                        .point(left)?
                        .map(vector)
                        .zip(evaluator.point(right)?.map(vector));
                    operands.map(|(left, right)| Point::CENTRE + calculate(left, *operator, right))
                }
            })
        })?;
        // Arithmetic can divide by zero or overflow; comparing this way round also rejects NaN.
        Ok(point.filter(|point| vector(*point).length() < 1e7))
    }
}

fn calculate(left: Vec2, operator: Operator, right: Vec2) -> Vec2 {
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
    }
}

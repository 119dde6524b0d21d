//! The order of the takers. Each who has a kick to come waits the nearer to the ball the better he is,
//! and the nearest goes. The referee, too, picks the nearest when he has to bring someone to the ball.

use crate::geometry::{Angle, Cycles, Heading, Metres, Point, pitch};
use crate::protocol::Shirt;
use crate::skills::decision::{Decision, Look};
use crate::skills::moving::{Run, Urgency, turn_to};
use crate::skills::tuning::Skills;
use crate::world::World;

use super::progress::is_first_set_up;
use super::spot;

/// The referee brings a taker this near to the ball.
const BROUGHT: Metres = 2.0;
const WAITING: &str = "wait for the shoot-out kick";

/// A second kick in a round of eleven is a foul.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    ToCome,
    /// Or he cannot know. He kicks only if the referee brings him to the ball.
    Over,
}

impl Turn {
    /// One who joins after the first set-up may have kicked before he lost his connection.
    pub(crate) fn on_arrival(world: &World) -> Self {
        if is_first_set_up(world) {
            Self::ToCome
        } else {
            Self::Over
        }
    }
}

/// One player's view of the waiting team, with the goal at +x.
pub(super) struct Queue<'a> {
    pub skills: &'a Skills,
    pub world: &'a World,
    pub turn: Turn,
    pub kicks: usize,
}

impl Queue<'_> {
    pub(crate) fn during_set_up(&self) -> Decision {
        let (tuning, server) = (&self.skills.shoot_out, &self.world.params.server);
        let left = (server.pen_setup_wait.max(0) as Cycles).saturating_sub(self.world.mode_age);
        if self.world.me.keeper {
            return match self.keeper_must_come() {
                true => self.go_to_spot(),
                false => self.wait(),
            };
        }
        let sets_off = left <= tuning.set_off || !server.pen_coach_moves_players;
        let overdue = left <= tuning.stand_in && server.pen_coach_moves_players;
        let nobody_comes = overdue && !self.mates().any(|mate| self.has_stepped_up(mate));
        match self.turn {
            Turn::ToCome if nobody_comes || (sets_off && self.is_nearest()) => self.go_to_spot(),
            Turn::Over if overdue && is_outside(self.world.me.position, 0.0) => self.stand(),
            Turn::Over if nobody_comes => self.leave_circle(),
            _ => self.wait(),
        }
    }

    /// Once the referee has signalled: whether he is the one, and has the ball at his feet.
    pub(super) fn may_kick(&self) -> bool {
        let world = self.world;
        self.is_at_spot(world.me.position) && world.ball_is_kickable() && self.is_nearest()
    }

    /// Once the referee has signalled, for one who may not kick yet.
    pub(crate) fn when_ready(&self) -> Decision {
        let world = self.world;
        let is_next = self.turn == Turn::ToCome && !world.me.keeper && self.is_nearest();
        if !is_next && !self.is_at_spot(world.me.position) {
            return self.wait();
        }
        let near = spot(world).towards(world.me.position, self.skills.shoot_out.ball_room);
        let run = Run::to(
            near,
            self.skills.shoot_out.stance_tolerance,
            Urgency::Sprint,
        );
        Decision::new(self.skills.run(world, run), "go to the ball").looking(Look::Ball)
    }

    /// Field players wait in the centre circle, and the taker's keeper beside the penalty area.
    pub(super) fn wait(&self) -> Decision {
        let (tuning, me) = (&self.skills.shoot_out, &self.world.me);
        let has_a_place_to_win = self.turn == Turn::ToCome && self.reserve() > tuning.spare_stamina;
        let far = is_outside(me.position, tuning.circle_margin) && !has_a_place_to_win;
        if self.world.params.server.pen_coach_moves_players && (me.keeper || far) {
            return self.stand();
        }
        let (place, tolerance) = match self.turn {
            _ if me.keeper => (tuning.keeper_place, tuning.wait_tolerance),
            Turn::ToCome => (self.place_in_queue(), tuning.queue_tolerance),
            Turn::Over => (self.place_on_ring(), tuning.wait_tolerance),
        };
        let run = Run::to(place, tolerance, Urgency::Run)
            .then_facing(place.heading_to(spot(self.world)))
            .avoiding(spot(self.world), tuning.ball_room);
        Decision::new(self.skills.run(self.world, run), WAITING).aimed_at(place)
    }

    /// The referee may bring him to the ball, and then he has no time to look for it and turn.
    fn stand(&self) -> Decision {
        Decision::new(turn_to(self.world, spot(self.world)), WAITING).looking(Look::Ball)
    }

    fn place_in_queue(&self) -> Point {
        let tuning = &self.skills.shoot_out;
        let lane = f32::from(self.world.me.shirt.number()) - (Shirt::COUNT + 2) as f32 / 2.0;
        let heading = Heading::FORWARD + Angle::HALF_TURN + tuning.queue_step * lane;
        let [nearest, furthest] = tuning.queue_range;
        let distance = (nearest + tuning.queue_spread * (1.0 - self.merit())).min(furthest);
        Point::new(pitch::CIRCLE_RADIUS, 0.0) + heading.unit() * distance
    }

    fn place_on_ring(&self) -> Point {
        let tuning = &self.skills.shoot_out;
        let degrees = f32::from(self.world.me.shirt.number()) * tuning.ring_step.degrees();
        tuning.ring_centre + Heading::from_degrees(degrees).unit() * tuning.ring_radius
    }

    /// His speed as a share of the most that the rules allow, less if his stamina will not last a kick.
    fn merit(&self) -> f32 {
        let (world, tuning, kind) = (self.world, &self.skills.shoot_out, self.world.my_kind());
        let fresh_speed = world.pace_of(Some(world.me.kind)).top_speed;
        let speed = fresh_speed * world.me.stamina.effort / kind.effort_max;
        let lack = (1.0 - self.reserve() / tuning.kick_stamina).max(0.0);
        (speed / kind.player_speed_max * (1.0 - tuning.tiredness_cost * lack)).min(1.0)
    }

    /// All the stamina that he has or can still get. Resting does not change it, so he keeps his place.
    fn reserve(&self) -> f32 {
        let stamina = self.world.me.stamina;
        match self.world.params.server.stamina_capacity < 0.0 {
            true => f32::MAX,
            false => stamina.level + stamina.capacity,
        }
    }

    /// He kicks last. The referee brings him only if a field player leaves the circle.
    fn keeper_must_come(&self) -> bool {
        let (mates, server) = (self.world.mates.len(), &self.world.params.server);
        let is_brought = server.pen_coach_moves_players && mates > 0;
        let in_round = self.kicks.saturating_sub(1) % Shirt::COUNT;
        self.turn == Turn::ToCome && !is_brought && in_round >= mates
    }

    /// His rivals for the kick. One who is well beyond the ball may be our keeper, not yet made out.
    fn mates(&self) -> impl Iterator<Item = Point> {
        let (max_age, ball) = (self.skills.shoot_out.max_age, spot(self.world));
        let mates = self.world.mates.iter();
        let known = mates.filter(move |mate| !mate.keeper && mate.position.age <= max_age);
        let places = known.map(|mate| mate.position.value);
        places.filter(move |&place| place.x < ball.x || self.is_at_spot(place))
    }

    fn is_nearest(&self) -> bool {
        let spot = spot(self.world);
        let mine = self.world.me.position.distance(spot);
        self.mates().all(|mate| mate.distance(spot) > mine)
    }

    fn is_at_spot(&self, place: Point) -> bool {
        place.distance(spot(self.world)) < BROUGHT + self.skills.shoot_out.ball_room
    }

    fn has_stepped_up(&self, mate: Point) -> bool {
        mate.distance(spot(self.world)) < BROUGHT
            || is_outside(mate, self.skills.shoot_out.circle_margin)
    }

    fn go_to_spot(&self) -> Decision {
        let (tuning, spot) = (&self.skills.shoot_out, spot(self.world));
        let stance = spot.towards(pitch::THEIR_GOAL, -tuning.stance);
        let run = Run::to(stance, tuning.stance_tolerance, Urgency::Run)
            .then_facing(Heading::FORWARD)
            .avoiding(spot, tuning.ball_room);
        Decision::new(self.skills.run(self.world, run), "go to the spot").aimed_at(stance)
    }

    /// The referee brings a taker only to a team of which someone has left the circle.
    fn leave_circle(&self) -> Decision {
        let (tuning, me) = (&self.skills.shoot_out, self.world.me.position);
        let place = Point::CENTRE.towards(me, pitch::CIRCLE_RADIUS + tuning.circle_margin);
        let command = self.skills.charge(self.world, place);
        Decision::new(command, "have the referee bring a taker").aimed_at(place)
    }
}

fn is_outside(place: Point, margin: Metres) -> bool {
    place.distance(Point::CENTRE) > pitch::CIRCLE_RADIUS + margin
}

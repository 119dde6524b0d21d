//! What a player works out about the team before he chooses a behaviour: phase, roles and places.

pub(crate) mod blocker;
mod crowding;
mod dials;
mod dropping;
mod formations;
mod offside;
pub(crate) mod orders;
mod parts;
pub(crate) mod roles;
mod set_play;
mod shape;
mod strategy;
mod taker;

use elftal_common::geometry::{Point, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::Planner;
use elftal_common::world::{Mode, Team, World};

use blocker::{Blocker, Blocking};
use crowding::Crowding;
use dials::Dials;
use dropping::Dropping;
use formations::Formations;
use offside::Offside;
use parts::Parts;
use roles::Roles;
pub(crate) use set_play::SetPiece;
use set_play::SetPlays;
use shape::Shape;
use strategy::Strategy;

/// One player's view of the team, kept between cycles.
#[derive(Clone)]
pub(crate) struct TeamGame {
    parts: Parts,
    formations: Formations,
    dials: Dials,
    dropping: Dropping,
    set_plays: SetPlays,
    strategy: Strategy,
    roles: Roles,
    offside: Offside,
    blocking: Blocking,
    crowding_margins: crowding::Margins,
}

/// The team's plan for one cycle.
pub(crate) struct Plan<'a> {
    pub parts: &'a Parts,
    pub shape: Shape<'a>,
    pub possession: Team,
    /// He took the restart or was offside.
    pub must_leave_ball: bool,
    pub set_piece: Option<SetPiece>,
    /// `None` unless the illegal-defence rule is on.
    pub crowding: Option<Crowding>,
    blocking: &'a mut Blocking,
}

impl Plan<'_> {
    /// The nearest place to `place` at which the illegal-defence rule lets him stand.
    pub(crate) fn allowed(&self, place: Point) -> Point {
        let role = self.shape.my_role();
        self.crowding
            .as_ref()
            .map_or(place, |crowding| crowding.allowed(role, place))
    }

    /// Who stops their carrier. It is costly, so it is worked out only in cycles in which a behaviour asks.
    pub(crate) fn blocker(&mut self, world: &World) -> Option<Blocker> {
        let wanted = self.parts.blocking && self.possession == Team::Theirs;
        (wanted && world.mode == Mode::PlayOn).then(|| self.blocking.choose(world, &self.shape))?
    }
}

impl TeamGame {
    pub(crate) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            parts: settings.section("tactics.use")?,
            formations: Formations::new(settings)?,
            dials: Dials::new(settings)?,
            dropping: settings.section("tactics.dropping")?,
            set_plays: SetPlays::new(settings)?,
            strategy: Strategy::new(settings)?,
            roles: Roles::new(settings)?,
            offside: settings.section("tactics.offside")?,
            blocking: settings.section("tactics.defence")?,
            crowding_margins: settings.section("tactics.illegal_defence")?,
        })
    }

    /// Call it once in every cycle.
    pub(crate) fn plan(&mut self, world: &World, planner: &mut Planner) -> Plan<'_> {
        let took_restart = planner.must_leave_ball(world);
        let was_offside = self.offside.update(world);
        self.blocking.next_cycle();
        self.strategy.update(world);
        if self.parts.risk_by_score {
            let by_score = || self.strategy.risk(world);
            planner.set_risk(world.advice.risk.unwrap_or_else(by_score));
        }
        let formation = self.formations.called(world.advice.formation.as_deref());
        let focus = focus(world);
        let followed = if self.parts.moving_formation {
            focus
        } else {
            Point::CENTRE
        };
        let attack_share = if self.parts.phases {
            self.strategy.attack_share()
        } else {
            strategy::HALFWAY
        };
        let places = formation.places(followed, attack_share);
        self.roles
            .update(world, formation, &places, self.parts.role_swaps);
        let mut shape = Shape {
            formation,
            roles: &self.roles,
            focus,
            places,
        };
        self.dials.turn(&mut shape, 1.0 - attack_share);
        self.dropping.arrange(world, &mut shape);
        orders::arrange(world, &mut shape);
        let set_piece = self
            .set_plays
            .arrange(world, &mut shape, self.parts.set_plays);
        let crowding = Crowding::new(world, formation, &self.crowding_margins);
        if let Some(crowding) = &crowding {
            shape.places = std::array::from_fn(|role| crowding.allowed(role, shape.places[role]));
        }
        Plan {
            crowding,
            parts: &self.parts,
            shape,
            possession: self.strategy.possession(),
            must_leave_ball: took_restart || was_offside,
            set_piece,
            blocking: &mut self.blocking,
        }
    }
}

/// Where the ball will next be played.
fn focus(world: &World) -> Point {
    pitch::FIELD.clamp(match world.mode {
        Mode::PlayOn => world.race.first().point,
        _ => world.ball.position.value,
    })
}

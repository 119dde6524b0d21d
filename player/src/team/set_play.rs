//! The places that the set plays give the team at a restart.

use elftal_common::geometry::{Cycles, Metres, Point, Rect, assign, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::world::{Mode, Restart, Team, World};
use serde::Deserialize;
use smallvec::SmallVec;

use super::roles::BEYOND_ANY_RUN;
use super::shape::Shape;
use super::taker::TakerRule;
use crate::formation::ROLES;
use crate::formation::set_plays::{self, SetPlay, Spot};

#[derive(Clone)]
pub(super) struct SetPlays {
    plays: Vec<SetPlay>,
    taker: TakerRule,
    rehearsed: Rehearsed,
    /// Where players may stand.
    area: Rect,
}

/// Which of our restarts start with a signal and runs.
#[derive(Clone, Deserialize)]
struct Rehearsed {
    restarts: Vec<Restart>,
    from_x: Metres,
}

/// The restart that is coming, and this player's part in it.
#[derive(Clone, Copy)]
pub(crate) struct SetPiece {
    pub restart: Restart,
    pub team: Team,
    /// The cycles that the taker gives the team.
    pub wait: Cycles,
    pub is_taker: bool,
    pub is_rehearsed: bool,
    /// Whether it gives him another place than the formation does.
    pub has_spot: bool,
}

impl SetPlays {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section("tactics.set_plays_file")?;
        let plays = set_plays::parse(&name, settings.document(&name)?)?;
        let margin: Metres = settings.section("tactics.support.line_margin")?;
        Ok(Self {
            plays,
            taker: settings.section("tactics.taker")?,
            rehearsed: settings.section("tactics.rehearsed")?,
            area: pitch::FIELD.grown(-margin),
        })
    }

    /// At a restart, chooses its taker and moves the team's places for it.
    pub(super) fn arrange(
        &self,
        world: &World,
        shape: &mut Shape,
        use_spots: bool,
    ) -> Option<SetPiece> {
        let (restart, team) = match world.mode {
            Mode::Restart(restart, team) => (restart, team),
            Mode::Whistled(team) => (Restart::FreeKick, team),
            _ => return None,
        };
        let is_it = |play: &&SetPlay| (play.restart, play.team) == (restart, team);
        let play = self.plays.iter().find(is_it);
        let taker = match team {
            Team::Ours => self.taker.choose(world, shape, restart),
            Team::Theirs => None,
        };
        let formation_place = shape.home();
        if restart == Restart::KickOff {
            shape.places = shape.formation.roles().each_ref().map(|role| role.kick_off);
        }
        if let Some(play) = play.filter(|_| use_spots) {
            self.fill(&play.spots, shape, taker);
        }
        Some(SetPiece {
            restart,
            team,
            wait: play.map_or(0, |play| play.wait),
            is_taker: taker == Some(shape.my_role()),
            is_rehearsed: use_spots
                && team == Team::Ours
                && self.rehearsed.restarts.contains(&restart)
                && shape.focus.x > self.rehearsed.from_x,
            has_spot: shape.home() != formation_place,
        })
    }

    /// Moves the places of the roles that are nearest to the spots.
    fn fill(&self, spots: &[Spot], shape: &mut Shape, taker: Option<usize>) {
        let spots: SmallVec<[Point; ROLES]> = spots
            .iter()
            .take(ROLES - 1)
            .map(|spot| self.area.clamp(spot.place(shape.focus)))
            .collect();
        let cost = |spot: usize, role: usize| {
            if Some(role) == taker {
                BEYOND_ANY_RUN
            } else {
                spots[spot].distance(shape.places[role])
            }
        };
        for (spot, role) in assign(spots.len(), ROLES, cost).into_iter().enumerate() {
            shape.places[role] = spots[spot];
        }
    }
}

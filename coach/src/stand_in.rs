//! Naming a new keeper when ours has been sent off or has gone.

use elftal_common::geometry::{Cycles, pitch};
use elftal_common::protocol::{Command, PlayMode, Shirt, TypeChange};
use elftal_common::world::Team;

use crate::{Analyser, Desk, Game, Player};

/// The steps of a stoppage in which a keeper may still reconnect, and those between requests.
const RECONNECT_WAIT: Cycles = 3;

#[derive(Clone, Default)]
pub(crate) struct StandIn {
    had_keeper: bool,
    waited: Cycles,
}

impl StandIn {
    /// A keeper who has yet to join would be refused once there is another.
    fn is_needed(&self, game: &Game) -> bool {
        let last_seat = Shirt::all().last();
        let is_full = last_seat.is_some_and(|last| game.now.player(Team::Ours, last).is_some());
        self.had_keeper || (is_full && game.time.cycle > 0)
    }
}

fn is_allowed(game: &Game) -> bool {
    let kick_is_on = matches!(
        game.mode,
        PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_)
    );
    game.is_stopped() && !kick_is_on
}

impl Analyser for StandIn {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let has_keeper = game.now.team(Team::Ours).any(|player| player.keeper);
        self.had_keeper |= has_keeper;
        let is_due = !has_keeper && self.is_needed(game) && is_allowed(game);
        self.waited = if is_due { self.waited + 1 } else { 0 };
        if self.waited < RECONNECT_WAIT {
            return;
        }
        self.waited = 0;
        let way_home = |player: &Player| player.motion.position.distance(pitch::OUR_GOAL);
        let ours = game.now.team(Team::Ours);
        if let Some(nearest) = ours.min_by(|a, b| way_home(a).total_cmp(&way_home(b))) {
            log::info!(target: "decision", "we have no keeper, so {} goes in goal", nearest.shirt);
            desk.send(Command::ChangePlayerType {
                team: None,
                shirt: nearest.shirt,
                change: TypeChange::Goalie,
            });
        }
    }
}

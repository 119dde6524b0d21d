//! What each shirt does.

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::{PlayMode, Shirt};
use serde::Serialize;

use crate::log::GameLog;
use crate::play::{GoalCause, Play, Spot, is_live};
use crate::stats::{LONGEST_STEP, Mean};

/// One shirt. Counts are sums over all matches.
#[derive(Clone, Debug, Default, Serialize)]
#[allow(missing_docs)]
pub struct PlayerRecord {
    pub number: u8,
    pub passes: usize,
    pub passes_completed: usize,
    pub passes_received: usize,
    pub shots: usize,
    pub goals: usize,
    pub losses: usize,
    pub metres_run: f64,
    pub mean_stamina: Mean,
    pub final_stamina: Mean,
    /// His mean x and y while his team has the ball, and while the other has.
    pub attacking_place: [Mean; 2],
    pub defending_place: [Mean; 2],
}

impl PlayerRecord {
    /// `holders` says for each frame whose ball it is.
    pub(super) fn add(
        &mut self,
        log: &GameLog,
        play: &Play,
        holders: &[Option<Side>],
        side: Side,
        shirt: Shirt,
    ) {
        let is_his = |spot: &Spot| (spot.side, spot.player) == (side, shirt);
        let passes = || play.passes.iter().filter(|pass| pass.spot.side == side);
        self.passes += passes().filter(|it| is_his(&it.spot)).count();
        self.passes_completed += passes()
            .filter(|it| is_his(&it.spot) && it.receiver.is_some())
            .count();
        self.passes_received += passes().filter(|it| it.receiver == Some(shirt)).count();
        self.shots += play.shots.iter().filter(|it| is_his(&it.spot)).count();
        self.losses += play.losses.iter().filter(|it| is_his(&it.spot)).count();
        let goals = play
            .goals
            .iter()
            .filter(|it| it.cause != GoalCause::OwnGoal);
        self.goals += goals
            .filter(|it| (it.spot.side, it.spot.player) == (side, Some(shirt)))
            .count();

        let (mut before, mut last_stamina) = (None::<Point>, None);
        for (frame, holder) in log.frames.iter().zip(holders) {
            let Some(player) = frame.team(side).find(|player| player.shirt == shirt) else {
                continue;
            };
            let place = player.motion.position.for_side(side);
            let step = before
                .replace(place)
                .map_or(0.0, |before| before.distance(place));
            self.metres_run += f64::from(if step <= LONGEST_STEP { step } else { 0.0 });
            if is_live(frame.mode) {
                last_stamina = player.known_stamina();
            }
            if let (PlayMode::PlayOn, Some(holder)) = (frame.mode, holder) {
                player
                    .known_stamina()
                    .into_iter()
                    .for_each(|it| self.mean_stamina.add(it));
                let [x, y] = match *holder == side {
                    true => &mut self.attacking_place,
                    false => &mut self.defending_place,
                };
                x.add(place.x);
                y.add(place.y);
            }
        }
        last_stamina
            .into_iter()
            .for_each(|it| self.final_stamina.add(it));
    }
}

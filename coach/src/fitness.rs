//! Our players' stamina: worked out from their dashes, and corrected by what they say of it.

use elftal_common::geometry::Heading;
use elftal_common::params::{PlayerType, ServerParams};
use elftal_common::physics::{Stamina, dash_rate};
use elftal_common::protocol::{Heard, Message, PlayMode, RefereeCall};
use elftal_common::talk;
use elftal_common::world::{Fact, Team};

use crate::{Analyser, Desk, Game, Player};

/// A spoken stamina level may be this far below the true one.
const SPOKEN_ERROR: f32 = 250.0;

#[derive(Clone)]
pub(crate) struct Fitness;

/// The dash power that explains a step; none for a drift, a collision or a `move`.
fn power_used(
    before: &Player,
    now: &Player,
    effort: f32,
    kind: &PlayerType,
    server: &ServerParams,
) -> f32 {
    let step = now.motion.position - before.motion.position;
    let push = step - before.motion.velocity;
    let noise = server.player_rand * step.length();
    let undisturbed = (step * kind.player_decay).distance(now.motion.velocity) < 0.01;
    if !undisturbed || push.length() <= noise {
        return 0.0;
    }
    let rate = dash_rate(Heading::of(push).relative_to(before.body), server);
    (push.length() / (rate * kind.dash_power_rate * effort)).min(server.max_dash_power)
}

/// Sound players stop just short of losing recovery, where the smallest error in the estimate would
/// lose it for them. So the estimate crosses that line only on their own word, or with no capacity left.
fn believable(used: f32, stamina: &Stamina, server: &ServerParams) -> f32 {
    let spare = stamina.level - brink(server);
    match spare < 0.0 || stamina.capacity == 0.0 {
        true => used,
        false => used.min(spare),
    }
}

fn brink(server: &ServerParams) -> f32 {
    server.recover_dec_thr * server.stamina_max + 1.0
}

impl Analyser for Fitness {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let server = &game.params.server;
        for (before, now) in game.moves(Team::Ours) {
            let index = now.shirt.index();
            let kind = game
                .params
                .player_type(game.our_types[index].unwrap_or_default());
            let stamina = desk.findings.stamina[index].get_or_insert(Stamina::fresh(kind, server));
            let used = power_used(before, now, stamina.effort, kind, server);
            *stamina = stamina.after_cycle(believable(used, stamina, server), kind, server);
        }
    }

    fn hear(&mut self, heard: &Heard, game: &Game, desk: &mut Desk) {
        let stamina = &mut desk.findings.stamina;
        match heard {
            Heard::Player {
                team, shirt, text, ..
            } if *team == game.team => {
                // It may have been said just before the step that he saw last.
                let cycles = [game.time.cycle, game.time.cycle.saturating_sub(1)];
                let facts = cycles
                    .into_iter()
                    .find_map(|cycle| talk::read_facts(text, *shirt, cycle));
                for fact in facts.unwrap_or_default() {
                    if let (Fact::Condition(_, level), Some(known)) =
                        (fact, &mut stamina[shirt.index()])
                    {
                        let brink = brink(&game.params.server);
                        let doubtful = (brink - SPOKEN_ERROR..brink).contains(&level);
                        known.level = if doubtful { brink + 1.0 } else { level };
                    }
                }
            }
            Heard::Referee(RefereeCall::Mode(PlayMode::BeforeKickOff)) => match game.ends() {
                // The referee calls a half before the coach sees its last cycle.
                Some([normal, _]) if game.time.cycle.abs_diff(normal) <= 1 => {
                    let capacity = game.params.server.stamina_capacity;
                    stamina
                        .iter_mut()
                        .flatten()
                        .for_each(|known| known.capacity = capacity);
                }
                Some([normal, _]) if game.time.cycle > normal => {}
                _ => stamina.fill(None),
            },
            _ => {}
        }
    }

    fn read(&mut self, message: &Message, _game: &Game, desk: &mut Desk) {
        if let Message::PlayerTypeChanged(shirt, Some(_)) = message {
            desk.findings.stamina[shirt.index()] = None;
        }
    }
}

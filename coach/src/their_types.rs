//! Inferring the opponents' player types.
//!
//! A coach sees positions and velocities to six digits, and after an undisturbed step a velocity is
//! that step times the type's decay. That tells types apart within a few dashes; the hardest push
//! and the longest kick tell apart those whose decay is the same.

use elftal_common::geometry::Metres;
use elftal_common::params::{PlayerType, PlayerTypeId};
use elftal_common::physics::kickable_radius;
use elftal_common::protocol::clang::{self, Action, Condition, Directive, Timed, Unum, Whose};
use elftal_common::protocol::{Activity, Message, Shirt};
use elftal_common::world::Team;

use crate::{Analyser, Desk, Game, Player};

/// The error that rounding leaves in a decayed step, with room to spare.
const ROUNDING: Metres = 4e-5;
/// The most that one observation counts against a type, so that a collision decides nothing.
const MAX_SURPRISE: f32 = 9.0;
/// The lead over every other type at which one is believed.
const PROOF: f32 = 30.0;
/// So many steps in a row that fit only other types show a substitution whose announcement was lost.
const DISPROOF: u32 = 5;
/// Shorter steps tell too little.
const MIN_STEP: Metres = 0.1;
const SLACK: Metres = 0.002;
/// The cycles for which players keep the message; they remember the type itself for good.
const TIME_TO_LIVE: i32 = 3;

#[derive(Clone, Default)]
pub(crate) struct TheirTypes {
    /// By shirt and then by type: how badly it has explained what was seen.
    surprise: [Vec<f32>; Shirt::COUNT],
    /// By shirt: the steps in a row that his proven type has not explained.
    misfits: [u32; Shirt::COUNT],
    /// What our players have been told.
    told: [Option<PlayerTypeId>; Shirt::COUNT],
}

fn surprise(kind: &PlayerType, before: &Player, now: &Player, game: &Game) -> f32 {
    let server = &game.params.server;
    let step = now.motion.position - before.motion.position;
    let misfit = ((step * kind.player_decay).distance(now.motion.velocity) / ROUNDING).powi(2);

    let noise = server.player_rand * step.length() / (1.0 - server.player_rand).max(0.1);
    let hardest = server.max_dash_power * kind.dash_power_rate * kind.effort_max;
    let too_hard = step.distance(before.motion.velocity) > hardest + noise + SLACK;
    let too_far = kicked_alone(now, game)
        && before.motion.position.distance(game.before.ball.position)
            > kickable_radius(kind, server) + SLACK;
    if too_hard || too_far {
        MAX_SURPRISE
    } else {
        misfit.min(MAX_SURPRISE)
    }
}

/// A kick shows even when it misses, so the ball must have changed course, and by nobody else.
fn kicked_alone(player: &Player, game: &Game) -> bool {
    let (before, now) = (game.before.ball, game.now.ball);
    let everyone = game.now.team(Team::Ours).chain(game.now.team(Team::Theirs));
    player.activity == Some(Activity::Kicked)
        && everyone.filter(|other| other.activity.is_some()).count() == 1
        && (now.position - before.position).distance(before.velocity) > 0.3
}

fn proven(surprise: &[f32]) -> Option<PlayerTypeId> {
    let (best, least) = surprise
        .iter()
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(b.1))?;
    let rivals = surprise.iter().filter(|&&other| other < least + PROOF);
    (rivals.count() == 1).then_some(PlayerTypeId(best as u8))
}

fn announcement(shirt: Shirt, kind: Option<PlayerTypeId>) -> clang::Message {
    let directive = Directive::Command {
        wanted: true,
        team: Whose::Opp,
        players: vec![Unum::Number(shirt.number())],
        actions: vec![Action::Type(kind.map_or(-1, |kind| kind.0.into()))],
    };
    let rule = Timed::Rule(TIME_TO_LIVE, Condition::Constant(true), vec![directive]);
    clang::Message::Info(vec![rule])
}

impl Analyser for TheirTypes {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        let (types, found) = (&game.params.types, &mut desk.findings.their_types);
        for (before, now) in game.moves(Team::Theirs) {
            let index = now.shirt.index();
            if now.motion.position.distance(before.motion.position) < MIN_STEP {
                continue;
            }
            if let Some(kind) = found[index] {
                let fits = |kind| surprise(kind, before, now, game) < MAX_SURPRISE;
                let is_another = !fits(game.params.player_type(kind)) && types.iter().any(fits);
                self.misfits[index] = if is_another {
                    self.misfits[index] + 1
                } else {
                    0
                };
                if self.misfits[index] < DISPROOF {
                    continue;
                }
                self.misfits[index] = 0;
                self.surprise[index].clear();
            }
            self.surprise[index].resize(types.len(), 0.0);
            for (total, kind) in self.surprise[index].iter_mut().zip(types) {
                *total += surprise(kind, before, now, game);
            }
            found[index] = proven(&self.surprise[index]);
            if let Some(kind) = found[index] {
                log::info!(target: "decision", "their {} has type {kind}", now.shirt);
            }
        }
        if game.newcomer {
            self.told.fill(None);
        }
        for (shirt, found) in Shirt::all().zip(*found) {
            if std::mem::replace(&mut self.told[shirt.index()], found) != found {
                desk.say(announcement(shirt, found));
            }
        }
    }

    fn read(&mut self, message: &Message, _game: &Game, desk: &mut Desk) {
        if let Message::PlayerTypeChanged(shirt, None) = message {
            self.surprise[shirt.index()].clear();
            desk.findings.their_types[shirt.index()] = None;
        }
    }
}

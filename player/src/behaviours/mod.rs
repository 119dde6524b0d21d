//! Everything that a field player may do. `[tactics.behaviours]` in the settings gives the order.

mod block;
mod cut_out;
mod follow_orders;
mod intercept;
mod keepaway;
mod leave_zone;
mod mark;
mod play_ball;
mod rehearsed_run;
mod restart;
mod stations;
mod stoppage;
mod stuck_chaser;
mod support;
mod tackle;
mod tolerance;

use elftal_common::agent::Repertoire;
use elftal_common::policy::Policies;
use elftal_common::settings::{self, Settings};

use crate::situation::{Behaviour, Situation};

/// A field player's behaviours, to add to, replace or remove from.
pub type Behaviours = Repertoire<dyn Behaviour>;

/// The built-in behaviours, tuned by `settings`. `policy` and `keepaway` are among them only if
/// the settings call for them.
pub fn behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    let mut behaviours = match_behaviours(settings)?;
    if let Some(mut policies) = Policies::new(settings, false)? {
        let policy = move |situation: &mut Situation| policies.decide(situation.world, None);
        behaviours = behaviours.add_before("line-up", "policy", policy);
    }
    if let Some(keepaway) = keepaway::Keepaway::new(settings)? {
        behaviours = behaviours.add_before("play-ball", "keepaway", keepaway);
    }
    Ok(behaviours)
}

fn match_behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    Ok(Behaviours::default()
        .with("get-up", stoppage::get_up)
        .with("line-up", stoppage::LineUp::new(settings)?)
        .with("shoot-out", stoppage::TakePartInShootOut::default())
        .with("match-over", stoppage::match_over)
        .with("find-ball", stoppage::find_ball)
        .with(
            "receive-goal-kick",
            restart::ReceiveGoalKick::new(settings)?,
        )
        .with("take-restart", restart::TakeRestart::new(settings)?)
        .with("guard-restart", restart::GuardRestart::new(settings)?)
        .with("play-ball", play_ball::play_ball)
        .with("tackle", tackle::Tackle::new(settings)?)
        .with("run-on-call", intercept::RunOnCall::new(settings)?)
        .with("intercept", intercept::Intercept::new(settings)?)
        .with("cut-out", cut_out::CutOut::new(settings)?)
        .with("leave-zone", leave_zone::leave_zone)
        .with("follow-orders", follow_orders::FollowOrders::new(settings)?)
        .with("rehearsed-run", rehearsed_run::RehearsedRun::new(settings)?)
        .with("find-room", support::FindRoom::new(settings)?)
        .with("attacking-shape", support::AttackingShape::new(settings)?)
        .with("press", block::Press::new(settings)?)
        .with("block", block::Block::new(settings)?)
        .with("mark", mark::Mark::new(settings)?)
        .with("defensive-shape", mark::DefensiveShape::new(settings)?))
}

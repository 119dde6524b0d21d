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

use crate::situation::{Behaviour, Cloned, Situation};

/// A field player's behaviours, to add to, replace or remove from.
pub type Behaviours = Repertoire<dyn Behaviour>;

/// The built-in behaviours, tuned by `settings`. `policy` and `keepaway` are among them only if
/// the settings call for them.
pub fn behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    let mut behaviours = match_behaviours(settings)?;
    if let Some(mut policies) = Policies::new(settings, false)? {
        let policy = move |situation: &mut Situation| policies.decide(situation.world, None);
        behaviours = behaviours.add_before("line-up", "policy", Cloned(policy));
    }
    if let Some(keepaway) = keepaway::Keepaway::new(settings)? {
        behaviours = behaviours.add_before("play-ball", "keepaway", Cloned(keepaway));
    }
    Ok(behaviours)
}

fn match_behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    Ok(Behaviours::default()
        .with("get-up", Cloned(stoppage::get_up))
        .with("line-up", Cloned(stoppage::LineUp::new(settings)?))
        .with("shoot-out", Cloned(stoppage::TakePartInShootOut::default()))
        .with("match-over", Cloned(stoppage::match_over))
        .with("find-ball", Cloned(stoppage::find_ball))
        .with(
            "receive-goal-kick",
            Cloned(restart::ReceiveGoalKick::new(settings)?),
        )
        .with("take-restart", Cloned(restart::TakeRestart::new(settings)?))
        .with(
            "guard-restart",
            Cloned(restart::GuardRestart::new(settings)?),
        )
        .with("play-ball", Cloned(play_ball::play_ball))
        .with("tackle", Cloned(tackle::Tackle::new(settings)?))
        .with("run-on-call", Cloned(intercept::RunOnCall::new(settings)?))
        .with("intercept", Cloned(intercept::Intercept::new(settings)?))
        .with("cut-out", Cloned(cut_out::CutOut::new(settings)?))
        .with("leave-zone", Cloned(leave_zone::leave_zone))
        .with(
            "follow-orders",
            Cloned(follow_orders::FollowOrders::new(settings)?),
        )
        .with(
            "rehearsed-run",
            Cloned(rehearsed_run::RehearsedRun::new(settings)?),
        )
        .with("find-room", Cloned(support::FindRoom::new(settings)?))
        .with(
            "attacking-shape",
            Cloned(support::AttackingShape::new(settings)?),
        )
        .with("press", Cloned(block::Press::new(settings)?))
        .with("block", Cloned(block::Block::new(settings)?))
        .with("mark", Cloned(mark::Mark::new(settings)?))
        .with(
            "defensive-shape",
            Cloned(mark::DefensiveShape::new(settings)?),
        ))
}

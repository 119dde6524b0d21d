//! Everything that the keeper may do. `[keeper.behaviours]` in the settings gives the order.

mod attempts;
mod catch;
mod close_down;
mod distribution;
mod dive;
mod guard;
mod next_shot;
mod save;
mod smother;
mod stoppage;

use elftal_common::agent::Repertoire;
use elftal_common::policy::Policies;
use elftal_common::settings::{self, Settings};

use crate::situation::{Behaviour, Cloned, Situation};

/// The keeper's behaviours, to add to, replace or remove from.
pub type Behaviours = Repertoire<dyn Behaviour>;

/// The built-in behaviours, tuned by `settings`. `policy` is among them only if the settings name one.
pub fn behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    let behaviours = match_behaviours(settings)?;
    let Some(mut policies) = Policies::new(settings, true)? else {
        return Ok(behaviours);
    };
    let policy = move |situation: &mut Situation| policies.decide(situation.world, None);
    Ok(behaviours.add_before("line-up", "policy", Cloned(policy)))
}

fn match_behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    Ok(Behaviours::default()
        .with("get-up", Cloned(stoppage::get_up))
        .with("line-up", Cloned(stoppage::LineUp::new(settings)?))
        .with("match-over", Cloned(stoppage::match_over))
        .with("shoot-out", Cloned(stoppage::TakePartInShootOut::default()))
        .with(
            "await-penalty",
            Cloned(stoppage::AwaitPenalty::new(settings)?),
        )
        .with(
            "distribute",
            Cloned(distribution::Distribute::new(settings)?),
        )
        .with("find-ball", Cloned(stoppage::find_ball))
        .with("goal-kick", Cloned(distribution::GoalKick::new(settings)?))
        .with("catch", Cloned(catch::Catch::new(settings)?))
        .with("smother", Cloned(smother::Smother::new(settings)?))
        .with("close-down", Cloned(close_down::CloseDown::new(settings)?))
        .with("play-out", Cloned(distribution::PlayOut::new(settings)?))
        .with("tackle", Cloned(save::Tackle::new(settings)?))
        .with("save", Cloned(save::Save::new(settings)?))
        .with("come-out", Cloned(save::ComeOut::new(settings)?))
        .with("guard", Cloned(guard::Guard::new(settings)?)))
}

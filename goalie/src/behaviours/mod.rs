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

use crate::situation::{Behaviour, Situation};

/// The keeper's behaviours, to add to, replace or remove from.
pub type Behaviours = Repertoire<dyn Behaviour>;

/// The built-in behaviours, tuned by `settings`. `policy` is among them only if the settings name one.
pub fn behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    let behaviours = match_behaviours(settings)?;
    let Some(mut policies) = Policies::new(settings, true)? else {
        return Ok(behaviours);
    };
    let policy = move |situation: &mut Situation| policies.decide(situation.world, None);
    Ok(behaviours.add_before("line-up", "policy", policy))
}

fn match_behaviours(settings: &Settings) -> Result<Behaviours, settings::Error> {
    Ok(Behaviours::default()
        .with("get-up", stoppage::get_up)
        .with("line-up", stoppage::LineUp::new(settings)?)
        .with("match-over", stoppage::match_over)
        .with("shoot-out", stoppage::TakePartInShootOut::default())
        .with("await-penalty", stoppage::AwaitPenalty::new(settings)?)
        .with("distribute", distribution::Distribute::new(settings)?)
        .with("find-ball", stoppage::find_ball)
        .with("goal-kick", distribution::GoalKick::new(settings)?)
        .with("catch", catch::Catch::new(settings)?)
        .with("smother", smother::Smother::new(settings)?)
        .with("close-down", close_down::CloseDown::new(settings)?)
        .with("play-out", distribution::PlayOut::new(settings)?)
        .with("tackle", save::Tackle::new(settings)?)
        .with("save", save::Save::new(settings)?)
        .with("come-out", save::ComeOut::new(settings)?)
        .with("guard", guard::Guard::new(settings)?))
}

//! How far a shoot-out has got, even if a call of the referee was lost.

use crate::geometry::Cycles;
use crate::params::ServerParams;
use crate::world::{Mode, ShootOutStage, Team, World};

use super::ShootOut;

/// A stage lasts one cycle more than its wait, and its call may be heard a cycle before that began.
/// Going on sooner could mean a kick during the set-up, which is a foul.
const SLACK: Cycles = 2;

impl ShootOut {
    /// The beliefs to play a shoot-out by; `None` if there is none. A stage that has outlasted its time is taken
    /// to be over, the ball shows the goal if its call was missed, and no stamina is kept for the sake of recovery.
    pub fn as_it_stands(world: &World) -> Option<World> {
        let (mode, age) = match world.mode {
            Mode::ShootOut(..) => (world.mode, world.mode_age),
            // The first set-up was not heard. The next call will say whose kick it is.
            _ if world.shoot_out_goal.is_some() && is_first_set_up(world) => {
                (Mode::ShootOut(ShootOutStage::Setup, Team::Theirs), 0)
            }
            _ => return None,
        };
        let mut world = world.clone();
        (world.mode, world.mode_age) = (mode, age);
        while let Some(next) = overdue(&world.params.server, world.mode, world.mode_age) {
            (world.mode, world.mode_age) = next;
        }
        let ball = Some(world.ball).filter(|ball| !ball.lost);
        let by_ball = ball.map(|ball| match ball.position.value.x < 0.0 {
            true => Team::Ours,
            false => Team::Theirs,
        });
        world.shoot_out_goal = world.shoot_out_goal.or(by_ball);
        world.params.server.recover_dec_thr = 0.0;
        world.back_pass = false;
        Some(world)
    }
}

/// Whether the clock has yet to pass the first set-up.
pub(super) fn is_first_set_up(world: &World) -> bool {
    let server = &world.params.server;
    let start = server.periods().map_or(0, |periods| periods.end());
    world.time.cycle <= start.saturating_add(server.pen_setup_wait.max(0) as Cycles + SLACK)
}

/// The stage that must have followed by now, and its age.
fn overdue(server: &ServerParams, mode: Mode, age: Cycles) -> Option<(Mode, Cycles)> {
    use ShootOutStage::{Pause, Ready, Setup, Taken};
    let Mode::ShootOut(stage, team) = mode else {
        return None;
    };
    let other = match team {
        Team::Ours => Team::Theirs,
        Team::Theirs => Team::Ours,
    };
    let (wait, next) = match stage {
        Pause => (server.pen_before_setup_wait, Mode::ShootOut(Setup, other)),
        Setup => (server.pen_setup_wait, Mode::ShootOut(Ready, team)),
        Ready => (server.pen_ready_wait, Mode::ShootOut(Taken, team)),
        Taken => return None,
    };
    let since = age.checked_sub(wait.max(0) as Cycles + SLACK + 1)?;
    // The ball may have been played at the very start of the wait for it.
    Some((next, if stage == Ready { age } else { since }))
}

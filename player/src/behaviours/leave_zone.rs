//! Under the illegal-defence rule, a player for whom there is no place before our goal gets out.

use elftal_common::skills::Decision;
use elftal_common::world::Team;

use crate::situation::Situation;
use crate::team::blocker::Blocker;

pub(super) fn leave_zone(situation: &mut Situation) -> Option<Decision> {
    let (world, role) = (situation.world, situation.plan.shape.my_role());
    let crowding = situation.plan.crowding.as_ref()?;
    let ours = world
        .last_touch
        .is_some_and(|touch| touch.team == Some(Team::Ours));
    let counts = situation.is_open_play() && !(ours && situation.has_ball(Team::Ours));
    let first_to_ball = world.race.me.time <= world.race.ours().time;
    if !counts || first_to_ball || !crowding.trespasses(role, world.me.position) {
        return None;
    }
    let exit = crowding.allowed(role, world.me.position);
    if crowding.admits_blocker && matches!(situation.plan.blocker(world), Some(Blocker::Me { .. }))
    {
        return None;
    }
    let command = situation.skills.charge(world, exit);
    Some(Decision::new(command, "leave the crowded zone").aimed_at(exit))
}

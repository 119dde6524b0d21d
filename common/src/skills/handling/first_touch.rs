//! The last step to the ball, chosen for the kick that follows it.

use crate::geometry::{Bearing, Point};
use crate::protocol::BodyCommand;
use crate::skills::maths::{degrees_all_round, logistic};
use crate::skills::moving::{Interception, Urgency, turn_to};
use crate::skills::tuning::Skills;
use crate::world::World;

use super::kicker::Kicker;

impl Skills {
    /// Like [`Skills::meet`], but near `next` his last step is the one after which he can kick hardest there.
    pub fn receive(&self, world: &World, meeting: Interception, next: Point) -> BodyCommand {
        let (usual, tuning) = (self.meet(world, meeting, next), &self.interception);
        if meeting.cycles > 1 || meeting.point.distance(next) >= tuning.first_touch_range {
            return usual;
        }
        let power = self.affordable_power(world, Urgency::Sprint);
        let dashes = degrees_all_round(tuning.last_step_directions).flat_map(|degrees| {
            let direction = Bearing::from_degrees(degrees);
            let shares = tuning.last_step_powers.iter();
            shares.map(move |share| BodyCommand::Dash { power: power * share, direction })
        });
        let others = [turn_to(world, next), self.charge(world, meeting.point), usual];
        let rated = dashes.chain(others).map(|command| (self.kick_after(world, &command, next), command));
        rated.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(usual, |(_, command)| command)
    }

    /// The speed that he can give the ball towards `next` after `command`, by the chance that he has it clean.
    fn kick_after(&self, world: &World, command: &BodyCommand, next: Point) -> f32 {
        let (me, ball) = (world.me_after(command), world.ball_after(command));
        let server = &world.params.server;
        let distance = me.position.distance(ball.position);
        let inner = world.my_kind().player_size + server.ball_size;
        let outer = world.pace_of(Some(me.kind)).kickable;
        let noise = server.ball_rand * world.ball.velocity.value.length()
            + server.player_rand * me.position.distance(world.me.position)
            + world.ball.velocity.spread;
        let doubt = (self.interception.first_touch_doubt * noise).max(f32::EPSILON);
        let clean = logistic((outer - distance) / doubt) * logistic((distance - inner) / doubt);
        let direction = (next - ball.position).normalize_or_zero();
        // A ball that cannot be sent that way is still worth having.
        clean * (1.0 + Kicker::at(world, me.motion(), me.body, ball).top_speed(direction))
    }
}

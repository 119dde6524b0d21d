use elftal_common::geometry::pitch;
use elftal_common::world::World;

/// Whether the ball is going in or near.
pub(super) fn goal_bound(world: &World) -> bool {
    let (ball, server) = (world.ball.motion(), &world.params.server);
    let y = ball.position.y
        + ball.velocity.y * (-pitch::HALF_LENGTH - ball.position.x) / ball.velocity.x;
    let arrives =
        ball.velocity.x < 0.0 && ball.resting_point(server.ball_decay).x < 0.5 - pitch::HALF_LENGTH;
    arrives && y.abs() < server.goal_width / 2.0 + 1.0
}

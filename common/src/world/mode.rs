//! The play mode as one team sees it.

/// One of the two teams.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Team {
    /// The team of the player who holds the belief.
    Ours,
    /// The opponents.
    Theirs,
}

/// A way to put the ball back into play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Restart {
    /// From the centre spot.
    KickOff,
    /// From a touchline.
    KickIn,
    /// From a corner.
    Corner,
    /// From the goal area. It lasts until the ball has left the penalty area.
    GoalKick,
    /// A free kick that may go straight in.
    FreeKick,
    /// A free kick that a second player must touch before a goal.
    IndirectFreeKick,
    /// The keeper has caught the ball.
    KeepersBall,
}

/// How far one kick of a shoot-out has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShootOutStage {
    /// Players take their places; touching the ball is a foul.
    Setup,
    /// The taker may kick.
    Ready,
    /// The ball is in play.
    Taken,
    /// Between kicks.
    Pause,
}

/// What the referee allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Before a kick-off or after a goal: players may `move` to their places.
    LineUp,
    /// Open play.
    PlayOn,
    /// The clock stands still after an offence; a restart for this team follows.
    Whistled(Team),
    /// This team may put the ball into play.
    Restart(Restart, Team),
    /// A shoot-out kick by this team.
    ShootOut(ShootOutStage, Team),
    /// The match has ended.
    Over,
}

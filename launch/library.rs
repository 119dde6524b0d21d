//! All of Elftal as one dependency, for a team that is built on it. `examples/my-team` is such a team.

pub use {
    elftal_coach as coach, elftal_common as common, elftal_goalie as goalie,
    elftal_launch as launch, elftal_player as player, elftal_trainer as trainer,
};

//! The numbers by which monitors and binary logs know the play modes.

use std::sync::LazyLock;

use super::PlayMode;

/// In the order of their numbers, from 1; one with `_` at the end is a pair, left first.
const NAMES: &str = "before_kick_off time_over play_on kick_off_ kick_in_ free_kick_ corner_kick_ goal_kick_ goal_ drop_ball \
    offside_ penalty_kick_ first_half_over pause human_judge foul_charge_ foul_push_ foul_multiple_attack_ foul_ballout_ \
    back_pass_ free_kick_fault_ catch_fault_ indirect_free_kick_ penalty_setup_ penalty_ready_ penalty_taken_ penalty_miss_ \
    penalty_score_ illegal_defense_";

static MODES: LazyLock<Vec<PlayMode>> = LazyLock::new(|| {
    let spellings = |name| ["", "l", "r"].map(|side| format!("{name}{side}").parse());
    NAMES.split(' ').flat_map(spellings).flatten().collect()
});

impl PlayMode {
    /// The mode that monitors know by this number.
    pub fn from_number(number: usize) -> Option<Self> {
        MODES.get(number.checked_sub(1)?).copied()
    }

    /// The number by which monitors know it.
    pub fn number(self) -> usize {
        1 + MODES.iter().take_while(|&&mode| mode != self).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Side;

    #[test]
    fn play_modes_have_the_numbers_that_monitors_expect() {
        let modes = [
            PlayMode::PlayOn,
            PlayMode::KickOff(Side::Right),
            PlayMode::DropBall,
            PlayMode::IllegalDefense(Side::Right),
        ];
        assert_eq!(modes.map(PlayMode::number), [3, 5, 16, 51]);
        assert_eq!(
            [0, 3, 52].map(PlayMode::from_number),
            [None, Some(PlayMode::PlayOn), None]
        );
    }
}

use elftal_common::geometry::Side;
use elftal_common::protocol::{Notice, PlayMode, RefereeCall};

use crate::pitch::Pitch;

#[test]
fn a_shoot_out_is_taken_in_turn_without_fouls_at_either_goal_and_beyond_the_regular_kicks() {
    let options = [
        "server::half_time=1",
        "server::nr_normal_halfs=1",
        "server::nr_extra_halfs=0",
        "server::pen_nr_kicks=2",
    ];
    let (mut goals_used, mut longest, mut scored) = (Vec::new(), 0, 0);
    for seed in 1..=5 {
        let mut pitch = Pitch::new([11, 11], seed, &options);
        let start = pitch.play(20, |server| {
            matches!(server.mode(), PlayMode::PenaltySetup(_))
        });
        goals_used.extend(
            start
                .calls
                .into_iter()
                .filter(|call| matches!(call, RefereeCall::Notice(Notice::PenaltyOnfield(_)))),
        );
        let notes = pitch.play(5000, |_| false);
        assert!(notes.heard(PlayMode::TimeOver));
        assert!(
            !notes
                .calls
                .iter()
                .any(|call| matches!(call, RefereeCall::Notice(Notice::PenaltyFoul(_)))),
            "seed {seed}: {:?}",
            notes.calls
        );
        let score = pitch.server.score();
        for side in Side::BOTH {
            let kicks = (score.penalties[side.index()] + score.misses[side.index()]) as usize;
            let mut takers: Vec<u8> = notes
                .kickers()
                .into_iter()
                .filter(|(team, _)| *team == side)
                .map(|(_, shirt)| shirt.number())
                .filter(|&number| number > 1)
                .collect();
            takers.dedup();
            assert_eq!(
                takers,
                (2..=11).rev().take(kicks).collect::<Vec<u8>>(),
                "seed {seed}"
            );
            (longest, scored) = (longest.max(kicks), scored + score.penalties[side.index()]);
        }
    }
    assert!(
        goals_used.iter().any(|goal| *goal != goals_used[0]) && longest > 2 && scored > 0,
        "{goals_used:?} {longest} {scored}"
    );
}

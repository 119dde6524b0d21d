//! The examples of the release's manual, unchanged, on today's crates.
#![allow(dead_code, reason = "the examples are whole programs")]

mod my_team;
mod simple_player;

use elftal_common::settings::Settings;
use elftal_matches::game::Conditions;
use elftal_matches::series::{Logs, Schedule, Summary};
use elftal_matches::{Agents, team::Team};

#[test]
fn its_team_plays_a_series_from_code() {
    let schedule = Schedule {
        teams: ["A", "B"].map(|name| Team::ours(name, Settings::default())),
        opponent: None,
        conditions: Conditions::from_flags(
            None,
            true,
            20,
            false,
            vec!["server::start_goal_l=1".into()],
        )
        .unwrap(),
        seed: 1,
    };
    let agents = Agents::default()
        .with_field_player(my_team::field_player)
        .with_keeper(my_team::keeper);
    let mut played = Vec::new();
    let keep = |result| {
        played.push(result);
        Ok(true)
    };
    schedule
        .play_with(agents, &[0, 1], 1, Logs::None, keep)
        .unwrap();
    let summary = Summary::new(&["A".into(), "B".into()], 2, None, &played);
    assert_eq!((summary.teams[0].wins, summary.teams[0].losses), (1, 1));
}

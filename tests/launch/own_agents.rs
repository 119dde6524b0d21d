//! The tools build a crate's own field player and keeper, not ours.

use std::fmt::Display;
use std::path::Path;

use elftal_common::settings::{Error, Settings};
use elftal_matches::Agents;
use elftal_matches::drill::Drill;
use elftal_matches::game::Conditions;
use elftal_matches::rerun::Rerun;
use elftal_matches::series::{Logs, Schedule};
use elftal_matches::team::Team;

fn field_player() -> Agents {
    Agents::default().with_field_player(|_| Err(Error::new("my field player", "was asked")))
}

fn keeper() -> Agents {
    Agents::default().with_keeper(|_| Err(Error::new("my keeper", "was asked")))
}

fn teams() -> [Team; 2] {
    ["A", "B"].map(|name| Team::ours(name, Settings::default()))
}

fn complaint<T>(result: Result<T, impl Display>) -> String {
    result.err().expect("our own agents played").to_string()
}

#[track_caller]
fn assert_asks_for_both<E: Display>(tool: impl Fn(Agents) -> Result<(), E>) {
    assert!(complaint(tool(field_player())).contains("my field player"));
    assert!(complaint(tool(keeper())).contains("my keeper"));
}

#[test]
fn in_a_check() {
    assert_asks_for_both(|agents| agents.check(&Settings::default()));
}

#[test]
fn in_the_matches_of_a_series() {
    let schedule = Schedule {
        teams: teams(),
        opponent: None,
        conditions: Conditions::from_flags(None, true, 20, false, Vec::new()).unwrap(),
        seed: 1,
    };
    assert_asks_for_both(|agents| schedule.play_with(agents, &[0], 1, Logs::None, |_| Ok(true)));
}

#[test]
fn in_a_drill() {
    let drill = Drill::new("finish", teams(), Some(1), 1, &[]).unwrap();
    assert_asks_for_both(|agents| drill.play_in_process(agents, &mut |_| {}));
}

#[test]
fn in_a_rerun() {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored/version-1");
    let rerun = Rerun {
        agents: field_player(),
        ..Rerun::default()
    };
    let compared = rerun.compare(&stored.join("player.flight"), |_, _, _| Ok(()));
    assert!(complaint(compared).contains("my field player"));
}

//! Files as users stored them. They never change: a new version of a format gets a new folder.

use elftal_common::runtime::recording::Reader;
use elftal_matches::team::Origin;
use elftal_trainer::EpisodeReader;

use crate::sandbox::{Sandbox, json, succeed};

fn version_1() -> Sandbox {
    let sandbox = Sandbox::new();
    let files = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/version-1/.");
    succeed(sandbox.command("cp").args(["-R", files, "."]));
    sandbox
}

#[test]
fn every_settings_key_and_its_documents_still_play() {
    let sandbox = version_1();
    succeed(&mut sandbox.elftal("check every-key.toml"));
    succeed(&mut sandbox.elftal("formation homes-formation.toml"));
    let result = sandbox.json("match --in-process --cycles 20 --left every-key.toml");
    assert!(result["void"].is_null(), "{result}");
}

#[test]
fn a_deleted_key_gets_a_notice() {
    let sandbox = Sandbox::new();
    let old = "planner.learned.weights_file = 'value.toml'\ntactics.defence.threat_worth = 9";
    sandbox.write("old.toml", old);
    let said = String::from_utf8(succeed(&mut sandbox.elftal("check old.toml")).stderr).unwrap();
    assert!(
        said.contains("old.toml:2: `tactics.defence.threat_worth` no longer"),
        "{said}"
    );
}

#[test]
fn a_scenario_still_plays_and_its_episodes_open_whole() {
    let sandbox = version_1();
    succeed(&mut sandbox.elftal("drill scenario.toml --in-process -n 2 --out again"));
    let [stored, again] = ["drill.episodes", "again/drill.episodes"].map(|name| {
        let episodes = EpisodeReader::open(&sandbox.path(name)).unwrap();
        let outline = episodes.map(Result::unwrap).map(|episode| {
            let shirts = episode.states[0].players.iter().map(|player| player.shirt);
            (
                episode.index,
                episode.target.is_some(),
                shirts.collect::<Vec<_>>(),
            )
        });
        outline.collect::<Vec<_>>()
    });
    assert_eq!(stored.len(), 2);
    assert_eq!(stored, again);
}

#[test]
fn a_recording_opens_whole() {
    let mut reader = Reader::open(version_1().path("player.flight")).unwrap();
    let answered = reader.by_ref().filter(|entry| !entry.commands.is_empty());
    assert_eq!(answered.count(), 60);
    assert!(!reader.was_cut_short());
}

#[test]
fn a_series_is_still_summed_up() {
    let summary = version_1().json("merge series");
    assert_eq!(summary["counted"], 2);
    assert_eq!(summary["teams"][1]["name"], "Elftal_2");
    assert_eq!(summary["teams"][1]["draws"], 2);
}

#[test]
fn a_scenario_with_several_starts_and_settings_with_a_plan_still_play() {
    let sandbox = Sandbox::new();
    sandbox.copy_in("stored/version-3/.", ".");
    let result = sandbox.json("drill conceded.toml --in-process -n 2 --ours plans.toml");
    assert_eq!(result["episodes"], 2);
}

#[test]
fn a_stored_winner_by_lot_still_wins() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/winner-by-lot");
    let summary = json(&succeed(Sandbox::new().elftal("merge --json").arg(folder)));
    assert_eq!(summary["teams"][1]["wins"], 1);
}

#[test]
fn the_teams_of_a_match_are_still_told_apart() {
    let teams = Origin::beside(&version_1().path("match.rcg")).unwrap();
    assert_eq!(teams.map(|team| team.path), ["deep", ""]);
}

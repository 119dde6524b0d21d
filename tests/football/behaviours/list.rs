//! Changing the list, in code and in the settings.

use elftal_common::agent::Tactics;
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::Settings;
use elftal_common::skills::Decision;
use elftal_player::{Behaviours, FieldPlayer, Situation};

use super::situation::Beliefs;

fn rest(_: &mut Situation) -> Option<Decision> {
    Some(Decision::new(BodyCommand::WAIT, "rest"))
}

/// Why a player acts as he does beside a loose ball, or why he cannot be built.
fn reason(changes: &str, change: fn(Behaviours) -> Behaviours) -> String {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("team.toml");
    std::fs::write(&file, format!("[tactics.behaviours]\n{changes}")).unwrap();
    let settings = Settings::load(&file).unwrap();
    let behaviours = change(elftal_player::behaviours(&settings).unwrap());
    let world = Beliefs::of(7, 0.0, 0.0).ball(8.0, 0.0).0;
    match FieldPlayer::with(&settings, behaviours) {
        Ok(mut player) => player.decide(&world).reason.to_owned(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_behaviour_is_added_replaced_or_removed_in_code() {
    assert_eq!(reason("", |list| list), "intercept");
    assert_eq!(
        reason("", |list| list.add_before("intercept", "rest", rest)),
        "rest"
    );
    assert_eq!(
        reason("", |list| list.add_before("follow-orders", "rest", rest)),
        "intercept"
    );
    assert_eq!(reason("", |list| list.replace("intercept", rest)), "rest");
    assert_eq!(
        reason("", |list| list.remove("intercept")),
        "keep the attacking shape"
    );
}

#[test]
fn the_settings_move_or_switch_off_an_added_behaviour() {
    let added = |list: Behaviours| list.add_before("intercept", "rest", rest);
    assert_eq!(reason("off = ['rest']", added), "intercept");
    assert_eq!(reason("order = ['intercept', 'rest']", added), "intercept");
    assert_eq!(reason("order = []", |list| list), "no behaviour applies");
}

#[test]
fn a_wrong_name_is_an_error_that_says_where() {
    let misspelt = "there is no behaviour `intersept`; did you mean `intercept`?";
    let errors = [
        (
            reason("off = ['intersept']", |list| list),
            format!("team.toml:2: `tactics.behaviours.off`: {misspelt}"),
        ),
        (
            reason("", |list| list.replace("intersept", rest)),
            misspelt.to_owned(),
        ),
        (
            reason("", |list| list.remove("intersept")),
            misspelt.to_owned(),
        ),
        (
            reason("", |list| list.add_before("intersept", "rest", rest)),
            misspelt.to_owned(),
        ),
        (
            reason("order = ['mark', 'mark']", |list| list),
            "`mark` is named twice".to_owned(),
        ),
    ];
    for (error, ending) in errors {
        assert!(error.ends_with(&ending), "{error}");
    }
}

//! The least that the team must achieve in each built-in drill.

use std::collections::BTreeSet;

use crate::sandbox::{Sandbox, succeed};

/// A drill, its episodes, and the fewest successes. Any change in play redraws the noise, so a
/// floor stands about three standard deviations below the drill's usual rate.
const FLOORS: &[(&str, u64, u64)] = &[
    ("attack-corner", 200, 16),
    ("clear", 100, 40),
    ("clear-to-a-mate", 100, 27),
    ("cross", 100, 88),
    ("defend-corner", 50, 34),
    ("defend-cross", 100, 70),
    ("defend-cut-back", 100, 58),
    ("defend-dribble", 100, 76),
    ("defend-free-kick", 50, 34),
    ("defend-through-ball", 300, 222),
    ("direct-pass", 100, 78),
    ("dribble", 100, 95),
    ("duel", 100, 32),
    ("duel-two", 400, 9),
    ("finish", 100, 70),
    ("freeze", 100, 95),
    ("half-field-2v2", 100, 15),
    ("half-field-offence", 300, 4),
    ("intercept", 100, 95),
    ("intercept-best", 100, 95),
    ("intercept-earliest", 100, 95),
    ("keep-ball", 100, 42),
    ("keepaway", 60, 15),
    ("kick", 100, 88),
    ("leading-pass", 100, 76),
    ("one-on-one", 100, 30),
    ("outplay", 200, 19),
    ("run", 100, 95),
    ("run-far", 100, 95),
    ("run-round", 100, 95),
    ("run-turn-then-dash", 100, 95),
    ("run-watching", 100, 95),
    ("save", 1000, 140),
    ("save-one-on-one", 100, 22),
    ("scramble", 100, 98),
    ("shield", 100, 50),
    ("shoot", 100, 85),
    ("tackle", 100, 20),
    ("through-pass", 100, 76),
    ("through-the-gap", 100, 55),
];

#[test]
fn every_built_in_drill_has_a_floor() {
    let list = String::from_utf8(succeed(&mut Sandbox::new().elftal("drill")).stdout).unwrap();
    let built_in = list.lines().filter_map(|line| line.split(' ').next());
    let floors = FLOORS.iter().filter(|&&(.., floor)| floor > 0);
    assert_eq!(
        built_in.collect::<BTreeSet<_>>(),
        floors.map(|&(name, ..)| name).collect()
    );
}

#[test]
fn no_drill_falls_below_its_floor() {
    let sandbox = Sandbox::new();
    let mut below = Vec::new();
    for &(name, episodes, floor) in FLOORS {
        let report = sandbox.json(&format!("drill {name} -n {episodes} --seed 1 --in-process"));
        assert_eq!(report["episodes"], episodes);
        let successes = report["successes"].as_u64().unwrap();
        if successes < floor {
            below.push(format!(
                "{name}: {successes} of {episodes}, and the floor is {floor}"
            ));
        }
    }
    assert!(below.is_empty(), "{below:#?}");
}

//! The referee's calls in scripted shoot-outs, which must be the same on the practice server and on rcssserver.

mod script;

use std::process::Command;

use script::Part::{First, Second};
use script::{Part, Script};

const TAP: &str = "(kick 1 0)";
const BEHIND_BALL: [f32; 2] = [9.3, 0.0];
const STAY_PUT: &str = "pen_coach_moves_players=false";

/// Its name, the server's options, what happens, and the calls.
type Case = (
    &'static str,
    &'static str,
    fn(&mut Script) -> &mut Script,
    &'static str,
);

fn ready(script: &mut Script, part: Part, shirt: usize) -> &mut Script {
    script.put(part, shirt, BEHIND_BALL).until("penalty_ready")
}

fn taken(script: &mut Script) -> &mut Script {
    ready(script, First, 2).act(First, 2, TAP)
}

/// A whole kick by this shirt, from the set-up to the verdict.
fn kick(script: &mut Script, part: Part, shirt: usize, scores: bool) -> &mut Script {
    ready(script.line_up(part), part, shirt).act(part, shirt, TAP);
    script
        .ball([52.0, if scores { 3.0 } else { 9.0 }], 1.0)
        .step()
}

fn next(script: &mut Script) -> &mut Script {
    script.until("penalty_setup")
}

#[rustfmt::skip]
const THE_BALL: &[Case] = &[
    ("a goal", "", |s| next(kick(s, First, 2, true)), "ready1@6 taken1@6 score1@8 setup2@11"),
    ("wide", "", |s| kick(s, First, 2, false), "ready1@6 taken1@6 miss1@8"),
    ("over a touchline", "", |s| taken(s).ball([20.0, 34.5], 0.0).step(), "ready1@6 taken1@6 miss1@8"),
    ("into the other goal", "", |s| taken(s).ball([-52.0, 0.0], -1.0).step(), "ready1@6 taken1@6 miss1@8"),
    ("never kicked", "", |s| ready(s, First, 2).until("penalty_miss"), "ready1@6 miss1@12"),
    ("too slow", "", |s| taken(s).until("penalty_miss"), "ready1@6 taken1@6 miss1@16"),
    ("in as time runs out", "", |s| (0..8).fold(taken(s), |s, _| s.step()).ball([52.0, 3.0], 1.0).step(),
        "ready1@6 taken1@6 miss1@16"),
    ("in just before", "", |s| (0..7).fold(taken(s), |s, _| s.step()).ball([52.0, 3.0], 1.0).step(),
        "ready1@6 taken1@6 score1@15"),
];

#[rustfmt::skip]
const THE_KEEPER: &[Case] = &[
    ("a catch", "", |s| taken(s).ball([50.8, 0.0], 0.0).act(Second, 1, "(catch 0)"), "ready1@6 taken1@6 miss1@7"),
    ("a parry", "catch_probability=0", |s| taken(s).ball([50.8, 0.0], 0.0).act(Second, 1, "(catch 0)"),
        "ready1@6 taken1@6 miss1@7"),
    ("a catch outside the area", "", |s| taken(s).put(Second, 1, [30.0, 0.0]).ball([30.8, 0.0], 0.0).act(Second, 1, "(catch 0)"),
        "ready1@6 taken1@6 foul2@7 score1@7"),
    ("a kick into his own goal", "", |s| taken(s).ball([50.7, 0.0], 0.0).act(Second, 1, "(kick 100 0)").step(),
        "ready1@6 taken1@6 foul1@7 miss1@7"),
    ("a tackle", "", |s| taken(s).ball([50.4, 0.0], 0.0).act(Second, 1, "(tackle 90)"), "ready1@6 taken1@6 foul1@7 miss1@7"),
    ("a foul tackle", "foul_detect_probability=1",
        |s| taken(s).put(Second, 1, [9.9, 0.7]).put(First, 2, [10.9, 0.7]).ball([10.4, 0.7], 0.0).act(Second, 1, "(tackle 0 true)"),
        "ready1@6 taken1@6 foul2@7 score1@7"),
    ("a catch before the kick", "", |s| ready(s, First, 2).ball([50.8, 0.0], 0.0).act(Second, 1, "(catch 0)"),
        "ready1@6 foul2@6 score1@6"),
    ("a kick before the kick", "", |s| ready(s, First, 2).ball([50.7, 0.0], 0.0).act(Second, 1, TAP), "ready1@6 taken1@6"),
    ("a catch by the taker's keeper", "", |s| taken(s).put(First, 1, [45.0, 5.0]).ball([45.8, 5.0], 0.0).act(First, 1, "(catch 0)"),
        "ready1@6 taken1@6 foul1@7 miss1@7"),
];

#[rustfmt::skip]
const THE_TAKER: &[Case] = &[
    ("a kick in the set-up", "", |s| s.put(First, 2, BEHIND_BALL).act(First, 2, TAP), "foul1@0 miss1@0"),
    ("theirs in the set-up", "", |s| s.put(Second, 2, BEHIND_BALL).act(Second, 2, TAP), "foul2@0 score1@0"),
    ("a second touch", "", |s| taken(s).act(First, 2, TAP), "ready1@6 taken1@6"),
    ("one that is not allowed", "pen_allow_mult_kicks=false", |s| taken(s).act(First, 2, TAP),
        "ready1@6 taken1@6 foul1@7 miss1@7"),
    ("a teammate's touch", "", |s| taken(s).put(First, 3, [10.0, 0.7]).act(First, 3, TAP), "ready1@6 taken1@6 foul1@7 miss1@7"),
    ("a defender's touch", "", |s| taken(s).put(Second, 3, [10.0, 0.7]).act(Second, 3, TAP), "ready1@6 taken1@6 foul1@7 miss1@7"),
    ("one before the kick", "", |s| ready(s, First, 2).put(Second, 3, [10.0, 0.7]).act(Second, 3, TAP), "ready1@6 foul2@6 score1@6"),
    ("the keeper as taker", "", |s| kick(s, First, 1, true), "ready1@6 taken1@6 score1@8"),
    ("the same taker twice", "", |s| {
        next(kick(next(kick(s, First, 2, false)), Second, 2, false)).line_up(First).until("penalty_ready");
        s.put(First, 2, BEHIND_BALL).act(First, 2, TAP)
    }, "ready1@6 taken1@6 miss1@8 setup2@11 ready2@18 taken2@18 miss2@20 setup1@23 ready1@30 foul1@30 miss1@30"),
];

/// A player who was brought stands 2 m from the ball, so one long dash puts it in his reach.
#[rustfmt::skip]
const THE_PLACES: &[Case] = &[
    ("the nearest is brought", "", |s| {
        s.put(First, 2, [0.0, 0.0]).put(Second, 2, [0.0, 3.0]).put(First, 3, [-20.0, 0.0]).until("penalty_ready");
        s.act(First, 2, "(dash 100)").act(First, 2, "(dash 70)").act(First, 2, TAP)
    }, "ready1@6 taken1@8"),
    ("nobody is brought if all are in the circle", "", |s| {
        s.put(First, 2, [0.0, 0.0]).put(Second, 2, [0.0, 3.0]).until("penalty_ready");
        s.act(First, 2, "(dash 100)").act(First, 2, "(dash 70)").act(First, 2, TAP).until("penalty_miss")
    }, "ready1@6 miss1@12"),
    ("all stand right", STAY_PUT, |s| kick(s, First, 2, true), "ready1@6 taken1@6 score1@8"),
    ("the taker is late", STAY_PUT, |s| s.put(First, 2, [20.0, 0.0]).until("penalty_foul"), "foul1@6 miss1@6"),
    ("his keeper is in the way", STAY_PUT, |s| s.put(First, 2, BEHIND_BALL).put(First, 1, [45.0, 0.0]).until("penalty_foul"),
        "foul1@6 miss1@6"),
    ("the keeper is too far out", STAY_PUT, |s| s.put(Second, 1, [37.0, 0.0]).until("penalty_foul"), "foul2@6 score1@6"),
    ("the keeper is beside the goal", STAY_PUT, |s| ready(s, First, 2).put(Second, 1, [50.0, 8.0]).step(),
        "ready1@6 foul2@7 score1@7"),
    ("a defender leaves the circle", STAY_PUT, |s| taken(s).put(Second, 3, [0.0, 12.0]).step(), "ready1@6 taken1@6 foul2@8 score1@8"),
];

#[rustfmt::skip]
const THE_END: &[Case] = &[
    ("decided in the regular kicks", "pen_nr_kicks=1", |s| kick(next(kick(s, First, 2, true)), Second, 2, false).step(),
        "ready1@6 taken1@6 score1@8 setup2@11 ready2@18 taken2@18 miss2@20 winner1@20 time_over"),
    ("decided after them", "pen_nr_kicks=0", |s| kick(next(kick(s, First, 2, false)), Second, 2, true).step(),
        "ready1@6 taken1@6 miss1@8 setup2@11 ready2@18 taken2@18 score2@20 winner2@20 time_over"),
    ("drawn one kick after the last, whatever that brings", "pen_nr_kicks=0 pen_max_extra_kicks=0",
        |s| kick(s, First, 2, true).step(), "ready1@6 taken1@6 score1@8 draw@8 time_over"),
];

fn check(server: impl Fn() -> Command) {
    let cases = [THE_BALL, THE_KEEPER, THE_TAKER, THE_PLACES, THE_END].concat();
    let faults = cases
        .into_iter()
        .filter_map(|(name, options, play, expected)| {
            let attempt = || {
                let mut script = Script::start(server(), options);
                let calls = play(&mut script).calls();
                (!script.stalled).then_some(calls)
            };
            let calls = (0..10)
                .find_map(|_| attempt())
                .expect("the server stalls every time");
            // The cycle of the final whistle depends on which side has won.
            let calls = calls
                .split_inclusive("time_over")
                .next()
                .unwrap_or_default();
            (calls != expected).then(|| format!("{name}: {calls}\n  expected {expected}"))
        });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn on_the_practice_server() {
    check(|| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_elftal"));
        command.arg("server");
        command
    });
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn on_rcssserver() {
    let server = std::env::var("RCSSSERVER").expect("RCSSSERVER names the server");
    check(|| Command::new(&server));
}

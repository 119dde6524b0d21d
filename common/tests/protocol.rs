//! The wire format against real traffic, every command, and damaged text.

use elftal_common::protocol::{Command, Heard, MAX_DATAGRAM, Message, ParseError};
use elftal_common::runtime::recording::Reader;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const MESSAGES: [&str; 17] = [
    "(init r 7 before_kick_off)",
    "(reconnect l kick_in_r)",
    "(init ok)",
    "(see 3 ((f p l t) 19.5 -19 0.1 0) ((F) 2.6 -143) ((B) 1 170) ((p \"A\" 1 goalie) 9 18 0 0.2 -106 -16 30 k) ((p \"B\") 30 4 12 t) ((p) 70 2) ((l r) 50 -80))",
    "(fullstate 9 (pmode play_on) (vmode high wide) (count 1 2 3 4 5 6 7 8 9) (arm (movable 0) (expires 0) (target 0 0) (count 0)) (score 1 2) ((b) 1 2 0.5 0) ((p r 1 g 3) 50 0 0 0 180 0 4 0.5 (focus_point 3 4) (stamina 8000 1 1 130600) t y))",
    "(hear 4 -20 our 3 \"((a\")",
    "(hear 4 our 3)",
    "(hear 4 opp)",
    "(hear 4 referee yellow_card_l_10)",
    "(hear 4 referee goal_r_2)",
    "(hear 4 online_coach_left (freeform \"x)\"))",
    "(score 10 1 0)",
    "(ok team_names (team l A) (team r B))",
    "(ok check_ball 5 goal_l)",
    "(ok change_player_type A 2 goalie)",
    "(change_player_type l 2 goalie)",
    "(warning no_subs_left)",
];

const COMMANDS: &str = "(init A (version 19) (goalie))(init (version 19))(reconnect A 3)(dash 50.5 -90)\
    (dash (l 100 0) (r 100 45))(turn 200)(kick 1 2)(long_kick 1 2)(tackle 3 on)(catch 4)(move -5 6)(turn_neck 7)\
    (change_view narrow)(change_view wide low)(change_focus 1 -2)(say \"a)(\")(pointto 3 4)(pointto off)(attentionto our 2)(attentionto off)\
    (ear (off opp partial))(clang (ver 7 8))(synch_see)(gaussian_see)(sense_body)(score)(compression 0)(eye on)(look)\
    (check_ball)(team_names)(say (freeform \"x\"))(change_player_type 2 5)(change_player_type A 2 goalie)\
    (change_player_types (1 2) (3 4))(team_graphic (0 1 \"8 8 1 1\" \"a c None\"))(ear on)(start)(recover)\
    (change_mode play_on)(move (ball) 1 2 0 3 4)(move (player A 2) 1 2 90 0.5 0)(done)(bye)";

fn commands(text: &str) -> Result<Vec<Command>, ParseError> {
    let mut commands = Vec::new();
    Command::parse_all(text, &mut commands).map(|()| commands)
}

#[test]
fn messages_print_as_they_were_read() {
    for text in MESSAGES {
        assert_eq!(text.parse::<Message>().unwrap().to_string(), text);
    }
}

#[test]
fn commands_print_as_they_were_read() {
    let printed: String = commands(COMMANDS)
        .unwrap()
        .iter()
        .map(Command::to_string)
        .collect();
    assert_eq!(printed, COMMANDS);
}

#[test]
fn unknown_fields_are_skipped() {
    let plain = "(sense_body 5 (dash 3))".parse::<Message>();
    assert_eq!("(sense_body 5 (mood (good 1) x) (dash 3 9))".parse(), plain);
    assert!(matches!(plain, Ok(Message::SenseBody(body)) if body.counters.dash == 3));
}

#[test]
fn brackets_in_speech_are_text_and_a_cut_datagram_is_refused() {
    let heard = "(hear 1 self \"R(t)) \")".parse();
    assert_eq!(heard, Ok(Message::Hear(1, Heard::Myself("R(t)) ".into()))));
    assert!("(hear 1 self \"R(t)".parse::<Message>().is_err());
    assert!("(see 3 ((f c) 10 2) ((b) 1".parse::<Message>().is_err());
    assert!(commands(r#"(say a")")"#).is_err());
    let long = "(".repeat(MAX_DATAGRAM + 1);
    assert_eq!(
        long.parse::<Message>(),
        Err(ParseError::TooLong(long.len()))
    );
}

#[test]
fn all_recorded_traffic_parses() {
    for name in ["Elftal-l-7", "Elftal-l-coach", "quantised-r-9"] {
        let flight = Reader::open(format!("../tests/recorded/match/{name}.flight")).unwrap();
        let mut count = 0;
        for text in flight.filter_map(|entry| entry.message) {
            let printed = text.parse::<Message>().map(|message| message.to_string());
            let again = printed.and_then(|printed| printed.parse::<Message>());
            assert_eq!(again.err(), None, "{name}: {text}");
            count += 1;
        }
        assert!(count > 300, "{name}");
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(19), failure_persistence: None, cases: 3000, ..Config::default() })]

    #[test]
    fn damaged_text_is_refused_or_reads_the_same_after_printing(
        text in prop::sample::select([&MESSAGES[..], &[COMMANDS]].concat()),
        at: prop::sample::Index,
        cut in 0..6_usize,
        junk in "[ ()a-f0-9.-]{0,4}",
    ) {
        let start = at.index(text.len());
        let damaged = format!("{}{junk}{}", &text[..start], &text[(start + cut).min(text.len())..]);
        if let Ok(printed) = damaged.parse::<Message>().map(|message| message.to_string()) {
            prop_assert_eq!(printed.parse::<Message>().map(|again| again.to_string()), Ok(printed));
        }
        for command in commands(&damaged).unwrap_or_default() {
            prop_assert_eq!(commands(&command.to_string()).map(|again| again.len()), Ok(1));
        }
    }
}

#[test]
fn a_trainer_hears_the_referee_in_another_order() {
    let usual: Message = "(hear 20 referee goal_l_1)".parse().unwrap();
    assert_eq!("(hear referee 20 goal_l_1)".parse().ok(), Some(usual));
}

#[test]
fn a_fullstate_gives_the_direction_of_an_arm_in_radians() {
    let text = "(fullstate 9 (pmode play_on) ((b) 0 0 0 0) ((p l 2 0) 0 0 0 0 0 0 10 -1.25 (stamina 8000 1 1 9)))";
    let message: Message = text.parse().unwrap();
    let Message::FullState(state) = &message else {
        panic!("{message:?}")
    };
    let arm = state.players[0].pointing.unwrap();
    assert_eq!((arm.distance, arm.bearing.degrees().round()), (10.0, -72.0));
    assert!(message.to_string().contains(" 10 -1.25"), "{message}");
}

#[test]
fn a_fullstate_with_a_held_ball_is_one_with_a_free_kick() {
    let state = |mode| format!("(fullstate 9 (pmode {mode}) ((b) 1 2 0 0))").parse::<Message>();
    assert_eq!(
        state("goalie_catch_ball_r").unwrap(),
        state("free_kick_r").unwrap()
    );
}

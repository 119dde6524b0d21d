//! The coach language: text and tree give each other back, and faults are placed.

use elftal_common::protocol::clang::{Message, parse_file, parse_said, undefined_names};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const EXAMPLE: &str = include_str!("../../etc/advice/example.clang");

fn words(strategy: impl Strategy<Value = String>) -> impl Strategy<Value = String> {
    prop::collection::vec(strategy, 1..3).prop_map(|parts| parts.join(" "))
}

fn set() -> impl Strategy<Value = String> {
    words("[0-9]|1[01]|[XY]").prop_map(|shirts| format!("{{{shirts}}}"))
}

fn place() -> BoxedStrategy<String> {
    let leaf = r"\(pt (ball|(our|opp) [1-9X]|-?[1-9][0-9]?(\.[1-9])? [0-9])\)";
    let nested = leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[-+*/]", inner.clone())
                .prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            inner.prop_map(|origin| format!("(pt 1 -2 {origin})")),
        ]
    });
    nested.boxed()
}

fn region() -> BoxedStrategy<String> {
    let shapes = (place(), place(), 0..6usize).prop_map(|(a, b, shape)| match shape {
        0 => format!("(rec {a} {b})"),
        1 => format!("(tri {a} {b} {a})"),
        2 => format!("(quad {a} {b} {a} {b})"),
        3 => format!("(arc {a} 0 9.5 -30 60)"),
        4 => format!("(reg {a} (null) \"zone\" {b})"),
        _ => a,
    });
    shapes.boxed()
}

fn condition() -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        r#"\((true|false|playm (bko|ko_our|gc_opp)|(time|goal_diff) (<|<=|==|!=|>=|>) [0-9])\)|"[a-z]{1,6}""#,
        ("bowner our|bowner opp|unum X", set()).prop_map(|(head, set)| format!("({head} {set})")),
        (set(), region()).prop_map(|(set, region)| format!("(ppos opp {set} 1 3 {region})")),
        region().prop_map(|region| format!("(bpos {region})")),
    ];
    let nested = leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            ("and|or", words(inner.clone())).prop_map(|(head, parts)| format!("({head} {parts})")),
            inner.prop_map(|inner| format!("(not {inner})")),
        ]
    });
    nested.boxed()
}

fn directive() -> BoxedStrategy<String> {
    let action = prop_oneof![
        r#"\((shoot|hold|intercept|htype -?[1-9]|bto \(null\) \{[pd] [cs]\})\)|"act""#,
        ("bto|mark|markl|pass|tackle", set()).prop_map(|(head, set)| format!("({head} {set})")),
        ("pos|home|markl|oline|pass|dribble|clear", region())
            .prop_map(|(head, region)| format!("({head} {region})")),
    ];
    let parts = ("(do|dont) (our|opp)", set(), words(action));
    parts
        .prop_map(|(head, set, actions)| format!("({head} {set} {actions})"))
        .boxed()
}

fn message() -> impl Strategy<Value = String> {
    (condition(), words(directive()), 0..3).prop_map(|(condition, directives, kind)| match kind {
        0 => format!("(advice (60 {condition} {directives}) (clear))"),
        1 => format!("(define (definerule R direc ({condition} {directives})))"),
        _ => format!("(define (definerule R model ({condition} (A B) all ((true) {directives}))))"),
    })
}

proptest! {
    #![proptest_config(Config { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_message_is_printed_as_it_was_read(text in message()) {
        prop_assert_eq!(text.parse::<Message>().unwrap().to_string(), text);
    }

    #[test]
    fn damaged_text_is_refused_or_read_consistently(
        text in message(), at in any::<prop::sample::Index>(), junk in r#"[(){}" é0-9e.+-]{0,3}"#
    ) {
        let cut = at.index(text.len());
        prop_assert!(text[..cut].parse::<Message>().is_err());
        if let Ok(message) = format!("{}{junk}{}", &text[..cut], &text[cut + 1..]).parse::<Message>() {
            prop_assert_eq!(message.to_string().parse(), Ok(message));
        }
    }
}

#[test]
fn the_example_has_every_kind_of_message() {
    let printed: Vec<_> = parse_file(EXAMPLE)
        .unwrap()
        .iter()
        .map(Message::to_string)
        .collect();
    for kind in [
        "define", "rule", "delete", "info", "advice", "meta", "freeform",
    ] {
        assert!(
            printed
                .iter()
                .any(|text| text.starts_with(&format!("({kind} "))),
            "{kind}"
        );
    }
}

#[test]
fn faults_come_with_line_and_column() {
    let fault = |text: &str| parse_file(text).unwrap_err().to_string();
    assert_eq!(
        fault("# é\n(advice (5\n  (tru)"),
        "3:4: expected a condition, found `tru`"
    );
    assert_eq!(fault("\x1b[1m"), r"1:1: expected a message, found `\u{1b}`");
    assert!(fault("(delete pos2)").starts_with("1:9: expected a name of at most 8"));
    assert!(fault("(info (5 \"seven77\"").starts_with("1:10: expected a name of at most 6"));
    assert!(fault("(advice (1 (bowner our {12})").starts_with("1:25: expected a shirt"));
    assert!(fault("(meta (ver 1e99))").starts_with("1:12: expected a number"));
    assert!(fault(&format!("(info (1 {}", "(not ".repeat(100_000))).contains("too deeply"));
    assert!(
        fault(&format!(
            "(info (1 (bpos ({}",
            "(pt 1 1) + ".repeat(100_000)
        ))
        .contains("too deeply")
    );
}

#[test]
fn the_servers_own_spelling_is_understood() {
    let relayed = "(advice (5 \"\"near\"\" (do our {2} (bto (pt 1 1) {pd}))))";
    let written = "(advice (5 \"near\" (do our {2} (bto (pt 1 1) {p d}))))";
    assert_eq!(relayed.parse::<Message>().unwrap().to_string(), written);
}

#[test]
fn quadrangles_survive_the_servers_loss_of_their_last_point() {
    let region = |shape: &str| format!("(define (definer \"r\" {shape}))");
    let [a, b, c, d] = ["(pt 0 0)", "(pt 4 1)", "(pt 8 0)", "(pt 4 9)"];
    let relayed: Message = region(&format!("(quad {a} {b} {c})")).parse().unwrap();
    assert_eq!(relayed.to_string(), region(&format!("(tri {a} {b} {c})")));
    let dart = parse_file(&region(&format!("(quad {a} {b} {c} {d})"))).unwrap();
    let halves = format!("(reg (tri {b} {c} {d}) (tri {d} {a} {b}))");
    assert_eq!(dart[0].to_string(), region(&halves));
}

#[test]
fn a_file_may_wrap_its_messages_in_say() {
    let [define, switch] = [
        "(define (definer \"LeftWing\" (pt 0 -30)) (definerule Wide direc ((true) (do our {9} (pos \"LeftWing\")))))",
        "(rule (on Wide))",
    ];
    let bare = parse_file(&format!("{define} {switch}")).unwrap();
    for text in [
        format!("# wide\r\n(say {define})\r\n( say\r\n\t{switch}\r\n) # on"),
        format!("{define}(say{switch})"),
    ] {
        assert_eq!(parse_file(&text).unwrap(), bare);
    }
    let fault = |text: &str| parse_file(text).unwrap_err().to_string();
    assert_eq!(
        fault("(say hello)"),
        "1:6: expected a message, found `hello`"
    );
    assert_eq!(
        fault("(say (delete A)\n(say"),
        "2:1: expected `)`, found `(`"
    );
    assert!(fault("(say (rule (on shoot)))").starts_with("1:16: expected a name"));
}

#[test]
fn a_wrapped_file_gets_names_that_the_server_takes() {
    let text = r#"(say (define (definec "in_play" (playm play_on)) (definer "INPLA1" (null))))
        (say (define (definerule pressing direc ("in_play" (do our {7} (pos "INPLA1"))))))
        (say (rule (on (pressing pressing_high))))"#;
    let messages = parse_file(text).unwrap();
    let printed: Vec<_> = messages.iter().map(Message::to_string).collect();
    let expected = [
        r#"(define (definec "INPLA2" (playm play_on)) (definer "INPLA1" (null)))"#,
        r#"(define (definerule PRESS3 direc ("INPLA2" (do our {7} (pos "INPLA1")))))"#,
        "(rule (on (PRESS3 PRESS4)))",
    ];
    assert_eq!(printed, expected);
    assert!(printed.iter().all(|text| parse_said(text).is_ok()));
    assert_eq!(
        undefined_names(&messages, text)[0].to_string(),
        "3:34: the rule `pressing_high` is not defined"
    );
}

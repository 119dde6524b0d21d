//! The first datagram of a client.

use elftal_common::protocol::{Command, Shirt, TeamName};

use super::scanner::Scanner;
use super::{ILLEGAL_FORM, before_nul};
use crate::simulation::ClientKind;

/// The version of a client who names none. Coaches have a later one, which is as much too old.
const UNNAMED_VERSION: u8 = 3;
const MAX_TEAM_NAME: usize = 15;

type Greeting = Result<Command, &'static str>;

/// The `init` or `reconnect` in a datagram to the port of `client_kind`, or the error to answer with.
pub(in crate::network) fn greeting(datagram: &str, client_kind: ClientKind) -> Greeting {
    let text = before_nul(datagram);
    let after = |start| text.strip_prefix(start).map(Scanner);
    match client_kind {
        ClientKind::Player => match (after("(init "), after("(reconnect ")) {
            (Some(rest), _) => player(rest),
            (_, Some(rest)) => returning_player(rest),
            _ => Err("unknown_command"),
        },
        ClientKind::Coach => after("(init").and_then(coach).ok_or(ILLEGAL_FORM),
        ClientKind::Trainer => trainer(Scanner(text)),
    }
}

fn name<'a>(rest: &mut Scanner<'a>, limit: usize) -> Option<&'a str> {
    rest.run(limit, |byte| matches!(byte, b'+'..=b'_' | b'a'..=b'z'))
}

fn team(rest: &mut Scanner) -> Option<TeamName> {
    name(rest, MAX_TEAM_NAME)?.parse().ok()
}

/// What follows `(version`.
fn version(rest: &mut Scanner) -> Option<u8> {
    let number = rest.number()?;
    rest.literal(")").map(|_| number as u8)
}

fn player(mut rest: Scanner) -> Greeting {
    let team = Some(team(&mut rest).ok_or("illegal_teamname")?);
    if !rest.skip_spaces().0.starts_with(['(', ')']) {
        return Err("illegal_teamname_or_too_long_teamname");
    }
    let (mut protocol, mut goalie) = (UNNAMED_VERSION, false);
    while rest.literal(")").is_none() {
        if rest.literal("(goalie)").is_some() {
            goalie = true;
        } else {
            let named = rest.literal("(version ").and_then(version);
            protocol = named.ok_or(ILLEGAL_FORM)?;
        }
    }
    Ok(Command::Init {
        team,
        coach_name: None,
        version: protocol,
        goalie,
    })
}

fn returning_player(mut rest: Scanner) -> Greeting {
    let (team, number) = rest.unspaced().zip(rest.whole()).ok_or(ILLEGAL_FORM)?;
    let shirt = u8::try_from(number).ok().and_then(Shirt::new);
    let (team, shirt) = (team.parse().ok().zip(shirt)).ok_or("no_such_team_or_player")?;
    Ok(Command::Reconnect(team, shirt))
}

fn coach(mut rest: Scanner) -> Option<Command> {
    let team = Some(team(&mut rest)?);
    let coach_name = match rest.skip_spaces().0.starts_with('(') {
        true => None,
        false => name(&mut rest, usize::MAX)?.parse().ok(),
    };
    Some(Command::Init {
        team,
        coach_name,
        version: (rest.literal("(version")).map_or(Some(UNNAMED_VERSION), version)?,
        goalie: false,
    })
}

fn trainer(mut rest: Scanner) -> Greeting {
    let head = rest.literal("(").and_then(Scanner::word);
    if head.ok_or(ILLEGAL_FORM)? != "init" {
        return Err("only_init_allowed_on_init_port");
    }
    let named = rest.literal("(").and_then(|rest| rest.literal("version"));
    Ok(Command::Init {
        team: None,
        coach_name: None,
        version: named.and_then(version).unwrap_or(UNNAMED_VERSION),
        goalie: false,
    })
}

//! The bench, against a scripted server whose players stand still.

use std::time::Duration;

use elftal_coach::Coach;
use elftal_common::agent::{Agent, Setup};
use elftal_common::params::{PlayerType, PlayerTypeId};
use elftal_common::protocol::clang::{self, Note, StaminaPlan, Topic};
use elftal_common::protocol::{Command, Message, Shirt, TypeChange};
use elftal_common::settings::Settings;

struct Script {
    coach: Coach,
    cycle: u32,
    types: [u8; Shirt::COUNT],
    booked: Option<u8>,
    /// Cycle, shirt and new type.
    changes: Vec<(u32, u8, u8)>,
    said: Vec<String>,
}

/// Higher types refill faster, which makes them better. Type 0 alone has more pace than the rest.
fn offered(id: u8) -> PlayerType {
    PlayerType {
        id: PlayerTypeId(id),
        stamina_inc_max: if id == 0 {
            20.0
        } else {
            44.0 + 0.4 * f32::from(id)
        },
        player_decay: if id == 0 { 0.42 } else { 0.35 },
        ..PlayerType::default()
    }
}

/// Midfielders value the refill most, so the best type is theirs whatever the defaults are.
const NEEDS: &str = "coach.notes = true
[coach.line_up]
back = { sprint = 9.0, endurance = 3.0 }
midfielder = { sprint = 5.0, endurance = 6.0 }
forward = { sprint = 10.0, endurance = 3.0 }";

impl Script {
    fn kicked_off(settings: &str, rules: &str) -> Self {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("{NEEDS}\n[coach.substitution]\n{settings}")).unwrap();
        let setup = Setup {
            settings: Settings::load(&file).unwrap(),
            ..Setup::default()
        };
        let mut script = Self {
            coach: Coach::new(&setup).unwrap(),
            cycle: 0,
            types: Default::default(),
            booked: None,
            changes: Vec::new(),
            said: Vec::new(),
        };
        script.send("(init l ok)");
        script.send(&format!("(server_param {rules})"));
        script.send("(player_param (player_types 18))");
        (0..18).for_each(|id| script.deliver(Message::PlayerType(offered(id).into())));
        script.step();
        script.stoppage(0, "kick_off_l");
        script
    }

    fn league(settings: &str) -> Self {
        Self::kicked_off(settings, "(nr_extra_halfs 0)(penalty_shoot_outs 0)")
    }

    fn send(&mut self, text: &str) {
        self.deliver(text.parse().unwrap());
    }

    fn deliver(&mut self, message: Message) {
        let mut out = Vec::new();
        self.coach.receive(&message, Duration::ZERO, &mut out);
        for command in out {
            match command {
                Command::ChangePlayerType {
                    shirt,
                    change: TypeChange::Type(kind),
                    ..
                } => {
                    self.types[shirt.index()] = kind.0;
                    let change = (self.cycle, shirt.number(), kind.0);
                    self.changes.extend((self.cycle > 0).then_some(change));
                    self.deliver(Message::PlayerTypeChanged(shirt, Some(kind)));
                }
                Command::Advise(text) => {
                    if let Ok(clang::Message::Freeform(text)) = text.parse() {
                        self.said.push(text);
                    }
                }
                _ => {}
            }
        }
    }

    fn step(&mut self) {
        let player = |shirt: u8| {
            let keeper = if shirt == 1 { " goalie" } else { "" };
            let card = if self.booked == Some(shirt) { " y" } else { "" };
            format!(" ((p \"Elftal\" {shirt}{keeper}) -{shirt} 0 0 0 0 0{card})")
        };
        let (cycle, players) = (self.cycle, String::from_iter((1..=11).map(player)));
        self.send(&format!(
            "(see_global {cycle} ((g r) 52.5 0) ((g l) -52.5 0) ((b) 0 0 0 0){players})"
        ));
    }

    fn stoppage(&mut self, cycle: u32, call: &str) {
        self.cycle = cycle;
        for call in [call, "play_on"] {
            self.send(&format!("(hear {} referee {call})", self.cycle));
            self.step();
            self.cycle += 1;
        }
    }

    fn stoppages(mut self, cycles: &[u32]) -> Self {
        for &cycle in cycles {
            let call = if cycle == 3000 {
                "before_kick_off"
            } else {
                "kick_in_l"
            };
            self.stoppage(cycle, call);
        }
        self
    }

    fn plan(&self) -> Vec<(Shirt, u32)> {
        let latest = self.said.iter().rev().find_map(|it| StaminaPlan::read(it));
        latest.unwrap_or_default().entries().collect()
    }

    fn notes(&self, is_wanted: impl Fn(Topic) -> bool) -> Vec<String> {
        let notes = Note::gather(self.said.iter().map(String::as_str)).into_iter();
        let wanted = notes.filter(|note| is_wanted(note.topic));
        wanted.map(|note| note.text).collect()
    }

    fn reasons(&self) -> Vec<String> {
        self.notes(|topic| matches!(topic, Topic::Change(_)))
    }
}

const WHOLE_MATCH: [u32; 6] = [100, 1000, 2000, 3000, 4000, 5600];

#[test]
fn the_best_type_waits_for_a_reserve_and_later_makes_way_for_one() {
    let start = Script::league("early = 1");
    assert!(!start.types.contains(&17), "{:?}", start.types);
    let [(starter, _)] = start.plan()[..] else {
        panic!("{:?}", start.plan());
    };
    let second_half = start.stoppages(&WHOLE_MATCH[..4]);
    assert_eq!(second_half.changes, [(1000, starter.number(), 17)]);
    let told = second_half.plan();
    assert!(told.len() == 2 && told.iter().all(|(_, by)| (5400..5700).contains(by)));

    let end = second_half.stoppages(&WHOLE_MATCH[4..]);
    let mut late: Vec<_> = end.changes[1..].iter().map(|it| (it.1, it.0)).collect();
    late.sort();
    let due_off: Vec<_> = told.iter().map(|it| (it.0.number(), 5600)).collect();
    assert_eq!(late, due_off);
    assert!(end.plan().iter().all(|&(_, by)| by == 6000));
    assert_eq!(end.reasons().len(), 3);
}

#[test]
fn without_changes_the_best_eleven_start_and_nobody_is_told_to_spend() {
    let script = Script::league("allowed = false").stoppages(&WHOLE_MATCH);
    assert!((9..18).all(|kind| script.types[1..].contains(&kind)));
    assert_eq!(script.changes, []);
    assert!(script.said.iter().all(|it| StaminaPlan::read(it).is_none()));
}

#[test]
fn a_change_whose_stoppage_never_came_is_made_at_half_time() {
    let script = Script::league("early = 1").stoppages(&[3000]);
    assert!(matches!(script.changes[..], [(3000, _, 17)]));
}

#[test]
fn a_change_is_kept_for_extra_time_and_none_is_made_in_a_shoot_out() {
    let knock_out = || Script::kicked_off("", "(nr_extra_halfs 2)(penalty_shoot_outs 1)");
    let level = knock_out().stoppages(&WHOLE_MATCH);
    assert_eq!((level.changes.len(), level.plan()), (2, Vec::new()));
    let mut booked = knock_out();
    booked.booked = Some(2);
    booked.stoppage(8000, "penalty_setup_l");
    assert_eq!(booked.changes, []);
}

#[test]
fn a_booked_player_is_replaced_only_while_that_pays() {
    let changes = |cycle: u32| {
        let mut script = Script::league("planned = 0");
        script.booked = Some(3);
        let script = script.stoppages(&[cycle]);
        assert!(
            script
                .reasons()
                .iter()
                .all(|why| why.contains("yellow card"))
        );
        script.changes.len()
    };
    assert_eq!([changes(500), changes(5800)], [1, 0]);
}

#[test]
fn scheduled_changes_are_made_as_written_and_kept_players_stay() {
    let script = Script::league(
        r#"keep = [6, 7, 8]
        schedule = [{ player = 9, after = 3500, type = "fastest" }, { player = 2, after = 50, type = 17 }]"#,
    );
    assert!(!script.types.contains(&17));
    let script = script.stoppages(&WHOLE_MATCH);
    assert_eq!(script.changes.len(), 3);
    assert!(
        script.changes.contains(&(100, 2, 17)),
        "{:?}",
        script.changes
    );
    assert!(script.changes.iter().any(|it| (it.0, it.1) == (4000, 9)));
    assert!(script.changes.iter().all(|it| !(6..=8).contains(&it.1)));
    assert!(script.reasons().iter().any(|why| why.contains("fastest")));
}

#[test]
fn what_this_server_rules_out_is_a_warning() {
    let schedule = "schedule = [{ player = 9, after = 2500 }]";
    let script = Script::kicked_off(schedule, "(half_time 100)(nr_extra_halfs 0)");
    let warnings = script.notes(|topic| topic == Topic::Warning);
    assert!(matches!(&warnings[..], [only] if only.contains("play ends at cycle 2000")));
}

//! What the remedies cost, and gain, in a real match.

use elftal_common::world::Mode;

use crate::wire::{COACH, Match, Wire, role_of, setup};

/// Plays two whole teams. If it `loses`, the players on the left take turns to lose the next call.
/// Gives the cycles that each lost call cost. A change of belief on the right must come from the referee.
fn cost_of_lost_calls(steps: usize, loses: bool) -> Vec<usize> {
    let mut game = Match::empty(setup("Ours"), &[]);
    let [left, right] = ["Ours", "Theirs"].map(|team| {
        let members =
            (1..=COACH).map(|number| game.join(role_of(number), &setup(team), Wire::default()));
        members.collect::<Vec<_>>()
    });
    let (mut modes, mut costs, mut behind) = (vec![Mode::LineUp; 11], Vec::new(), None);
    let (mut said, mut with_news) = (0, 0);
    let mut victims = left[..11].iter().cycle();
    let mut victim = &left[0];
    for _ in (0..steps).take_while(|_| game.server.step()) {
        for (member, believed) in right.iter().zip(&mut modes) {
            let datagrams = std::mem::take(&mut member.wire.borrow_mut().delivered);
            let is_called = datagrams.iter().any(|text| text.contains(" referee "));
            let before =
                std::mem::replace(believed, member.beliefs.read(|world| world.mode).unwrap());
            // A call that answers a kick comes after this step's decisions.
            let carried = datagrams
                .iter()
                .skip_while(|text| *text != "< (think)")
                .filter(|text| text.contains(" referee "));
            member.wire.borrow_mut().delivered.extend(carried.cloned());
            assert!(
                is_called || before == *believed,
                "{before:?} became {believed:?} uncalled"
            );
            for text in datagrams
                .iter()
                .filter(|text| text.starts_with("> (say") && *believed == Mode::PlayOn)
            {
                said += 1;
                with_news += usize::from(text.len() < "> (say \"0123456789\")".len());
            }
        }
        let mut team: Vec<_> = left[..11]
            .iter()
            .filter_map(|member| member.beliefs.read(|world| world.mode))
            .collect();
        let own = victim.beliefs.read(|world| world.mode);
        team.retain(|mode| Some(*mode) == own);
        behind = match behind {
            _ if !loses || victim.wire.borrow().lose.is_some() => None,
            None if !costs.is_empty() => Some(usize::from(team.len() < 6)),
            Some(cycles) if team.len() < 6 => Some(cycles + 1),
            done => {
                costs.push(done.unwrap_or(0));
                victim = victims.next().unwrap();
                victim.wire.borrow_mut().lose = Some(" referee ".into());
                None
            }
        };
    }
    println!("in open play {with_news} of {said} messages carried news in place of one fact");
    costs.into_iter().skip(1).collect()
}

#[test]
fn with_nothing_lost_no_play_mode_is_inferred() {
    cost_of_lost_calls(400, false);
}

#[test]
#[ignore = "a benchmark of a whole match"]
fn benchmark_what_lost_calls_cost_in_a_whole_match() {
    let mut costs = cost_of_lost_calls(usize::MAX, true);
    costs.sort_unstable();
    println!(
        "cycles in the wrong play mode after each of {} lost calls: {costs:?}",
        costs.len()
    );
}

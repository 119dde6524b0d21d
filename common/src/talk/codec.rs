//! Ten characters as one number.
//!
//! Each layout of facts gets its own range of numbers, as wide as the product of its fields'
//! radixes. All the room that is left over holds a check value made from the content, the speaker and
//! the cycle, so no part of the 73^10 strings is wasted.

use smallvec::SmallVec;

use crate::geometry::Cycles;
use crate::protocol::Shirt;
use crate::world::Fact;

use super::digits::check_value;
use super::field::Field::{self, Ball, Claim, Condition, Pass, Player, Speaker};

const ALPHABET: &[u8; 73] =
    b"0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ().+-*/?<>_";
const BASE: u64 = ALPHABET.len() as u64;
pub(super) const LENGTH: u32 = 10;
/// Each byte's place in the alphabet.
const DIGITS: [Option<u8>; 256] = {
    let (mut digits, mut place) = ([None; 256], 0);
    while place < ALPHABET.len() {
        digits[ALPHABET[place] as usize] = Some(place as u8);
        place += 1;
    }
    digits
};

/// What one message tells.
pub(crate) type Facts = SmallVec<[Fact; 3]>;

const LAYOUTS: [&[Field]; 8] = [
    &[Speaker, Player, Player],
    &[Ball, Player],
    &[Ball, Pass],
    &[Ball, Speaker, Claim],
    &[Ball, Speaker],
    &[Speaker, Condition, Player],
    &[Speaker, Condition],
    &[Speaker, Player],
];

const fn size(layout: &[Field]) -> u64 {
    match layout {
        [] => 1,
        [first, rest @ ..] => first.radix() * size(rest),
    }
}

const fn total(layouts: &[&[Field]]) -> u64 {
    match layouts {
        [] => 0,
        [first, rest @ ..] => size(first) + total(rest),
    }
}

/// One kind of message. Kinds are told apart by their lengths.
pub(super) struct Code {
    layouts: &'static [&'static [Field]],
    /// The radix of a number that travels with the facts.
    extras: u64,
    length: u32,
    /// How many check values there is room for.
    pub checks: u64,
}

const FACTS: Code = Code::new(&LAYOUTS, 1, LENGTH);

/// The message that `speaker` says in `cycle`; `None` if no layout has these kinds of fact in this order.
pub fn encode(facts: &[Fact], speaker: Shirt, cycle: Cycles) -> Option<String> {
    FACTS.write(facts, 0, speaker, cycle)
}

/// The facts in a message, if it is one that `speaker` said in `cycle`.
pub fn decode(text: &str, speaker: Shirt, cycle: Cycles) -> Option<Vec<Fact>> {
    read_facts(text, speaker, cycle).map(Facts::into_vec)
}

/// Like [`decode`], without an allocation.
pub fn read_facts(text: &str, speaker: Shirt, cycle: Cycles) -> Option<Facts> {
    FACTS.read(text, speaker, cycle).map(|(facts, _)| facts)
}

impl Code {
    pub(super) const fn new(
        layouts: &'static [&'static [Field]],
        extras: u64,
        length: u32,
    ) -> Self {
        let checks = BASE.pow(length) / (total(layouts) * extras);
        Self {
            layouts,
            extras,
            length,
            checks,
        }
    }

    fn check(&self, content: u64, speaker: Shirt, cycle: Cycles) -> u64 {
        check_value(content, speaker, cycle) % self.checks
    }

    pub(super) fn write(
        &self,
        facts: &[Fact],
        extra: u64,
        speaker: Shirt,
        cycle: Cycles,
    ) -> Option<String> {
        let digits: SmallVec<[(Field, u64); 3]> = facts.iter().map(Field::of).collect();
        let digits = || digits.iter().copied();
        let index = self
            .layouts
            .iter()
            .position(|layout| layout.iter().copied().eq(digits().map(|(field, _)| field)))?;
        let told = total(&self.layouts[..index])
            + digits()
                .rev()
                .fold(0, |number, (field, digit)| number * field.radix() + digit);
        let content = told * self.extras + extra;
        let mut number = content * self.checks + self.check(content, speaker, cycle);
        let mut text = String::with_capacity(self.length as usize);
        for _ in 0..self.length {
            text.push(char::from(ALPHABET[(number % BASE) as usize]));
            number /= BASE;
        }
        Some(text)
    }

    pub(super) fn read(&self, text: &str, speaker: Shirt, cycle: Cycles) -> Option<(Facts, u64)> {
        if text.len() != self.length as usize {
            return None;
        }
        let digit = |byte: u8| DIGITS[usize::from(byte)];
        let number = text.bytes().rev().try_fold(0, |number, byte| {
            Some(number * BASE + u64::from(digit(byte)?))
        })?;
        let content = number / self.checks;
        if number % self.checks != self.check(content, speaker, cycle) {
            return None;
        }
        let mut told = content / self.extras;
        for layout in self.layouts {
            if let Some(beyond) = told.checked_sub(size(layout)) {
                told = beyond;
                continue;
            }
            let facts = layout.iter().map(|field| {
                let digit = told % field.radix();
                told /= field.radix();
                field.fact(digit)
            });
            return Some((facts.collect(), content % self.extras));
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;
    use crate::geometry::{Point, Vec2};
    use crate::physics::Motion;
    use crate::world::{Call, Team, Witness};

    fn point() -> impl Strategy<Value = Point> {
        (-54.0..54.0_f32, -35.0..35.0_f32).prop_map(|(x, y)| Point::new(x, y))
    }

    fn shirt() -> impl Strategy<Value = Shirt> {
        (1..=11_u8).prop_map(|number| Shirt::new(number).unwrap())
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(73), failure_persistence: None, ..Config::default() })]

        #[test]
        fn a_pass_call_keeps_its_precision(ball in point(), target in point(), x in -3.0..3.0_f32, y in -3.0..3.0_f32, receiver in shirt()) {
            let motion = Motion { position: ball, velocity: Vec2::new(x, y) };
            let text = encode(&[Fact::Ball(motion, Witness::Kicker), Fact::Call(Call::Pass { receiver, target })], Shirt::FIRST, 7).unwrap();
            let facts = decode(&text, Shirt::FIRST, 7).unwrap();
            let [Fact::Ball(heard, _), Fact::Call(Call::Pass { receiver: named, target: aim })] = facts[..] else { panic!("{facts:?}") };
            prop_assert!(heard.position.distance(ball) < 0.18 && heard.velocity.distance(motion.velocity) < 0.043);
            prop_assert!(named == receiver && aim.distance(target) < 0.36);
        }

        #[test]
        fn players_keep_their_identity_and_place(me in point(), mate in point(), rival in point(), number in shirt()) {
            let said = [Fact::Speaker(me), Fact::Player(Team::Ours, Some(number), mate), Fact::Player(Team::Theirs, None, rival)];
            let facts = decode(&encode(&said, number, 0).unwrap(), number, 0).unwrap();
            let [Fact::Speaker(a), Fact::Player(Team::Ours, named, b), Fact::Player(Team::Theirs, None, c)] = facts[..] else { panic!("{facts:?}") };
            prop_assert!(named == Some(number) && a.distance(me).max(b.distance(mate)).max(c.distance(rival)) < 0.43);
        }

        #[test]
        fn every_number_of_every_layout_survives_a_round_trip(layout in 0..LAYOUTS.len(), digits: [u64; 3]) {
            let facts: Vec<Fact> = LAYOUTS[layout].iter().zip(digits).map(|(field, digit)| field.fact(digit % field.radix())).collect();
            prop_assert_eq!(decode(&encode(&facts, Shirt::FIRST, 5).unwrap(), Shirt::FIRST, 5), Some(facts));
        }

        #[test]
        fn any_text_is_refused_or_is_exactly_one_of_our_messages(text in "[ -~]{0,12}|[0-9a-z]{10}") {
            if let Some(facts) = decode(&text, Shirt::FIRST, 5) {
                prop_assert_eq!(encode(&facts, Shirt::FIRST, 5), Some(text));
            }
        }
    }

    #[test]
    fn a_repeat_in_another_cycle_nearly_always_fails_the_check() {
        let text = encode(
            &[
                Fact::Speaker(Point::CENTRE),
                Fact::Condition(Some(3), 4000.0),
            ],
            Shirt::FIRST,
            0,
        )
        .unwrap();
        let accepted = (1..=6000)
            .filter(|&cycle| decode(&text, Shirt::FIRST, cycle).is_some())
            .count();
        assert!(
            accepted < 60,
            "{accepted} of 6000, with {} check values",
            FACTS.checks
        );
    }
}

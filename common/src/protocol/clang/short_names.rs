//! Names that rcssserver takes, in place of those in a file that it would refuse.

use std::collections::{HashMap, HashSet};

/// The longest name that fits wherever a name can stand.
const LENGTH: usize = 6;

/// Gives one name the same stand-in each time, and two names never the same.
pub(super) struct ShortNames<'a> {
    /// Every word and quoted text in the file.
    taken: HashSet<&'a str>,
    given: HashMap<&'a str, String>,
    count: u32,
}

impl<'a> ShortNames<'a> {
    pub(super) fn new(taken: HashSet<&'a str>) -> Self {
        Self {
            taken,
            given: HashMap::new(),
            count: 0,
        }
    }

    /// The name that `short` stands in for, if it is a stand-in.
    pub(super) fn original(&self, short: &str) -> Option<&'a str> {
        let mut given = self.given.iter();
        given.find_map(|(name, stand_in)| (stand_in == short).then_some(*name))
    }

    /// The name's first letters in capitals, and a number.
    pub(super) fn of(&mut self, name: &'a str) -> String {
        let invent = || loop {
            self.count += 1;
            let number = self.count.to_string();
            let letters = name.chars().filter(char::is_ascii_alphabetic).chain(['N']);
            let start: String = letters.take(LENGTH.saturating_sub(number.len())).collect();
            let short = start.to_ascii_uppercase() + &number;
            if !self.taken.contains(short.as_str()) {
                return short;
            }
        };
        self.given.entry(name).or_insert_with(invent).clone()
    }
}

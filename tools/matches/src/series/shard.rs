//! Splitting a series over machines.

use std::str::FromStr;

/// Part `number` of `count`, from 1.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// How many parts there are.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Whether the match with this index belongs to this part. Both matches of a pair go to one.
    pub fn holds(self, index: u32) -> bool {
        index / 2 % self.count == self.number - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = || {
            let (number, count) = text.split_once('/')?;
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            (1..=count)
                .contains(&number)
                .then_some(Self { number, count })
        };
        parse().ok_or("a shard is I/N with I from 1 to N, such as 2/8")
    }
}

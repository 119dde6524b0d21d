//! Whole numbers as text, a character each for the small ones. `packing.js` reads them.

use serde::Serialize;

/// A number's higher digits are the characters from `]` on, and its last one is below the backslash.
const HIGHER: (u8, u64) = (b']', 34);
const LAST: (u8, u64) = (b'#', 57);

#[derive(Default, Serialize)]
pub(super) struct Numbers(String);

impl Numbers {
    /// The order is 0, -1, 1, -2 and so on.
    pub(crate) fn push_signed(&mut self, number: i64) {
        self.push(((number << 1) ^ (number >> 63)) as u64);
    }

    pub(super) fn push(&mut self, number: u64) {
        self.push_higher(number / LAST.1);
        self.0.push(char::from(LAST.0 + (number % LAST.1) as u8));
    }

    fn push_higher(&mut self, number: u64) {
        if number > 0 {
            self.push_higher(number / HIGHER.1);
            let digit = (number % HIGHER.1) as u8;
            self.0.push(char::from(HIGHER.0 + digit));
        }
    }
}

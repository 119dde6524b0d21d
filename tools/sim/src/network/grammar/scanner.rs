//! Reading text from the left, piece by piece. Each piece may have spaces before it.

/// No number is read beyond this many characters.
const MAX_NUMBER: usize = 64;

/// What is left of a text.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    pub(crate) fn skip_spaces(&mut self) -> &mut Self {
        self.0 = self.0.trim_ascii_start();
        self
    }

    pub(super) fn literal(&mut self, text: &str) -> Option<&mut Self> {
        self.0 = self.0.trim_ascii_start().strip_prefix(text)?;
        Some(self)
    }

    /// From one to `limit` ASCII characters that are `allowed`.
    pub(super) fn run(&mut self, limit: usize, allowed: impl Fn(u8) -> bool) -> Option<&'a str> {
        let bytes = self.skip_spaces().0.bytes().take(limit);
        let length = bytes
            .take_while(|&byte| byte.is_ascii() && allowed(byte))
            .count();
        let (run, rest) = self.0.split_at(length);
        self.0 = rest;
        (length > 0).then_some(run)
    }

    /// Everything up to the next space, brackets included.
    pub(crate) fn unspaced(&mut self) -> Option<&'a str> {
        self.run(usize::MAX, |byte| !byte.is_ascii_whitespace())
    }

    /// Everything up to the next space or bracket.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        self.run(usize::MAX, |byte| !b" ()".contains(&byte))
    }

    /// The longest start of the text that `read` makes a number of.
    pub(super) fn longest<T>(&mut self, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        let numeral = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
        let mut ahead = *self.skip_spaces();
        let run = ahead.run(MAX_NUMBER, numeral)?;
        let mut lengths = (1..=run.len()).rev();
        let (length, value) = lengths.find_map(|length| Some((length, read(&run[..length])?)))?;
        self.0 = &self.0[length..];
        Some(value)
    }

    pub(super) fn whole(&mut self) -> Option<i64> {
        self.longest(|text| text.parse().ok())
    }

    pub(super) fn number(&mut self) -> Option<f32> {
        self.longest(|text| text.parse().ok())
    }
}

//! Values that the flags of several commands take.

/// The server's seeds are signed 32-bit numbers, and a negative one means "any".
pub(crate) fn parse_seed(text: &str) -> Result<u32, String> {
    let seed = text
        .parse::<i32>()
        .ok()
        .and_then(|seed| seed.try_into().ok());
    seed.ok_or_else(|| format!("a seed is a whole number from 0 to {}", i32::MAX))
}

pub(crate) fn parse_matches(text: &str) -> Result<u32, String> {
    const MOST: u32 = 1_000_000;
    let count = text.parse().ok().filter(|count| (1..=MOST).contains(count));
    count.ok_or_else(|| format!("--matches must be from 1 to {MOST}"))
}

//! Documents that are not text. The settings keep one as a character for each byte, so that it is
//! stored and compared like the others.

/// Which documents these are.
pub(super) const ENDING: &str = ".safetensors";

pub(super) fn is_binary(name: &str) -> bool {
    name.ends_with(ENDING)
}

pub(super) fn to_text(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

pub(super) fn to_bytes(text: &str) -> Vec<u8> {
    text.chars().map(|letter| letter as u8).collect()
}

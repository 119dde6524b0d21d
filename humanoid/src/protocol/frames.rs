//! Messages on a byte stream: four bytes of length, highest first, and then the text.

const PREFIX: usize = size_of::<u32>();
/// Many times the longest real message, which is a monitor's picture of a whole match.
const LONGEST: usize = 4 << 20;

/// A message with its length in front.
pub fn framed(message: &str) -> Vec<u8> {
    let length = (message.len() as u32).to_be_bytes();
    [&length, message.as_bytes()].concat()
}

/// A length that no server sends. The stream cannot be followed past it.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("a message claims to have {0} bytes, so this is not RCSSServerMJ's port")]
pub struct TooLong(usize);

/// Cuts messages out of bytes that arrive in pieces of any size.
#[derive(Default)]
pub struct Frames {
    bytes: Vec<u8>,
}

impl Frames {
    /// Adds bytes that have arrived.
    pub fn extend(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// Whether it holds enough for the longest message, so that reading can wait.
    pub fn is_full(&self) -> bool {
        self.bytes.len() >= PREFIX + LONGEST
    }

    /// The next message, if all of it has arrived.
    pub fn take(&mut self) -> Result<Option<String>, TooLong> {
        let Some((prefix, rest)) = self.bytes.split_first_chunk() else {
            return Ok(None);
        };
        let length = u32::from_be_bytes(*prefix) as usize;
        if length > LONGEST {
            return Err(TooLong(length));
        }
        let Some(message) = rest.get(..length) else {
            return Ok(None);
        };
        let message = String::from_utf8_lossy(message).into_owned();
        self.bytes.drain(..PREFIX + length);
        Ok(Some(message))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn messages_come_out_whole_however_the_bytes_are_cut() {
        let messages = ["(time (now 0.02))", "", "(syn)"];
        let stream = messages.map(framed).concat();
        for size in 1..=stream.len() {
            let (mut frames, mut taken) = (Frames::default(), Vec::new());
            for piece in stream.chunks(size) {
                frames.extend(piece);
                taken.extend(std::iter::from_fn(|| frames.take().unwrap()));
            }
            assert_eq!(taken, messages);
        }
    }

    #[test]
    fn another_protocol_is_refused_at_once() {
        let mut frames = Frames::default();
        frames.extend(b"HTTP");
        assert_eq!(frames.take(), Err(TooLong(0x4854_5450)));
    }
}

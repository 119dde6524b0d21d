//! A JSON log that another program has indented or put on one line, laid out again as the server does it.

use std::io::{self, BufRead, Read};

/// Whether a file that starts so is a JSON array, but not with a record on each line.
pub(super) fn is_foreign(start: &[u8]) -> bool {
    let text = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
    let opens = text.trim_ascii_start().strip_prefix(b"[");
    opens.is_some_and(|rest| {
        rest.trim_ascii_start().starts_with(b"{") && !rest.starts_with(b"\n{\"")
    })
}

/// Gives the same JSON with a record on each line.
pub(super) struct RecordLines<R> {
    source: R,
    depth: u32,
    in_string: bool,
    is_escaped: bool,
    owes_break: bool,
}

impl<R> RecordLines<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            depth: 0,
            in_string: false,
            is_escaped: false,
            owes_break: false,
        }
    }

    fn changed(&mut self, byte: u8) -> u8 {
        let was_escaped = std::mem::take(&mut self.is_escaped);
        match (byte, self.in_string) {
            _ if was_escaped => {}
            (b'\\', true) => self.is_escaped = true,
            (b'"', _) => self.in_string = !self.in_string,
            (b'[' | b'{', false) => {
                self.owes_break = self.depth == 0;
                self.depth = self.depth.saturating_add(1);
            }
            (b']' | b'}', false) => {
                self.depth = self.depth.saturating_sub(1);
                self.owes_break = self.depth <= 1;
            }
            (b'\n', false) if self.depth > 0 => return b' ',
            _ => {}
        }
        byte
    }
}

impl<R: BufRead> Read for RecordLines<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if let (true, [first, ..]) = (self.owes_break, &mut *out) {
            (*first, self.owes_break) = (b'\n', false);
            return Ok(1);
        }
        let bytes = self.source.fill_buf()?;
        let most = bytes.len().min(out.len());
        out[..most].copy_from_slice(&bytes[..most]);
        let ends_line = |byte: &mut u8| {
            *byte = self.changed(*byte);
            self.owes_break
        };
        let count = out[..most]
            .iter_mut()
            .position(ends_line)
            .map_or(most, |last| last + 1);
        self.source.consume(count);
        Ok(count)
    }
}

//! The lines or binary records of a log, gzipped or not, with bounds on what a file can make us hold or do.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::LogError;

/// Ten times the longest real line, a JSON frame.
const MAX_LINE_BYTES: usize = 1 << 17;
/// After this many unreadable lines the rest of a file is given up.
const MAX_SKIPPED: usize = 100;
const GZIP_MAGIC: u8 = 0x1f;
const BUFFER_BYTES: usize = 1 << 16;

pub(super) struct Lines {
    name: String,
    source: Box<dyn BufRead + Send>,
    line: Vec<u8>,
    number: usize,
    /// What `number` counts.
    unit: &'static str,
    /// How many lines were unreadable, and the first of them.
    skipped: Option<(usize, usize)>,
    /// Why reading ended before the end of the log.
    stopped: Option<String>,
}

impl Lines {
    pub fn open(path: &Path) -> Result<Self, LogError> {
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Self::new(name, file),
            Err(cause) => Err(LogError::Unreadable { name, cause }),
        }
    }

    pub fn new(name: String, source: impl Read + Send + 'static) -> Result<Self, LogError> {
        let mut plain = BufReader::with_capacity(BUFFER_BYTES, source);
        let source: Box<dyn BufRead + Send> = match plain.fill_buf() {
            Ok([GZIP_MAGIC, ..]) => Box::new(BufReader::with_capacity(
                BUFFER_BYTES,
                MultiGzDecoder::new(plain),
            )),
            Ok(_) => Box::new(plain),
            Err(cause) => return Err(LogError::Unreadable { name, cause }),
        };
        Ok(Self {
            name,
            source,
            line: Vec::new(),
            number: 0,
            unit: "line",
            skipped: None,
            stopped: None,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The next line that is not blank, trimmed.
    pub fn next(&mut self) -> Option<&str> {
        while self.stopped.is_none() && self.advance() {
            if !self.line.trim_ascii().is_empty() {
                return Some(self.text());
            }
        }
        None
    }

    /// A last line with no line break was cut, and is dropped.
    fn advance(&mut self) -> bool {
        self.line.clear();
        self.number += 1;
        let read = self
            .source
            .by_ref()
            .take(MAX_LINE_BYTES as u64)
            .read_until(b'\n', &mut self.line);
        let whole = self.line.ends_with(b"\n") || self.line == b"]";
        match read {
            Ok(0) => {}
            Ok(_) if whole => return true,
            Ok(MAX_LINE_BYTES) => self.stop(format!("it is longer than {MAX_LINE_BYTES} bytes")),
            read => self.stop_short(read),
        }
        false
    }

    fn stop_short(&mut self, read: io::Result<usize>) {
        self.stop(match read {
            Ok(_) => "the file is cut off there".into(),
            Err(cause) => format!("the file is cut off or damaged there ({cause})"),
        });
    }

    /// The first bytes that have not been read yet.
    pub fn peek(&mut self) -> &[u8] {
        self.source.fill_buf().unwrap_or_default()
    }

    /// The first bytes of the next binary record; `None` at the end.
    pub fn begin_record(&mut self, count: usize) -> Option<&[u8]> {
        let ended = self.source.fill_buf().is_ok_and(<[u8]>::is_empty);
        if ended || self.stopped.is_some() {
            return None;
        }
        (self.number, self.unit) = (self.number + 1, "record");
        self.bytes(count)
    }

    /// Exactly so many bytes, unless the file is cut off.
    pub fn bytes(&mut self, count: usize) -> Option<&[u8]> {
        self.line.clear();
        let mut wanted = self.source.by_ref().take(count as u64);
        match wanted.read_to_end(&mut self.line) {
            Ok(read) if read == count => return Some(&self.line),
            read => self.stop_short(read),
        }
        None
    }

    fn text(&mut self) -> &str {
        if str::from_utf8(&self.line).is_err() {
            self.line = String::from_utf8_lossy(&self.line)
                .into_owned()
                .into_bytes();
        }
        let text = str::from_utf8(&self.line).unwrap_or_default();
        text.trim_start_matches('\u{feff}').trim_ascii()
    }

    /// Notes that the last line could not be understood.
    pub fn skip(&mut self) {
        let (count, _) = self.skipped.get_or_insert((0, self.number));
        *count += 1;
        if *count >= MAX_SKIPPED {
            self.stop(format!("too many {}s are unreadable", self.unit));
        }
    }

    pub fn stop(&mut self, why: String) {
        self.stopped = Some(format!(
            "{}: read only up to {} {}: {why}",
            self.name, self.unit, self.number
        ));
    }

    pub fn warnings(&self) -> Vec<String> {
        let skipped = self.skipped.map(|(count, first)| {
            format!(
                "{}: skipped {count} unreadable {unit}(s), the first being {unit} {first}",
                self.name,
                unit = self.unit
            )
        });
        skipped.into_iter().chain(self.stopped.clone()).collect()
    }
}

//! The lines or binary records of a log, gzipped or not, with bounds on what a file can make us hold or do.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::json_layout::{self, RecordLines};
use super::{LogError, archive};

/// Ten times the longest real line, a JSON frame.
const MAX_LINE_BYTES: usize = 1 << 17;
/// After this many unreadable lines the rest of a file is given up.
const MAX_SKIPPED: usize = 100;
/// A gzipped file can hold a thousand times its size. Real logs have one frame in every few lines, and a
/// match takes under 100 MiB.
const MAX_IDLE_LINES: usize = 1_000_000;
const MAX_IDLE_BYTES: usize = 256 << 20;
const MAX_BLANK_LINES: usize = 10_000_000;
pub(super) const MAX_BYTES: u64 = 4 << 30;
const GZIP_MAGIC: u8 = 0x1f;
const BUFFER_BYTES: usize = 1 << 16;

type Source = Box<dyn BufRead + Send>;

pub(super) fn unzipped(source: impl Read + Send + 'static) -> io::Result<Source> {
    let mut plain = BufReader::with_capacity(BUFFER_BYTES, source);
    Ok(match plain.fill_buf()? {
        [GZIP_MAGIC, ..] => Box::new(BufReader::with_capacity(
            BUFFER_BYTES,
            MultiGzDecoder::new(plain),
        )),
        _ => Box::new(plain),
    })
}

fn in_lines(mut source: Source) -> Source {
    // A fault shows again with the first line, which has words for it.
    match source.fill_buf().is_ok_and(json_layout::is_foreign) {
        true => Box::new(BufReader::new(RecordLines::new(source))),
        false => source,
    }
}

pub(super) struct Lines {
    name: String,
    source: Source,
    line: Vec<u8>,
    text: String,
    number: usize,
    /// The lines and bytes since the last frame or command.
    idle: (usize, usize),
    blank_lines: usize,
    bytes_read: u64,
    /// What `number` counts.
    unit: &'static str,
    /// How many lines were unreadable, and the first of them.
    skipped: Option<(usize, usize)>,
    /// Why reading ended before the end of the log.
    stopped: Option<String>,
}

impl Lines {
    pub(super) fn open(path: &Path) -> Result<Self, LogError> {
        let name = path.display().to_string();
        match archive::open(path) {
            Ok(file) => Self::new(name, file),
            Err(cause) => Err(LogError::Unreadable { name, cause }),
        }
    }

    pub(super) fn new(name: String, source: impl Read + Send + 'static) -> Result<Self, LogError> {
        let source = match unzipped(source).map(in_lines) {
            Ok(source) => source,
            Err(cause) => return Err(LogError::Unreadable { name, cause }),
        };
        Ok(Self {
            name,
            source,
            line: Vec::new(),
            text: String::new(),
            number: 0,
            idle: (0, 0),
            blank_lines: 0,
            bytes_read: 0,
            unit: "line",
            skipped: None,
            stopped: None,
        })
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// The next line that is not blank, trimmed.
    pub(super) fn next(&mut self) -> Option<&str> {
        while self.stopped.is_none() && self.advance() {
            if !self.line.trim_ascii().is_empty() {
                return Some(self.text());
            }
            self.blank_lines += 1;
        }
        None
    }

    /// Notes that the last line gave a frame or a command.
    pub(super) fn note_progress(&mut self) {
        self.idle = (0, 0);
    }

    /// Counts what was just read, and tells whether that is within the limits.
    fn is_within_limits(&mut self) -> bool {
        self.idle = (self.idle.0 + 1, self.idle.1 + self.line.len());
        self.bytes_read += self.line.len() as u64;
        let why = if self.idle.0 > MAX_IDLE_LINES || self.idle.1 > MAX_IDLE_BYTES {
            let (unit, size) = (self.unit, MAX_IDLE_BYTES >> 20);
            format!("over {MAX_IDLE_LINES} {unit}s or {size} MiB in a row hold no play")
        } else if self.blank_lines > MAX_BLANK_LINES {
            format!("it has over {MAX_BLANK_LINES} blank lines")
        } else if self.bytes_read > MAX_BYTES {
            format!("it is larger than {} GiB", MAX_BYTES >> 30)
        } else {
            return true;
        };
        self.stop(why);
        false
    }

    /// Why reading ended before the end of the log, if it did.
    pub(super) fn stopped(&self) -> Option<&str> {
        self.stopped.as_deref()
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
            Ok(_) if whole => return self.is_within_limits(),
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
    pub(super) fn peek(&mut self) -> &[u8] {
        self.source.fill_buf().unwrap_or_default()
    }

    /// The first bytes of the next binary record; `None` at the end.
    pub(super) fn begin_record(&mut self, count: usize) -> Option<&[u8]> {
        let ended = self.source.fill_buf().is_ok_and(<[u8]>::is_empty);
        if ended || self.stopped.is_some() {
            return None;
        }
        (self.number, self.unit) = (self.number + 1, "record");
        self.bytes(count)
    }

    /// Exactly so many bytes, unless the file is cut off.
    pub(super) fn bytes(&mut self, count: usize) -> Option<&[u8]> {
        self.line.clear();
        let mut wanted = self.source.by_ref().take(count as u64);
        match wanted.read_to_end(&mut self.line) {
            Ok(read) if read == count => return self.is_within_limits().then_some(&self.line),
            read => self.stop_short(read),
        }
        None
    }

    fn text(&mut self) -> &str {
        self.text.clear();
        self.text += &encoding_rs::UTF_8.decode(&self.line).0;
        self.text.trim_ascii()
    }

    /// Notes that the last line could not be understood.
    pub(super) fn skip(&mut self) {
        let (count, _) = self.skipped.get_or_insert((0, self.number));
        *count += 1;
        if *count >= MAX_SKIPPED {
            self.stop(format!("too many {}s are unreadable", self.unit));
        }
    }

    pub(super) fn stop(&mut self, why: String) {
        self.stopped = Some(format!(
            "{}: read only up to {} {}: {why}",
            self.name, self.unit, self.number
        ));
    }

    pub(super) fn warnings(&self) -> Vec<String> {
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

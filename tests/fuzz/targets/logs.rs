//! A game log and, after a NUL, its command log, down to the statistics.
#![no_main]

use std::io::Cursor;

use elftal_review::log::{CommandReader, GameLog, GameReader};
use elftal_review::stats::Report;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let mut part = || Cursor::new(parts.next().unwrap_or_default().to_vec());
    if let Ok(log) = GameReader::new("game", part()).and_then(GameLog::collect) {
        Report::new(&log, CommandReader::new("commands", part()).ok());
    }
});

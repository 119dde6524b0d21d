//! A flight recording, with the settings in its header.
#![no_main]

use elftal_common::runtime::recording::Reader;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(reader) = Reader::new("recording", bytes) {
        reader.for_each(drop);
    }
});

//! The coach language: whatever is read can be printed and read again.
#![no_main]

use elftal_common::protocol::MAX_DATAGRAM;
use elftal_common::protocol::clang::Message;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(printed) = text.parse::<Message>().map(|message| message.to_string()) {
        assert!(
            printed.len() > MAX_DATAGRAM || printed.parse::<Message>().is_ok(),
            "{printed}"
        );
    }
});

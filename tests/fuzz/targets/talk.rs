//! What teammates say: whatever is decoded can be encoded again.
#![no_main]

use elftal_common::protocol::Shirt;
use elftal_common::talk;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for speaker in Shirt::all() {
        if let Some(facts) = talk::decode(text, speaker, 1) {
            assert!(talk::encode(&facts, speaker, 1).is_some(), "{facts:?}");
        }
    }
});

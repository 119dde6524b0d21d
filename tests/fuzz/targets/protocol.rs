//! Messages and commands: whatever is read can be printed and read again.
#![no_main]

use elftal_common::protocol::{Command, MAX_DATAGRAM, Message};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let fits = |printed: &String| printed.len() <= MAX_DATAGRAM;
    let message = text.parse::<Message>().ok();
    if let Some(printed) = message.map(|message| message.to_string()).filter(fits) {
        assert!(printed.parse::<Message>().is_ok(), "{printed}");
    }
    let mut commands = Vec::new();
    Command::parse_all(text, &mut commands).ok();
    for printed in commands.iter().map(Command::to_string).filter(fits) {
        assert!(
            Command::parse_all(&printed, &mut Vec::new()).is_ok(),
            "{printed}"
        );
    }
});

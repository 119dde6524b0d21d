//! The command line of `elftal-coach`.

use elftal_common::runtime::{Role, parse_flags};

use crate::coach::agent;

elftal_common::agent_flags! {
    /// Joins a RoboCup 2D server as the team's online coach.
    struct Flags {
        /// send the players the coach language (CLang) in this file
        #[argh(option, arg_name = "FILE")]
        advice: Option<String>,
        /// say his ratings and reasons too, for the replay page; anyone with the command log can read them
        #[argh(switch)]
        notes: bool,
    }
}

/// Runs this process as the coach, with the flags of its command line.
pub fn main() -> std::process::ExitCode {
    let flags: Flags = parse_flags();
    flags.options(Role::Coach).run_adjusted(
        |settings| {
            if flags.notes {
                settings.set(crate::NOTES_KEY, true)?;
            }
            match &flags.advice {
                Some(file) => settings.set("coach.advice_file", file.as_str()),
                None => Ok(()),
            }
        },
        agent,
    )
}

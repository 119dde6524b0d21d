//! Log lines that carry the cycle, the side and the shirt number.

use std::cell::Cell;
use std::io::Write;

use crate::agent::Identity;

thread_local! {
    static CONTEXT: Cell<Option<Identity>> = const { Cell::new(None) };
}

pub(super) fn set_context(identity: Option<Identity>) {
    CONTEXT.set(identity);
}

/// Sends warnings, and whatever `RUST_LOG` asks for, to standard error.
pub fn start_logging() {
    let mut builder =
        env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("warn"));
    builder.format(|out, record| {
        if let Some(Identity { time, side, shirt }) = CONTEXT.get() {
            write!(out, "{time} {} ", ["left", "right"][side.index()])?;
            shirt.map_or(Ok(()), |shirt| write!(out, "#{shirt} "))?;
        }
        writeln!(
            out,
            "{} {}: {}",
            record.level(),
            record.target(),
            record.args()
        )
    });
    // A program that has its own logger keeps it.
    builder.try_init().ok();
}

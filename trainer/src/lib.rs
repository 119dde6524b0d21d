//! The offline trainer and its drills.

//! The goalkeeper's tactics.

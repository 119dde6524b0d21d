//! The field player's tactics.

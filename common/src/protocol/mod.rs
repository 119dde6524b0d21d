//! Protocol 19: typed messages and commands, and their text on the wire.

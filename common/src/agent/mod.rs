//! Agents: deterministic state machines with no socket, clock or thread.

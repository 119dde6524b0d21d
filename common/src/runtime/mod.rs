//! The event loop that connects an agent to a server.

//! What players tell each other in ten characters a cycle.

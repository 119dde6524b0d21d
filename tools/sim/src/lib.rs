//! A practice server that follows rcssserver 19.

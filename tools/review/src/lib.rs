//! Match log reader, statistics and replay page.

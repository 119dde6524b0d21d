//! The tunable numbers in `etc/`, and the files in which users change them.

//! From a host's name to its address.

use std::net::{Ipv4Addr, SocketAddr, ToSocketAddrs};

/// The address of a host. The league's servers listen on IPv4 only, so that comes first.
pub fn resolve(host: &str, port: u16) -> Option<SocketAddr> {
    // Not every machine lists this name, and it always means the same (RFC 6761).
    if host.eq_ignore_ascii_case("localhost") {
        return Some((Ipv4Addr::LOCALHOST, port).into());
    }
    #[cfg(all(target_os = "linux", target_env = "gnu", target_feature = "crt-static"))]
    use_built_in_lookups();
    let addresses = (host, port).to_socket_addrs().ok()?;
    addresses.min_by_key(SocketAddr::is_ipv6)
}

/// A static glibc would load the modules that the machine's `nsswitch.conf` names, and with them
/// a second C library of another version. `/etc/hosts` and DNS need no module since glibc 2.34.
#[cfg(all(target_os = "linux", target_env = "gnu", target_feature = "crt-static"))]
fn use_built_in_lookups() {
    use std::ffi::{c_char, c_int};

    unsafe extern "C" {
        fn __nss_configure_lookup(database: *const c_char, services: *const c_char) -> c_int;
    }
    // SAFETY: this is the declaration in <nss.h>, and both strings end in NUL and last for ever.
    unsafe { __nss_configure_lookup(c"hosts".as_ptr(), c"files dns".as_ptr()) };
}

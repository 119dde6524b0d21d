//! Deciding whether a request is our user's.

use hyper::Request;

/// Any port will do, so that a tunnel may forward another.
const OWN_HOSTS: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

/// Another site that is open in the browser can send requests here too, but not with these.
pub(super) fn admit<B>(request: &Request<B>, token: &str) -> Result<(), &'static str> {
    let header = |name| Some(request.headers().get(name)?.to_str().unwrap_or_default());
    let host = header("host").unwrap_or_default();
    let is_foreign = |origin: &str| origin.strip_prefix("http://") != Some(host);
    let mut pairs = request.uri().query().unwrap_or_default().split('&');
    let given = pairs.find_map(|pair| pair.strip_prefix("token="));
    if !is_own_host(host) {
        Err("the Host is not this machine")
    } else if header("origin").is_some_and(is_foreign) {
        Err("the Origin is another site")
    } else if !given.is_some_and(|given| same_secret(given, token)) {
        Err("the token is missing or wrong; open the whole address that elftal printed")
    } else {
        Ok(())
    }
}

fn is_own_host(host: &str) -> bool {
    let is_port =
        |rest: &str| (rest.strip_prefix(':')).is_some_and(|port| port.parse::<u16>().is_ok());
    let mut rests = OWN_HOSTS.iter().filter_map(|name| host.strip_prefix(name));
    rests.any(|rest| rest.is_empty() || is_port(rest))
}

/// Takes as long wherever the two differ.
fn same_secret(given: &str, secret: &str) -> bool {
    let pairs = given.bytes().zip(secret.bytes());
    given.len() == secret.len() && pairs.fold(0, |differs, (a, b)| differs | a ^ b) == 0
}

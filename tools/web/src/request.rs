//! Reading a request, and deciding whether it is our user's.

use std::io::{BufRead, Read};

use crate::response::Response;

const MAX_HEAD: u64 = 32 << 10;
const MAX_BODY: u64 = 8 << 20;
/// Any port will do, so that a tunnel may forward another.
const OWN_HOSTS: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

pub(crate) struct Request {
    pub method: String,
    /// The path, without its first slash.
    pub name: String,
    query: String,
    headers: Vec<(String, String)>,
}

impl Request {
    /// Reads as far as the body.
    pub fn read(stream: &mut impl BufRead) -> Result<Self, Response> {
        let malformed = || Response::refusal(400, "this is not an HTTP request");
        let (mut head, mut stream) = (Vec::new(), stream.take(MAX_HEAD));
        while !head.ends_with(b"\r\n\r\n") {
            if !matches!(stream.read_until(b'\n', &mut head), Ok(1..)) {
                return Err(malformed());
            }
        }
        let mut headers = [httparse::EMPTY_HEADER; 64];
        let mut parsed = httparse::Request::new(&mut headers);
        parsed.parse(&head).map_err(|_| malformed())?;
        let (method, target) = parsed.method.zip(parsed.path).ok_or_else(malformed)?;
        let (path, query) = target.split_once('?').unwrap_or((target, ""));
        let owned = |header: &httparse::Header| {
            let value = String::from_utf8_lossy(header.value).into_owned();
            (header.name.to_ascii_lowercase(), value)
        };
        Ok(Self {
            method: method.to_owned(),
            name: path.strip_prefix('/').ok_or_else(malformed)?.to_owned(),
            query: query.to_owned(),
            headers: parsed.headers.iter().map(owned).collect(),
        })
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        let found = self.headers.iter().find(|(other, _)| other == name);
        found.map(|(_, value)| value.as_str())
    }

    /// Another site that is open in the browser can send requests here too, but not with these.
    pub fn admit(&self, token: &str) -> Result<(), Response> {
        let host = self.header("host").unwrap_or_default();
        let is_foreign = |origin: &str| origin.strip_prefix("http://") != Some(host);
        let mut pairs = self.query.split('&');
        let given = pairs.find_map(|pair| pair.strip_prefix("token="));
        let refusal = if !is_own_host(host) {
            "the Host is not this machine"
        } else if self.header("origin").is_some_and(is_foreign) {
            "the Origin is another site"
        } else if !given.is_some_and(|given| same_secret(given, token)) {
            "the token is missing or wrong; open the whole address that elftal printed"
        } else {
            return Ok(());
        };
        Err(Response::refusal(403, refusal))
    }

    pub fn body(&self, stream: &mut impl Read) -> Result<Vec<u8>, Response> {
        let length: u64 = (self.header("content-length"))
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| Response::refusal(411, "Content-Length is missing"))?;
        if length > MAX_BODY {
            return Err(Response::refusal(413, "the request is too large"));
        }
        let mut body = Vec::new();
        match stream.take(length).read_to_end(&mut body) {
            Ok(count) if count as u64 == length => Ok(body),
            _ => Err(Response::refusal(400, "the request is cut short")),
        }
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

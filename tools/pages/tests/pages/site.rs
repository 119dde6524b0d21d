//! A site of the test's own, visited over loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

use elftal_pages::web::{Server, Site};
use tungstenite::protocol::Role;
use tungstenite::{Message, WebSocket};

struct Visitor {
    _server: Server,
    host: String,
    query: String,
}

impl Visitor {
    fn new() -> Self {
        let halve = |number: u8| match number % 2 {
            0 => Ok(number / 2),
            _ => Err(format!("{number} is odd")),
        };
        let site = Site::new(|| "front".into()).route("halve", halve);
        let site = site.socket("echo", |mut socket| {
            while let Ok(heard) = socket.receive::<String>(Duration::from_millis(5)) {
                if let Some(text) = heard {
                    socket.send(&text).ok();
                }
            }
        });
        let server = site.serve(0).unwrap();
        let url = server.url();
        let (host, query) = url["http://".len()..].split_once('/').unwrap();
        Self {
            host: host.into(),
            query: query.into(),
            _server: server,
        }
    }

    /// The answer's status and body.
    fn send(&self, request: &str) -> (u16, String) {
        let (mut stream, mut answer) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.as_bytes()).unwrap();
        stream.read_to_string(&mut answer).unwrap();
        let body = answer.split_once("\r\n\r\n").unwrap().1;
        (answer[9..12].parse().unwrap(), body.into())
    }

    fn get(&self, target: &str, headers: &str) -> (u16, String) {
        self.send(&format!("GET {target} HTTP/1.1\r\n{headers}\r\n\r\n"))
    }

    fn post(&self, length: usize, body: &str) -> (u16, String) {
        let Self { host, query, .. } = self;
        self.send(&format!(
            "POST /halve{query} HTTP/1.1\r\nHost: {host}\r\nContent-Length: {length}\r\n\r\n{body}"
        ))
    }
}

#[test]
fn only_our_own_page_with_the_token_is_answered() {
    let visitor = Visitor::new();
    let Visitor { host, query, .. } = &visitor;
    let own = format!("Host: {host}\r\nOrigin: http://{host}");
    assert_eq!(
        visitor.get(&format!("/{query}"), &own),
        (200, "front".into())
    );
    assert_eq!(
        visitor.get(&format!("/{query}"), "Host: localhost:9").0,
        200
    );
    assert_eq!(visitor.get(&format!("/Cargo.toml{query}"), &own).0, 404);
    for name in ["", "halve", "echo"] {
        for (query, headers, cause) in [
            ("", own.as_str(), "token"),
            ("?token=", &own, "token"),
            (&format!("?token={}", "0".repeat(32)), &own, "token"),
            (query, "Accept: */*", "Host"),
            (query, "Host: other.invalid", "Host"),
            (query, "Host: localhost.other.invalid:80", "Host"),
            (
                query,
                &format!("Host: {host}\r\nOrigin: http://other.invalid"),
                "Origin",
            ),
            (
                query,
                &format!("Host: {host}\r\nOrigin: http://127.0.0.1:1"),
                "Origin",
            ),
            (query, &format!("Host: {host}\r\nOrigin: null"), "Origin"),
        ] {
            let (status, why) = visitor.get(&format!("/{name}{query}"), headers);
            assert!(status == 403 && why.contains(cause), "{headers}: {why}");
        }
    }
}

#[test]
fn a_route_answers_or_says_what_is_wrong() {
    let visitor = Visitor::new();
    assert_eq!(visitor.post(2, "14"), (200, "7".into()));
    assert_eq!(visitor.post(1, "7"), (422, "7 is odd".into()));
    assert_eq!(visitor.post(1, "{").0, 400);
    assert_eq!(visitor.post(1 << 30, "").0, 413);
    assert_eq!(visitor.send("nonsense\r\n\r\n").0, 400);
}

#[test]
fn a_socket_carries_json_both_ways() {
    let visitor = Visitor::new();
    let Visitor { host, query, .. } = &visitor;
    let (mut stream, mut head) = (TcpStream::connect(host).unwrap(), String::new());
    // The key and its answer are the example of RFC 6455.
    write!(stream, "GET /echo{query} HTTP/1.1\r\nHost: {host}\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n").unwrap();
    let mut reader = BufReader::new(&stream);
    while !head.ends_with("\r\n\r\n") {
        assert!(reader.read_line(&mut head).unwrap() > 0, "{head}");
    }
    assert!(
        head.contains("accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo="),
        "{head}"
    );
    let mut socket = WebSocket::from_raw_socket(stream, Role::Client, None);
    socket.send(Message::text("\"hello\"")).unwrap();
    assert_eq!(socket.read().unwrap(), Message::text("\"hello\""));
}

#[test]
fn slow_visitors_do_not_keep_the_user_out() {
    let visitor = Visitor::new();
    let Visitor { host, query, .. } = &visitor;
    let stuck_in_body =
        format!("POST /halve{query} HTTP/1.1\r\nHost: {host}\r\nContent-Length: 9\r\n\r\n");
    let mut slow = Vec::new();
    for start in ["G", &stuck_in_body].repeat(150) {
        slow.push(TcpStream::connect(host).unwrap());
        slow.last().unwrap().write_all(start.as_bytes()).ok();
    }
    assert_eq!(visitor.post(2, "14"), (200, "7".into()));
}

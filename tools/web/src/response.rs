//! Writing an answer.

use std::io::{self, Write};

pub(crate) struct Response {
    status: u16,
    media: &'static str,
    body: String,
}

impl Response {
    pub fn ok(media: &'static str, body: String) -> Self {
        let status = 200;
        Self {
            status,
            media,
            body,
        }
    }

    pub fn refusal(status: u16, why: impl Into<String>) -> Self {
        let (media, body) = ("text/plain", why.into());
        Self {
            status,
            media,
            body,
        }
    }

    pub fn write(&self, stream: &mut impl Write) -> io::Result<()> {
        let Self {
            status,
            media,
            body,
        } = self;
        let head = format!(
            "HTTP/1.1 {status} \r\n\
             Content-Type: {media}; charset=utf-8\r\n\
             Content-Length: {}\r\n\
             Content-Security-Policy: frame-ancestors 'self'\r\n\
             Cache-Control: no-store\r\n\
             Referrer-Policy: same-origin\r\n\
             X-Content-Type-Options: nosniff\r\n\
             Connection: close\r\n\r\n",
            body.len()
        );
        stream.write_all(head.as_bytes())?;
        stream.write_all(body.as_bytes())
    }
}

//! Serves a page to its one user, on loopback.
//!
//! Every request needs the token of the printed address, and a `Host` and `Origin` of this machine.
//! No file is ever served, so a page must hold all that it needs.
//!
//! ```
//! use elftal_pages::web::Site;
//!
//! let server = Site::new(|| "<p>Hello".to_owned())
//!     .route("double", |number: i16| Ok::<_, String>(2 * i32::from(number)))
//!     .serve(0)?;
//! println!("{}", server.url());
//! # Ok::<(), std::io::Error>(())
//! ```

mod admission;
mod server;
mod site;
mod socket;

pub use server::Server;
pub use site::Site;
pub use socket::Closed;
pub use socket::Socket;

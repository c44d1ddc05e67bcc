//! The playground's logic: the library, behind requests and replies in JSON.
//!
//! `cargo xtask playground` builds this crate as WebAssembly and puts it in one HTML file with the
//! script in `page/`. The script only displays what a [`Session`] replies, and `page/protocol.js`
//! gives the type of each reply.
//!
//! ```
//! let mut session = ga_web::Session::default();
//! let reply = session.answer(br#"{"ask": "check", "code": "0, 01, 10"}"#);
//! let reply: serde_json::Value = reply.parse()?;
//! assert_eq!(reply["value"]["collision"]["encoding"], "010");
//! # Ok::<(), serde_json::Error>(())
//! ```

mod check;
mod decode;
mod design;
mod examples;
mod exports;
mod figures;
mod message;
mod piece;
mod readings;
mod session;
mod source;
mod stepper;
mod tree;

pub use session::Session;

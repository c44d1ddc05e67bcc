//! `conv` and `cipher`, end to end.

mod cipher;
mod conv;
mod correct;
mod isa;
mod options;
mod radio;
mod simulate;
mod soft;

use ga_test_support::sandbox;

//! `gacodes conv simulate`.

use serde_json::Value;

use crate::conv::{assert_wrong_calls, conv};
use crate::sandbox::Sandbox;

fn rows(options: &str) -> Vec<Value> {
    let line = format!("simulate --standard gsm --message-bits 5000 --json {options}");
    serde_json::from_slice(&conv(&line, b"").ok()).unwrap()
}

#[test]
fn a_row_depends_on_the_seed_and_not_on_the_other_rows() {
    let all = rows("--ebn0 -0.2:0.1:0.1,2");
    let levels = all.iter().map(|row| row["ebn0_db"].as_f64().unwrap());
    assert!(levels.eq([-0.2, -0.1, 0.0, 0.1, 2.0]));
    assert_eq!(rows("--ebn0 2"), all[4..]);
    assert_ne!(rows("--ebn0 2 --seed 1"), all[4..]);
    assert!(all[4]["soft_rate"].as_f64() < all[4]["uncoded_rate"].as_f64());
}

#[test]
fn a_plot_has_a_dot_for_each_rate_that_is_not_zero() {
    let sandbox = Sandbox::with(&[]);
    sandbox
        .run("conv simulate --standard gsm --message-bits 5000 --ebn0 0,1,20 -o p.svg")
        .ok();
    let plot = String::from_utf8(sandbox.read("p.svg")).unwrap();
    assert!(plot.starts_with("<svg ") && plot.contains(">uncoded<") && !plot.contains("NaN"));
    assert_eq!(plot.matches("<circle").count(), 2 * 3);
}

#[test]
fn wrong_calls_have_status_2() {
    assert_wrong_calls(
        "simulate --polys 7,5 --ebn0 3:1 => 1 to 1000 values
         simulate --polys 7,5 --ebn0 0:0:1 => 1 to 1000 values
         simulate --polys 7,5 --ebn0 nan => from -100 to 100 dB
         simulate --polys 7,5 --frame-bits 0 => a frame needs 1 to
         simulate --polys 7,5 file => unexpected argument 'file'
         encode --polys 7,5 --seed 1 => unexpected argument '--seed'",
    );
}

//! `gacodes compare`.

use ga_codes::compress::{Codec, Level, Options, encode};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, text};

#[test]
fn json_gives_every_codec_its_real_size() {
    let sandbox = Sandbox::with(&[("a", &text())]);
    let report: Value = serde_json::from_slice(&sandbox.run("compare --json a").ok()).unwrap();
    assert_eq!(report[0]["file"], "a");
    assert_eq!(report[0]["input_bytes"], text().len());
    let adaptive = |level| Options::from(Codec::Adaptive).with_level(level);
    let codecs: [(&str, Options); 8] = [
        ("ga-fast", Level::Fast.into()),
        ("ga-default", Level::Default.into()),
        ("ga-best", Level::Best.into()),
        ("ga-huffman", Codec::Huffman.into()),
        ("ga-lz78", Codec::Lz78.into()),
        ("ga-adaptive-fast", adaptive(Level::Fast)),
        ("ga-adaptive-default", adaptive(Level::Default)),
        ("ga-adaptive-best", adaptive(Level::Best)),
    ];
    for (at, (codec, options)) in codecs.into_iter().enumerate() {
        let result = &report[0]["results"][at];
        assert_eq!(result["codec"], codec);
        assert_eq!(result["output_bytes"], encode(&text(), options).len());
        assert_eq!(result["round_trip"], true);
        assert!(result["encode_mb_s"].as_f64() > Some(0.0));
        assert!(result["decode_mb_s"].as_f64() > Some(0.0));
    }
    assert_eq!(report[0]["results"][4]["models"], json!(["LZ78"]));
}

#[test]
fn the_table_shows_entropies_and_models() {
    let sandbox = Sandbox::with(&[("zeros", &[0; 176])]);
    let table =
        String::from_utf8(sandbox.pipe("compare zeros -", &b"aabb".repeat(5000)).ok()).unwrap();
    let row = table
        .lines()
        .find(|line| line.starts_with("ga-best"))
        .unwrap();
    let cells: Vec<_> = row.split_whitespace().collect();
    assert_eq!(
        [cells[1], cells[2], cells[5], cells[6]],
        ["14", "0.636", "ok", "constant"]
    );
    assert!(
        table.contains("1.000 at order 0, 1.000 at order 1, 0.000 at order 2"),
        "{table}"
    );
}

#[test]
fn an_empty_file_and_a_missing_one_still_give_valid_json() {
    let sandbox = Sandbox::with(&[("empty", b"")]);
    let report = sandbox
        .run("compare --json missing empty")
        .says(1, "missing: ");
    let report: Value = serde_json::from_slice(&report).unwrap();
    assert_eq!(report[0]["entropy"], json!([0.0, 0.0, 0.0]));
    assert_eq!(report[0]["results"][0]["bits_per_byte"], Value::Null);
}

#[test]
fn records_show_their_largest_columns_first() {
    let rows = (0..5000u32).map(|n| {
        format!(
            "{n};{:08x};{}\n",
            n.wrapping_mul(n).wrapping_mul(0x9e37_79b9),
            n / 50
        )
    });
    let table = format!("id;token;page\n{}", String::from_iter(rows));
    let sandbox = Sandbox::with(&[("table", table.as_bytes()), ("zeros", &[0; 9000])]);
    let report: Value =
        serde_json::from_slice(&sandbox.run("compare --json table zeros").ok()).unwrap();
    let (found, largest) = (&report[0]["records"], &report[0]["records"]["columns"][0]);
    assert_eq!(found["syntax"], "delimited by ';'");
    assert_eq!(found["records"], 5001);
    assert_eq!(largest["name"], "token");
    assert_eq!(largest["values"], 5000);
    assert!(
        (19_000..21_000).contains(&largest["bytes"].as_u64().unwrap()),
        "four bytes each"
    );
    assert_eq!(report[1]["records"], Value::Null);
}

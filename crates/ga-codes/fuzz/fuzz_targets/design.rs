//! Any text as a constraint, through the playground's parser. A designed code keeps it, carries a
//! file, and can be exported.

#![no_main]

use ga_codes::bytes::Form;
use ga_codes::file::Code;
use serde_json::{Value, json};

/// The bytes below 8 stand for these, so that most inputs are options.
const WORDS: [&str; 8] = [
    " rll ",
    " max-run ",
    " forbid ",
    " balance ",
    " letters ",
    " rate ",
    " variable ",
    "ACGT",
];

libfuzzer_sys::fuzz_target!(|text: &str| {
    let word = |c: char| {
        WORDS
            .get(c as usize)
            .map_or(c.to_string(), |&word| word.into())
    };
    let options = String::from_iter(text.chars().take(40).map(word));
    let mut session = ga_web::Session::default();
    let mut ask = |ask: &str, code: &str, options: &str| {
        let request = json!({ "ask": ask, "code": code, "options": options }).to_string();
        session.answer(request.as_bytes()).parse::<Value>().unwrap()["value"].take()
    };
    ask("prove", "+1,0,-1+3", &options);
    // A design may take seconds, so only the quick kinds are built.
    if !options.contains(" variable ") && !options.contains(" rate 1:") {
        return;
    }
    if let Some(file) = ask("design", "", &options)["code"].as_str() {
        let coder = file.parse::<Code>().unwrap().byte_coder().unwrap();
        let letters = coder.encode(Form::Letters, text.as_bytes()).unwrap();
        assert_eq!(
            coder.decode(Form::Letters, &letters).unwrap(),
            text.as_bytes()
        );
        ask("download", file, "v");
        assert!(ask("download", file, "c").is_string());
    }
});

//! The replies that the page shows. Expected values are the paper's, or worked out from the tables.

use ga_web::Session;
use serde_json::{Value, json};

fn reply(request: &Value) -> Value {
    let reply = Session::default().answer(request.to_string().as_bytes());
    reply.parse().unwrap()
}

fn value(request: Value) -> Value {
    let reply = reply(&request);
    assert!(reply["fault"].is_null(), "{request}: {reply}");
    reply["value"].clone()
}

fn check(code: &str) -> Value {
    value(json!({ "ask": "check", "code": code }))
}

fn send(code: &str, message: &str, flips: &[usize]) -> Value {
    value(json!({ "ask": "send", "code": code, "message": message, "flips": flips }))
}

fn examples() -> Vec<Value> {
    serde_json::from_value(value(json!({ "ask": "examples" }))).unwrap()
}

fn example(name: &str) -> String {
    let found = examples().into_iter().find(|entry| entry["name"] == name);
    found.unwrap()["text"].as_str().unwrap().into()
}

/// The `key` of each item of a list, joined by spaces.
fn each(list: &Value, key: &str) -> String {
    let text = |item: &Value| {
        item[key]
            .as_str()
            .map_or(item[key].to_string(), String::from)
    };
    Vec::from_iter(list.as_array().unwrap().iter().map(text)).join(" ")
}

#[test]
fn a_collision_has_two_labelled_parses() {
    let collision = &check(&example("collision"))["collision"];
    assert_eq!(collision["encoding"], "1000100");
    let parses = &collision["parses"];
    assert_eq!(each(&parses[0], "codeword"), "1 0 001 00");
    assert_eq!(each(&parses[0], "context"), "λ b a b");
    assert_eq!(each(&parses[1], "symbol"), "b b a a");
    assert_eq!(each(&parses[1], "start"), "0 1 3 4");
}

#[test]
fn a_long_collision_is_cut_at_one_place() {
    let collision = &check(&format!("{} {}", "0".repeat(19), "0".repeat(23)))["collision"];
    assert_eq!(collision["encoding"], "0".repeat(42));
    assert!(collision["cutAt"].is_null());
    let collision = &check(&format!("{} {}", "0".repeat(130), "0".repeat(170)))["collision"];
    assert_eq!(collision["cutAt"], 240);
    for parse in collision["parses"].as_array().unwrap() {
        assert_eq!(each(parse, "codeword").replace(' ', "").len(), 240);
    }
}

#[test]
fn the_delay_is_the_first_fact() {
    for (name, delay) in [
        ("paper-order-2", "0 letters"),
        ("short-wait", "1 letter"),
        ("endless-wait", "unbounded"),
    ] {
        assert_eq!(check(&example(name))["facts"][0], json!(["delay", delay]));
    }
}

#[test]
fn a_bare_list_is_one_row_or_one_column() {
    for list in ["0,01,10", "{0, 01, 10}", "0\t01\t10\r\n", "0\n01\n\n10\n"] {
        assert_eq!(check(list)["collision"]["messages"], json!(["ac", "ba"]));
    }
    for other in ["kind", "not a code", "0,01\n1,10", "{0, 01", "{}", ","] {
        let reply = reply(&json!({ "ask": "check", "code": other }));
        assert!(reply["fault"]["text"].is_string(), "{other}: {reply}");
    }
}

#[test]
fn faults_have_their_place() {
    let code = "kind = 'adaptive'\norder = 0\ncontexts.''.a = ''";
    let fault = &reply(&json!({ "ask": "check", "code": code }))["fault"];
    assert_eq!(fault["place"], json!([3, 17]));
    assert!(reply(&json!({ "ask": "nothing" }))["fault"].is_object());
    for message in ["a".repeat(1001), "b".repeat(700), "z".into()] {
        let request = json!({ "ask": "send", "code": "0 111", "message": message });
        assert!(reply(&request)["fault"].is_object());
    }
}

#[test]
fn a_session_follows_the_code() {
    let mut session = Session::default();
    for (code, status) in [("0 1", "injective"), ("0 00", "collision")].repeat(2) {
        let request = json!({ "ask": "check", "code": code }).to_string();
        let reply: Value = session.answer(request.as_bytes()).parse().unwrap();
        assert_eq!(reply["value"]["status"], status);
    }
}

#[test]
fn each_symbol_has_its_context() {
    let sent = send(&example("paper-order-2"), "abacca", &[]);
    assert_eq!(sent["encoding"], "0010111110");
    assert_eq!(each(&sent["pieces"], "context"), "λ a ab ba ac cc");
    let sent = send(&example("paper-adaptive-huffman"), "bcabd", &[]);
    assert_eq!(each(&sent["pieces"], "context"), "λ b bc bca bcab");
    assert_eq!(
        each(&send("0 1", "ab", &[])["pieces"], "context"),
        "null null"
    );
}

#[test]
fn a_first_message_avoids_holes() {
    let code = "context,symbol,codeword\nλ,b,0\nb,a,0\na,b,1";
    assert_eq!(check(code)["message"], "bababa");
}

#[test]
fn a_flip_is_misread_or_noticed() {
    let decoded = &send("0 10 11", "abca", &[1])["decoded"];
    assert_eq!(decoded["status"], "misread");
    assert_eq!(
        each(&decoded["readings"][0]["pieces"], "symbol"),
        "a a a c a"
    );
    let wrong = json!([false, true, true, false, false]);
    assert_eq!(decoded["readings"][0]["wrong"], wrong);

    let decoded = &send(&example("manchester"), "0110", &[4])["decoded"];
    assert_eq!(decoded["status"], "noticed");
    assert_eq!(each(&decoded["readings"][0]["pieces"], "symbol"), "0 1");
    assert_eq!(decoded["readings"][0]["rest"], "1110");
}

#[test]
fn flips_cycle_through_the_letters() {
    let received = |flips| send(&example("ami"), "1", flips)["received"].clone();
    let all = [&[0][..], &[0, 0], &[0, 0, 0], &[9]].map(received);
    assert_eq!(all, ["-", "0", "+", "+"]);
}

#[test]
fn an_ambiguous_string_lists_its_readings() {
    let decoded = &send("0 01 10", "ac", &[])["decoded"];
    let readings = decoded["readings"].as_array().unwrap().iter();
    let readings = Vec::from_iter(readings.map(|reading| each(&reading["pieces"], "symbol")));
    assert_eq!(readings, ["a c", "b a"]);
    assert_eq!(send("0 01 10", "b", &[])["decoded"]["status"], "same");
    assert_eq!(send("0 01 10", "b", &[0])["decoded"]["status"], "noticed");
    let morse = &send(&example("morse"), "SOS", &[])["decoded"]["readings"];
    assert_eq!(each(&morse[0]["pieces"], "symbol"), "S O S");
    // Without its table of dead ends, the search would try a Fibonacci number of paths.
    let long = send("0 00 11", &"b".repeat(1000), &[1999]);
    assert_eq!(long["decoded"]["status"], "noticed");
}

#[test]
fn the_third_huffman_tree_is_the_papers() {
    let code = example("paper-adaptive-huffman");
    let frame = value(json!({ "ask": "step", "code": code, "message": "bcabd", "step": 3 }));
    assert_eq!(frame["title"], "Tree T₃");
    let nodes = &frame["nodes"];
    assert_eq!(each(nodes, "label"), "7 3 1 2 4 2 2");
    assert_eq!(each(nodes, "name").replace(' ', ""), "dacb");
    assert_eq!(each(nodes, "column"), "1.5 0.5 0.0 1.0 2.5 2.0 3.0");
    assert_eq!(
        each(nodes, "marked"),
        "true false false false true false true"
    );
}

#[test]
fn the_lz78_blocks_are_the_papers() {
    let code = example("paper-lz78");
    let last = |text| value(json!({ "ask": "step", "code": code, "message": text, "step": 99 }));
    let frame = last("bcc7ba");
    assert_eq!(frame["blocks"][2], json!(["3", "c7", "2", "7", "100001"]));
    assert_eq!(each(&frame["nodes"], "parent"), "null 0 0 2 1");
    assert_eq!(each(&last("bcb")["nodes"], "marked"), "true true false");
}

#[test]
fn one_state_gets_a_loop_for_each_colour() {
    let draw = |code: &str| value(json!({ "ask": "draw", "code": code })).to_string();
    let svg = draw("symbol,codeword\n<,0\n&,01\nc,10\nd,111");
    assert_eq!(svg.matches("<path").count(), 4);
    for (label, colour) in [(">&lt; / 0<", "#800080"), (">d / 111<", "#000000")] {
        let is_it = |text: &str| text.contains(label) && text.contains(colour);
        assert!(svg.split("<text").any(is_it), "{svg}");
    }
    let morse = draw(&example("morse"));
    assert!(morse.contains("M / --") && morse.contains("T / -") && morse.contains(" more<"));
}

#[test]
fn the_analysis_is_cut_into_figures() {
    let figures = value(json!({ "ask": "analyze", "code": example("mfm") }));
    let figures = figures.as_array().unwrap();
    let runs = figures.iter().find(|figure| figure["title"] == "runs of 0");
    assert_eq!(runs.unwrap()["value"], "1 to 3");
    assert!(figures.iter().all(|figure| figure["meaning"] != ""));
}

#[test]
fn every_example_survives_every_flip() {
    for entry in examples() {
        let code = entry["text"].as_str().unwrap();
        let verdict = check(code);
        let message = verdict["message"].as_str().unwrap();
        let encoding = send(code, message, &[])["encoding"].clone();
        let encoding = encoding.as_str().unwrap();
        assert!(!encoding.is_empty(), "{}", entry["name"]);
        for offset in 0..encoding.len() {
            let sent = send(code, message, &[offset]);
            assert_ne!(sent["decoded"]["status"], "same", "{}", entry["name"]);
            for reading in sent["decoded"]["readings"].as_array().unwrap() {
                let read = each(&reading["pieces"], "codeword").replace(' ', "");
                assert_eq!(sent["received"], read + reading["rest"].as_str().unwrap());
            }
        }
    }
}

#[test]
fn a_verdict_shows_what_it_rests_on() {
    let verdict = check("a=0b0, b=0b01, c=0b10");
    assert_eq!(verdict["status"], "collision");
    assert!(each(&verdict["warnings"], "text").contains(r#""0b0" is read as "0""#));
    let notes = &check("symbol,codeword\na,x0\nb,y1")["notes"];
    assert_eq!(notes[0]["items"], json!(["'0' '1' 'x' 'y'"]));
    assert_eq!(check("symbol,codeword\na,0\nb,1")["notes"], json!([]));
}

#[test]
fn a_kraft_sum_above_1_is_no_share() {
    let kraft = &value(json!({ "ask": "analyze", "code": "0, 1, 01" }))[2];
    assert_eq!(kraft["value"], "1.25");
    assert!(
        kraft["meaning"]
            .as_str()
            .unwrap()
            .ends_with("A prefix code has at most 1.")
    );
}

#[test]
fn a_constraint_is_read_with_or_without_dashes() {
    for options in [
        "--letters ACGT --max-run=3 --variable",
        "gacodes design letters ACGT max-run 3 variable",
    ] {
        let design = value(json!({ "ask": "design", "options": options }));
        assert!(
            design["report"]
                .as_str()
                .unwrap()
                .starts_with("capacity: 1.982354")
        );
        let proof = value(
            json!({ "ask": "prove", "code": design["code"], "options": "--forbid AAAA, CCCC" }),
        );
        assert!(
            proof["report"]
                .as_str()
                .unwrap()
                .contains("keeps --forbid AAAA,CCCC")
        );
    }
    for options in [
        "",
        "3",
        "--rll",
        "--max-run 3 --fast",
        "--max-run 3 --max-run 4",
        "--rll 1,7 --variable 3",
    ] {
        let reply = reply(&json!({ "ask": "design", "options": options }));
        assert!(reply["fault"]["text"].is_string(), "{options}");
    }
}

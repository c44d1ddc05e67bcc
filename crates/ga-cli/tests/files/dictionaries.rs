//! `train`, and `-D`.

use ga_codes::compress::{Dictionary, Level};

use crate::sandbox::Sandbox;

fn message(number: usize) -> String {
    format!(
        "{{\"id\":{},\"kind\":\"reading\",\"unit\":\"kelvin\"}}\n",
        number * number
    )
}

/// Fifty samples as lines and as files, a message, and a dictionary `d`.
fn trained() -> Sandbox {
    let lines = String::from_iter((0..50).map(message));
    let sandbox = Sandbox::with(&[("lines", lines.as_bytes()), ("m", message(77).as_bytes())]);
    std::fs::create_dir(sandbox.path("all")).unwrap();
    for number in 0..50 {
        std::fs::write(sandbox.path(format!("all/{number:02}")), message(number)).unwrap();
    }
    sandbox.run("train --lines lines -o d --size 2K").ok();
    sandbox
}

#[test]
fn files_and_lines_give_the_dictionary_and_the_frames_of_the_library() {
    let sandbox = trained();
    let expected = Dictionary::train(&Vec::from_iter((0..50).map(message)), 2048).unwrap();
    assert!(sandbox.read("d") == expected.as_bytes());
    assert!(sandbox.run("train all -o - --size 2048").ok() == expected.as_bytes());
    sandbox.run("compress -D d m").ok();
    let plain = sandbox.read("m");
    assert_eq!(
        sandbox.read("m.gac"),
        expected.encode(&plain, Level::Default)
    );
    assert_eq!(
        sandbox.run("decompress -D d -c --pass-through m.gac").ok(),
        plain
    );
    sandbox.run("decompress --list m.gac").ok();
    let copy = sandbox.run("compress -c -D d d").ok();
    assert!(sandbox.pipe("decompress", &copy).ok() == expected.as_bytes());
    assert_eq!(
        sandbox.pipe("decompress --pass-through", b"\x89data").ok(),
        b"\x89data"
    );
}

#[test]
fn what_would_lose_data_or_cannot_work_is_refused() {
    let sandbox = trained();
    sandbox.run("compress -D d m").ok();
    sandbox.run("train all -o other --size 1K").ok();
    let stored = sandbox.read("d");
    std::fs::write(sandbox.path("cut"), &stored[..stored.len() - 1]).unwrap();
    for (line, status, message) in [
        ("decompress -c m.gac", 1, "none was given; name it with -D"),
        ("decompress -c -D other m.gac", 1, "needs dictionary"),
        (
            "decompress -c -D cut m.gac",
            1,
            "cut: the dictionary is damaged",
        ),
        ("compress -c -D lines m", 1, "`gacodes train` makes one"),
        ("compress -c -D d --codec lz78 m", 2, "--codec auto"),
        ("compress -f -D d m -o d", 1, "the same file"),
        ("compress --rm -D d d", 0, "is the dictionary"),
        ("train all -o d", 1, "exists"),
        ("train -f all m.gac -o m.gac", 1, "the same file"),
        ("train lines -o e", 1, "use --lines"),
        ("train all -o e --size 100", 2, "from 1024"),
    ] {
        assert_eq!(sandbox.run(line).says(status, message), b"", "{line}");
    }
    assert!(sandbox.read("d") == stored && !sandbox.path("e").exists());
}

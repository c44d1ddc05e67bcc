//! Any bytes as a key file. If it loads, the key decrypts what it encrypts.

#![no_main]

#[path = "../../../ga-cli/src/cipher/key_file/parse.rs"]
mod parse;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(key) = parse::parse(file) {
        assert_eq!(key.decrypt(&key.encrypt(file)), file);
    }
});

//! Strings that are not the encoding of a file.

use ga_core::DecodeError;
use ga_core::bytes::{Error, Form};
use rand::Rng;

use crate::codes::{self, Code, seeded};
use crate::files::{FORMS, decode_in_pieces, file_codes, random_file};

fn failure(code: &Code, form: Form, input: impl AsRef<[u8]>) -> String {
    let error = code.coder().decode(form, input.as_ref()).unwrap_err();
    format!("{error}; state {}", error.state().unwrap())
}

#[test]
fn an_error_has_its_offset_and_state() {
    let code = codes::eight_b_ten_b();
    // D3.0 at negative disparity, which makes it positive.
    let refusal = |input| failure(&code, Form::Letters, input);
    let expected = "no encoding goes on with the letter at offset 19; state 1";
    assert_eq!(refusal("1100011011 1100011011"), expected);
    let expected = "the input ends inside the codeword that starts at offset 10; state 1";
    assert_eq!(refusal("1100011011 110"), expected);
    let expected = "'O' at offset 11 is not a letter of the code; state 1";
    assert_eq!(refusal("1100011011 1O"), expected);
    let expected = "no encoding goes on with the letter at offset 2; state 0";
    assert_eq!(refusal("000000O"), expected);
    let expected = "'�' at offset 2 is not a letter of the code; state 1";
    assert_eq!(
        failure(&codes::mfm(), Form::Letters, b"01\xe2\x82"),
        expected
    );
    let expected = "no file's encoding ends as the input does at offset 4; state 0";
    assert_eq!(failure(&codes::mfm(), Form::Letters, "0100"), expected);
    let expected = "no encoding goes on with the letter at offset 7; state 1";
    assert_eq!(
        failure(&codes::no_00(), Form::Letters, "010101000"),
        expected
    );
}

#[test]
fn white_space_and_a_byte_order_mark_are_passed_over() {
    let text = "\u{feff}1001 1001\r\n\t01011010\r\n";
    let coder = codes::manchester().coder();
    let decoded = decode_in_pieces(&coder, Form::Letters, text.as_bytes(), 1);
    assert_eq!(decoded.unwrap(), [0b0101_1100]);
}

#[test]
fn raw_padding_is_held_to_the_rules_of_hpack() {
    let coder = codes::huffman().coder();
    assert_eq!(coder.encode(Form::Raw, &[1]).unwrap(), [0b0000_1111]);
    let decode = |input: &[u8]| coder.decode(Form::Raw, input);
    assert_eq!(decode(&[0b0000_1111]).unwrap(), [1]);
    assert!(matches!(
        decode(&[0b0000_1110]),
        Err(Error::BadEnding { .. })
    ));
    let too_long = decode(&[0b0000_1111, 255]);
    assert!(matches!(too_long, Err(Error::Truncated { offset: 5, .. })));
    let end_of_string = decode(&[255; 4]);
    assert!(matches!(
        end_of_string,
        Err(Error::UnexpectedLetter { offset: 29, .. })
    ));
}

#[test]
fn other_codes_take_any_raw_padding() {
    let coder = codes::eight_b_ten_b().coder();
    for padding in 0..64 {
        let input = [0b1100_0110, 0b1100_0000 | padding];
        assert_eq!(coder.decode(Form::Raw, &input).unwrap(), [3]);
    }
}

#[test]
fn a_wrong_letter_is_found_where_the_machine_finds_it() {
    let (mut random, mut found) = (seeded(5), 0);
    let is_plain = |code: &&Code| code.0[0].len() != 257 && code.machine().check().is_injective();
    for code in file_codes(60).iter().filter(is_plain) {
        let (machine, coder, letters) = (code.machine(), code.coder(), code.letters());
        for _ in 0..20 {
            let text = coder.encode(Form::Letters, &random_file(&mut random, 60));
            let text = String::from_utf8(text.unwrap()).unwrap();
            let mut text: Vec<_> = text.trim_end().chars().collect();
            let at = random.random_range(0..text.len());
            text[at] = letters[random.random_range(0..letters.len())];
            let text = String::from_iter(text);
            let (mut decoder, mut message) = (machine.decoder(), Vec::new());
            if let Err(DecodeError::UnexpectedLetter { offset }) = decoder.push(&text, &mut message)
            {
                let state = code.steps(0, &message).last().map_or(0, |step| step.next);
                let error = coder.decode(Form::Letters, text.as_bytes()).unwrap_err();
                assert_eq!(
                    (error.offset(), error.state()),
                    (Some(offset as u64), Some(state))
                );
                found += 1;
            }
        }
    }
    assert!(found > 100);
}

#[test]
fn damage_gives_one_result_on_every_path_and_only_encodings_pass() {
    let mut random = seeded(6);
    for code in file_codes(48) {
        let (fast, plain) = (code.coder(), code.coder().without_tables());
        for (form, length) in FORMS.into_iter().flat_map(|form| [(form, 2), (form, 25)]) {
            let Ok(sound) = fast.encode(form, &random_file(&mut random, length)) else {
                continue;
            };
            for at in (0..sound.len()).step_by(sound.len() / 30 + 1) {
                let mut flipped = sound.clone();
                flipped[at] ^= 1 << random.random_range(0..8);
                for input in [&flipped[..], &sound[..at]] {
                    let result = fast.decode(form, input);
                    assert_eq!(result, decode_in_pieces(&plain, form, input, 3), "{code:?}");
                    let Ok(file) = result else { continue };
                    if form == Form::Letters {
                        let letters = |text: &[u8]| {
                            let text = String::from_utf8(text.into()).unwrap();
                            text.replace(char::is_whitespace, "")
                        };
                        assert_eq!(letters(&fast.encode(form, &file).unwrap()), letters(input));
                    }
                }
            }
        }
    }
}

#[test]
fn damage_to_a_long_input_gives_the_result_of_the_plain_path() {
    let mut random = seeded(8);
    // The last never falls into step, so a guess at where a codeword starts is often wrong.
    let stubborn = Code::parse(&["0=00>1 1=11>1", "0=0 1=1"]);
    for code in file_codes(24).into_iter().chain([stubborn]) {
        let (fast, plain) = (code.coder(), code.coder().without_tables());
        let form = FORMS[usize::from(code.letters().len() == 2)];
        let sound = fast.encode(form, &random_file(&mut random, 4000)).unwrap();
        for quarter in 0..5 {
            let mut input = sound.clone();
            if let Some(byte) = input.get_mut(sound.len() * quarter / 4 + random.random_range(0..9))
            {
                *byte ^= 1;
            }
            assert!(
                fast.decode(form, &input) == plain.decode(form, &input),
                "{code:?}"
            );
        }
    }
}

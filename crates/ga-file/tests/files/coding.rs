//! Messages and encodings, good and bad.

use ga_file::{DecodeError, EncodeError, Situation};

use crate::{ROOMY, adaptive, assert_codes, built_in, code, example};

fn hole(offset: usize, symbol: &str, situation: Situation) -> Result<String, EncodeError> {
    Err(EncodeError::NoCodeword {
        offset,
        symbol: symbol.into(),
        situation,
    })
}

fn unknown(offset: usize, symbol: &str) -> Result<String, EncodeError> {
    let symbol = symbol.into();
    Err(EncodeError::UnknownSymbol { offset, symbol })
}

#[test]
fn the_known_answers_of_the_stream_codes() {
    for (kind, alphabet, message, encoding) in [
        (
            "adaptive-huffman",
            "abcdr",
            "abracadabra",
            "11011111010100111001111111011",
        ),
        ("lz78", "ab", "aaaa", "010000"),
        ("lz78", "abn", "banana", "01000001010000000"),
    ] {
        let code = code(&format!("kind = '{kind}'\nalphabet = '{alphabet}'"));
        assert_codes(&code, message, encoding);
    }
}

#[test]
fn an_alphabet_keeps_its_order_and_may_have_names() {
    let code = code("kind = 'lz78'\nseparator = ' '\nalphabet = 'yes no'");
    assert_eq!(code.symbols().collect::<Vec<_>>(), ["yes", "no"]);
    assert_codes(&code, "yes yes yes yes", "010000");
}

#[test]
fn offsets_count_characters() {
    let greek = code(&adaptive(1, "''.'α' = 'é'\n'α'.'β' = 'ü'"));
    assert_codes(&greek, "αβ", "éü");
    assert_eq!(greek.encode("αβγ"), unknown(2, "γ"));
    assert_eq!(
        greek.encode("αα"),
        hole(1, "α", Situation::Context("α".into()))
    );
    let (offset, letter) = (1, 'é');
    assert_eq!(
        greek.decode("éé", ROOMY),
        Err(DecodeError::UnexpectedLetter { offset, letter })
    );

    assert_eq!(
        code(&example("weather.toml")).encode("sun  hail"),
        unknown(5, "hail")
    );
}

#[test]
fn a_hole_is_named_with_its_row() {
    let phases =
        code("kind = 'time-varying'\nphases = [{ contexts.''.a = '0' }, { contexts.''.b = '1' }]");
    let (phase, context) = (1, String::new());
    assert_eq!(
        phases.encode("abaa"),
        hole(3, "a", Situation::Phase { phase, context })
    );

    let windows = code("kind = 'pq'\np = 1\nq = 2\ncontexts = { ''.ab = '0', a.ba = '1' }");
    let (context, overlap) = ("b".into(), "a".into());
    assert_eq!(
        windows.encode("abab"),
        hole(2, "ab", Situation::Overlap { context, overlap })
    );
}

#[test]
fn whole_windows_must_cover_a_message() {
    let blocks =
        code("kind = 'pq'\np = 0\nq = 2\nstride = 2\ncontexts.'' = { aa = '0', ab = '1' }");
    assert_codes(&blocks, "aaabaa", "010");
    assert_eq!(
        blocks.encode("a"),
        Err(EncodeError::TooShort { length: 1, q: 2 })
    );
    assert_eq!(
        blocks.encode("aab"),
        Err(EncodeError::Ragged { length: 3, q: 2 })
    );
}

#[test]
fn every_kind_places_a_foreign_letter_and_a_cut() {
    for (name, whole, cut) in [
        ("paper-order-1.toml", "00", "001"),
        ("paper-pq.toml", "11", "111"),
        ("time-varying.toml", "0001", "00011"),
        ("paper-adaptive-huffman.toml", "01", "011"),
        ("paper-lz78.toml", "1011", "101101"),
        ("paper-convolutional.toml", "00", "000"),
    ] {
        let code = code(&example(name));
        let offset = whole.len();
        assert_eq!(
            code.decode(cut, ROOMY),
            Err(DecodeError::Truncated { offset }),
            "{name}"
        );
        for start in [whole, cut] {
            let (offset, letter) = (start.len(), 'é');
            let error = DecodeError::UnexpectedLetter { offset, letter };
            assert_eq!(
                code.decode(&format!("{start}é0"), ROOMY),
                Err(error),
                "{name}"
            );
        }
    }
}

#[test]
fn the_first_fault_is_the_one_reported() {
    // From zero registers, the first output is 0; and LZ78's first block cannot be 15 of 13.
    let (offset, letter) = (0, '1');
    let error = code(&example("paper-convolutional.toml")).decode("10x", ROOMY);
    assert_eq!(error, Err(DecodeError::UnexpectedLetter { offset, letter }));
    let error = code(&example("paper-lz78.toml")).decode("1111x", ROOMY);
    assert_eq!(error, Err(DecodeError::UnexpectedCodeword { offset }));
}

#[test]
fn the_limit_counts_bytes_of_the_message() {
    for (name, message) in [
        ("weather.toml", "sun rain"),
        ("paper-pq.toml", "ababa"),
        ("paper-adaptive-huffman.toml", "bcabd"),
        ("paper-lz78.toml", "aaaaaa"),
        ("paper-convolutional.toml", "0101"),
    ] {
        let code = code(&example(name));
        let encoding = code.encode(message).unwrap();
        assert_eq!(code.decode(&encoding, message.len()).unwrap(), message);
        for limit in 0..message.len() {
            let error = DecodeError::LimitExceeded { limit };
            assert_eq!(code.decode(&encoding, limit), Err(error), "{name}");
        }
    }
}

#[test]
fn blanks_at_the_end_count_only_where_the_code_has_them() {
    let weather = code(&example("weather.toml"));
    assert_eq!(weather.encode(" sun  rain \t").unwrap(), "011");
    assert_eq!(weather.decode("011 \t", ROOMY).unwrap(), "sun rain");

    let morse = code(&adaptive(0, "'' = { e = '. ', t = '- ', ' ' = '/ ' }"));
    assert_codes(&morse, "te ", "- . / ");
    assert_eq!(morse.encode("te\t"), unknown(2, "\t"));
}

#[test]
fn lambda_is_the_start_unless_it_is_a_symbol() {
    assert_codes(&code(&adaptive(1, "'λ'.a = '0'\na.a = '1'")), "aa", "01");
    assert_codes(
        &code(&adaptive(1, "''.'λ' = '0'\n'λ'.'λ' = '1'")),
        "λλ",
        "01",
    );
    assert_codes(&code(&adaptive(0, "'λ'.'λ' = '0'")), "λλ", "00");
}

#[test]
fn phrases_of_bits_need_no_separator() {
    let rll = built_in("rll-2-7");
    assert_eq!(rll.encode("1011000").unwrap(), "01001000000100");
    assert_eq!(rll.encode("1011 000").unwrap(), "01001000000100");
    assert_eq!(rll.encode("101100"), unknown(4, "00"));
    // 110 could be read in two ways.
    let overlapping = code("symbol,codeword\n'1,a\n'10,b\n'11,c\n'0,d");
    assert_eq!(overlapping.encode("110"), unknown(0, "110"));
}

#[test]
fn dna_is_read_in_either_case_and_as_fasta() {
    let dna = built_in("dna");
    for encoding in ["ctgt", ">read 1\nCT\ngt\n"] {
        assert_eq!(dna.decode(encoding, ROOMY).unwrap(), "0 10 11 0");
    }
    let bases = code("symbol,codeword\nA,00\nC,01\nG,10\nT,11");
    assert_eq!(bases.encode(">gene\r\nac\r\ngT").unwrap(), "00011011");
    assert_eq!(built_in("morse").encode("a"), unknown(0, "a"));
}

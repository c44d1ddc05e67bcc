//! Soft values in every form, right and wrong.

use ga_codes::compress::numbers::Header;
use ga_codes::conv::Bits;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::conv::conv;
use crate::sandbox::Outcome;

fn message() -> Vec<u8> {
    let mut bytes = vec![0; 200];
    ChaCha8Rng::seed_from_u64(1).fill_bytes(&mut bytes);
    bytes
}

/// Ratios for the encoding of [`message`], with a weak wrong one in every 25.
fn ratios() -> Vec<f64> {
    let sent = Bits::from_vec(conv("encode --standard ccsds", &message()).ok());
    let size = |at: usize| [1.0, 0.75, 1.25, -0.25][if at % 25 == 9 { 3 } else { at % 3 }];
    let bits = sent.iter().by_vals().enumerate();
    bits.map(|(at, bit)| if bit { -size(at) } else { size(at) })
        .collect()
}

fn spell<B: AsRef<[u8]>>(bytes: impl Fn(f64) -> B) -> Vec<u8> {
    let values = ratios().into_iter().map(bytes);
    values.flat_map(|bytes| bytes.as_ref().to_vec()).collect()
}

fn npy(dtype: &str, shape: &[usize], data: &[u8]) -> Vec<u8> {
    [&Header::new(dtype, shape).unwrap().to_bytes(), data].concat()
}

fn decode(options: &str, input: &[u8]) -> Outcome {
    conv(&format!("decode --standard ccsds {options}"), input)
}

#[test]
fn every_form_gives_the_message() {
    let floats = spell(|x| (x as f32).to_be_bytes());
    // These sizes are normal in half precision, so only the exponent's bias differs.
    let half = |bits: u32| (bits >> 16 & 0x8000 | ((bits >> 13 & 0x3ffff) - (112 << 10))) as u16;
    let halves = spell(|x| half((x as f32).to_bits()).to_le_bytes());
    let shorts = spell(|x| ((x * 9000.0) as i16).to_le_bytes());
    let bytes = spell(|x| [(128.0 - 64.0 * x) as u8]);
    for (options, input) in [
        ("f64", spell(|x| (x * 1e-50).to_le_bytes())),
        ("f32 --positive 1", spell(|x| (-x as f32).to_le_bytes())),
        ("i16 --positive 0", shorts.clone()),
        ("u8 --soft-max 7", spell(|x| [(4.0 - 3.0 * x) as u8])),
        ("u8 --soft-max 1", spell(|x| [u8::from(x < 0.0)])),
        ("text", spell(|x| format!("{:e}\r\n", x * 1e200))),
        ("text", spell(|x| format!("{x}, "))),
        ("text", spell(|x| format!("{},", x * 4.0))),
        ("text", spell(|x| format!("{x};").replace('.', ","))),
        ("text", spell(|x| format!("{x} # 5\n").replace('-', "−"))),
        ("npy", npy(">f4", &[3200], &floats)),
        ("npy", npy("<f2", &[1600, 2], &halves)),
        ("npy", npy("<i2", &[1, 3200], &shorts)),
        ("npy", npy("|u1", &[3200], &bytes)),
    ] {
        let outcome = decode(&format!("--soft {options}"), &input);
        assert_eq!(
            outcome.0.stderr, b"gacodes: corrected 128 of 3200 bits\n",
            "{options}"
        );
        assert_eq!(outcome.0.stdout, message(), "{options}");
    }
    let rows = Vec::from_iter(
        ratios()
            .chunks(2)
            .map(|it| format!("{:?},{:?}\n", it[0], it[1])),
    );
    let numbered = decode("--soft text", format!("0,1\n{}", rows.concat()).as_bytes());
    assert_eq!(numbered.says(0, "\"0,1\" is left out"), message());
    let titled = [b"llr\n".to_vec(), spell(|x| format!("{x}\n"))].concat();
    assert_eq!(
        decode("--soft text", &titled).says(0, "\"llr\" is left out"),
        message()
    );
}

#[test]
fn a_wrong_form_is_named_and_nothing_is_written() {
    let (floats, lines) = (
        spell(|x| (x as f32).to_le_bytes()),
        spell(|x| format!("{x}\n")),
    );
    let (digits, bits) = (
        spell(|x| [b'0' + u8::from(x < 0.0)]),
        spell(|x| [u8::from(x < 0.0)]),
    );
    let file = npy("<f4", &[3200], &floats);
    for (options, input, cause) in [
        ("--soft u8", &lines.repeat(9), "use --soft text"),
        ("--soft f32", &lines, "use --soft text"),
        ("--soft u8", &file, "use --soft npy"),
        ("--soft text", &file, "use --soft npy"),
        ("--soft u8", &bits, "add --soft-max 1"),
        (
            "--soft u8",
            &spell(|x| [(4.0 - 3.0 * x) as u8]),
            "add --soft-max 7",
        ),
        ("--soft u8", &floats, "use --soft f32"),
        ("--soft f32", &spell(f64::to_le_bytes), "use --soft f64"),
        (
            "--soft f32",
            &spell(|x| (x as f32).to_be_bytes()),
            "big-endian",
        ),
        ("--soft u8 --soft-max 7", &vec![0, 8], "bit 1 is 8"),
        (
            "--soft text",
            &b"1,,-1".to_vec(),
            "column 3: a value is missing",
        ),
        ("--soft text", &b"1\t\t-1".to_vec(), "a value is missing"),
        ("--soft text", &b"1,#N/A,-1".to_vec(), "\"#N/A\" is not"),
        ("--soft text", &b"1,(0.5)".to_vec(), "\"(0.5)\" is not"),
        ("--soft text", &digits, "use --bits --correct"),
        (
            "--soft text",
            &b"1 -1\n1+2j".to_vec(),
            "line 2, column 1: \"1+2j\"",
        ),
        ("--soft npy", &npy("<c8", &[1600], &floats), "not <c8"),
        (
            "--soft npy",
            &npy("<f4", &[2, 1600], &floats),
            "[2, 1600] is unclear",
        ),
        (
            "--soft npy",
            &npy("<f4", &[3201], &floats),
            "promises 12804 bytes",
        ),
        (
            "--correct",
            &digits.repeat(9),
            "--bits for lines of 0 and 1",
        ),
        (
            "--correct",
            &bits[..400].to_vec(),
            "use --soft u8 --soft-max 1",
        ),
    ] {
        assert_eq!(decode(options, input).says(1, cause), b"", "{options}");
    }
    decode("--soft u8 --positive 1", &bits).says(2, "for signed values");
}

#[test]
fn noise_and_the_rest_of_a_capture_are_warned_of_even_when_quiet() {
    let floats = spell(|x| (x as f32).to_le_bytes());
    decode("--soft f32 -q", &floats[4..]).says(0, "no better than noise");
    decode("--correct -q", &message()).says(0, "no better than noise");
    let cut = decode("--soft f32 -q", &floats[..floats.len() - 9]);
    assert_eq!(cut.says(0, "the last 13 received bit(s)"), message()[..199]);
    let cut = conv("decode --polys 7,5 --bits --correct", b"111000010\n");
    assert_eq!(cut.says(0, "line 1: the last 1 received bit(s)"), b"1011\n");
}

//! What each library writes. Every sample is also read back.

use ga_codes::compress::strings::Column;
use ga_codes::compress::{self, Codec, Level, Options};
use ga_codes::conv::{Code, Standard, Tail};
use ga_codes::{Bits, Word};

use crate::inputs;

/// The bytes of a message that are sent through noise and corrected.
const CORRECTED_LEN: usize = 2000;

/// File names, and their content.
type Samples = Vec<(String, Vec<u8>)>;

pub(crate) fn frames(input: &str, plain: &[u8]) -> Samples {
    let mut settings = vec![
        (Codec::Huffman, Level::Default),
        (Codec::Lz78, Level::Default),
    ];
    for level in [Level::Fast, Level::Default, Level::Best] {
        settings.extend([(Codec::Auto, level), (Codec::Adaptive, level)]);
    }
    let sample = |(codec, level)| {
        let name = format!("{input}.{codec:?}.{level:?}.gac");
        let frame = compress::encode(plain, Options::from(level).with_codec(codec));
        let decoded = compress::decode(&frame, plain.len());
        assert!(decoded.as_deref() == Ok(plain), "{name}");
        (name, frame)
    };
    settings.into_iter().map(sample).collect()
}

/// A dictionary, and slices of growing length with it and without.
pub(crate) fn small(text: &[u8]) -> Samples {
    let dictionary = compress::Dictionary::train(&Vec::from_iter(text.chunks(150)), 9000).unwrap();
    let mut frames = Vec::new();
    for slice in [90, 1000, 5000, 30_000].map(|len| &text[text.len() - len..]) {
        let both = [
            dictionary.encode(slice, Level::Default),
            compress::encode(slice, Level::Fast),
        ]
        .concat();
        assert!(dictionary.decode(&both, usize::MAX) == Ok(slice.repeat(2)));
        frames.extend(both);
    }
    vec![
        ("text.dict".into(), dictionary.as_bytes().into()),
        ("slices.gac".into(), frames),
    ]
}

pub(crate) fn strings(text: &[u8]) -> Samples {
    let column = Column::from_lines(text);
    // The whole column goes through the batch decoder, and a row through the single one.
    let mut restored = Vec::new();
    column.write_lines(&mut restored).unwrap();
    assert!(restored == text);
    for (row, line) in (0..column.len()).zip(text.split(|&byte| byte == b'\n')) {
        assert_eq!(column.get(row).unwrap(), line);
        assert_eq!(column.encoded(row).unwrap(), column.model().encode(line));
    }
    vec![("lines.gas".into(), column.into_bytes())]
}

pub(crate) fn convolutional(message: &[u8]) -> Samples {
    let named = |standard: &Standard| (standard.name().to_owned(), standard.code());
    let mut codes: Vec<_> = Standard::ALL.iter().map(named).collect();
    for tail in [Tail::None, Tail::Zero, Tail::Bite] {
        let code = Code::from_octal(["133", "171", "165"]).unwrap();
        codes.push((format!("third-{tail}"), code.with_tail(tail).unwrap()));
    }
    let punctured =
        Code::from_octal(["133", "171"]).and_then(|code| code.with_puncture(["110", "101"]));
    codes.push(("punctured".into(), punctured.unwrap()));

    let mut samples = Samples::new();
    for (name, code) in codes {
        let encoding = code.encode(message);
        assert!(code.decode(&encoding).as_deref() == Ok(message), "{name}");
        // Enough noise for ties and wrong guesses, which every CPU must make alike.
        let start = code.encode(&message[..CORRECTED_LEN]);
        let values = noisy(&start);
        let signs: Bits = values.iter().map(|&value| value < 0).collect();
        let floats: Vec<f32> = values.iter().map(|&value| f32::from(value) / 9.0).collect();
        samples.extend([
            (format!("{name}.conv"), encoding),
            (
                format!("{name}.hard"),
                code.correct(signs.as_bytes()).unwrap().0,
            ),
            (format!("{name}.i8"), code.correct_soft(&values).unwrap().0),
            (format!("{name}.f32"), code.correct_soft(&floats).unwrap().0),
        ]);
    }
    samples
}

/// A log-likelihood ratio for each bit of `encoding`, of which about one in twelve is wrong.
fn noisy(encoding: &[u8]) -> Vec<i8> {
    let value = |(bit, number): (bool, u32)| {
        let noise = (number % 97) as i8 - 48;
        noise + if bit { -40 } else { 40 }
    };
    let bits = Bits::from_bytes(encoding);
    bits.letters().zip(inputs::random()).map(value).collect()
}

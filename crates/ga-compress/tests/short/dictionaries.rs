//! Training, storing and using dictionaries.

use std::io::{Read, Write};
use std::sync::LazyLock;

use ga_compress::{
    BlockKind, Coder, DecodeError, Decoder, Dictionary, DictionaryError, Level, Reader, TrainError,
    Writer, decode, encode,
};
use ga_test_support::data::{self, tabular};
use ga_test_support::flipped;
use ga_test_support::judge::{LEVELS, first_block, kinds};
use ga_test_support::plain::{self, Checksums::Verify};

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n').collect()
}

/// A log, and a dictionary of its first half.
static LOG: LazyLock<(Vec<u8>, Dictionary)> = LazyLock::new(|| {
    let log = tabular::log(1, 200_000);
    let dictionary = Dictionary::train(&lines(&log[..100_000]), 20_000).unwrap();
    (log, dictionary)
});

fn unseen() -> Vec<&'static [u8]> {
    lines(&LOG.0[170_000..])[1..].to_vec()
}

/// What both decoders make of a frame.
#[track_caller]
pub(crate) fn verdict(dictionary: &Dictionary, frame: &[u8]) -> Option<Vec<u8>> {
    let slow = plain::short::Dictionary::read(dictionary.as_bytes(), Verify).unwrap();
    let file = plain::decode_with(frame, 1 << 20, Verify, Some(&slow));
    let fast = dictionary.decode(frame, 1 << 20).ok();
    assert!(file.ok().map(|it| it.bytes) == fast);
    fast
}

#[track_caller]
fn checked_len(dictionary: &Dictionary, bytes: &[u8], level: Level) -> usize {
    let frame = dictionary.encode(bytes, level);
    assert!(verdict(dictionary, &frame).as_deref() == Some(bytes));
    frame.len()
}

#[test]
fn unseen_messages_take_half_of_what_they_do_alone() {
    for level in LEVELS {
        let messages = &unseen()[..60];
        let with: usize = messages
            .iter()
            .map(|it| checked_len(&LOG.1, it, level))
            .sum();
        let without: usize = messages.iter().map(|it| encode(it, level).len()).sum();
        assert!(2 * with < without, "{with} against {without}");
    }
}

#[test]
fn other_data_is_hardly_larger_than_without() {
    for (name, source) in data::SOURCES {
        for len in [0, 1, 9, 100, 3000, 40_000] {
            let bytes = source(len);
            let (with, without) = (
                checked_len(&LOG.1, &bytes, Level::Default),
                encode(&bytes, Level::Default).len(),
            );
            assert!(
                with <= without + without / 50 + 2,
                "{name}, {len}: {with} against {without}"
            );
        }
    }
}

#[test]
fn records_do_not_hide_the_dictionary_and_a_large_input_does_not_need_it() {
    let (seen, large) = (
        &LOG.0[..40_000],
        Dictionary::train(&lines(&LOG.0[..40_000]), 50_000).unwrap(),
    );
    assert!(10 * checked_len(&large, seen, Level::Default) < encode(seen, Level::Default).len());
    let bytes = [&vec![0; 8 << 20], unseen()[0]].concat();
    assert!(LOG.1.encode(&bytes, Level::Fast) == encode(&bytes, Level::Fast));
}

#[test]
fn a_missing_or_wrong_dictionary_is_named() {
    let (id, frame) = (LOG.1.id(), LOG.1.encode(unseen()[0], Level::Default));
    assert_eq!(first_block(&frame).dictionary_id(), Some(id));
    let other = Dictionary::train(&unseen(), 5000).unwrap();
    let missing = decode(&frame, 999).unwrap_err();
    assert!(
        matches!(missing, DecodeError::MissingDictionary { offset: 0, needed, .. } if needed == id)
    );
    let wrong = format!(
        "the block at byte 0 needs dictionary {id:08x}, not {:08x}",
        other.id()
    );
    assert_eq!(other.decode(&frame, 999).unwrap_err().to_string(), wrong);
    assert_eq!(
        other
            .decode(&encode(b"needs none", Level::Fast), 99)
            .unwrap(),
        b"needs none"
    );
}

#[test]
fn no_cut_or_flip_of_a_frame_gives_other_bytes() {
    for message in [unseen()[0].to_vec(), unseen()[..12].concat()] {
        let frame = LOG.1.encode(&message, Level::Default);
        assert_eq!(kinds(&frame), [BlockKind::Dictionary]);
        for bit in 0..8 * frame.len() {
            assert!(verdict(&LOG.1, &flipped(&frame, bit)).is_none_or(|it| it == message));
            assert!(LOG.1.decode(&frame[..bit / 8], 9999).is_err());
        }
    }
}

#[test]
fn a_damaged_dictionary_is_refused_and_a_forged_one_gets_one_verdict() {
    let stored = Dictionary::train(&unseen(), 1024)
        .unwrap()
        .as_bytes()
        .to_vec();
    let body = &stored[..stored.len() - 4];
    for bit in 0..8 * body.len() {
        assert!(Dictionary::from_bytes(&flipped(&stored, bit)).is_err());
        assert!(Dictionary::from_bytes(&stored[..bit / 8]).is_err());
        for mut forged in [flipped(body, bit), body[..bit / 8].to_vec()] {
            forged.extend(crc32fast::hash(&forged).to_le_bytes());
            let fast = Dictionary::from_bytes(&forged);
            assert_eq!(
                fast.is_ok(),
                plain::short::Dictionary::read(&forged, Verify).is_ok()
            );
            if let Some(fast) = fast.ok().filter(|_| bit < 1000) {
                checked_len(&fast, unseen()[0], Level::Default);
            }
        }
    }
    assert_eq!(
        Dictionary::from_bytes(b"\x89GAC\x01"),
        Err(DictionaryError::NotADictionary)
    );
    let newer = Dictionary::from_bytes(b"\x89GAD\x02");
    assert!(matches!(
        newer,
        Err(DictionaryError::UnsupportedVersion { version: 2, .. })
    ));
}

#[test]
fn training_keeps_to_its_size_on_any_samples() {
    let (noise, wide) = (data::noise(60_000), data::mixed(60_000));
    let sets = [
        vec![&b"a"[..]; 6],
        vec![&noise[..]; 6],
        noise.chunks(7).collect(),
        wide.chunks(300).collect(),
    ];
    for samples in sets {
        for size in [0, 1024, 2100, 4500, 30_000] {
            let dictionary = Dictionary::train(&samples, size).unwrap();
            assert!(size == 0 || dictionary.as_bytes().len() <= size);
            checked_len(&dictionary, samples[3], Level::Default);
        }
    }
    let few = Dictionary::train(&["a", "", "b", "", "", "", ""], 5000);
    assert!(matches!(
        few,
        Err(TrainError::TooFewSamples { count: 2, .. })
    ));
    for size in [1, 1023, Dictionary::MAX_SIZE + 1] {
        assert!(matches!(
            Dictionary::train(&unseen(), size),
            Err(TrainError::Size { .. })
        ));
    }
}

#[test]
fn every_way_in_and_out_takes_a_dictionary_on_any_thread() {
    let (dictionary, messages) = (&LOG.1, unseen());
    let frame = dictionary.encode(messages[0], Level::Default);
    let mut out = [0; 999];
    let mut coder = Coder::new().with_dictionary(dictionary);
    let len = std::thread::scope(|scope| {
        scope
            .spawn(|| coder.encode_into(messages[0], Level::Default, &mut out))
            .join()
    });
    assert_eq!(out[..len.unwrap().unwrap()], frame);

    let mut writer = Writer::new(frame, Level::Default).with_dictionary(dictionary);
    for message in &messages[1..4] {
        writer
            .write_all(message)
            .and_then(|()| writer.flush())
            .unwrap();
    }
    let (frames, expected) = (writer.finish().unwrap(), messages[..4].concat());
    assert_eq!(kinds(&frames), [BlockKind::Dictionary; 4]);
    let (mut read, mut pushed) = (Vec::new(), Vec::new());
    Reader::new(&frames[..])
        .with_dictionary(dictionary)
        .read_to_end(&mut read)
        .unwrap();
    let mut decoder = Decoder::new(9999).with_dictionary(dictionary);
    frames
        .chunks(1)
        .for_each(|byte| decoder.push(byte, &mut pushed).unwrap());
    assert!(read == expected && pushed == expected && decoder.finish(&mut pushed).is_ok());
    let len = coder.decode_into(&frames, &mut out).unwrap();
    assert_eq!(out[..len], expected);
}

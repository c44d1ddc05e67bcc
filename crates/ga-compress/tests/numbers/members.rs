//! Record arrays, and the arrays in archives.

use ga_compress::BlockKind::Arrays;
use ga_compress::numbers::Header;
use ga_compress::{Encoder, Level, decode, encode};
use ga_test_support::data::noise;
use ga_test_support::judge::{LEVELS, checked, described, frozen, kinds, try_every_cut_and_flip};

use crate::data::{own_npy, surface, walk};

const RECORD: &str =
    "[('t', '<i8'), ('', '|V3'), ('at', [('x', '>f4')], (2,)), ('no', '<i2', (0,))]";

/// The dtype and the bytes of each field of [`RECORD`].
fn fields(rows: usize) -> [(&'static str, Vec<u8>); 4] {
    let floats = |seed| {
        (0..rows)
            .map(walk(seed, 3))
            .flat_map(|it| (it as f32 / 10.0).to_be_bytes())
    };
    let times = (0..rows)
        .map(walk(1, 2))
        .flat_map(|it| ((1 << 60) + 1000 * it).to_le_bytes());
    [
        ("<i8", times.collect()),
        ("|V3", vec![0; 3 * rows]),
        (">f4", floats(2).collect()),
        (">f4", floats(3).collect()),
    ]
}

fn records(rows: usize) -> Vec<u8> {
    let fields = fields(rows).map(|(_, bytes)| (bytes.len() / rows, bytes));
    let row = |row| {
        fields
            .iter()
            .flat_map(move |(size, it)| &it[row * size..][..*size])
    };
    (0..rows).flat_map(row).copied().collect()
}

fn grid(seed: u64, rows: usize) -> Vec<u8> {
    let cells = (0..rows * 50).map(surface(seed, 50));
    own_npy(
        "<i4",
        &[rows, 50],
        &Vec::from_iter(cells.flat_map(|it| (it as i32).to_le_bytes())),
    )
}

fn tar(members: &[Vec<u8>]) -> Vec<u8> {
    let header = [&[0; 257][..], b"ustar", &[0; 250]].concat();
    members
        .iter()
        .flat_map(|it| [&header[..], it].concat())
        .collect()
}

#[test]
fn records_take_what_their_fields_do_apart() {
    let (data, header) = (records(9000), Header::new(RECORD, &[9000]).unwrap());
    for level in LEVELS {
        let apart =
            fields(9000).map(|(dtype, it)| encode(&own_npy(dtype, &[9000], &it), level).len());
        let (mut encoder, mut bare) = (Encoder::new(level).with_array(&header), Vec::new());
        encoder.push(&data, &mut bare);
        encoder.finish(&mut bare);
        assert!(decode(&bare, data.len()).unwrap() == data);
        for frame in [bare, checked(&own_npy(RECORD, &[9000], &data), level)] {
            assert_eq!(described(&frame), "arrays, 1 in 4 fields");
            assert!(frame.len() <= apart.iter().sum(), "{level}");
        }
    }
}

#[test]
fn members_take_what_they_do_alone() {
    let table = (0..3000).flat_map(|row| format!("{row},{}.5,a\n", row * row % 97).into_bytes());
    let cut_short = grid(2, 900)[..70_001].to_vec();
    let members = [
        grid(1, 200),
        table.collect(),
        cut_short,
        own_npy(RECORD, &[900], &records(900)),
    ];
    let alone: usize = members
        .iter()
        .map(|it| encode(it, Level::Default).len())
        .sum();
    for archive in [
        tar(&members),
        [b"PK\x03\x04", &members.concat()[..]].concat(),
    ] {
        let frame = checked(&archive, Level::Default);
        assert_eq!(described(&frame), "arrays, 3 in 6 fields");
        assert!(
            frame.len() < alone + alone / 10,
            "{} of {alone}",
            frame.len()
        );
    }
    // Only a search for repeats sees that members are alike.
    for member in [grid(1, 200), own_npy("<f8", &[5000], &noise(40_000))] {
        let alone = encode(&member, Level::Default).len();
        assert!(checked(&tar(&vec![member; 40]), Level::Default).len() < 20 * alone);
    }
}

#[test]
fn a_block_may_end_anywhere_in_a_member() {
    let archive = tar(&[own_npy(RECORD, &[900], &records(900))]);
    for cut in (505..720).chain([9000]) {
        let (mut encoder, mut frame) = (Encoder::new(Level::Fast), Vec::new());
        for piece in [&archive[..cut], &archive[cut..cut + 2], &archive[cut + 2..]] {
            encoder.push(piece, &mut frame);
            encoder.flush(&mut frame);
        }
        encoder.finish(&mut frame);
        assert_eq!(kinds(&frame)[2], Arrays, "{cut}");
        assert!(decode(&frame, archive.len()).unwrap() == archive, "{cut}");
    }
}

#[test]
#[cfg(feature = "parallel")]
fn the_bytes_depend_on_neither_threads_nor_writes() {
    let archive = tar(&[
        grid(1, 30_000),
        own_npy(RECORD, &[200_000], &records(200_000)),
    ]);
    let (frame, three) = (encode(&archive, Level::Fast), 3.try_into().unwrap());
    assert_eq!(kinds(&frame), [Arrays; 2]);
    let (mut copied, mut pushed) = (Vec::new(), Vec::new());
    ga_compress::parallel::encode(&archive[..], &mut copied, Level::Fast, three).unwrap();
    let mut encoder = Encoder::new(Level::Fast).with_threads(three);
    archive
        .chunks(99_991)
        .for_each(|it| encoder.push(it, &mut pushed));
    encoder.finish(&mut pushed);
    assert!(copied == frame && pushed == frame);
    assert!(decode(&frame, archive.len()) == Ok(archive));
}

#[test]
fn every_change_gets_one_verdict_and_the_frozen_file_decodes() {
    let archive = tar(&[grid(1, 8), own_npy(RECORD, &[150], &records(150))]);
    try_every_cut_and_flip(Arrays, &archive, Level::Default);
    assert_eq!(
        kinds(&frozen("numbers", "members", 5730, 0x7bdf_6a56)),
        [Arrays]
    );
}

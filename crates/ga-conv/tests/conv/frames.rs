//! CCSDS frames, against libfec, the published scrambler and a decoder that is told the alignment.

use ga_conv::{Bits, Code, Doubt, Event, Frames, Link, LinkError, ReedSolomon, Standard};

use crate::plain;
use crate::receiving::{events, noisy, send};

/// The deviation of the noise at an Eb/N0 of 3 dB, at rate 1/2.
const AT_3_DB: f32 = 0.708;

fn link(frames: Frames) -> Link {
    Link::new(Standard::Ccsds.code())
        .with_frames(frames)
        .unwrap()
}

/// What goes into the convolutional code.
fn framed(frames: Frames, data: &[u8]) -> Vec<u8> {
    let identity = Link::new(Code::from_octal(["1"]).unwrap());
    send(&identity.with_frames(frames).unwrap(), data).into_bytes()
}

fn values_of(message: &[u8]) -> Vec<f32> {
    plain::signs(&Bits::from_vec(Standard::Ccsds.code().encode(message)))
}

fn data(len: usize) -> Vec<u8> {
    plain::random_bits(&mut plain::rng(len as u64), 8 * len).into_bytes()
}

/// The frames that passed, joined, and the number that failed.
fn receive(link: &Link, values: &[f32]) -> (Vec<u8>, u64) {
    let (mut data, mut failed) = (Vec::new(), 0);
    for event in events(link, values, 5000) {
        match event {
            Event::Frame(frame) => data.extend(frame),
            Event::Stretch(stretch) => failed += stretch.failed_frames,
            _ => unreachable!(),
        }
    }
    (data, failed)
}

fn doubt(link: &Link, values: &[f32]) -> Option<Doubt> {
    events(link, values, 5000)
        .iter()
        .find_map(|event| match event {
            Event::Stretch(stretch) => stretch.doubt,
            _ => None,
        })
}

/// Each frame of `data` by itself, amid silence.
fn bursts(link: &Link, data: &[u8], len: usize) -> Vec<f32> {
    let burst = |data| [vec![0.0; 1501], plain::signs(&send(link, data))].concat();
    data.chunks(len).flat_map(burst).chain([0.0; 999]).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn the_parity_is_that_of_libfec() {
    // From `encode_rs_ccsds` and `encode_rs_8`, on the bytes 0, 1, 2 and so on.
    #[rustfmt::skip]
    let cases = [
        (223, ReedSolomon::Dual, 1, "4ffb92dd557ec67f27fb8982cf58f8fd028ad117fcef6b2793d0418826578651"),
        (114, ReedSolomon::Conventional, 1, "51bc84ba4f1bc3045dc29e56b075edc4aee3e358a591c71595a5a528f05bbe64"),
        (30, ReedSolomon::Dual, 2, "0b9c7fb21a6dc542c10941327ea861cd7bec020128d16a92e06d83419acbac27\
                                    f23edab57c9620dff4c97bdf416df298e0c7a43de6a86c4755eac4db3dc08e6c"),
    ];
    for (len, basis, depth, parity) in cases {
        let frames = Frames::new(len.into()).with_reed_solomon(basis);
        let (frames, data) = (frames.with_interleave(depth), Vec::from_iter(0..len));
        let found = framed(frames.with_scrambler(false), &data);
        assert_eq!(hex(&found), format!("1acffc1d{}{parity}", hex(&data)));
    }
}

#[test]
fn the_scrambler_is_the_published_sequence_and_starts_anew() {
    let found = framed(
        Frames::new(300).with_reed_solomon(ReedSolomon::None),
        &[0; 600],
    );
    for start in [4, 4 + 255, 308] {
        assert_eq!(
            hex(&found[start..][..16]),
            "ff480ec09a0d70bc8e2c93ada7b746ce"
        );
    }
}

#[test]
fn every_layout_comes_back_shifted_and_negated() {
    let mut rng = plain::rng(1);
    let plainest = Frames::new(40).with_reed_solomon(ReedSolomon::None);
    for (len, frames) in [
        (223, Frames::new(223)),
        (
            1,
            Frames::new(1).with_reed_solomon(ReedSolomon::Conventional),
        ),
        (
            1115,
            Frames::new(1115).with_interleave(5).with_scrambler(false),
        ),
        (
            40,
            plainest.with_marker(b"\x03\x47\x76\xc7\x27\x28\x95\xb0"),
        ),
        (
            64,
            Frames::new(64).with_marker(b"\xeb\x90").with_interleave(8),
        ),
    ] {
        for (rate, is_differential) in [("1/2", false), ("1/2", true), ("3/4", false)] {
            let link = Link::new(Standard::Ccsds.code_at_rate(rate).unwrap());
            let link = link.with_differential(is_differential);
            let (link, data) = (link.with_frames(frames.clone()).unwrap(), data(4 * len));
            let mut values = vec![0.0];
            values.extend(plain::signs(&send(&link, &data)).iter().map(|it| -it));
            assert_eq!(
                receive(&link, &noisy(&mut rng, &values, 0.3)),
                (data, 0),
                "{link:?}"
            );
        }
    }
}

#[test]
fn sixteen_wrong_bytes_are_corrected_and_seventeen_are_counted() {
    let (frames, data) = (Frames::new(100), data(400));
    let mut message = framed(frames.clone(), &data);
    for (frame, wrong) in [(0, 16), (1, 17)] {
        (0..wrong).for_each(|at| message[136 * frame + 9 + 7 * at] ^= 0x21);
    }
    // The last frame is cut short.
    let found = receive(&link(frames), &values_of(&message[..500]));
    assert_eq!(found, ([&data[..100], &data[200..300]].concat(), 2));
}

#[test]
fn a_damaged_marker_beside_a_frame_loses_nothing() {
    let (frames, data) = (Frames::new(100), data(500));
    let mut message = framed(frames.clone(), &data);
    for (frame, errors) in [
        (0, [0, 0x0f, 0, 0x0f]),
        (2, [0x0f, 0x0f, 0x0f, 1]),
        (4, [1, 0, 0, 0xf7]),
    ] {
        (0..4).for_each(|at| message[136 * frame + at] ^= errors[at]);
    }
    assert_eq!(receive(&link(frames), &values_of(&message)), (data, 0));
}

#[test]
fn neither_a_rotation_nor_a_complement_nor_idling_passes_for_a_frame() {
    let (frames, data) = (Frames::new(223), data(446));
    let (link, message) = (link(frames.clone()), framed(frames, &data));
    let near_marker = [&[0x1a, 0xcf, 0xfc, 0x1c, 9, 8, 7][..], &message].concat();
    assert_eq!(receive(&link, &values_of(&near_marker)).0, data);
    for (len, expected) in [(259, &[][..]), (518, &data[223..])] {
        let mut flipped = message[..len].to_vec();
        flipped[9..].iter_mut().for_each(|byte| *byte = !*byte);
        assert_eq!(receive(&link, &values_of(&flipped)), (expected.to_vec(), 1));
    }
    let idle = [&message[..259], &[0xff; 259], &message[259..]].concat();
    assert_eq!(receive(&link, &values_of(&idle)), (data, 0));
}

#[test]
fn at_3_db_each_slip_costs_at_most_a_frame() {
    let (frames, data) = (Frames::new(223), data(223 * 200));
    let (link, message) = (link(frames.clone()), framed(frames, &data));
    let mut values = noisy(&mut plain::rng(2), &values_of(&message), AT_3_DB);
    // Told the alignment and where each frame lies, Reed-Solomon would lose none.
    let told = Standard::Ccsds.code().correct_soft(&values).unwrap().0;
    for (told, sent) in told.chunks(259).zip(message.chunks(259)) {
        assert!(told.iter().zip(sent).filter(|(a, b)| a != b).count() <= 16);
    }
    assert_eq!(receive(&link, &values), (data.clone(), 0));
    for slip in 1..=12 {
        let at = slip * 63_001;
        values.splice(at..at + slip % 3, vec![0.5; usize::from(slip % 3 == 0)]);
    }
    let (found, mut sent) = (receive(&link, &values).0, data.chunks(223));
    assert!(found.chunks(223).all(|frame| sent.any(|it| it == frame)));
    assert!(found.len() >= 223 * (200 - 12));
}

#[test]
fn at_3_db_no_burst_is_lost() {
    for (len, count, is_differential) in [(223, 600, false), (32, 1200, false), (32, 400, true)] {
        let link = link(Frames::new(len)).with_differential(is_differential);
        let data = data(len * count);
        let values = noisy(&mut plain::rng(4), &bursts(&link, &data, len), AT_3_DB);
        assert_eq!(receive(&link, &values).0.len(), data.len());
        assert_eq!(doubt(&link, &values), None);
    }
}

#[test]
fn a_length_that_is_too_large_gives_no_frame() {
    for (len, given, depth) in [(222, 223, 1), (100, 101, 1), (100, 112, 1), (60, 64, 2)] {
        let [sent, given] = [len, given].map(|len| Frames::new(len).with_interleave(depth));
        let (sent, data) = (link(sent), data(5 * len));
        for values in [plain::signs(&send(&sent, &data)), bursts(&sent, &data, len)] {
            let values = noisy(&mut plain::rng(5), &values, 0.3);
            // At full length, the scrambler may be wrong as well.
            for is_scrambled in [true, len != 222] {
                let link = link(given.clone().with_scrambler(is_scrambled));
                assert_eq!(receive(&link, &values).0, []);
                let doubt = doubt(&link, &values);
                assert!(matches!(doubt, Some(Doubt::FrameBytes { bytes, .. }) if bytes == len));
            }
        }
    }
    let [sent, given] =
        [50, 70].map(|it| link(Frames::new(it).with_reed_solomon(ReedSolomon::None)));
    let doubt = doubt(&given, &plain::signs(&send(&sent, &data(200))));
    assert!(matches!(doubt, Some(Doubt::FrameBytes { bytes: 50, .. })));
}

#[test]
fn a_marker_that_is_too_short_is_doubted() {
    let values = plain::signs(&send(&link(Frames::new(223)), &data(4 * 223)));
    let short = link(Frames::new(223).with_marker(b"\x1a\xcf\xfc"));
    assert_eq!(doubt(&short, &values), Some(Doubt::Marker));
}

#[test]
fn a_wrong_scrambler_is_seen_in_data_with_any_pattern() {
    let text = Vec::from_iter(data(446).iter().map(|byte| b'0' + byte % 64));
    for basis in [
        ReedSolomon::Dual,
        ReedSolomon::Conventional,
        ReedSolomon::None,
    ] {
        let link = |it| link(Frames::new(223).with_reed_solomon(basis).with_scrambler(it));
        for sent in [false, true] {
            let values = plain::signs(&send(&link(sent), &text));
            assert_eq!(doubt(&link(sent), &values), None);
            let doubt = doubt(&link(!sent), &values);
            assert!(
                matches!(doubt, Some(Doubt::Scrambler { is_scrambled, .. }) if is_scrambled == sent)
            );
        }
    }
}

#[test]
fn a_frame_comes_soon_after_its_last_value() {
    let (link, mut events) = (link(Frames::new(223)), Vec::new());
    let mut values = plain::signs(&send(&link, &[5; 223]));
    values.extend(noisy(&mut plain::rng(3), &[0.0; 5000], 1.0));
    link.receiver().unwrap().push(&values, &mut events).unwrap();
    assert_eq!(events[0], Event::Frame(vec![5; 223]));
}

#[test]
fn wrong_layouts_are_refused() {
    let refusal = |frames| {
        Link::new(Standard::Ccsds.code())
            .with_frames(frames)
            .unwrap_err()
    };
    for frames in [
        Frames::new(0),
        Frames::new(224),
        Frames::new(9).with_interleave(9),
        Frames::new(9).with_marker(&[]),
    ] {
        assert!(matches!(refusal(frames), LinkError::Setting { .. }));
    }
    let uneven = refusal(Frames::new(9).with_interleave(2));
    assert!(matches!(
        uneven,
        LinkError::Remainder {
            bytes: 9,
            unit: 2,
            ..
        }
    ));
}

#[test]
fn a_frame_that_gives_way_to_an_idle_link_fails() {
    let data = data(2 * 223);
    let mut message = framed(Frames::new(223), &data);
    // What follows the second marker is then within eight errors of a codeword.
    message[259 + 4 + 8..].fill(0);
    message.extend([0; 50]);
    let found = receive(&link(Frames::new(223)), &values_of(&message));
    assert_eq!(found, (data[..223].to_vec(), 1));
}

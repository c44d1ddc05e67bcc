//! Locking on to a capture.

use std::f32::consts::TAU;

use ga_conv::{Bits, Code, DecodeError, Event, Link, LinkError, Soft, Standard, Stretch};
use rand::Rng;

use crate::plain;

pub(crate) fn send(link: &Link, data: &[u8]) -> Bits {
    let (mut sender, mut sent) = (link.sender(), Vec::new());
    data.chunks(100).for_each(|it| sender.push(it, &mut sent));
    let len = sender.finish(&mut sent).unwrap();
    let mut sent = Bits::from_vec(sent);
    sent.truncate(len as usize);
    sent
}

/// `values` with Gaussian noise of this deviation.
pub(crate) fn noisy(rng: &mut impl Rng, values: &[f32], deviation: f32) -> Vec<f32> {
    let mut noise =
        || (-2.0 * (1.0 - rng.random::<f32>()).ln()).sqrt() * (TAU * rng.random::<f32>()).cos();
    Vec::from_iter(values.iter().map(|value| value + deviation * noise()))
}

pub(crate) fn events<T: Soft>(link: &Link, values: &[T], piece: usize) -> Vec<Event> {
    let (mut receiver, mut events) = (link.receiver().unwrap(), Vec::new());
    for values in values.chunks(piece) {
        receiver.push(values, &mut events).unwrap();
    }
    receiver.finish(&mut events);
    events
}

/// Each stretch, with its message as text.
fn receive<T: Soft>(link: &Link, values: &[T]) -> Vec<(Stretch, String)> {
    let (mut found, mut message) = (Vec::new(), String::new());
    for event in events(link, values, usize::MAX) {
        match event {
            Event::Bits(bits) => message += &bits.to_string(),
            Event::Stretch(stretch) => found.push((stretch, message.split_off(0))),
            _ => unreachable!(),
        }
    }
    found
}

fn octal(polys: &str) -> Code {
    Code::from_octal(polys.split(',')).unwrap()
}

#[test]
fn every_alignment_order_and_polarity_is_found() {
    let mut rng = plain::rng(1);
    for (polys, rows, order) in [
        ("171,133", "1,1", &[0, 1][..]),
        ("171,133", "101,110", &[1, 0]),
        ("171,133", "1000101,1111010", &[0, 1]),
        ("7,5", "1,1", &[1, 0]),
        ("561,753", "1,1", &[0, 1]),
        ("133,171,165", "1,1,1", &[2, 0, 1]),
        ("25,27,33,37", "1,1,1,1", &[1, 3, 0, 2]),
    ] {
        let [polys, rows] = [polys, rows].map(|list| Vec::from_iter(list.split(',')));
        let build = |order: &[usize]| {
            let code = Code::from_octal(order.iter().map(|&j| polys[j])).unwrap();
            code.with_puncture(order.iter().map(|&j| rows[j])).unwrap()
        };
        let (code, (steps, sent)) = (build(&Vec::from_iter(0..order.len())), build(order).rate());
        let link = Link::new(code).with_differential(true);
        for skipped in 0..sent {
            let message = plain::random_bits(&mut rng, 3000);
            let encoding = send(
                &Link::new(build(order)).with_differential(true),
                message.as_bytes(),
            );
            let sign = [1.0, -1.0][skipped % 2];
            let values = plain::signs(&encoding).split_off(skipped);
            let values = noisy(
                &mut rng,
                &Vec::from_iter(values.iter().map(|it| it * sign)),
                0.3,
            );
            let [(stretch, found)] = &receive(&link, &values)[..] else {
                panic!("{polys:?} {skipped}");
            };
            let first = 3000 - found.len();
            assert!(first < 8 && found[16..2980 - first] == message.to_string()[first + 16..2980]);
            assert_eq!((&stretch.order[..], stretch.phase), (order, first % steps));
            assert_eq!(stretch.end, values.len() as u64);
        }
    }
}

#[test]
fn a_whole_encoding_comes_back_exactly() {
    let message = b"sixteen bytes do";
    let recursive = octal("13,15").with_feedback("13").unwrap();
    let codes = [Standard::Ccsds.code(), octal("7,5"), recursive];
    for (code, is_known) in codes.into_iter().zip([false, true, false]) {
        let link = Link::new(code);
        let found = receive(&link, &plain::signs(&send(&link, message)));
        assert_eq!(found[0].1, Bits::from_bytes(message).to_string());
        assert_eq!((found.len(), found[0].0.is_polarity_known), (1, is_known));
    }
}

#[test]
fn an_output_that_comes_inverted_is_reported() {
    let sent = octal("171,133").encode_bits(&plain::random_bits(&mut plain::rng(2), 500));
    let found = receive(&Link::new(Standard::Ccsds.code()), &plain::signs(&sent));
    assert_eq!(found[0].0.inverted.to_string(), "01");
}

#[test]
fn bursts_and_slips_end_a_stretch_however_the_values_are_cut() {
    let (mut rng, link) = (plain::rng(3), Link::new(Standard::Ccsds.code()));
    let messages = [0; 4].map(|_| plain::random_bits(&mut rng, 2000));
    let mut values = Vec::new();
    // The gap of 1 is an added symbol.
    for (message, gap) in messages.iter().zip([70_001, 1, 3000, 701]) {
        values.extend(vec![0.0; gap]);
        values.extend(plain::signs(&send(&link, message.as_bytes())));
    }
    let values = noisy(&mut rng, &values, 0.5);
    let found = receive(&link, &values);
    assert_eq!(found.len(), 4);
    for ((_, found), message) in found.iter().zip(messages) {
        assert!(found.contains(&message.to_string()[24..1976]) && found.len() < 2200);
    }
    let bytes = Vec::from_iter(values.iter().map(|value| (30.0 * value) as i8));
    let tiny = Vec::from_iter(
        values
            .iter()
            .map(|&value| f64::from(value) * 0.5f64.powi(700)),
    );
    assert_eq!(events(&link, &bytes, 77), events(&link, &bytes, usize::MAX));
    assert_eq!(events(&link, &tiny, 1000), events(&link, &values, 1));
    let mut spiky = Vec::from_iter(values.iter().map(|value| value * 1e20));
    spiky[71_000..71_100].fill(f32::INFINITY);
    assert_eq!(events(&link, &spiky, 7), events(&link, &spiky, usize::MAX));
}

#[test]
fn noise_silence_and_a_carrier_give_nothing() {
    let mut rng = plain::rng(4);
    let gaussian = noisy(&mut rng, &[0.0; 100_000], 1.0);
    let uniform = Vec::from_iter((0..100_000).map(|_| rng.random::<u8>()));
    for code in [
        Standard::Ccsds.code(),
        Standard::DvbS.code_at_rate("7/8").unwrap(),
        octal("7,5"),
    ] {
        let link = Link::new(code);
        assert_eq!(events(&link, &uniform, 999), []);
        for shape in [
            |x| x,
            f32::signum,
            f32::recip,
            |_| 0.0,
            |_| -1.0,
            |x| 2.0 + x,
        ] {
            let values = Vec::from_iter(gaussian.iter().copied().map(shape));
            assert_eq!(events(&link, &values, 999), []);
        }
    }
}

#[test]
fn a_tone_gives_nothing_but_sparse_data_locks() {
    let link = Link::new(Standard::Ccsds.code());
    for step in [0.33, 0.37, 0.4, 2.28, 2.76] {
        let tone = Vec::from_iter((0..6000).map(|at| (step * at as f32 + 0.3).sin()));
        for deviation in [0.0, 0.2] {
            assert_eq!(
                events(&link, &noisy(&mut plain::rng(5), &tone, deviation), 999),
                []
            );
        }
    }
    let sparse = [1, 0, 0, 0, 0, 0, 0, 0].repeat(50);
    let found = receive(&link, &plain::signs(&send(&link, &sparse)));
    assert_eq!(found[0].1, Bits::from_vec(sparse).to_string());
}

#[test]
fn what_cannot_be_received_is_refused() {
    let long = octal("7,5").with_puncture(["1".repeat(64), "1".repeat(63) + "0"]);
    let longer = octal("7,5,7").with_puncture(["1".repeat(64), "1".repeat(64), "10".repeat(32)]);
    assert!(Link::new(long.unwrap()).receiver().is_ok());
    for code in [octal("7"), octal("161,143"), longer.unwrap()] {
        assert!(matches!(
            Link::new(code).receiver(),
            Err(LinkError::Unlockable { .. })
        ));
    }
    let mut receiver = Link::new(octal("7,5")).receiver().unwrap();
    let error = receiver.push(&[1.0, f32::NAN], &mut Vec::new());
    assert!(matches!(
        error,
        Err(DecodeError::NotANumber { offset: 1, .. })
    ));
}

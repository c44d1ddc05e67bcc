//! The functions that keep an array's type and shape.

use ga_compress::numbers::{self, ArrayError, Header, NumberType, decode_array, encode_array};
use ga_compress::{BlockKind, DecodeError, Level, decode, encode};
use ga_test_support::judge::kinds;

use crate::data::{npy, own_npy};

#[test]
fn typed_arrays_come_back_with_their_shape() {
    let values: Vec<i16> = (0..6000).map(|at| at / 60 * (at % 60) - 900).collect();
    for shape in [&[6000][..], &[100, 60], &[2, 5, 10, 60], &[1, 6000, 1]] {
        let frame = numbers::encode(&values, shape, Level::Default).unwrap();
        assert_eq!(
            numbers::decode(&frame, 12_000),
            Ok((values.clone(), shape.into()))
        );
    }
    let frame = numbers::encode(&values, &[100, 60], Level::Default).unwrap();
    assert_eq!(kinds(&frame)[1], BlockKind::Numbers);

    let frame = numbers::encode::<u64>(&[], &[3, 0], Level::Fast).unwrap();
    assert_eq!(numbers::decode::<u64>(&frame, 0), Ok((vec![], vec![3, 0])));
    let frame = numbers::encode(&[-0.0f32], &[], Level::Fast).unwrap();
    let (values, shape) = numbers::decode::<f32>(&frame, 4).unwrap();
    assert_eq!((values[0].to_bits(), shape), (1 << 31, vec![]));
}

#[test]
fn the_frame_holds_a_npy_file() {
    let header = Header::new(">u2", &[2, 1]).unwrap();
    let frame = encode_array(&header, &[1, 2, 3, 4], Level::Default).unwrap();
    let dictionary = "{'descr':'>u2','fortran_order':False,'shape':(2,1,)}";
    let file = npy(1, dictionary, &[1, 2, 3, 4]);
    assert_eq!(decode(&frame, 1000).unwrap(), file);
    assert_eq!(
        numbers::decode(&frame, 4),
        Ok((vec![0x102u16, 0x304], vec![2, 1]))
    );
    let array = decode_array(&frame, 4).unwrap();
    assert_eq!((array.data_offset(), array.into_npy()), (64, file));
}

#[test]
fn any_plain_dtype_comes_back() {
    let long = format!("[{}]", "('some field', '|u1'), ".repeat(3000));
    for (dtype, size, version) in [
        ("|b1", 1, 1),
        ("<c16", 16, 1),
        ("<f16", 16, 1),
        ("<m8[25us]", 8, 1),
        ("<U3", 12, 1),
        ("|S0", 0, 1),
        ("|V7", 7, 1),
        (
            "[(('a title', \"it's\"), '<i2', (2, 3)), ('', '|V4'), ('b', [('c', '>f8')])]",
            24,
            1,
        ),
        ("[('a', ('<f8', (2,)), (3,)), ['b', '?', 5]]", 53, 1),
        (&long, 3000, 2),
        ("[('größe', '<f4')]", 4, 3),
    ] {
        let header = Header::new(dtype, &[2, 3])
            .unwrap()
            .with_fortran_order(true);
        let data = Vec::from_iter((0..6 * size).map(|at| at as u8));
        let frame = encode_array(&header, &data, Level::Fast).unwrap();
        let array = decode_array(&frame, data.len()).unwrap();
        assert_eq!((array.header(), array.data()), (&header, &data[..]));
        assert_eq!(
            (array.header().dtype(), array.data_offset() % 64),
            (dtype, 0)
        );
        assert_eq!(array.into_npy()[6], version);
    }
}

#[test]
fn wrong_arguments_are_named() {
    for dtype in [
        "|O",
        "",
        "f",
        "<f3",
        "float32",
        "<i4[s]",
        "<M8[']",
        "[('a', '|O')]",
        "[",
        "é4",
    ] {
        let error = Header::new(dtype, &[1]).unwrap_err();
        assert!(matches!(error, ArrayError::UnsupportedDtype { dtype: it, .. } if it == dtype));
    }
    assert_eq!(
        Header::new("<f8", &[usize::MAX / 4]),
        Err(ArrayError::TooLarge)
    );
    let error = numbers::encode(&[1u32; 5], &[2, 3], Level::Fast).unwrap_err();
    let message = "the data has 20 bytes, but its dtype and shape call for 24";
    assert_eq!(error.to_string(), message);
    assert!(
        "float"
            .parse::<NumberType>()
            .unwrap_err()
            .to_string()
            .contains("f32")
    );
}

#[test]
fn wrong_frames_are_named() {
    let refusal = |file: &[u8]| {
        let decoded = numbers::decode::<i32>(&encode(file, Level::Fast), 100);
        decoded.unwrap_err().to_string()
    };
    let fortran = "{'descr': '<i4', 'fortran_order': True, 'shape': (2, 2)}";
    for (file, message) in [
        (
            b"text".to_vec(),
            "not a .npy array: at byte 0, the magic string is missing",
        ),
        (
            npy(1, "{'descr' 1}", &[]),
            "not a .npy array: at byte 19, a colon is missing",
        ),
        (
            own_npy("<i4", &[2], &[0; 7]),
            "the data has 7 bytes, but its dtype and shape call for 8",
        ),
        (
            own_npy("<u4", &[1], &[0; 4]),
            "the array holds <u4, not i32",
        ),
        (
            npy(1, fortran, &[0; 16]),
            "the array is in Fortran order, which only decode_array reads",
        ),
    ] {
        assert_eq!(refusal(&file), message);
    }
}

#[test]
fn the_limit_counts_the_data() {
    for count in [10, 2 << 20] {
        let frame = numbers::encode(&vec![0u8; count], &[count], Level::Fast).unwrap();
        assert!(decode_array(&frame, count).is_ok());
        for limit in [0, count - 1] {
            let refusal = DecodeError::LimitExceeded { limit };
            assert_eq!(decode_array(&frame, limit).unwrap_err(), refusal.into());
        }
    }
}

#[test]
fn a_name_is_parsed_as_it_is_shown() {
    assert_eq!("numbers".parse(), Ok(BlockKind::Numbers));
    for number in NumberType::ALL {
        assert_eq!(number.to_string(), format!("{number:?}").to_lowercase());
        assert_eq!(number.to_string().parse(), Ok(*number));
    }
}

//! Symbols that are named by bits.

use ga_core::bytes::Form;

use crate::{built_in, code};

#[test]
fn a_name_is_binary_or_hex_and_any_other_is_a_control_symbol() {
    let rows = String::from_iter((2..16).map(|nibble| format!("0x{nibble:X},{nibble:x}\n")));
    let table = format!("symbol,codeword\n0000,p\n00010,q\n00011,r\n{rows}EOS,z");
    let coder = code(&table).byte_coder().unwrap();
    assert_eq!(
        coder.encode(Form::Letters, &[0x0a, 0xf2]).unwrap(),
        b"paf2\n"
    );
    assert!(coder.decode(Form::Letters, b"paf2").is_ok());
    assert!(coder.decode(Form::Letters, b"pafz").is_err());
}

#[test]
fn the_blocks_of_a_pq_code_join_their_symbols_bits() {
    let row = "{ '0 0' = 'A', '0 1' = 'C', '1 0' = 'G', '1 1' = 'T' }";
    let file =
        format!("kind = 'pq'\np = 0\nq = 2\nstride = 2\nseparator = ' '\ncontexts.'' = {row}");
    let coder = code(&file).byte_coder().unwrap();
    assert_eq!(
        coder.encode(Form::Letters, &[0b0001_1011]).unwrap(),
        b"ACGT\n"
    );
}

#[test]
fn a_refusal_has_the_files_own_names() {
    #[rustfmt::skip]
    let cases = [
        (code("symbol,codeword\n0,a\n1,b\n10,c"), r#"the bits of the symbol "1" start those of "10""#),
        (code("symbol,codeword\n0x0,a\n0x1,b\n0xg,c"), r#"no symbol stands for data that starts with the bits 1; the name "0xg" is not bits"#),
        (code("context,symbol,codeword\n,0,a\n,1,b\n0,0,a\n0,1,b\n1,0,a"), r#"no symbol stands for data that starts with the bits 1 in the context "1""#),
        (built_in("paper-order-1"), r#"the symbol "a" stands for no bits"#),
        (built_in("morse"), r#"the symbol " " stands for no bits"#),
        (code("symbol,codeword\n0,C\n1,G\n2,T"), r#"the symbol "2" stands for no bits"#),
        (built_in("paper-pq"), "its windows overlap"),
        (built_in("paper-lz78"), "this kind of code remembers the whole message"),
        (code("symbol,codeword\n0,a\n1,aa"), "the code is not injective"),
    ];
    for (code, message) in cases {
        let error = code.byte_coder().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

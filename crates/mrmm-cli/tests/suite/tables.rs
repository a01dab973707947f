//! Tables of polynomials: columns, keys, and what is reported.

use crate::common::{encodings, layouts, run, said, says, value};
use serde_json::{Value, json};

const CHECK: &str = "check --file -";

/// The values of one key in each row.
fn each(options: &str, table: &str, status: i32, key: &str) -> Value {
    let rows = value(&format!("{CHECK} --json{options}"), table, status);
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

/// The rows are from Greg Cook's catalogue of CRCs, and the verdicts from PARI/GP.
#[test]
fn keys_say_which_value_is_the_polynomial() {
    assert_eq!(each("", "width=16 poly=0x3d65", 1, "factor_degrees"), json!([[1, 15]]));
    let catalogue = r#"width=3 poly=0x3 init=0x7 refin=true xorout=0x0 name="CRC-3/ROHC"
width=8 poly=0x31 init=0x00 check=0xa1 name="CRC-8/MAXIM-DOW"
NAME = "a = b", Width = 8, Poly = 0x1d
width=8 init=0xff
"#;
    assert_eq!(each("", catalogue, 2, "verdict"), json!(["primitive", "reducible", "primitive", null]));
    assert_eq!(each("", catalogue, 2, "label"), json!(["CRC-3/ROHC", "CRC-8/MAXIM-DOW", "a = b", null]));
    says(CHECK, catalogue, 2, &["and not: init, refin, xorout", "no key is named poly"]);
    says(CHECK, "width=8 gen=0x1d init=0xff", 2, &["2 \"gen\", 3 \"init\"", "--column"]);
    assert_eq!(each(" --column GEN", "width=8 gen=0x1d init=0xff", 0, "degree"), json!([8]));
}

#[test]
fn a_width_supplies_the_top_term_of_a_literal_only() {
    let table = "name,width,poly\n\"CRC-8, Maxim\",8,0x31\nSAE,8,0x1d";
    assert_eq!(each("", table, 1, "label"), json!(["CRC-8, Maxim", "SAE"]));
    says(CHECK, table, 1, &["x^8 + x^5 + x^4 + 1 (read as hex, with x^8 implied): reducible", "1 primitive"]);
    let others = "Degree;Polynomial (any)\n8;0x11d\n8;29\n8;8,4,3,2\n8;x^8 + x^4 + x^3 + x^2 + 1\n;x^2+x+1";
    assert_eq!(each("", others, 0, "degree"), json!([8, 8, 8, 8, 2]));
    for (row, cause) in [
        ("8,x^4+x+1", "given as 8, but the polynomial has degree 4"),
        ("4,0x11d", "given as 4"),
        (",0x1d", "column 1 is missing"),
        ("eight,0x1d", "no number"),
        ("8,", "column 2 is missing"),
        ("8,#N/A", "column 2 is missing"),
        ("8,0xff,0x1d", "3 cells"),
        ("8,\"0x1d", "line 2: a quote is not closed"),
    ] {
        says(CHECK, &format!("width,poly\n{row}\n"), 2, &["line 2", cause]);
    }
    says(CHECK, "n,poly\n8,0x1d", 2, &["--degree 8"]);
    says(CHECK, "8,0x1d", 2, &["--degree 8"]);
    says("check --file - --column 2", "8,0x1d", 2, &["--degree 8", "--notation"]);
    says("check --file - --column 2 --degree 8", "8,0x1d", 0, &["x^8 + x^4 + x^3 + x^2 + 1"]);
    says("check --file - --column 2 --notation hex", "8,0x1d", 1, &["x^4 + x^3 + x^2 + 1"]);
}

#[test]
fn what_was_read_rightly_without_columns_stays() {
    for (table, degrees) in [
        ("0x13,0x19", json!([4, 4])),
        ("left,right\n0x13,0x19", json!([4, 4])),
        ("n,trinomial,pentanomial\n5,x^5+x^2+1,x^5+x^3+x^2+x+1", json!([5, 5])),
        ("degree,polynomial\n8,4,3,2\n4,[4, 1, 0]\nx^2+x+1", json!([8, 4, 2])),
        ("n,k\n7,1\n5,2", json!([7, 5])),
        ("Primitive polynomial\n7 6", json!([7])),
        ("name,poly,note\nA,0x13,\"two\nlines\"\nB,0x25 # five,one, two", json!([4, 5])),
        ("name poly width\nA 0x3 4", json!([4])),
        ("# name,width,poly\nA,4,0x3", json!([4])),
    ] {
        assert_eq!(each("", table, 0, "degree"), degrees, "{table}");
    }
}

/// The row is a parameter set of Saito and Matsumoto's TinyMT.
#[test]
fn a_doubtful_column_must_be_chosen() {
    let row = "d8524022ed8dff4a8dcc50c798faba43,32,0,8f7011ee,fc78ff1f,3793fdff,63,0";
    for table in [row, "kind,init,mask\nA,0xff,0x1d", "poly,polynomial\n0x13,0x19"] {
        let (status, output, messages) = run(CHECK, table.as_bytes());
        assert!(status == 2 && output.is_empty() && messages.contains("--column"), "{table}: {messages}");
    }
    assert_eq!(each(" --column 1 --notation hex", row, 0, "degree"), json!([127]));
    assert_eq!(each(" --column 3", "A table\nname,width,mask\nA,8,0x1d", 0, "label"), json!(["A"]));
    says("check --file - --column 9", row, 2, &["no such column", "8 \"0\""]);
    says("check --file - --column 0", row, 2, &["count from 1"]);
    says("check --file - --column gen", "kind,mask\nA,0x13", 2, &["no column has that name", "2 \"mask\""]);
}

#[test]
fn a_row_that_may_be_meant_otherwise_is_read_rightly_or_refused() {
    assert_eq!(each("", "0x3, /* x^7 + x + 1 */\n// x^6 + x + 1\n0x3,", 0, "degree"), json!([7, 6]));
    says(CHECK, "0x9 // x^4 + x + 1", 2, &["another polynomial", "--notation koopman", "--notation hex"]);
    says("check --file - --notation koopman", "0x9 // x^4 + x + 1", 0, &["x^4 + x + 1"]);
    for table in ["x ^ 3 + x + 1, 5", "q,poly\n5,x^3+x+1"] {
        says(CHECK, table, 2, &["-q 5", "-q 2"]);
        says("check --file - -q 5", table, 1, &["x has order 62"]);
        says("check --file - -q 2", table, 0, &["1 primitive"]);
    }
    let counted = "7 18\n".to_string() + &"1 0 0 0 0 0 1 1\n".repeat(18);
    says(CHECK, &counted, 2, &["line 1", "--notation coefficients", "18 primitive"]);
    for (options, table) in [
        (" -q 5", "x^3 + 3x + 2, 5"),
        ("", "0x13 // x^4 + x + 1, since May 30, 2004\nx^4 + x + 1 # 0x3"),
        ("", "7,6\n5,3,0\n4\t4,3"),
    ] {
        assert!(
            matches!(said(&format!("{CHECK}{options}"), table.as_bytes()), (0, all) if !all.contains("warning")),
            "{table}"
        );
    }
}

/// The second table is the start of Joe and Kuo's.
#[test]
fn sobol_notation() {
    let pairs = "5,2\n5,4\n5,7";
    says(CHECK, pairs, 1, &["primitive with --notation sobol"]);
    let expected = json!(["x^5 + x^2 + 1", "x^5 + x^3 + 1", "x^5 + x^3 + x^2 + x + 1"]);
    assert_eq!(each(" --notation sobol", pairs, 0, "polynomial"), expected);
    let table = "d       s       a       m_i\n2       1       0       1\n3       2       1       1 3\n4       3       1       1 3 1";
    assert_eq!(
        each(" --notation sobol", table, 0, "polynomial"),
        json!(["x + 1", "x^2 + x + 1", "x^3 + x + 1"])
    );
    says("check 5,7 --notation Sobol", "", 0, &["x^5 + x^3 + x^2 + x + 1", "read as sobol"]);
    says("check 3,4 --notation sobol", "", 2, &["too few inner coefficients"]);
    says("check 3,1 --notation sobol -q 3", "", 2, &["GF(2)"]);
    says("check --file - --notation sobol", "3 1 9", 2, &["--column"]);
}

#[test]
fn source_code() {
    says(CHECK, "8 -> Seq(Set(8, 6, 5, 4)),", 0, &["(8): x^8 + x^6 + x^5 + x^4 + 1"]);
    says(CHECK, "9 -> Seq(Set(8, 6, 5, 4)),", 2, &["after `9 ->`"]);
    let package =
        "package taps;\n  localparam logic [3:0] A = 4'h9;\n  localparam B = 8'h8e;\nendpackage : taps\n";
    says("check --file - --notation koopman", package, 0, &["total: 2 primitive", "2 title lines"]);
    says(CHECK, "0x13\nsome words\n0x19", 2, &["line 2"]);
    says(CHECK, "0x13\nn/a", 2, &["line 2"]);
}

#[test]
fn every_layout_and_encoding_gives_one_result() {
    let table = "name,width,poly\nMaxim,8,0x31\nSAE,8,0x1d\nUSB,5,0x05\n";
    let answers = |bytes: &[u8]| {
        let (status, output, messages) = run("check --file - --json", bytes);
        let rows: Vec<Value> = serde_json::from_slice(&output).expect(&messages);
        (status, rows.iter().map(|row| json!([row["label"], row["polynomial"]])).collect::<Vec<_>>())
    };
    let expected =
        [["Maxim", "x^8 + x^5 + x^4 + 1"], ["SAE", "x^8 + x^4 + x^3 + x^2 + 1"], ["USB", "x^5 + x^2 + 1"]];
    for bytes in encodings(table).into_iter().chain(layouts(table).into_iter().map(String::into_bytes)) {
        assert_eq!(
            answers(&bytes),
            (1, expected.map(|row| json!(row)).into()),
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn a_markdown_table_may_stand_twice_side_by_side() {
    let head = "| Degree $k$ | Polynomial $p(X)$ ".repeat(2) + "|\n|---|---|---|---|\n";
    let table = head + "| 4 | `0x13` | 7 | `0x83` |\n| 5 | `X^5 + X^2 + 1` | 8 | `0x11d` |\n";
    assert_eq!(each(" --column 2", &table, 0, "degree"), json!([4, 5]));
    assert_eq!(each(" --column 4", &table, 0, "degree"), json!([7, 8]));
    says(CHECK, &table, 2, &["--column"]);
}

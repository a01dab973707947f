//! The reader of tables gives back what the `csv` crate's writer was given.

use gf_poly::{Field, Poly};
use mrmm_cli::internals::{polynomials_of, terms_of};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug)]
struct Shape {
    delimiter: u8,
    quotes_all: bool,
    title: &'static str,
    /// The places of the two columns that matter, and of the notes.
    order: Vec<usize>,
    blank_after: usize,
}

fn shapes() -> impl Strategy<Value = Shape> {
    let titles = prop::sample::select(&["", "Results\n", "A title, with \"a comma\n\n", "# a comment\n"][..]);
    let order = Just(vec![0, 1, 2]).prop_shuffle();
    (prop::sample::select(&b",;\t|"[..]), any::<bool>(), titles, order, 0..20_usize).prop_map(
        |(delimiter, quotes_all, title, order, blank_after)| Shape {
            delimiter,
            quotes_all,
            title,
            order,
            blank_after,
        },
    )
}

const NOTE: &str = "[a-z][a-z ,;|\"=\n]{0,9}[a-z]";

fn written(shape: &Shape, rows: &[[String; 3]]) -> String {
    let style = if shape.quotes_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
    let mut text = shape.title.to_string();
    for (index, row) in rows.iter().enumerate() {
        let mut writer =
            csv::WriterBuilder::new().delimiter(shape.delimiter).quote_style(style).from_writer(vec![]);
        writer.write_record(shape.order.iter().map(|&place| &row[place])).unwrap();
        text += str::from_utf8(&writer.into_inner().unwrap()).unwrap();
        text += if index == shape.blank_after { "\n" } else { "" };
    }
    text
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn polynomials_read_back(shape in shapes(), rows in prop::collection::vec((2..40_u32, any::<u64>(), NOTE), 1..12)) {
        let low = |&(width, bits, _): &(u32, u64, String)| bits % (1 << width);
        let cells = rows.iter().map(|row| [row.0.to_string(), format!("{:#x}", low(row)), row.2.clone()]);
        let header = ["Width", "POLY", "note"].map(String::from);
        let text = written(&shape, &[header].into_iter().chain(cells).collect::<Vec<_>>());
        let found: Vec<_> = polynomials_of(&text, None, false).unwrap().into_iter().map(|entry| entry.1).collect();
        let expected: Vec<_> = rows.iter().map(|row| Some(Poly::from_limbs(&[low(row) | 1 << row.0]))).collect();
        prop_assert_eq!(found, expected, "{}", text);
    }

    #[test]
    fn terms_read_back(shape in shapes(), rows in prop::collection::vec((0..2_u64, 0..7_u64, NOTE), 2..40), hole in 0..40_usize) {
        let mut cells = vec![["clk", "Data", "note"].map(String::from)];
        cells.extend(rows.iter().map(|row| [row.0.to_string(), row.1.to_string(), row.2.clone()]));
        let field = Field::new(7).unwrap();
        let read = |cells: &[[String; 3]], columns| terms_of(written(&shape, cells).as_bytes(), &field, columns, false);
        let text = written(&shape, &cells);
        prop_assert_eq!(read(&cells, [Some("data"), None]), Ok(rows.iter().map(|row| row.1).collect()), "{}", text);
        let edges: Vec<u64> = rows.windows(2).filter(|pair| pair[0].0 < pair[1].0).map(|pair| pair[1].1).collect();
        prop_assert_eq!(read(&cells, [Some("data"), Some("CLK")]).unwrap_or_default(), edges);
        prop_assert!(read(&cells, [None, None]).is_err(), "{}", text);
        cells[1 + hole % rows.len()][1].clear();
        prop_assert!(read(&cells, [Some("data"), None]).is_err(), "{}", text);
    }
}

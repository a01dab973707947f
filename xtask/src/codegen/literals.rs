//! Numbers as Rust source.

pub fn hex_lines(words: &[u128], bits: usize, indent: usize) -> String {
    let literal = |word: &u128| format!("{word:#00$x},", bits / 4 + 2);
    words
        .chunks(256 / bits)
        .map(|line| format!("{:indent$}{}\n", "", line.iter().map(literal).collect::<Vec<_>>().join(" ")))
        .collect()
}

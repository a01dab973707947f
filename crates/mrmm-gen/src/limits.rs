//! The limits of a design.

/// The largest order n. A design's tables take about 11 KiB, and at most 1 KiB more for each word.
pub const MAX_ORDER: usize = 1024;

//! The crate's limits.

/// The largest order n. A design's tables take about 13 KiB, and at most 1 KiB more for each word.
pub const MAX_ORDER: usize = 1024;

/// The most candidates in a row that a sampler may reject. Each rejects fewer than half of them, so a working generator
/// gets this far less than once in 2^256 times.
pub const MAX_REJECTIONS: usize = 256;

//! Loops that are unrolled for certain.

/// Repeats a block of code with `$index` a constant below `$count`, which is at most 32. The tuned loops must be
/// unrolled in full for their arrays to stay in registers, and the compiler's own limit is too low.
macro_rules! unroll {
    ($index:ident < $count:expr, $body:block) => {
        unroll!(@ $index, $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
            28 29 30 31)
    };
    (@ $index:ident, $count:expr, $body:block, $($value:literal)*) => {
        $(if const { $value < $count } {
            let $index = $value;
            $body
        })*
    };
}
pub(super) use unroll;

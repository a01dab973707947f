//! Byte views of plain data, and storage that can be viewed so.
#![allow(unsafe_code)]

use core::{mem, slice};

/// The bytes of a *line*: a cache line, and the widest vector.
pub const LINE: usize = 64;

/// A type with no padding, for which every bit pattern is a value.
///
/// # Safety
/// The implementing type must have both properties.
pub unsafe trait Pod: Copy + Send + Sync + 'static {}

// SAFETY: an integer has no padding and no invalid values.
unsafe impl Pod for u8 {}
// SAFETY: as for u8.
unsafe impl Pod for u32 {}
// SAFETY: as for u8.
unsafe impl Pod for u64 {}
// SAFETY: as for u8.
unsafe impl Pod for u128 {}
// SAFETY: a float has no padding, and every bit pattern is one.
unsafe impl Pod for f32 {}
// SAFETY: as for f32.
unsafe impl Pod for f64 {}
// SAFETY: an array adds no padding to its elements.
unsafe impl<T: Pod, const N: usize> Pod for [T; N] {}

/// The value whose bytes are all zero.
#[inline]
pub const fn zeroed<T: Pod>() -> T {
    // SAFETY: every bit pattern is a valid `Pod` value.
    unsafe { mem::zeroed() }
}

/// The bytes of `values`, in memory order.
#[inline(always)]
pub const fn bytes_of<T: Pod>(values: &[T]) -> &[u8] {
    // SAFETY: the range is exactly `values`, and all of it is initialised because `Pod` has no padding.
    unsafe { slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
}

#[inline(always)]
pub const fn bytes_of_mut<T: Pod>(values: &mut [T]) -> &mut [u8] {
    // SAFETY: as in `bytes_of`; and whatever is written leaves valid `Pod` values.
    unsafe { slice::from_raw_parts_mut(values.as_mut_ptr().cast(), size_of_val(values)) }
}

/// Converts words of `word_bytes` bytes between native and little-endian order.
#[inline]
pub const fn reverse_words_if_big_endian(mut bytes: &mut [u8], word_bytes: usize) {
    while cfg!(target_endian = "big") && !bytes.is_empty() {
        let (word, rest) = bytes.split_at_mut(word_bytes);
        let mut i = 0;
        while i < word_bytes / 2 {
            word.swap(i, word_bytes - 1 - i);
            i += 1;
        }
        bytes = rest;
    }
}

/// Adds `length` bytes from offset `source` to those from offset `target`.
pub const fn xor_within(bytes: &mut [u8], target: usize, source: usize, length: usize) {
    let mut i = 0;
    while i < length {
        bytes[target + i] ^= bytes[source + i];
        i += 1;
    }
}

/// Room for an `A` and 16 bytes, or for an `S` if that is larger.
#[derive(Clone, Copy)]
#[repr(C)]
pub union Inline<A: Pod, S: Pod> {
    block: Padded<A>,
    spare: S,
}

#[derive(Clone, Copy)]
#[repr(C)]
struct Padded<A>(A, [u8; 16]);

impl<A: Pod, S: Pod> Inline<A, S> {
    const LENGTH: usize = {
        let block = size_of::<A>() + 16;
        let spare = size_of::<S>();
        let length = if block > spare { block } else { spare };
        assert!(length == size_of::<Self>(), "the larger field must fill the union");
        length
    };
}

// SAFETY: both fields are plain data, and `LENGTH`, which the byte views use, checks at compile time that one
// of them covers the whole union.
unsafe impl<A: Pod, S: Pod> Pod for Inline<A, S> {}

impl<A: Pod, S: Pod> AsRef<[u8]> for Inline<A, S> {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        &bytes_of(slice::from_ref(self))[..Self::LENGTH]
    }
}

impl<A: Pod, S: Pod> AsMut<[u8]> for Inline<A, S> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        &mut bytes_of_mut(slice::from_mut(self))[..Self::LENGTH]
    }
}

impl<A: Pod, S: Pod> core::fmt::Debug for Inline<A, S> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.as_ref().fmt(f)
    }
}

/// A value that starts on a cache line, so that no vector in it straddles two.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

// SAFETY: 64 bytes with alignment 64 leave no padding.
unsafe impl Pod for Aligned<[u8; LINE]> {}

/// Makes the caller's stack frame start on a cache line. The compiler does not do that for the vectors that a loop
/// spills, so in some processes half of them would straddle two lines.
#[inline(always)]
pub fn align_frame() {
    core::hint::black_box(&mut Aligned(0_u8));
}

/// Bytes that the compiler knows.
pub trait Constant {
    const BYTES: &'static [u8];
}

//! A stream of bytes over a source that makes whole blocks.
//!
//! ```text
//! bytes    | slack | read      | made but not yet read | slack |
//!                  ^ a line    ^ position              ^ end
//! ```
//!
//! The source stands just after `end`. A refill starts on a cache line, wherever the buffer lies at the time. So the
//! buffer needs no alignment beyond 16 itself, and moving it costs at most the alignment of one refill.
//!
//! Invariant: `position <= end <= bytes.len()`.

use super::bytes::LINE;

/// The most bytes from a buffer's start to a cache line.
pub const ALIGNMENT_SLACK: usize = LINE - 16;

/// What a buffer is filled from.
pub trait Blocks {
    /// The length of a block, which is at most the buffer's.
    fn block_bytes(&self) -> usize;

    /// Writes the next blocks. `out` holds whole ones.
    fn fill(&mut self, out: &mut [u8]);
}

/// `B` is an array or a vector of bytes, whose length never changes.
#[derive(Clone)]
#[repr(C, align(16))]
pub struct Buffer<B> {
    bytes: B,
    position: usize,
    end: usize,
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> Buffer<B> {
    /// An empty buffer in this room, which is `ALIGNMENT_SLACK` and a line at least.
    #[inline]
    pub const fn new(bytes: B) -> Self {
        Self { bytes, position: 0, end: 0 }
    }

    /// The next `N` bytes.
    #[inline]
    pub fn read<const N: usize>(&mut self, source: &mut impl Blocks) -> [u8; N] {
        let mut next = self.position.wrapping_add(N);
        let bytes;
        if next > self.end {
            bytes = self.read_across_refill(source);
            next = self.position;
        } else {
            // SAFETY: position + N <= end <= bytes.len(). The sum did not wrap, as no length is near `usize::MAX`.
            bytes = unsafe { self.bytes.as_ref().as_ptr().add(self.position).cast::<[u8; N]>().read() };
        }
        // One store on both paths lets a caller's loop keep the position in a register.
        self.position = next;
        bytes
    }

    #[cold]
    #[inline(never)]
    fn read_across_refill<const N: usize>(&mut self, source: &mut impl Blocks) -> [u8; N] {
        let mut bytes = [0; N];
        if self.position == self.end {
            self.refill(source);
            self.take(&mut bytes);
        } else {
            self.read_long(source, &mut bytes);
        }
        bytes
    }

    /// Fills `out` with the next bytes.
    #[inline]
    pub fn read_into(&mut self, source: &mut impl Blocks, out: &mut [u8]) {
        if out.len() <= self.end - self.position {
            self.take(out);
        } else {
            self.read_long(source, out);
        }
    }

    /// Reads from the buffer, which must hold enough.
    #[inline]
    fn take(&mut self, out: &mut [u8]) {
        out.copy_from_slice(&self.bytes.as_ref()[self.position..self.end][..out.len()]);
        self.position += out.len();
    }

    /// Reads more than the buffer holds. Long runs of blocks go straight into `out`.
    #[inline(never)]
    fn read_long(&mut self, source: &mut impl Blocks, out: &mut [u8]) {
        let (head, mut rest) = out.split_at_mut(self.end - self.position);
        if !head.is_empty() {
            self.take(head);
        }
        if rest.len() >= self.capacity(source) {
            let direct;
            (direct, rest) = rest.split_at_mut(rest.len() - rest.len() % source.block_bytes());
            source.fill(direct);
        }
        if !rest.is_empty() {
            self.refill(source);
            self.take(rest);
        }
    }

    /// The bytes of a refill: the whole blocks that fit beside the slack, or else one block.
    #[inline]
    fn capacity(&self, source: &impl Blocks) -> usize {
        let room = self.bytes.as_ref().len() - ALIGNMENT_SLACK;
        (room - room % source.block_bytes()).max(source.block_bytes())
    }

    #[inline]
    fn refill(&mut self, source: &mut impl Blocks) {
        let capacity = self.capacity(source);
        let bytes = self.bytes.as_mut();
        let start = (bytes.as_ptr().addr().wrapping_neg() % LINE).min(bytes.len() - capacity);
        source.fill(&mut bytes[start..start + capacity]);
        (self.position, self.end) = (start, start + capacity);
    }

    /// What was made, from the start of the reader's stride on, and how much of it has been read. A *stride* is what
    /// the source makes from one state, and divides a block.
    pub fn unread(&self, stride: usize) -> (&[u8], usize) {
        let start = self.end - (self.end - self.position).next_multiple_of(stride);
        (&self.bytes.as_ref()[start..self.end], self.position - start)
    }

    /// Drops what is buffered.
    pub fn clear(&mut self) {
        self.position = self.end;
    }

    /// Drops what is buffered, and puts the reader `offset` bytes after the source. The offset is below a block.
    pub fn resume(&mut self, source: &mut impl Blocks, offset: usize) {
        self.clear();
        if offset > 0 {
            self.refill(source);
            assert!(offset <= self.end - self.position);
            self.position += offset;
        }
    }
}

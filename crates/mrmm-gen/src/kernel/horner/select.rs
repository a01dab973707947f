//! The choice of a loop and of a vector width for each shape. This file only dispatches.
#![allow(unsafe_code)]

use core::marker::PhantomData;

use super::job::Job;
use super::layout::Layout;
use super::{affine, general, padded, tuned};
use crate::kernel::bytes::LINE;
use crate::kernel::vector::{Backend, InstructionSet, Kernel};
use crate::kernel::word::Word;

/// The kernel for one shape, on every backend. Whoever owns tables keeps theirs, so a program links no others.
#[derive(Clone, Copy, Debug)]
pub struct FillFunction {
    layout: Layout,
    /// Both are given only jobs of that layout. The first does all of one.
    by_tables: Entry,
    /// It does what it can of a long job, and leaves the rest in it.
    by_gfni: Entry,
}

/// The job is passed by reference, as a copy would stall on the stores that made it.
type Entry = fn(Backend, &mut Job<'_>);

impl FillFunction {
    pub const fn select<W: Word>(order: usize) -> Self {
        let layout = Layout::of::<W>(order);
        let by_tables: Entry = match (order, layout.padded_order()) {
            (4, _) => tuned::<W, 4>,
            (8, _) => tuned::<W, 8>,
            (16, _) => tuned::<W, 16>,
            (32, _) => tuned::<W, 32>,
            (_, 4) => padded::<W, 4>,
            (_, 8) => padded::<W, 8>,
            (_, 12) => padded::<W, 12>,
            (_, 16) => padded::<W, 16>,
            (_, 20) => padded::<W, 20>,
            (_, 24) => padded::<W, 24>,
            (_, 28) => padded::<W, 28>,
            (_, 32) => padded::<W, 32>,
            _ => |backend, job| backend.run(General::<W>(job, PhantomData)),
        };
        let by_gfni: Entry = match (W::BITS, layout.group_words().div_ceil(8)) {
            (32, 2) => affine::fill::<u32, 2, 1>,
            (32, 3) => affine::fill::<u32, 3, 2>,
            (32, 4) => affine::fill::<u32, 4, 2>,
            (64, 1) => affine::fill::<u64, 1, 1>,
            (64, 2) => affine::fill::<u64, 2, 2>,
            (64, 3) => affine::fill::<u64, 3, 3>,
            (64, 4) => affine::fill::<u64, 4, 4>,
            _ => |_, _| {},
        };
        Self { layout, by_tables, by_gfni }
    }

    /// [`select`](Self::select) for an order that comes at run time, which needs every kernel of the word type.
    ///
    /// With the feature `horner` this crate needs them all itself, so other crates call its copies and compile none.
    #[cfg(feature = "alloc")]
    pub fn at_run_time<W: Word>(order: usize) -> Self {
        #[cfg(feature = "horner")]
        {
            static COMPILED: [fn(usize) -> FillFunction; 3] =
                [FillFunction::select::<u32>, FillFunction::select::<u64>, FillFunction::select::<u128>];
            COMPILED[W::BITS / 64](order)
        }
        #[cfg(not(feature = "horner"))]
        Self::select::<W>(order)
    }

    #[inline]
    pub fn run(&self, backend: Backend, mut job: Job<'_>) {
        assert!(self.layout == job.tables.layout());
        if job.out.len() >= affine::SHORTEST {
            (self.by_gfni)(backend, &mut job);
            if job.out.is_empty() {
                return;
            }
        }
        (self.by_tables)(backend, &mut job);
    }
}

fn tuned<W: Word, const N: usize>(backend: Backend, job: &mut Job<'_>) {
    backend.run(Tuned::<W, N>(job, PhantomData));
}

/// A job with `N` words of type `W`.
struct Tuned<'j, 'a, W, const N: usize>(&'j mut Job<'a>, PhantomData<W>);

impl<W: Word, const N: usize> Kernel for Tuned<'_, '_, W, N> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor. The block, a power of two, fills the vectors chosen for it.
        unsafe {
            if const { N * size_of::<W>() >= LINE } {
                tuned::run::<I, I::Vector, I::Divider, W, N>(self.0.reborrow());
            } else if const { N * size_of::<W>() == 32 } {
                tuned::run::<I, I::Vector32, I::Divider16, W, N>(self.0.reborrow());
            } else {
                tuned::run::<I, I::Vector16, I::Divider16, W, N>(self.0.reborrow());
            }
        }
    }
}

fn padded<W: Word, const N: usize>(backend: Backend, job: &mut Job<'_>) {
    backend.run(Padded::<W, N>(job, PhantomData));
}

/// A job with words of type `W` and the padded order `N`.
struct Padded<'j, 'a, W, const N: usize>(&'j mut Job<'a>, PhantomData<W>);

impl<W: Word, const N: usize> Kernel for Padded<'_, '_, W, N> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // Half a line needs fewer look-ups than a whole one, and its stores straddle fewer cache lines.
        // SAFETY: the caller vouches for the processor.
        unsafe {
            if const { N * size_of::<W>() == 16 } {
                padded::run::<I, I::Vector16, I::Divider16, W, N>(self.0.reborrow());
            } else if const { N * size_of::<W>() == 32 } {
                padded::run::<I, I::Vector32, I::Divider16, W, N>(self.0.reborrow());
            } else {
                padded::run::<I, I::Vector32, I::Divider, W, N>(self.0.reborrow());
            }
        }
    }
}

/// A job with words of type `W`, whose order is above 32.
struct General<'j, 'a, W>(&'j mut Job<'a>, PhantomData<W>);

impl<W: Word> Kernel for General<'_, '_, W> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<I: InstructionSet>(self) {
        // SAFETY: the caller vouches for the processor.
        unsafe { general::run::<I, W>(self.0.reborrow()) }
    }
}

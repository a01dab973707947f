//! Generator speed beside the `rand` family.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use langford::{Arrangement, LangfordRng};
use mrmm_benches::loaded::Peer;
use mrmm_benches::{Aligned, quick};
use mrmm_gen::{AnyDesign, Backend, Mrmm, Mrmm32, Mrmm64, Mrmm128, Output, RuntimeDesign, Wide2Rng, Word};
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::{Xoshiro256PlusPlus, Xoshiro512PlusPlus};

const FILL: usize = 16 << 10;

/// A group of benchmarks that all fill the same buffer.
struct Fills<'a> {
    group: BenchmarkGroup<'a, WallTime>,
    buffer: Aligned,
    length: usize,
}

impl<'a> Fills<'a> {
    /// The group, with the yardstick already in it.
    fn new(criterion: &'a mut Criterion, name: &str, length: usize) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Bytes(length as u64)).sampling_mode(SamplingMode::Flat);
        let mut fills = Self { group, buffer: Aligned::new(length + 1), length };
        fills.rng("xoshiro256++", Xoshiro256PlusPlus::seed_from_u64(1));
        fills
    }

    fn time(&mut self, name: &str, mut fill: impl FnMut(&mut [u8])) {
        let buffer = self.buffer.get(self.length);
        self.group.bench_function(name, |bencher| bencher.iter(|| fill(black_box(&mut *buffer))));
    }

    fn rng(&mut self, name: &str, mut rng: impl Rng) {
        self.time(name, |out| rng.fill_bytes(out));
    }

    fn backends<D: AnyDesign, O: Output<D>>(&mut self, name: &str, rng: &Mrmm<D, O>) {
        for backend in Backend::available() {
            self.rng(&format!("{name} {backend}"), rng.clone().with_backend(backend));
        }
    }

    /// Speed does not depend on the period, so random columns will do.
    fn order<W: Word>(&mut self, order: usize) {
        let mut columns = vec![W::from(true) << (W::BITS - 1); order];
        Wide2Rng::new(1).fill_words(&mut columns[1..]);
        let design = RuntimeDesign::from_columns(&columns).expect("column 0 has its top bit");
        self.backends(&format!("u{} n={order}", W::BITS), &Mrmm::from_design(design, 1));
    }
}

fn fill(criterion: &mut Criterion) {
    for name in Backend::NAMES {
        if let Err(error) = name.parse::<Backend>() {
            eprintln!("skipped: {error}");
        }
    }
    let mut fills = Fills::new(criterion, "fill", FILL);
    for backend in Backend::available() {
        fills.rng(&format!("Wide2Rng {backend}"), Wide2Rng::new(1).with_backend(backend));
    }
    fills.backends("Mrmm32", &Mrmm32::new(1));
    fills.backends("Mrmm64", &Mrmm64::new(1));
    fills.backends("Mrmm128", &Mrmm128::new(1));
    fills.backends("LangfordRng", &LangfordRng::new(1));
    let eight = "41312432".parse::<Arrangement>().expect("the paper's arrangement");
    fills.backends("Mrmm64 tweaked", &eight.tweak(Mrmm64::new(1)).expect("the order is 8"));
    for peer in Peer::listed_in("MRMM_BENCH_PEERS") {
        fills.time(&peer.name, |out| peer.fill(out));
    }
    let source = Mrmm64::new(1);
    let columns: [u64; 8] = source.columns().try_into().unwrap();
    let mut state = source.state().words;
    fills.time("plain loop", |out| {
        for word in out.as_chunks_mut().0 {
            *word = mrmm_gen::step(&columns, &mut state).to_le_bytes();
        }
    });
    fills.rng("Pcg64Mcg", rand_pcg::Pcg64Mcg::seed_from_u64(1));
    fills.rng("ChaCha8", rand_chacha::ChaCha8Rng::seed_from_u64(1));
    fills.rng("Mt64", rand_mt::Mt64::new(1));
    fills.time("memset", |out| out.fill(black_box(7)));
}

fn orders(criterion: &mut Criterion) {
    let mut fills = Fills::new(criterion, "orders", FILL);
    for order in 2..=32 {
        fills.order::<u32>(order);
        fills.order::<u64>(order);
        if order % 8 == 0 || order == 4 {
            fills.order::<u128>(order);
        }
    }
}

fn sizes(criterion: &mut Criterion) {
    for length in [8, 64, 512, 4 << 10, 32 << 10, 1 << 20, 64 << 20] {
        let mut fills = Fills::new(criterion, &format!("size {length}"), length);
        fills.rng("Wide2Rng", Wide2Rng::new(1));
        let mut rng = Wide2Rng::new(1);
        let unaligned = &mut fills.buffer.get(length + 1)[1..];
        fills.group.bench_function("Wide2Rng, 1 byte off a line", |b| {
            b.iter(|| rng.fill_bytes(black_box(&mut *unaligned)))
        });
        fills.rng("Mrmm64", Mrmm64::new(1));
        fills.rng("ChaCha8", rand_chacha::ChaCha8Rng::seed_from_u64(1));
    }
}

/// Times `work` on `Wide2Rng` and `Mrmm64` with each backend, and on the yardstick.
macro_rules! beside {
    ($criterion:expr, $group:literal, $peer:ty, $name:literal, |$rng:ident| $work:expr) => {
        let mut group = $criterion.benchmark_group(concat!("call ", $group));
        let mut $rng = <$peer>::seed_from_u64(1);
        group.bench_function($name, |bencher| bencher.iter(|| $work));
        for backend in Backend::available() {
            let mut $rng = Wide2Rng::new(1).with_backend(backend);
            group.bench_function(format!("Wide2Rng {backend}"), |bencher| bencher.iter(|| $work));
            let mut $rng = Mrmm64::new(1).with_backend(backend);
            group.bench_function(format!("Mrmm64 {backend}"), |bencher| bencher.iter(|| $work));
        }
        group.finish();
    };
}

#[inline(never)]
fn sum_words(rng: &mut impl Rng) -> u64 {
    (0..black_box(4096)).fold(0, |sum: u64, _: u32| sum.wrapping_add(rng.next_u64()))
}

#[inline(never)]
fn points_in_circle(rng: &mut impl Rng) -> u32 {
    let mut inside = 0;
    for _ in 0..black_box(2048_u32) {
        let (x, y) = (rng.random::<f64>(), rng.random::<f64>());
        inside += u32::from(x * x + y * y < 1.0);
    }
    inside
}

#[inline(never)]
fn draw_each<R: Rng, T>(rng: &mut R, out: &mut [T], draw: impl Fn(&mut R) -> T) {
    for value in black_box(out).iter_mut() {
        *value = draw(rng);
    }
}

fn calls(criterion: &mut Criterion) {
    let mut floats = [0.0_f64; 2048];
    let mut integers = [0_u32; 2048];
    beside!(criterion, "random f64 x2048", Xoshiro256PlusPlus, "xoshiro256++", |rng| draw_each(
        &mut rng,
        &mut floats,
        RngExt::random
    ));
    beside!(criterion, "random_range x2048", Xoshiro256PlusPlus, "xoshiro256++", |rng| {
        draw_each(&mut rng, &mut integers, |rng| rng.random_range(0..1000))
    });
    beside!(criterion, "shuffle of 2048", Xoshiro256PlusPlus, "xoshiro256++", |rng| black_box(&mut integers)
        .shuffle(&mut rng));
    beside!(criterion, "next_u64 x4096", Xoshiro256PlusPlus, "xoshiro256++", |rng| sum_words(&mut rng));
    beside!(criterion, "monte carlo x2048", Xoshiro256PlusPlus, "xoshiro256++", |rng| points_in_circle(
        &mut rng
    ));
    beside!(criterion, "jump", Xoshiro512PlusPlus, "xoshiro512++", |rng| black_box(&mut rng).jump());
    beside!(criterion, "jump and draw", Xoshiro512PlusPlus, "xoshiro512++", |rng| {
        rng.jump();
        rng.next_u64()
    });
    let mut group = criterion.benchmark_group("call seed and draw");
    group.bench_function("xoshiro256++", |b| {
        b.iter(|| Xoshiro256PlusPlus::seed_from_u64(black_box(1)).next_u64())
    });
    group.bench_function("ChaCha8", |b| {
        b.iter(|| rand_chacha::ChaCha8Rng::seed_from_u64(black_box(1)).next_u64())
    });
    for backend in Backend::available() {
        group.bench_function(format!("Wide2Rng {backend}"), |b| {
            b.iter(|| Wide2Rng::seed_from_u64(black_box(1)).with_backend(backend).next_u64())
        });
        let parent = Wide2Rng::new(1).with_backend(backend);
        group.bench_function(format!("Wide2Rng child {backend}"), |b| {
            b.iter(|| black_box(&parent).child(black_box(1000)).next_u64())
        });
    }
    group.bench_function("Wide2Rng stream 1000", |b| {
        b.iter(|| Wide2Rng::new(1).stream(black_box(1000)).next_u64())
    });
    group.bench_function("Mrmm64", |b| b.iter(|| Mrmm64::new(black_box(1)).next_u64()));
    group.bench_function("Mrmm64 stream 1000", |b| {
        b.iter(|| Mrmm64::new(1).stream(black_box(1000)).next_u64())
    });
}

criterion_group! { name = benches; config = quick(); targets = fill, calls, sizes, orders }
criterion_main!(benches);

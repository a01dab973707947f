//! Arrays of samples, beside loops of `rand` and `rand_distr`, and beside NumPy, randompack and stochastic-rs where they
//! are found.
#![allow(missing_docs)]

use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use mrmm_benches::loaded::Peer;
use mrmm_benches::{Aligned, quick};
use mrmm_gen::{Backend, Error, FillExt, Weights, Wide2Rng};
use rand::distr::{Distribution, StandardUniform, Uniform};
use rand::seq::{SliceRandom, index};
use rand::{RngExt, SeedableRng};
use rand_distr::weighted::WeightedAliasIndex;
use rand_distr::{
    Beta, Binomial, ChiSquared, Exp1, Gamma, Gumbel, LogNormal, Poisson, StandardNormal, StudentT,
};
use rand_xoshiro::Xoshiro256PlusPlus;

const LENGTH: usize = 2048;
const SHORT_LENGTH: usize = 16;

/// A library for Python, in a process that times it.
struct Python {
    library: &'static str,
    process: Child,
}

impl Python {
    fn start(library: &'static str) -> Option<Self> {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/peers/fills.py");
        let process = Command::new("python3")
            .args([script, library])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn();
        let mut python = Self { library, process: process.ok()? };
        if python.time("uniform f64", 1).is_none() {
            eprintln!("skipped: {library} is not installed");
            return None;
        }
        Some(python)
    }

    /// `None` if the library lacks this work.
    fn time(&mut self, work: &str, count: u64) -> Option<Duration> {
        writeln!(self.process.stdin.as_ref()?, "{count} {work}").ok()?;
        let answer = BufReader::new(self.process.stdout.as_mut()?).lines().next()?.ok()?;
        answer.parse().ok().map(Duration::from_secs_f64)
    }
}

struct Race<'a> {
    criterion: &'a mut Criterion,
    pythons: Vec<Python>,
    peers: Vec<Peer>,
}

/// A peer's loop. The parameters are hidden from the optimiser, as ours are.
#[inline(never)]
fn plain<T, S>(
    rng: &mut Xoshiro256PlusPlus,
    law: &impl Distribution<S>,
    out: &mut [T],
    convert: impl Fn(S) -> T,
) {
    for value in out.iter_mut() {
        *value = convert(law.sample(rng));
    }
}

impl Race<'_> {
    /// Races a distribution whose values have our type.
    fn law<T: Default + Clone>(
        &mut self,
        work: &str,
        law: impl Distribution<T>,
        ours: impl Fn(&mut Wide2Rng, &mut [T]),
    ) {
        self.run(work, |rng, out| plain(rng, black_box(&law), out, |value| value), ours);
    }

    fn run<T: Default + Clone>(
        &mut self,
        work: &str,
        theirs: impl Fn(&mut Xoshiro256PlusPlus, &mut [T]),
        ours: impl Fn(&mut Wide2Rng, &mut [T]),
    ) {
        for length in [LENGTH, SHORT_LENGTH] {
            let mut group = self.criterion.benchmark_group(format!("sample {length} x {work}"));
            group.sampling_mode(SamplingMode::Flat);
            let mut out = vec![T::default(); length];
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
            group.bench_function("xoshiro256++", |b| b.iter(|| theirs(&mut rng, black_box(&mut out))));
            for backend in Backend::available() {
                let mut rng = Wide2Rng::new(1).with_backend(backend);
                group.bench_function(format!("Wide2Rng {backend}"), |b| {
                    b.iter(|| ours(&mut rng, black_box(&mut out)))
                });
            }
            if length < LENGTH {
                continue;
            }
            if let Some(peer) = self.peers.iter().find(|peer| peer.name == work.replace(' ', "_")) {
                let mut buffer = Aligned::new(size_of_val(&out[..]));
                group.bench_function("stochastic-rs", |b| {
                    b.iter(|| peer.fill(buffer.get(size_of_val(&out[..]))))
                });
            }
            for python in &mut self.pythons {
                if python.time(work, 1).is_some() {
                    group.bench_function(python.library, |b| {
                        b.iter_custom(|count| python.time(work, count).expect("it ran before"))
                    });
                }
            }
        }
    }
}

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Our side, which must not be timed while it refuses its parameters.
fn checked<T>(
    fill: impl Fn(&mut Wide2Rng, &mut [T]) -> Result<(), Error>,
) -> impl Fn(&mut Wide2Rng, &mut [T]) {
    move |rng, out| fill(rng, out).expect("the parameters are valid")
}

fn continuous(race: &mut Race<'_>) -> Outcome {
    let x = black_box::<f64>;
    race.law::<f64>("uniform f64", StandardUniform, Wide2Rng::fill_uniform);
    race.law::<f64>("normal f64", StandardNormal, Wide2Rng::fill_normal);
    race.law::<f32>("normal f32", StandardNormal, Wide2Rng::fill_normal);
    race.law::<f64>("exponential f64", Exp1, Wide2Rng::fill_exponential);
    race.law(
        "lognormal",
        LogNormal::new(0.0, 1.0)?,
        checked(|rng, out| rng.fill_lognormal(out, x(0.0), x(1.0))),
    );
    race.law("Gumbel", Gumbel::new(0.0, 1.0)?, checked(|rng, out| rng.fill_gumbel(out, x(0.0), x(1.0))));
    for shape in [0.5, 2.5] {
        let ours = checked(|rng, out| rng.fill_gamma(out, x(shape), x(1.0)));
        race.law(&format!("gamma {shape}"), Gamma::new(shape, 1.0)?, ours);
    }
    race.law("beta 2, 5", Beta::new(2.0, 5.0)?, checked(|rng, out| rng.fill_beta(out, x(2.0), x(5.0))));
    race.law("chi-squared 5", ChiSquared::new(5.0)?, checked(|rng, out| rng.fill_chi_squared(out, x(5.0))));
    race.law("Student t 5", StudentT::new(5.0)?, checked(|rng, out| rng.fill_student_t(out, x(5.0))));
    Ok(())
}

fn counts(race: &mut Race<'_>) -> Outcome {
    for mean in [4.0, 60.0, 100.0, 1e6] {
        let law = Poisson::new(mean)?;
        race.run(
            &format!("Poisson {mean}"),
            |rng, out| plain(rng, black_box(&law), out, |count: f64| count as u32),
            checked(|rng, out| rng.fill_poisson(out, black_box(mean))),
        );
    }
    let means: Vec<f64> =
        Xoshiro256PlusPlus::seed_from_u64(2).sample_iter(Uniform::new(0.0, 50.0)?).take(LENGTH).collect();
    let laws = means.iter().map(|&mean| Poisson::new(mean)).collect::<Result<Vec<_>, _>>()?;
    race.run(
        "Poisson, each 0 to 50",
        |rng, out| {
            for (count, law) in out.iter_mut().zip(&laws) {
                *count = law.sample(rng) as u32;
            }
        },
        checked(|rng, out| rng.fill_poisson_each(out, &means[..out.len()])),
    );
    for trials in [100, 1_000_000] {
        let law = Binomial::new(trials, 0.3)?;
        race.run(
            &format!("binomial {trials}, 0.3"),
            |rng, out| plain(rng, black_box(&law), out, |count| count as u32),
            checked(|rng, out| rng.fill_binomial(out, black_box(trials), black_box(0.3))),
        );
    }
    Ok(())
}

fn choices(race: &mut Race<'_>) -> Outcome {
    let ours = checked(|rng, out| rng.fill_range(out, 0..black_box(1000)));
    race.law("u32 in 0..1000", Uniform::new(0_u32, 1000)?, ours);
    let weights: Vec<f64> = (1..=1000).map(f64::from).collect();
    let (law, table) = (WeightedAliasIndex::new(weights.clone())?, Weights::new(&weights)?);
    race.run(
        "weighted, of 1000",
        |rng, out| plain(rng, black_box(&law), out, |index| index as u32),
        checked(|rng, out| rng.fill_weighted(out, &table)),
    );
    race.run::<u32>(
        "distinct, of 1000000",
        |rng, out| drop(black_box(index::sample(rng, black_box(1_000_000), out.len()))),
        checked(|rng, out| rng.fill_distinct(out, black_box(1_000_000))),
    );
    race.run::<u32>("shuffle", |rng, out| out.shuffle(rng), checked(Wide2Rng::shuffle_slice));
    Ok(())
}

fn samplers(criterion: &mut Criterion) {
    let pythons = ["NumPy", "randompack"].into_iter().filter_map(Python::start).collect();
    let mut race = Race { criterion, pythons, peers: Peer::listed_in("MRMM_BENCH_SAMPLERS") };
    for group in [continuous, counts, choices] {
        group(&mut race).expect("the parameters are valid");
    }
}

criterion_group! { name = benches; config = quick(); targets = samplers }
criterion_main!(benches);

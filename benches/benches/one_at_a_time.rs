//! Programs that need one value at a time: `Wide2Rng::samples` beside `rand_distr` on xoshiro256++, and short fills.

use std::hint::black_box;
use std::time::Instant;

use mrmm_gen::{FillExt, Wide2Rng};
use rand::SeedableRng;
use rand_distr::{Distribution, Exp, Gamma, LogNormal, Poisson, StandardNormal};
use rand_xoshiro::Xoshiro256PlusPlus;

const STEPS: usize = 200_000;
const TURNS: usize = 25;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// The total wait in a queue with one server, by Lindley's recurrence.
#[inline(never)]
fn queue(mut gap_and_service: impl FnMut() -> (f64, f64)) -> f64 {
    let (mut wait, mut total) = (0.0_f64, 0.0);
    for _ in 0..STEPS {
        let (gap, service) = gap_and_service();
        wait = (wait + service - gap).max(0.0);
        total += wait;
    }
    total
}

/// The worst year of an insurer. `source` is passed along, since the peer draws both values from one generator.
#[inline(never)]
fn claims<S>(
    source: &mut S,
    mut count: impl FnMut(&mut S) -> u32,
    mut size: impl FnMut(&mut S) -> f64,
) -> f64 {
    (0..STEPS).fold(0.0, |worst: f64, _| worst.max((0..count(source)).map(|_| size(source)).sum()))
}

/// A diffusion in a double well, in which each step waits for the last.
#[inline(never)]
fn diffusion(mut normal: impl FnMut() -> f64) -> f64 {
    (0..STEPS).fold(0.0, |x: f64, _| x + 0.01 * (x - x * x * x) + 0.1 * normal())
}

/// The two take turns, and each keeps its best time.
fn race(name: &str, mut ours: impl FnMut() -> f64, mut peer: impl FnMut() -> f64) {
    let time = |work: &mut dyn FnMut() -> f64| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    let best = (0..TURNS).fold([f64::MAX; 2], |[a, b], _| [a.min(time(&mut ours)), b.min(time(&mut peer))]);
    println!("| {name} | {:.1} | {:.2} |", best[0] / STEPS as f64 * 1e9, best[1] / best[0]);
}

fn main() -> Outcome {
    let (mut rng, mut peer) = (Wide2Rng::new(1), Xoshiro256PlusPlus::seed_from_u64(1));
    println!("| program | ns a step | times as fast as `rand_distr` |\n|---|--:|--:|");

    let mut gaps = rng.samples(|rng, out: &mut [f64]| rng.fill_exponential(out))?;
    let mut services = rng.samples(|rng, out: &mut [f64]| rng.fill_gamma(out, 2.5, 0.3))?;
    let (gap, service) = (Exp::new(1.0)?, Gamma::new(2.5, 0.3)?);
    race(
        "`samples` in a queue with gamma times",
        || queue(|| (gaps.draw(), services.draw())),
        || queue(|| (gap.sample(&mut peer), service.sample(&mut peer))),
    );

    let mut counts = rng.samples(|rng, out: &mut [u32]| rng.fill_poisson(out, 4.0))?;
    let mut sizes = rng.samples(|rng, out: &mut [f64]| rng.fill_lognormal(out, 0.0, 1.0))?;
    let (count, size) = (Poisson::new(4.0_f64)?, LogNormal::new(0.0, 1.0)?);
    race(
        "`samples` in a sum of Poisson claims",
        || claims(&mut (), |()| counts.draw(), |()| sizes.draw()),
        || claims(&mut peer, |rng| count.sample(rng) as u32, |rng| size.sample(rng)),
    );

    let mut normals = rng.samples(|rng, out: &mut [f64]| rng.fill_normal(out))?;
    race(
        "`samples` in a loop of normals that waits on its own arithmetic",
        || diffusion(|| normals.draw()),
        || diffusion(|| StandardNormal.sample(&mut peer)),
    );

    for length in [4, 8, 16, 32] {
        let repeat = |fill: &mut dyn FnMut(&mut [f64])| {
            let mut values = vec![0.0; length];
            (0..STEPS).for_each(|_| fill(black_box(&mut values)));
            values[0]
        };
        race(
            &format!("a fill of {length} normals"),
            || repeat(&mut |out| rng.fill_normal(out)),
            || repeat(&mut |out| out.fill_with(|| StandardNormal.sample(&mut peer))),
        );
    }
    Ok(())
}

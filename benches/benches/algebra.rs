//! Searches and proofs, on one thread, beside NTL and PARI/GP where they are installed. A search's time depends on
//! its seed far more than on noise, so this takes means over seeds and does without criterion.

use std::error::Error;
use std::ops::ControlFlow;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use gf_poly::bitvec::slice::BitSlice;
use gf_poly::{Complexity, Field, Method, Prover, Search, Verdict};
use horner_mrmm::WordOp::{Identity, Shl, Shr, Zero};
use horner_mrmm::internals::published;
use horner_mrmm::{ConstantSearch, Design, Equidistribution, MatrixMrmm, RandomSearch, Recurrence, StepText};
use mrmm_benches::program::{build, peer};
use mrmm_gen::Wide2Rng;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const SEEDS: u64 = 24;

/// The mean seconds of `work` over seeds.
fn mean<T>(seeds: u64, mut work: impl FnMut(u64) -> Result<T>) -> Result<f64> {
    let start = Instant::now();
    (0..seeds).try_for_each(|seed| work(seed).map(|result| drop(std::hint::black_box(result))))?;
    Ok(start.elapsed().as_secs_f64() / seeds as f64)
}

fn primes(degree: usize) -> Result<Vec<String>> {
    Ok(Prover::new()
        .factorize(&Field::BINARY, degree)?
        .primes()
        .iter()
        .map(|(prime, _)| prime.to_string())
        .collect())
}

struct Table(String);

impl Table {
    fn row(&mut self, work: &str, ours: f64, name: &str, theirs: Option<f64>) {
        let cells =
            theirs.map_or("not installed |".into(), |time| format!("{:.1} | {:.1}", 1e3 * time, time / ours));
        let line = format!("| {work} | {:.2} | {name} | {cells} |\n", 1e3 * ours);
        print!("{line}");
        self.0 += &line;
    }
}

fn beside_ntl(table: &mut Table, folder: &Path) -> Result<()> {
    let program = build("ntl", folder, &["-lntl", "-lgmp"]);
    let ntl = |words: &str| peer(Command::new(program.as_ref()?).args(words.split(' ')), "");
    for (degree, seeds) in [(512, 200), (1024, 50), (2048, SEEDS)] {
        for (method, work, command, name) in [
            (Method::Paper, "Algorithm 1", "paper", "NTL `IterIrredTest`"),
            (Method::MinimalPolynomial, "default search", "best", "NTL `BuildRandomIrred`"),
        ] {
            let ours = mean(seeds, |seed| {
                Ok(Search::new(&Field::BINARY, degree)?.with_method(method).random_primitive(seed)?)
            })?;
            table.row(
                &format!("{work}, degree {degree}"),
                ours,
                name,
                ntl(&format!("{command} {degree} {seeds} {}", primes(degree)?.join(" "))),
            );
        }
    }
    let ours = mean(1, |_| Ok(Prover::new().prove(&"x^44497 + x^8575 + 1".parse()?)?))?;
    table.row(
        "x^44497 + x^8575 + 1 is primitive",
        ours,
        "NTL, irreducible only",
        ntl("trinomial 44497 8575"),
    );
    let mut words = vec![0; 300_000 / 32];
    Wide2Rng::new(1).fill_words(&mut words);
    let ours = mean(1, |_| Ok(Complexity::of_bits(BitSlice::<u32>::from_slice(&words))?))?;
    table.row("Berlekamp-Massey, 300,000 bits", ours, "NTL `MinPolySeq`", ntl("minpoly 300000"));
    Ok(())
}

/// All 250,047 triples, without their defects.
fn constants(table: &mut Table, folder: &Path) -> Result<()> {
    let step =
        StepText::new(64, 2, "t = s[0] ^ s[1]; s[0] = rotl(s[0], a) ^ t ^ (t << b); s[1] = rotl(t, c);");
    let search = ["a", "b", "c"]
        .into_iter()
        .fold(ConstantSearch::new(step), |search, name| search.vary(name, [1..=63]));
    let [one, two] = [1, 2].map(|threads| {
        let search = search.clone().with_defect(None).with_threads(threads);
        mean(3, |_| Ok(search.run(&mut Prover::new(), &mut |_| ControlFlow::Continue(()))?))
    });
    let (one, primes) = (one?, primes(128)?);
    let theirs = build("ntl", folder, &["-lntl", "-lgmp"])
        .and_then(|program| peer(Command::new(program).args(["xoroshiro", "128", "1000"]).args(&primes), ""));
    table.row("search xoroshiro128's constants", one, "a loop over NTL", theirs);
    table.row("the same on two threads", two?, "one thread", Some(one));
    Ok(())
}

/// We start from Brent's parameters. PARI/GP is handed the polynomial and the primes.
fn beside_pari(table: &mut Table) -> Result<()> {
    let mut parts = vec![Zero; 64];
    (parts[0], parts[11]) =
        ((Identity + Shr(26)) * (Identity + Shl(33)), (Identity + Shr(29)) * (Identity + Shl(27)));
    let ours = mean(3, |_| {
        let verdict = MatrixMrmm::from_word_ops(64, &parts)?.verdict(&mut Prover::new())?;
        if verdict == Verdict::Primitive { Ok(()) } else { Err(verdict.to_string().into()) }
    })?;
    let f = MatrixMrmm::from_word_ops(64, &parts)?.polynomial().clone();
    let script = format!(
        "f = Mod(1, 2) * ({f}); P = [{}]~; N = 2^4096 - 1; t = getabstime();\n\
         if (polisirreducible(f) && fforder(ffgen(f), [N, matconcat([P, vectorv(#P, i, 1)])]) == N, print((getabstime() - t) / 1000.))\n",
        primes(4096)?.join(", ")
    );
    table.row(
        "xorgens, degree 4096, is primitive",
        ours,
        "PARI/GP `fforder`",
        peer(Command::new("gp").args(["-q", "-s", "200M"]), &script),
    );
    Ok(())
}

/// The paper's central claim. A Horner step is a shift, and an XOR for each odd word, which is n/2 on average.
fn beside_random_search(table: &mut Table) -> Result<()> {
    table.0 += "\n| m, n | Algorithm 1, ms | default search, ms | operations a step | random search, ms | candidates | operations a step |\n";
    table.0 += "|---|--:|--:|--:|--:|--:|--:|\n";
    for (m, n) in [(32, 4), (32, 16), (64, 8), (64, 16)] {
        let horner = |method: Method| {
            mean(SEEDS, |seed| {
                Ok(Design::search(&mut Search::new(&Field::BINARY, m * n)?.with_method(method), n, seed)?)
            })
        };
        let mut tried = 0;
        let random = mean(20, |seed| {
            Ok(RandomSearch::new(m, n)
                .with_tries(u64::MAX)
                .word_ops(n + 1, seed)
                .map(|found| tried += found.tried)?)
        })?;
        let times =
            [horner(Method::Paper)?, horner(Method::MinimalPolynomial)?, random].map(|time| 1e3 * time);
        table.0 += &format!(
            "| {m}, {n} | {:.2} | {:.2} | {} at most | {:.0} | {} | {} at most |\n",
            times[0],
            times[1],
            n + 1,
            times[2],
            tried / 20,
            n + 1
        );
    }
    Ok(())
}

fn counting(table: &mut Table) -> Result<()> {
    // The search's time for each arrangement rises with g, so this understates it.
    let extrapolated = mean(3, |_| Ok(langford::count_by_search(12)?))? * 326_721_800.0 / 108_144.0;
    let ours = mean(1, |_| Ok(langford::count(16)?))?;
    table.row("count arrangements, g = 16", ours, "search, at its rate for g = 12", Some(extrapolated));
    Ok(())
}

/// From the code of a step. The period's time includes reading the step.
fn outside(table: &mut Table) -> Result<()> {
    table.0 += "\n| generator | period, s | equidistribution, s |\n|---|--:|--:|\n";
    for generator in [published::MT19937, published::WELL19937A, published::WELL44497A] {
        let period = mean(1, |_| Ok((generator.build)()?.eventual_period(&mut Prover::new())?))?;
        let recurrence = (generator.build)()?;
        let spread = mean(1, |_| Ok(Equidistribution::of(&recurrence, generator.bits, generator.output)?))?;
        table.0 += &format!("| {} | {period:.2} | {spread:.2} |\n", generator.name);
    }
    let sfmt = mean(1, |_| Ok(published::sfmt19937()?.periods(&mut Prover::new())?))?;
    let verdict = |triple: [u32; 3]| published::xorshift64(triple)?.verdict(&mut Prover::new()).map(drop);
    let search = mean(1, |_| Ok(published::triples().try_for_each(verdict)?))?;
    let count = published::triples().count();
    table.0 += &format!(
        "| SFMT19937 | {sfmt:.2} | |\n| all {count} xorshift triples for 64 bits | {search:.2} | |\n"
    );
    Ok(())
}

fn main() -> Result<()> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut table = Table("| work | ms | peer | ms | times as fast |\n|---|--:|---|--:|--:|\n".into());
    constants(&mut table, folder)?;
    if std::env::args().any(|argument| argument == "constants") {
        return Ok(());
    }
    beside_ntl(&mut table, folder)?;
    beside_pari(&mut table)?;
    counting(&mut table)?;
    beside_random_search(&mut table)?;
    outside(&mut table)?;
    println!("\n{}", table.0);
    Ok(std::fs::write(folder.join("algebra.md"), table.0)?)
}

//! `cargo xtask footprint`

mod tools;

pub mod comparison;

use anyhow::{Result, ensure};
use gf_poly::Field;
use horner_mrmm::{Design, Emitter, Language, ProvedDesign, Recurrence};
use langford::{Arrangement, TweakedStream};
use mrmm_gen::rand_core::Rng;
use mrmm_gen::{DesignStream, Mrmm32};
use tools::{Emulator, Firmware, SEED, WORDS};
use xshell::Shell;

/// Measure flash, state, stack and cycles on a Cortex-M0, cycles on an AVR, and logic on an iCE40
#[derive(clap::Args)]
pub struct Args {
    /// Measure only the sizes, which need no emulator. In either case a size above its budget is a failure
    #[arg(long)]
    sizes: bool,
}

/// A program in `xtask/footprint`.
struct Program {
    file: &'static str,
    title: &'static str,
    /// The most bytes of flash and of state. A program with a budget must also be unable to panic.
    budget: Option<[u64; 2]>,
    /// The last word that it must give.
    last_word: Option<u64>,
}

/// The most LUTs for the Horner design with m = 32 and n = 4.
const LUT_BUDGET: u64 = 48;

fn horner(m: usize, n: usize) -> Result<ProvedDesign> {
    Ok(Design::random(&Field::BINARY, m, n, 0)?.into())
}

/// Word number `WORDS` from `SEED`, as the libraries give it.
fn last_word(design: &ProvedDesign, tweak: Option<&Arrangement>) -> Result<u64> {
    let (mut stream, size) = (DesignStream::new(design, SEED)?, design.word_bytes());
    let mut bytes = vec![0; WORDS * size];
    match tweak {
        Some(arrangement) => TweakedStream::new(stream, arrangement)?.fill_bytes(&mut bytes)?,
        None => stream.fill_bytes(&mut bytes)?,
    }
    Ok(bytes.iter().rev().take(size).fold(0, |word, &byte| word << 8 | u64::from(byte)))
}

fn source(design: &ProvedDesign, tweak: Option<&Arrangement>, emitter: Emitter<'_>) -> Result<String> {
    Ok(tweak.map_or_else(|| emitter.emit(design), |arrangement| arrangement.emit(design, &emitter))?)
}

fn programs(arrangement: &Arrangement) -> Result<[Program; 5]> {
    let mut preset = Mrmm32::new(SEED);
    preset.advance(WORDS - 1);
    let preset = Some(preset.next_u32().into());
    let (four, tweaked) = (last_word(&horner(32, 4)?, None)?, last_word(&horner(32, 8)?, Some(arrangement))?);
    let program = |file, title, budget, last_word| Program { file, title, budget, last_word };
    Ok([
        program("xoshiro", "`Xoshiro128PlusPlus`, the peer", None, None),
        program("compact4", "`Compact`, n = 4", Some([800, 24]), Some(four)),
        program("compact16", "`Compact<Design32>`, n = 16", Some([1500, 72]), preset),
        program("tweak8", "`CompactTweak`, n = 8", Some([1500, 56]), Some(tweaked)),
        program("buffered", "`Mrmm32`, n = 16", None, preset),
    ])
}

/// Prints a row of the table for the Cortex-M0, and returns the sizes.
fn print_row(
    sh: &Shell,
    title: &str,
    firmware: &Firmware,
    emulator: Option<&Emulator>,
    last_word: Option<u64>,
) -> Result<[u64; 2]> {
    let [flash, state] = firmware.sizes(sh)?;
    let mut timings = String::new();
    if let Some(emulator) = emulator {
        let found = firmware.cycles(emulator)?;
        ensure!(
            last_word.is_none_or(|word| word == found.last_word),
            "{title} gives other words on the Cortex-M0"
        );
        timings = format!(" {} | {} | {} |", found.stack, found.mean, found.worst);
    }
    println!("| {title} | {flash} | {state} |{timings}");
    Ok([flash, state])
}

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    let arrangement: Arrangement = "41312432".parse()?;
    let emulator = (!args.sizes).then(|| Emulator::new(sh)).transpose()?;
    let firmware_of = Firmware::of_rust(sh)?;
    let (timings, rule) =
        if args.sizes { ("", "") } else { (" Stack, bytes | Cycles a word | Worst call |", "--:|--:|--:|") };
    println!("| Cortex-M0, 32-bit words | Flash, bytes | State, bytes |{timings}\n|---|--:|--:|{rule}");
    for Program { file, title, budget, last_word } in programs(&arrangement)? {
        let firmware = firmware_of(file);
        let [flash, state] = print_row(sh, title, &firmware, emulator.as_ref(), last_word)?;
        if let Some([most_flash, most_state]) = budget {
            ensure!(
                flash <= most_flash && state <= most_state,
                "{title} may take {most_flash} and {most_state} bytes"
            );
            ensure!(!firmware.can_panic(sh)?, "{title} can panic");
        }
        // This one checks its indices, so it shows that the test above can fail.
        ensure!(file != "buffered" || firmware.can_panic(sh)?, "the test for panics finds none in {title}");
    }
    let shapes = [(horner(32, 4)?, None), (horner(32, 16)?, None), (horner(32, 8)?, Some(&arrangement))];
    let title = |design: &ProvedDesign, tweak: Option<&Arrangement>| {
        format!("{}n = {}", if tweak.is_some() { "`--tweak`, " } else { "" }, design.order())
    };
    let forms = [("", false), ("`--tuned`, ", true)]
        .map(|(flag, is_tuned)| (flag, Emitter::new(Language::C).with_tuned(is_tuned)));
    for (design, tweak) in &shapes {
        for (flag, emitter) in forms {
            let firmware = Firmware::of_c(sh, &source(design, *tweak, emitter)?)?;
            let title = format!("emitted C, {flag}{}", title(design, *tweak));
            print_row(sh, &title, &firmware, emulator.as_ref(), Some(last_word(design, *tweak)?))?;
        }
    }
    if !args.sizes {
        println!("\n| ATmega328P, 8-bit words | Cycles a word |\n|---|--:|");
        let design = horner(8, 8)?;
        for tweak in [None, Some(&arrangement)] {
            for (flag, emitter) in forms {
                let [cycles, word] = tools::avr_cycles(sh, &source(&design, tweak, emitter)?)?;
                ensure!(word == last_word(&design, tweak)?, "the emitted C gives other words on the AVR");
                println!("| emitted C, {flag}{} | {cycles} |", title(&design, tweak));
            }
        }
    }
    println!("\n| iCE40, 32-bit words | LUT4s | Flip-flops |\n|---|--:|--:|");
    let [luts, flip_flops] = tools::logic(sh, &tools::xoshiro_verilog()?, 128)?;
    println!("| xoshiro128++, the peer | {luts} | {flip_flops} |");
    for (design, tweak) in &shapes {
        let [luts, flip_flops] =
            tools::logic(sh, &source(design, *tweak, Emitter::new(Language::Verilog))?, design.degree())?;
        println!("| emitted Verilog, {} | {luts} | {flip_flops} |", title(design, *tweak));
        ensure!(design.order() > 4 || luts <= LUT_BUDGET, "the design may take {LUT_BUDGET} LUTs");
    }
    Ok(())
}

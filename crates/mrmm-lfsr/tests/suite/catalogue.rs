//! The named patterns, against published bits.

use crate::common::*;
use mrmm_lfsr::BitOrder::{Lsb, Msb};
use mrmm_lfsr::{Error, Form, Lfsr, Pattern};

#[test]
fn published_bytes() {
    let cases = [
        // The idle fill of ETSI TS 102 361-1, table D.2.
        ("prbs9", Msb, "ff83df1732094ed1e7cd8a91"),
        // The others are the start of the sequence that each entry's source defines.
        ("pn9", Lsb, "ffe11d9aed853324"),
        ("802.11", Msb, "0ef2c902"),
        ("ccsds", Msb, "ff480ec09a"),
        ("dvb", Msb, "03f6083430b8a393c968b773b329aaf5"),
        ("pcie", Lsb, "ff17c014b2e70282"),
        ("pcie3", Lsb, "6cbd949853c6d8ce"),
        ("sata", Lsb, "8d76d2c268b3261f6c4308a554d35234"),
        ("sonet", Msb, "fe041851e459d4"),
        ("ccsds17", Msb, "1c71b91ba9"),
        // The TSEQ ordered set of USB 3.2, table 6-3.
        ("usb3", Lsb, "ff17c014b2e70282726e28a6be6dbf8d"),
        // The tables of two open designs: the FPGA_DisplayPort source, and the ubermini sniffer for channel 37.
        ("displayport", Lsb, "ff17c014b2e70282726e28a6be6dbf8d"),
        ("ble", Lsb, "8dd257a13da766b075311148"),
    ];
    for (name, order, expected) in cases {
        // A test pattern starts from all ones in each form, and so at another place.
        for &form in if name == "prbs9" { &[Form::FibonacciLeft] } else { Form::ALL } {
            let mut bytes = vec![0; expected.len() / 2];
            Pattern::named(name).unwrap().register(form).fill(&mut bytes, order);
            assert_eq!(
                bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>(),
                expected,
                "{name}"
            );
        }
    }
}

/// IEEE 802.3, 120.5.11.2.1. It outputs the bit that enters, and Gray-codes pairs of them.
#[test]
fn published_prbs13q() {
    let register = Lfsr::named("prbs13").unwrap().with_state(&0b1_1010_1010_0000_u16.into()).unwrap();
    let symbol = |pair: &[bool]| [['0', '1'], ['3', '2']][usize::from(pair[0])][usize::from(pair[1])];
    let symbols: String = output(&register, 13 + 92)[13..].chunks(2).map(symbol).collect();
    assert_eq!(symbols, "1031320220111130103121231210012102121023131112");
}

/// O.150 prints no bits, but gives each pattern's longest run of zeros.
#[test]
fn published_runs_of_zeros() {
    for (degree, zeros) in [(9, 8), (11, 10), (15, 15), (20, 19), (23, 23), (29, 29), (31, 31)] {
        // The longest runs of a maximal sequence start at these two states.
        let register = Lfsr::named(&format!("o150-{degree}")).unwrap();
        let starts = [register.clone(), register.clone().with_state(&1_u8.into()).unwrap()];
        let run = starts.map(|start| output(&start, 64).iter().take_while(|&&bit| !bit).count());
        assert_eq!(run[0].max(run[1]), zeros);
        let plain = Lfsr::named(&format!("prbs{degree}")).unwrap();
        assert!(plain.feedback() == register.feedback() && !plain.is_inverted());
    }
}

#[test]
fn every_pattern_is_maximal_and_has_its_own_name() {
    for pattern in Pattern::all() {
        assert!(pattern.feedback().is_primitive().unwrap(), "{pattern:?}");
        assert_eq!(Pattern::named(&pattern.name().to_uppercase()), Ok(pattern));
        // `identify` reports the first entry with some taps, and an inversion relative to it.
        let first = Pattern::all().iter().find(|other| other.feedback() == pattern.feedback()).unwrap();
        assert!(!first.register(first.form()).is_inverted());
    }
}

#[test]
fn an_unknown_name_gets_the_near_ones() {
    let near = |name: &str| match Pattern::named(name) {
        Err(Error::UnknownName { near, .. }) => near,
        other => panic!("{other:?}"),
    };
    assert_eq!(near("PRBS-8"), ["prbs7", "prbs9"]);
    assert_eq!(near("ccsd"), ["ccsds"]);
    assert!(near("").is_empty() && near("bluetooth").is_empty() && near(&"é".repeat(9999)).is_empty());
}

//! Finds a design of proven period at run time, and runs it on the vector kernels.

use horner_mrmm::Design;
use horner_mrmm::gf_poly::Field;
use mrmm_gen::{Mrmm, RuntimeDesign};
use rand::Rng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let design = Design::random(&Field::BINARY, 32, 4, 7)?;
    let mut rng = Mrmm::from_design(RuntimeDesign::<u32>::try_from(&design)?, 2024);
    println!("period {} on {}", design.period(), rng.backend());

    let first = rng.next_u32();
    rng.advance(u128::try_from(design.period())? - 1);
    assert_eq!(rng.next_u32(), first);
    Ok(())
}

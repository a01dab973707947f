//! Saves a generator in the middle of a run, and resumes it.

use mrmm_gen::WideRng;
use rand::Rng;

fn main() -> Result<(), serde_json::Error> {
    let mut rng = WideRng::new(2024);
    rng.fill_bytes(&mut [0; 1001]);
    let saved = serde_json::to_string(&rng)?;
    println!("{saved}");

    let mut resumed: WideRng = serde_json::from_str(&saved)?;
    assert_eq!(resumed.next_u64(), rng.next_u64());
    Ok(())
}

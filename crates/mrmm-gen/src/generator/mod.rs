//! The generators: a register, an output function and a buffer, read as one stream of bytes.

// Each module imports only from those above it.
#[rustfmt::skip]
mod designs;
mod seed;
mod stream;

mod output;

mod mrmm;
mod wide2;

mod compact;
mod jump;
#[cfg(feature = "alloc")]
mod narrow;
pub mod presets;

pub use compact::{Compact, CompactOutput};
pub use jump::Jump;
pub use mrmm::{Mrmm, State};
#[cfg(feature = "alloc")]
pub use narrow::NarrowMrmm;
pub use output::{ConstOutput, Output, Raw, Sealed};
pub(crate) use seed::lanes_of;
#[cfg(feature = "serde")]
pub(crate) use seed::stir;
pub(crate) use stream::Stream;
pub(crate) use wide2::backend_of;
pub use wide2::{Wide2Rng, WideState};

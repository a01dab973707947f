//! The generators: a register, an output function and a buffer, read as one stream of bytes.

// Each module imports only from those above it.
#[rustfmt::skip]
mod designs;
mod seed;
mod stream;

mod output;

mod mrmm;
mod wide;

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
pub use output::{ConstOutput, Mixed, Output, Raw, Sealed};
pub(crate) use seed::lanes_of;
pub(crate) use stream::Stream;
pub(crate) use wide::backend_of;
pub use wide::{Wide2Rng, WideRng, WideState};

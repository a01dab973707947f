//! The tweak as source code.

use alloc::string::String;

use horner_mrmm::internals::{TweakTaps, emit_tweaked};
use horner_mrmm::{Emitter, ProvedDesign, Recurrence};

use crate::arrangement::Arrangement;

impl Arrangement {
    /// Source code for a binary design whose output is the running sum t of this arrangement's tweak.
    ///
    /// Needs the feature `horner`.
    ///
    /// ```
    /// use langford::horner_mrmm::{Design, Emitter, Language, gf_poly::Field};
    ///
    /// let design = Design::random(&Field::BINARY, 32, 8, 1)?.into();
    /// let source = langford::Arrangement::construct(4)?.emit(&design, &Emitter::new(Language::Verilog))?;
    /// assert!(source.contains("Langford tweak"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`horner_mrmm::Error::Size`] unless the design's order is 2g; or as [`Emitter::emit`].
    pub fn emit(&self, design: &ProvedDesign, emitter: &Emitter<'_>) -> Result<String, horner_mrmm::Error> {
        let taps = self.taps(design.order()).map_err(|_| horner_mrmm::Error::Size {
            what: "for this arrangement, the design's order",
            expected: self.numbers().len(),
            found: design.order(),
        })?;
        emit_tweaked(emitter, design, TweakTaps { arrangement: self.numbers(), taps: &taps })
    }
}

//! Peers in shared libraries. That lets a peer be compiled for this very processor, or in another language, and
//! still be timed in the same run as our default build.

use libloading::Library;

/// A generator behind `void NAME(uint8_t *out, size_t length)`. `out` is 64-byte aligned, and `length` is a
/// multiple of 128.
#[derive(Debug)]
pub struct Peer {
    /// The symbol's name.
    pub name: String,
    fill: unsafe extern "C" fn(*mut u8, usize),
    _library: Library,
}

impl Peer {
    /// The peers listed in this environment variable, as `NAME=LIBRARY` separated by commas.
    pub fn listed_in(variable: &str) -> Vec<Self> {
        let list = std::env::var(variable).unwrap_or_default();
        list.split(',')
            .filter_map(|entry| entry.split_once('='))
            .map(|(name, path)| Self::load(name, path))
            .collect()
    }

    fn load(name: &str, path: &str) -> Self {
        // SAFETY: whoever runs the benchmark names the library, and so vouches for it and for the signature.
        unsafe {
            let library = Library::new(path).unwrap_or_else(|error| panic!("cannot load {path}: {error}"));
            let symbol =
                library.get(name.as_bytes()).unwrap_or_else(|error| panic!("no {name} in {path}: {error}"));
            Self { name: name.to_owned(), fill: *symbol, _library: library }
        }
    }

    /// Fills `out`.
    pub fn fill(&self, out: &mut [u8]) {
        assert!(out.len().is_multiple_of(128) && out.as_ptr().addr().is_multiple_of(64));
        // SAFETY: the buffer is writable and meets the contract above, and the library is still loaded.
        unsafe { (self.fill)(out.as_mut_ptr(), out.len()) }
    }
}

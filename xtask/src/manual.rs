//! Makes the Rust in the README and the manual into doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../../README.md",
    analysis = "../../docs/analysis.md",
    architecture = "../../docs/architecture.md",
    changelog = "../../docs/changelog.md",
    command_line = "../../docs/command-line.md",
    compatibility = "../../docs/compatibility.md",
    contributing = "../../docs/contributing.md",
    embedded = "../../docs/embedded.md",
    glossary = "../../docs/glossary.md",
    guide = "../../docs/guide.md",
    input_files = "../../docs/input-files.md",
    file_formats = "../../docs/file-formats.md",
    links = "../../docs/links.md",
    mathematics = "../../docs/mathematics.md",
    performance = "../../docs/performance.md",
    programs = "../../docs/programs.md",
    python = "../../docs/python.md",
    python_registers = "../../docs/python-registers.md",
    quality = "../../docs/quality.md",
    references = "../../docs/references.md",
    registers = "../../docs/registers.md",
    tutorial_capture = "../../docs/tutorials/capture.md",
    tutorial_generator = "../../docs/tutorials/generator.md",
    tutorial_horner = "../../docs/tutorials/horner.md",
    tutorial_polynomial = "../../docs/tutorials/polynomial.md",
    tutorial_register = "../../docs/tutorials/register.md",
    tutorial_simulation = "../../docs/tutorials/simulation.md",
    validation = "../../docs/validation.md",
}

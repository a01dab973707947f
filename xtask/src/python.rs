//! `cargo xtask python`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use xshell::{Cmd, Shell, cmd};

use crate::places::{path_with, target, workspace};

pub const MATURIN: &str = "maturin>=1.16,<2";

/// What builds and checks the package, and what its tests try it with. The linters are held to one release series,
/// as a new one may object to old code. NumPy is the newest on purpose.
const TOOLS: [&str; 11] = [
    "dask[array]",
    "galois",
    MATURIN,
    "mypy~=2.5.0",
    "numpy",
    "pandas",
    "pytest",
    "ruff~=0.17.8",
    "scikit-learn",
    "scipy",
    "sympy",
];

/// The oldest NumPy that the package supports. It has wheels up to Python 3.12.
const OLDEST_NUMPY: &str = "numpy==1.26.4";

/// Build the Python package, install it in a new virtual environment, and test, lint and type-check it
#[derive(clap::Args)]
pub struct Args {
    /// The interpreter. Python 3.12 is the one that runs both the oldest NumPy and the newest
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    python: PathBuf,
    /// Time the package beside NumPy and randompack instead, and print tables
    #[arg(long)]
    bench: bool,
    /// The versions of NumPy to run the tests on
    #[arg(long, value_delimiter = ',', default_value = "newest,oldest", conflicts_with = "bench")]
    numpy: Vec<NumPy>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum NumPy {
    Newest,
    Oldest,
}

/// A new virtual environment, as a shell in the package's folder that finds the environment's programs first.
pub struct Environment {
    sh: Shell,
    programs: PathBuf,
}

impl Environment {
    /// `place` is within the folder of build products.
    pub fn new(sh: &Shell, python: &Path, place: &str) -> Result<Self> {
        let folder = target(place);
        cmd!(sh, "{python} -m venv --clear {folder}").run()
            .context("Python 3.10 or later is needed, with its module venv; on Debian, run `apt-get install python3-venv`")?;
        let (sh, programs) = (sh.clone(), folder.join(if cfg!(windows) { "Scripts" } else { "bin" }));
        sh.change_dir("crates/mrmm-python");
        sh.set_var("PATH", path_with(&programs));
        Ok(Self { sh, programs })
    }

    pub fn program(&self, name: &str) -> Cmd<'_> {
        self.sh.cmd(self.programs.join(name))
    }

    pub fn pip(&self) -> Cmd<'_> {
        self.program("pip").args(["install", "--quiet", "--disable-pip-version-check", "--no-compile"])
    }

    fn install_wheel(&self) -> Result<()> {
        let (sh, folder, wheels) = (&self.sh, target("python"), target("python/wheels"));
        let [maturin, python] = ["maturin", "python"].map(|name| self.programs.join(name));
        sh.remove_path(&wheels)?;
        cmd!(sh, "{maturin} build --release --locked --quiet --interpreter {python} --target-dir {folder} --out {wheels}").run()?;
        Ok(self.pip().args(sh.read_dir(wheels)?).run()?)
    }
}

pub fn run(sh: &Shell, args: &Args) -> Result<()> {
    let environment = Environment::new(sh, &args.python, "python/environment")?;
    environment.pip().args(TOOLS).run()?;
    environment.install_wheel()?;
    if args.bench {
        environment.program("python").arg("-B").arg(workspace("benches/python/beside_numpy.py")).run()?;
        environment.pip().arg("randompack").run()?;
        return Ok(environment.program("python").arg(workspace("benches/python/speed.py")).run()?);
    }
    for arguments in [&["check"][..], &["format", "--check"]] {
        environment.program("ruff").args(arguments).arg("--no-cache").arg(workspace("")).run()?;
    }
    environment
        .program("mypy")
        .args(["--strict", "python", "--cache-dir"])
        .arg(target("python/mypy"))
        .run()?;
    if args.numpy.contains(&NumPy::Newest) {
        environment.program("pytest").run()?;
    }
    if args.numpy.contains(&NumPy::Oldest) {
        test_on_the_oldest_numpy(&environment)?;
    }
    println!("all passed");
    Ok(())
}

fn test_on_the_oldest_numpy(environment: &Environment) -> Result<()> {
    let is_old_enough = "import sys; print(sys.version_info < (3, 13))";
    if environment.program("python").args(["-c", is_old_enough]).read()? != "True" {
        println!("SKIPPED the tests on the oldest NumPy: {OLDEST_NUMPY} does not run on this Python");
        return Ok(());
    }
    // This takes SciPy and pandas back too, as far as they need.
    environment.pip().args([OLDEST_NUMPY, "pandas", "scikit-learn", "scipy"]).run()?;
    Ok(environment.program("pytest").run()?)
}

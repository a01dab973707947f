//! `cargo xtask python`

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{output, path_with, run as execute, target, workspace};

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

/// A new virtual environment.
pub struct Environment(PathBuf);

impl Environment {
    /// `place` is within the folder of build products.
    pub fn new(python: &Path, place: &str) -> Result<Self> {
        let folder = target(place);
        execute(Command::new(python).args(["-m", "venv", "--clear"]).arg(&folder))
            .context("Python 3.10 or later is needed, with its module venv; on Debian, run `apt-get install python3-venv`")?;
        Ok(Self(folder.join(if cfg!(windows) { "Scripts" } else { "bin" })))
    }

    /// One of its programs, to be run in the package's folder.
    pub fn program(&self, name: &str) -> Command {
        let mut command = Command::new(self.0.join(name));
        command.current_dir(workspace("crates/mrmm-python")).env("PATH", path_with(&self.0));
        command
    }

    pub fn pip(&self) -> Command {
        let mut pip = self.program("pip");
        pip.args(["install", "--quiet", "--disable-pip-version-check", "--no-compile"]);
        pip
    }

    fn install_wheel(&self) -> Result<()> {
        let wheels = target("python/wheels");
        if wheels.exists() {
            fs::remove_dir_all(&wheels)?;
        }
        let mut maturin = self.program("maturin");
        maturin
            .args(["build", "--release", "--locked", "--quiet", "--interpreter"])
            .arg(self.0.join("python"));
        execute(maturin.arg("--target-dir").arg(target("python")).arg("--out").arg(&wheels))?;
        let wheel = fs::read_dir(&wheels)?.next().context("maturin made no wheel")??;
        execute(self.pip().arg(wheel.path()))
    }
}

pub fn run(args: &Args) -> Result<()> {
    let environment = Environment::new(&args.python, "python/environment")?;
    execute(environment.pip().args(TOOLS))?;
    environment.install_wheel()?;
    if args.bench {
        execute(environment.program("python").arg("-B").arg(workspace("benches/python/beside_numpy.py")))?;
        execute(environment.pip().arg("randompack"))?;
        return execute(environment.program("python").arg(workspace("benches/python/speed.py")));
    }
    for arguments in [&["check"][..], &["format", "--check"]] {
        execute(environment.program("ruff").args(arguments).arg("--no-cache").arg(workspace("")))?;
    }
    let mut mypy = environment.program("mypy");
    execute(mypy.args(["--strict", "python", "--cache-dir"]).arg(target("python/mypy")))?;
    if args.numpy.contains(&NumPy::Newest) {
        execute(&mut environment.program("pytest"))?;
    }
    if args.numpy.contains(&NumPy::Oldest) {
        test_on_the_oldest_numpy(&environment)?;
    }
    println!("all passed");
    Ok(())
}

fn test_on_the_oldest_numpy(environment: &Environment) -> Result<()> {
    let is_old_enough = "import sys; print(sys.version_info < (3, 13))";
    if output(environment.program("python").args(["-c", is_old_enough]))? != "True" {
        println!("SKIPPED the tests on the oldest NumPy: {OLDEST_NUMPY} does not run on this Python");
        return Ok(());
    }
    // This takes SciPy and pandas back too, as far as they need.
    execute(environment.pip().args([OLDEST_NUMPY, "pandas", "scikit-learn", "scipy"]))?;
    execute(&mut environment.program("pytest"))
}

//! The Python package, as a wheel for other people's machines and as a source package.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::Shell;

use crate::places::target;
use crate::python::{Environment, MATURIN};

/// The newest glibc that the wheel may need is 2 and this.
const GLIBC_MINOR: u32 = 28;

/// A use of each part of the package, whose answers are published or pinned.
const TRIAL: &str = "import mrmm
assert int(mrmm.Wide2(42).random_raw()) == 0x4d3dda5bbe026bcf
assert mrmm.is_primitive('16,14,13,11')
assert mrmm.scramble('ccsds', bytes(5)).hex() == 'ff480ec09a'";

pub fn build(sh: &Shell, python: &Path) -> Result<()> {
    let is_linux = cfg!(target_os = "linux");
    let environment = Environment::new(sh, python, "wheel/environment")?;
    environment.pip().arg(MATURIN).args(if is_linux { &["auditwheel", "ziglang"][..] } else { &[] }).run()?;
    let folder = target("dist");
    sh.remove_path(&folder)?;
    // With `--sdist`, the wheel is built from the source package, which shows that the package lacks no file.
    let mut maturin = environment
        .program("maturin")
        .args(["build", "--release", "--sdist", "--quiet", "--out"])
        .arg(&folder);
    if is_linux {
        // Zig links against an old glibc, whatever this machine has.
        maturin = maturin.args(["--zig", "--compatibility", &format!("manylinux_2_{GLIBC_MINOR}")]);
    }
    maturin.arg("--target-dir").arg(target("wheel")).run()?;
    let (wheel, source) = (file_ending(&folder, "whl")?, file_ending(&folder, "gz")?);
    if is_linux {
        let report = environment.program("auditwheel").arg("show").arg(&wheel).read()?;
        let is_old_enough = glibc_minor(&report).is_some_and(|minor| minor <= GLIBC_MINOR);
        ensure!(is_old_enough, "auditwheel does not accept the wheel for glibc 2.{GLIBC_MINOR}:\n{report}");
    }
    environment.pip().arg(&wheel).run()?;
    environment.program("python").args(["-c", TRIAL]).run()?;
    println!("built {} and {}", wheel.display(), source.display());
    Ok(())
}

fn file_ending(folder: &Path, extension: &str) -> Result<PathBuf> {
    let mut paths = fs::read_dir(folder)?.filter_map(|entry| Some(entry.ok()?.path()));
    let found = paths.find(|path| path.extension().is_some_and(|found| found == extension));
    found.with_context(|| format!("maturin made no .{extension} file"))
}

/// The glibc of the first platform tag that `auditwheel show` puts in quotes, which is its verdict.
fn glibc_minor(report: &str) -> Option<u32> {
    report.split('"').nth(1)?.strip_prefix("manylinux_2_")?.split('_').next()?.parse().ok()
}

#[test]
fn the_verdict_is_not_the_tag_in_the_file_s_name() {
    let report =
        |tag: &str| format!("a-manylinux_2_17_x86_64.whl is consistent with the platform tag: \"{tag}\".");
    assert_eq!(glibc_minor(&report("manylinux_2_34_x86_64")), Some(34));
    assert_eq!(glibc_minor(&report("linux_x86_64")), None);
}

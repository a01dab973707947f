//! A compiler for another target, and the tools around it.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

use crate::places::target;

/// The compiler in use if it has the target. Otherwise Debian's, which comes with the source of the standard library,
/// and is unpacked into the target folder without being installed.
pub struct Toolchain<'a> {
    sh: &'a Shell,
    triple: &'a str,
    unpacked: Option<PathBuf>,
}

impl<'a> Toolchain<'a> {
    pub fn find(sh: &'a Shell, triple: &'a str) -> Result<Self> {
        let is_installed = sh.path_exists(cmd!(sh, "rustc --print target-libdir --target {triple}").read()?);
        let unpacked = (!is_installed).then(|| unpack(sh)).transpose();
        let unpacked =
            unpacked.with_context(|| format!("no {triple} here: run `rustup target add {triple}`"))?;
        Ok(Self { sh, triple, unpacked })
    }

    /// Cargo for the target. `standard` names the crates of the standard library that the build needs.
    pub fn cargo(&self, subcommand: &str, standard: &str) -> Cmd<'a> {
        let (triple, folder) = (self.triple, target("cross"));
        let cargo = cmd!(self.sh, "cargo {subcommand} --target {triple} --target-dir {folder}");
        let Some(root) = &self.unpacked else { return cargo };
        let host = root.join(format!("lib/{}-linux-gnu", env::consts::ARCH));
        cargo
            .arg(format!("-Zbuild-std={standard}"))
            .env("RUSTC_BOOTSTRAP", "1")
            .env("RUSTC", root.join("bin/rustc"))
            .env("LD_LIBRARY_PATH", format!("{}:{}", root.join("lib").display(), host.display()))
    }

    /// Debian's compiler has no `rust-lld`, which targets without a C library link with, so it borrows ours.
    pub fn linker_flag(&self) -> Result<String> {
        let libraries = cmd!(self.sh, "rustc --print target-libdir").read()?;
        Ok(format!("-C linker={}", Path::new(&libraries).with_file_name("bin/rust-lld").display()))
    }
}

/// Downloads and unpacks Debian's compiler, once, and returns its `usr` folder.
fn unpack(sh: &Shell) -> Result<PathBuf> {
    let folder = target("cross/debian");
    let root = folder.join("root");
    if !root.exists() {
        eprintln!("unpacking Debian's rustc-web into {}", folder.display());
        sh.create_dir(folder.join("lists/partial"))?;
        let _within = sh.push_dir(&folder);
        // Lists of its own leave the system's alone, and need no rights.
        let apt = |tool: &str| cmd!(sh, "{tool} -q -oDir::State::lists={folder}/lists -oDir::Cache={folder}");
        apt("apt-get").arg("update").run()?;
        // Two of the packages have a version in their names.
        let dependency = |package: &str, start: &str| {
            let shown = apt("apt-cache").args(["depends", package]).read()?;
            let mut names =
                shown.split_whitespace().filter(|name| name.starts_with(start) && !name.ends_with("-dev"));
            names.next().map(String::from).with_context(|| format!("{package} depends on no {start}"))
        };
        let standard = dependency("libstd-rust-web-dev", "libstd-rust-web-")?;
        let llvm = dependency(&standard, "libllvm")?;
        apt("apt-get")
            .args(["download", "rustc-web", "rust-web-src", "libstd-rust-web-dev", &standard, &llvm])
            .run()?;
        for package in
            sh.read_dir(".")?.iter().filter(|path| path.extension().is_some_and(|end| end == "deb"))
        {
            cmd!(sh, "dpkg -x {package} partial").run()?;
            sh.remove_path(package)?;
        }
        std::fs::rename(folder.join("partial"), &root)?;
    }
    ensure!(root.join("usr/bin/rustc").exists(), "{} is damaged: remove it", folder.display());
    Ok(root.join("usr"))
}

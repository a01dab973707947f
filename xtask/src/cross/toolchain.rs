//! A compiler for another target, and the tools around it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::shell::{cargo, output, run, target};

/// The compiler in use if it has the target. Otherwise Debian's, which comes with the source of the standard library,
/// and is unpacked into the target folder without being installed.
pub struct Toolchain<'a> {
    triple: &'a str,
    unpacked: Option<PathBuf>,
}

impl<'a> Toolchain<'a> {
    pub fn find(triple: &'a str) -> Result<Self> {
        let libraries = output(Command::new("rustc").args(["--print", "target-libdir", "--target", triple]))?;
        if Path::new(&libraries).exists() {
            return Ok(Self { triple, unpacked: None });
        }
        let unpacked =
            unpack().with_context(|| format!("no {triple} here: run `rustup target add {triple}`"))?;
        Ok(Self { triple, unpacked: Some(unpacked) })
    }

    /// Cargo for the target. `standard` names the crates of the standard library that the build needs.
    pub fn cargo(&self, subcommand: &str, standard: &str) -> Command {
        let mut cargo = cargo();
        cargo.args([subcommand, "--target", self.triple, "--target-dir"]).arg(target("cross"));
        if let Some(root) = &self.unpacked {
            cargo.arg(format!("-Zbuild-std={standard}"));
            cargo.env("RUSTC_BOOTSTRAP", "1").env("RUSTC", root.join("bin/rustc"));
            let host = root.join(format!("lib/{}-linux-gnu", env::consts::ARCH));
            cargo.env("LD_LIBRARY_PATH", format!("{}:{}", root.join("lib").display(), host.display()));
        }
        cargo
    }

    /// Debian's compiler has no `rust-lld`, which targets without a C library link with, so it borrows ours.
    pub fn linker_flag(&self) -> Result<String> {
        let libraries = output(Command::new("rustc").args(["--print", "target-libdir"]))?;
        Ok(format!("-C linker={}", Path::new(&libraries).with_file_name("bin/rust-lld").display()))
    }
}

/// Downloads and unpacks Debian's compiler, once, and returns its `usr` folder.
fn unpack() -> Result<PathBuf> {
    let folder = target("cross/debian");
    let root = folder.join("root");
    if !root.exists() {
        eprintln!("unpacking Debian's rustc-web into {}", folder.display());
        fs::create_dir_all(folder.join("lists/partial"))?;
        // Lists of its own leave the system's alone, and need no rights.
        let apt = |tool: &str| {
            let mut apt = Command::new(tool);
            apt.current_dir(&folder).arg("-q");
            apt.arg(format!("-oDir::State::lists={}/lists", folder.display()));
            apt.arg(format!("-oDir::Cache={}", folder.display()));
            apt
        };
        run(apt("apt-get").arg("update"))?;
        // Two of the packages have a version in their names.
        let dependency = |package: &str, start: &str| {
            let shown = output(apt("apt-cache").args(["depends", package]))?;
            let mut names =
                shown.split_whitespace().filter(|name| name.starts_with(start) && !name.ends_with("-dev"));
            names.next().map(String::from).with_context(|| format!("{package} depends on no {start}"))
        };
        let standard = dependency("libstd-rust-web-dev", "libstd-rust-web-")?;
        let llvm = dependency(&standard, "libllvm")?;
        run(apt("apt-get").args([
            "download",
            "rustc-web",
            "rust-web-src",
            "libstd-rust-web-dev",
            &standard,
            &llvm,
        ]))?;
        let script =
            "for package in *.deb; do dpkg -x $package partial && rm $package || exit; done; mv partial root";
        run(Command::new("sh").args(["-c", script]).current_dir(&folder))?;
    }
    ensure!(root.join("usr/bin/rustc").exists(), "{} is damaged: remove it", folder.display());
    Ok(root.join("usr"))
}

//! The tests of this crate, in one program, so that their generic code is compiled once.

mod common;

mod bad_links;
mod captures;
mod columns;
mod command;
mod designs;
mod emitted;
mod forms;
mod limits;
mod links;
mod misreadings;
mod registers;
mod steps;
mod tables;
mod words;

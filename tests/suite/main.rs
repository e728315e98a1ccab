//! The tests that use Cutfront from outside, as a library or as a program. They are one binary, since each costs a link.

#![cfg(test)]

// What the tests share.
mod jobs;
mod program;

mod architecture;
mod bars;
mod command_line;
mod drawings;
mod export;
mod files;
mod library;
mod lists;
mod methods;
mod nesting;
mod project;
mod rectangles;
mod rolls;
mod saw;
mod steering;
mod study;
mod version_1;
mod window;

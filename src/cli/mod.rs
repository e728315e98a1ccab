//! The command line. Only this module prints.

mod convert;
mod examples;
mod export;
mod export_terms;
mod generate;
mod input;
mod launcher;
mod outcome;
mod shop;
mod solve;
mod study;
mod table;
mod train;
mod window;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use self::outcome::{Failure, print, tell};

/// Plans how to cut parts from stock, and shows the whole trade-off between material and work.
///
/// Without a command, it opens the window.
#[derive(Parser)]
#[command(name = "cutfront", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// A project, a job, a cut list, a drawing or a saved front to open in the window
    job: Option<PathBuf>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Search for plans, and print the front as a table
    Solve(solve::Arguments),
    /// Write one plan of a front as SVG, PDF, DXF or CSV
    Export(export::Arguments),
    /// Turn cut lists, drawings and other formats into a job file
    Convert(convert::Arguments),
    /// Finish a project: take its used offcuts off the shop's rack, and put its leftovers there
    Finish(shop::FinishArguments),
    /// List the shop's machines, materials and rack of offcuts
    Shop(shop::Arguments),
    /// Compare methods over jobs and seeds at equal budgets
    Study(study::Arguments),
    /// Train rule sets for the method mohh on a folder of jobs
    Train(train::Arguments),
    /// Make a job whose optimum is known
    Generate(generate::Arguments),
    /// List the built-in examples, or write them into a folder
    Examples(examples::Arguments),
    /// Print the completions for a shell
    Completions {
        /// The shell that is to read them
        shell: Shell,
    },
    /// Add Cutfront to the menu of a Linux or BSD desktop
    Launcher(launcher::Arguments),
}

/// The whole of the `cutfront` program. It is no part of the library's interface.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Convert(arguments)) => convert::run(&arguments),
        Some(Command::Finish(arguments)) => shop::finish(&arguments),
        Some(Command::Shop(arguments)) => shop::list(&arguments),
        Some(Command::Study(arguments)) => study::run(&arguments),
        Some(Command::Train(arguments)) => train::run(&arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Examples(arguments)) => examples::run(&arguments),
        Some(Command::Completions { shell }) => print_completions(shell),
        Some(Command::Launcher(arguments)) => launcher::run(&arguments),
        None => window::open(arguments.job),
    };
    outcome.map_or_else(
        |failure| {
            tell(&format!("cutfront: {}", failure.message));
            ExitCode::from(failure.status as u8)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn print_completions(shell: Shell) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "cutfront", &mut script);
    print(&String::from_utf8_lossy(&script))
}

//! The real program, in a real window on a virtual display.

use std::process::Command;

use crate::program::PROGRAM;

#[test]
#[cfg(any(not(feature = "gui"), all(unix, not(target_os = "macos"))))]
fn without_a_display_it_points_to_solve() {
    let mut command = Command::new(PROGRAM);
    let output =
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cutfront solve"));
}

#[cfg(feature = "gui")]
mod on_a_display {
    use std::io::Write;
    use std::process::Command;

    use crate::program::{PROGRAM, in_repository};

    /// Opens the job, runs it, saves the front's first plan as a PDF, and quits. It has no sight of the window, so it
    /// gives the keys again until the file is there.
    const SESSION: &str = r#"
        "$1" "$2" & program=$!
        trap 'kill $program 2>/dev/null' EXIT
        window=$(timeout 120 xdotool search --sync --onlyvisible --name 'Duct panels') || exit 10
        xdotool windowfocus --sync "$window" key F5
        for attempt in $(seq 40); do
            xdotool sleep 1 key Escape Home ctrl+e sleep 0.5 key Return sleep 0.5 type "$3"
            xdotool key Return sleep 1
            [ -s "$3" ] && break
        done
        xdotool key Escape Escape ctrl+q
        timeout 60 tail --pid=$program -f /dev/null || exit 11
        wait $program
    "#;

    #[test]
    fn a_job_is_opened_run_and_exported() {
        let is_installed = |tool| Command::new(tool).arg("--help").output().is_ok();
        if !(is_installed("xvfb-run") && is_installed("xdotool")) {
            assert!(std::env::var("CI").as_deref() != Ok("true"), "this test needs xvfb-run and xdotool");
            // Unlike `eprintln!`, this is shown for a test that passes.
            return writeln!(std::io::stderr(), "skipped: a real window needs xvfb-run and xdotool").unwrap();
        }
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("cutfront")).unwrap();
        std::fs::write(folder.path().join("cutfront/preferences.json"), r#"{"types_paths": true}"#).unwrap();
        let (job, plan) = (in_repository("instances/strip.ron"), folder.path().join("plan.pdf"));
        // A copy, so that no stray key can write beside the sources.
        let copy = folder.path().join("strip.ron");
        std::fs::copy(job, &copy).unwrap();
        let output = Command::new("xvfb-run")
            .args([
                "--auto-servernum",
                "--server-args=-screen 0 1440x900x24",
                "bash",
                "-c",
                SESSION,
                "session",
                PROGRAM,
            ])
            .args([&copy, &plan])
            .env("XDG_DATA_HOME", folder.path())
            .env_remove("WAYLAND_DISPLAY")
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        assert!(std::fs::read(plan).unwrap().starts_with(b"%PDF"));
    }
}

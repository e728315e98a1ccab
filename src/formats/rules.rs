//! Files of trained rule sets, in RON.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::native::{Syntax, text_of};
use super::{FileError, read_bytes, write_atomically};
use crate::solvers::published::gomez::{FEATURES, GROUP, RuleFront, RuleSet};

/// The format version that is written, and the newest that is read.
const VERSION: u32 = 1;
const MOST_MEGABYTES: u64 = 16;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RulesFile {
    version: u32,
    #[serde(default)]
    origin: Vec<String>,
    sets: Vec<RuleSet>,
}

pub(crate) fn read(path: &Path) -> Result<RuleFront, FileError> {
    let bytes = read_bytes(path, MOST_MEGABYTES)?;
    let text = text_of(&bytes).map_err(|problem| FileError::invalid(path, problem))?;
    parse(&text).map_err(|problem| FileError::invalid(path, problem))
}

pub(crate) fn write(path: &Path, front: &RuleFront) -> Result<(), FileError> {
    write_atomically(path, text(front).map_err(|problem| FileError::invalid(path, problem))?.as_bytes())
}

fn parse(text: &str) -> Result<RuleFront, String> {
    let file: RulesFile = Syntax::of_text(text).parse(text).map_err(|problem| match text.contains("rules") {
        true => problem.to_string(),
        false => format!("it holds no rule sets, such as cutfront train saves: {problem}"),
    })?;
    if !(1..=VERSION).contains(&file.version) {
        return Err(format!("its format version is {}, and this Cutfront reads version {VERSION}", file.version));
    } else if file.sets.is_empty() {
        return Err("it holds no rule set".to_owned());
    }
    for (index, set) in file.sets.iter().enumerate() {
        check(set).map_err(|problem| format!("rule set {}: {problem}", index + 1))?;
    }
    Ok(RuleFront { origin: file.origin, sets: file.sets })
}

fn check(set: &RuleSet) -> Result<(), String> {
    let figures = [set.score.sheets, set.score.squared_waste, set.score.effort];
    if set.rules.is_empty() {
        return Err("it has no rule".to_owned());
    } else if !(1..=GROUP).contains(&set.group) {
        return Err(format!("group must be from 1 to {GROUP}, not {}", set.group));
    } else if let Some(figure) = figures.iter().find(|figure| !(0.0..f64::INFINITY).contains(*figure)) {
        return Err(format!("a score must be zero or more, not {figure}"));
    }
    for (index, rule) in set.rules.iter().enumerate() {
        if let Some(place) = rule.state.iter().position(|value| !(0.0..=1.0).contains(value)) {
            let (rule, number, value) = (index + 1, place + 1, rule.state[place]);
            return Err(format!("rule {rule}: value {number} of the state must be from 0 to 1, not {value}"));
        }
    }
    Ok(())
}

/// A rule stays on one line, and the file has the same bytes on every system.
pub(crate) fn text(front: &RuleFront) -> Result<String, String> {
    let file = RulesFile { version: VERSION, origin: front.origin.clone(), sets: front.sets.clone() };
    let style = ron::ser::PrettyConfig::new().depth_limit(4).indentor("  ").new_line("\n");
    let text = ron::ser::to_string_pretty(&file, style).map_err(|error| error.to_string())?;
    let features = FEATURES.map(|(name, _)| name.to_lowercase()).join(", ");
    Ok(format!("// Rule sets for Cutfront's method mohh. A state is ({features}).\n{text}\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = include_str!("../../tests/fixtures/rules-version-1.ron");

    #[test]
    fn a_file_of_version_1_is_read_and_written_back() {
        let front = parse(SAMPLE).unwrap();
        let (set, rule) = (&front.sets[0], front.sets[0].rules[1]);
        assert_eq!((front.sets.len(), set.group, set.score.jobs, set.score.effort), (2, 3, 12, 5210.5));
        assert_eq!((rule.state[7], rule.heuristic.to_string().as_str()), (0.15, "ffd+ca"));
        assert_eq!(parse(&text(&front).unwrap()), Ok(front));
    }

    #[test]
    fn the_built_in_front_is_a_sound_file() {
        assert_eq!(parse(include_str!("../../assets/rules.ron")).unwrap(), *RuleFront::built_in());
    }

    #[test]
    fn a_faulty_file_is_refused_with_the_cause_and_the_place() {
        for (from, to, wanted) in [
            ("version: 1,", "version: 2, new: 0,", "version 2 is newer"),
            ("version: 1", "version: 0", "format version is 0"),
            ("0.15", "1.5", "rule set 1: rule 2: value 8 of the state must be from 0 to 1, not 1.5"),
            ("0.15", "NaN", "not NaN"),
            (", 0.15", "", "sets[0].rules[1].state"),
            ("ffd+ca", "ffd+cb", "'ffd+cb' is not a pair such as djd+cad"),
            ("group: 3", "group: 9", "rule set 1: group must be from 1 to 5, not 9"),
            ("5210.5", "inf", "a score must be zero or more"),
            (SAMPLE, "(version: 1, sets: [(group: 1, rules: [])])", "rule set 1: it has no rule"),
            (SAMPLE, "(version: 1, sets: [])", "no rule set"),
            (SAMPLE, "(version: 1, task: sheets)", "it holds no rule sets, such as cutfront train saves"),
        ] {
            let problem = parse(&SAMPLE.replace(from, to)).unwrap_err();
            assert!(problem.contains(wanted), "{problem}");
        }
    }
}

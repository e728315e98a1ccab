//! What to minimise and for how long, with the method and its parameters folded away.

use std::time::Duration;

use egui::{CollapsingHeader, RichText, Ui};

use super::{faults, section};
use crate::drawing::tables::counted;
use crate::gui::kit::field::{self, Field, INPUT_WIDTH};
use crate::gui::kit::icons::Icon;
use crate::gui::kit::theme::{self, BODY};
use crate::gui::kit::widgets::{self, Button, Tone};
use crate::gui::kit::words;
use crate::gui::state::{Command, Commands, Document, Errand, Panes, State, StudyCommand, Workspace};
use crate::gui::views::rates;
use crate::model::{Job, Measure, Place, Task};
use crate::notation;
use crate::run::{MOST_THREADS, Settings};
use crate::solvers::Method;
use crate::solvers::published::counts_effort;
use crate::solvers::published::gomez::{self, Heuristic, Placing, Selection};

const WIDE_INPUT: f32 = 208.0;

pub(super) fn show(ui: &mut Ui, state: &State, document: &Document, commands: &mut Commands) {
    let job = document.job();
    widgets::title(ui, "Keep these low");
    widgets::caption(ui, "Choose up to three. The front shows what each costs in the others.");
    objectives(ui, job, &state.settings, commands);
    faults(ui, document, Place::Job, "objectives");
    if job.counts_stock_for_money() || (job.objectives.contains(&Measure::NetCost) && job.first_free_stock().is_some())
    {
        rates::what_is_missing(job)
            .into_iter()
            .for_each(|advice| _ = widgets::notice(ui, Tone::Info, |ui| ui.label(advice)));
    }

    let mut settings = state.settings.clone();
    section(ui, "Search");
    let usual = settings.method.0.default_time.filter(|_| settings.evaluations.is_none());
    time_field(ui, &mut settings.time, &usual.map_or("no limit".to_owned(), |time| time.as_secs_f64().to_string()));
    let refusal = settings.method.refusal(job);
    let name = RichText::new(format!("Method: {}", method_name(settings.method))).font(theme::strong(BODY));
    let fold = CollapsingHeader::new(name).id_salt("method").icon(fold_sign).open(refusal.is_some().then_some(true));
    fold.show_unindented(ui, |ui| {
        method(ui, job, &mut settings);
        match refusal {
            Some(refusal) => field::problem(ui, &format!("it cannot {refusal}")),
            None => _ = widgets::caption(ui, words::sentence(settings.method.0.summary)),
        }
        if settings.method == gomez::mohh() {
            rule_sets(ui, state, &mut settings, commands);
        }
        tuning(ui, &mut settings);
    });
    if settings != state.settings {
        commands.push(Command::SetSettings(settings));
    }
}

pub(crate) fn method_name(method: Method) -> &'static str {
    if method == Method::default() { "automatic" } else { method.name() }
}

fn objectives(ui: &mut Ui, job: &Job, settings: &Settings, commands: &mut Commands) {
    let chosen = settings.objectives(job);
    let says_something = |measure| match measure {
        Measure::Offcut => false,
        Measure::Material => job.task.is_sheets_or_bars(),
        Measure::Setups => matches!(job.task, Task::Sheets | Task::Rolls | Task::Bars),
        Measure::Sheets | Measure::Area | Measure::Cost | Measure::NetCost => job.task != Task::Fill,
        _ => true,
    };
    let is_reported =
        |measure| job.has_measure(measure) || (measure == Measure::Effort && counts_effort(settings.method.0));
    let offered =
        |measure: &&Measure| chosen.contains(measure) || (is_reported(**measure) && says_something(**measure));
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut measures: Vec<Measure> = Measure::ALL.iter().filter(offered).copied().collect();
        measures.sort_by_key(|measure| !measure.is_rated());
        for measure in measures {
            let mut is_on = chosen.contains(&measure);
            ui.horizontal(|ui| {
                let (may_change, left) = (chosen.len() != if is_on { 1 } else { 3 }, ui.cursor().left());
                let check = |ui: &mut Ui| widgets::check(ui, &mut is_on, &job.worded(notation::title(measure)));
                if ui.add_enabled(may_change, check).changed() {
                    let others = chosen.iter().copied().filter(|&other| other != measure);
                    let mut objectives: Vec<Measure> = others.chain(is_on.then_some(measure)).collect();
                    // The measures of stock come first, and so lie along the plot's x axis.
                    objectives.sort_by_key(|&measure| (!measure.is_about_stock(), !measure.is_rated(), measure));
                    commands.set(Some(objectives), |job| &mut job.objectives);
                }
                ui.add_space((left + 124.0 - ui.cursor().left()).max(0.0));
                widgets::aside(ui, job.worded(words::about(measure)));
            });
        }
    });
}

fn time_field(ui: &mut Ui, time: &mut Option<Duration>, hint: &str) {
    let field = Field::new("Time limit", "A run ends sooner if it proves that nothing better exists").unit("seconds");
    let read = |text: &str| field::optional(text, |text| field::read_number(text, 0.01..=1e6));
    if let Some(seconds) = field.hint(hint).show(ui, &field::text_of(time.map(|time| time.as_secs_f64())), read) {
        *time = seconds.map(Duration::from_secs_f64);
    }
}

fn evaluations_field(ui: &mut Ui, evaluations: &mut Option<u64>) {
    let field = Field::new("Evaluations", "A limit on the layouts tried. With it, the same seed gives the same plans");
    *evaluations = field.hint("no limit").count(ui, *evaluations, 1..=1_000_000_000_000).unwrap_or(*evaluations);
}

/// Both limits of a run.
pub(crate) fn budget_fields(ui: &mut Ui, time: &mut Option<Duration>, evaluations: &mut Option<u64>) {
    time_field(ui, time, "no limit");
    evaluations_field(ui, evaluations);
}

/// The forty pairs are one item, and two more lists then give their halves.
fn method(ui: &mut Ui, job: &Job, settings: &mut Settings) {
    let item_name = |method| if Heuristic::of(method).is_some() { "one heuristic" } else { method_name(method) };
    let pair = Heuristic::of(settings.method).unwrap_or(Heuristic::STRONGEST);
    let mut picked = settings.method;
    field::row(ui, "Method", "The published methods are here to be watched and compared", |ui| {
        widgets::drop_down(ui, "Method", item_name(settings.method), INPUT_WIDTH, |ui| {
            let listed = Method::all().filter(|&method| Heuristic::of(method).is_none_or(|other| other == pair));
            for method in listed.filter(|method| method.0.tasks.contains(&job.task)) {
                let refusal = method.refusal(job);
                let item = egui::Button::selectable(method == settings.method, item_name(method));
                let item = ui.add_enabled(refusal.is_none(), item).on_hover_text(method.0.summary);
                if item.on_disabled_hover_text(format!("It cannot {}.", refusal.unwrap_or_default())).clicked() {
                    picked = method;
                }
            }
        });
    });
    if Heuristic::of(settings.method).is_some() {
        let selection =
            half(ui, "Selection", "Which part goes next, and on which sheet", pair.selection, &Selection::ALL);
        let placing = half(ui, "Placement", "Where on its sheet a part goes", pair.placing, &Placing::ALL);
        if (Heuristic { selection, placing }) != pair {
            picked = Heuristic { selection, placing }.method();
        }
    }
    if picked != settings.method {
        (settings.method, settings.parameters) = (picked, Default::default());
    }
}

fn half<T: Copy + PartialEq>(ui: &mut Ui, label: &str, about: &str, current: T, all: &[(T, &str, &str)]) -> T {
    let choices: Vec<_> = all.iter().map(|&(choice, word, title)| (choice, format!("{word}: {title}"))).collect();
    let choose = |ui: &mut Ui| widgets::choose(ui, label, ui.available_width().min(WIDE_INPUT), current, &choices);
    field::row(ui, label, about, choose).unwrap_or(current)
}

fn rule_sets(ui: &mut Ui, state: &State, settings: &mut Settings, commands: &mut Commands) {
    let own = settings.rules.as_ref().map(|front| format!("your {}", counted(front.sets.len() as u64, "set")));
    field::row(ui, "Rule sets", "The job is solved once with each set", |ui| {
        widgets::drop_down(ui, "Rule sets", own.as_deref().unwrap_or("built in"), INPUT_WIDTH, |ui| {
            if ui.selectable_label(own.is_none(), "built in").clicked() {
                settings.rules = None;
            }
            if ui.selectable_label(false, "from a file…").clicked() {
                commands.push(Command::Browse(Errand::OpenRules));
            }
            if ui.selectable_label(false, "train your own…").clicked() {
                commands.push(Command::SetPanes(Panes { workspace: Workspace::Study, ..state.panes }));
                commands.push(Command::Study(StudyCommand::ShowTraining(true)));
            }
        });
    });
}

fn tuning(ui: &mut Ui, settings: &mut Settings) {
    evaluations_field(ui, &mut settings.evaluations);
    let seed = Field::new("Seed", "Where the random numbers start").count(ui, Some(settings.seed), 0..=u64::MAX);
    settings.seed = seed.map_or(settings.seed, |seed| seed.unwrap_or(1));
    let threads = Field::new("Threads", "How many threads search at once").hint("every core");
    if let Some(threads) = threads.count(ui, settings.threads.map(|threads| threads as u64), 1..=MOST_THREADS as u64) {
        settings.threads = threads.map(|threads| threads as usize);
    }
    for parameter in settings.method.0.parameters {
        let read = |text: &str| match parameter.is_whole {
            true => field::read_count(text, parameter.least as u64..=parameter.most as u64).map(|count| count as f64),
            false => field::read_number(text, parameter.least..=parameter.most),
        };
        let label = words::capitalised(&parameter.name.replace(['_', '-'], " "));
        let current = settings.parameters.get(parameter.name).unwrap_or(&parameter.default).to_string();
        match Field::new(&label, parameter.about).show(ui, &current, |text| field::optional(text, read)) {
            Some(Some(value)) if value != parameter.default => {
                _ = settings.parameters.insert(parameter.name.into(), value)
            }
            Some(_) => _ = settings.parameters.remove(parameter.name),
            None => {}
        }
    }
    if !settings.parameters.is_empty()
        && Button::new("Return to the method's defaults").icon(Icon::Undo).quiet().clicked(ui)
    {
        settings.parameters.clear();
    }
}

fn fold_sign(ui: &mut Ui, openness: f32, response: &egui::Response) {
    let sign = if openness > 0.5 { Icon::Down } else { Icon::Right };
    sign.paint(ui.painter(), response.rect.center(), 14.0, theme::Colours::of(ui).weak);
}

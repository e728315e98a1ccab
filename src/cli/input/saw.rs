//! The flags for a machine, the rules of a saw, and the shop's rates.

use super::note;
use super::values::margin;
use crate::cli::outcome::Failure;
use crate::decide::Rate;
use crate::geometry::Length;
use crate::model::{BAR_WIDTH, Defect, FirstCut, Job, LeastOffcut, MachineKind, Measure, Task, Trims, Unit};
use crate::notation;

#[derive(clap::Args)]
#[command(next_help_heading = "Machine and rates")]
pub(super) struct SawFlags {
    /// sliding-saw, vertical-saw, beam-saw, router, slitter or chop-saw: its rules and times, with money against minutes as the
    /// goals. Other flags change any of them
    #[arg(long, value_name = "KIND")]
    machine: Option<MachineKind>,
    /// The way that the first cut of every sheet runs: rip, cross or any
    #[arg(long, value_name = "WAY")]
    first_cut: Option<FirstCut>,
    /// The reach of the rip fence
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    max_rip: Option<String>,
    /// The trims of single edges, such as left=0,top=15
    #[arg(long, value_name = "EDGE=LENGTH", value_delimiter = ',')]
    trims: Vec<String>,
    /// A place that no part may cover, on every sheet of one row of stock; on bars, LENGTH@X [default: the only one]; may be repeated
    #[arg(long, value_name = "[STOCK:]X,Y,LENGTHxWIDTH", allow_hyphen_values = true)]
    defect: Vec<String>,
    /// Along contours, cut straight edges that lie one kerf apart only once
    #[arg(long)]
    shared_cuts: bool,
    /// A field of the job's rates, such as hourly=60, least_offcut=400x200 or currency=EUR; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    rate: Vec<String>,
}

impl SawFlags {
    /// The task that the machine leaves no choice of.
    pub(super) fn task(&self) -> Option<Task> {
        self.machine.map(|kind| kind.task_for(Task::Sheets)).filter(|&task| task != Task::Sheets)
    }

    /// Puts the job on the machine. It comes before all other flags, which may then change its values.
    pub(super) fn fit_machine(&self, job: &mut Job) {
        if let Some(kind) = self.machine {
            job.put_on(kind.machine(job.unit), &kind.rates(job.unit));
        }
    }

    /// Expects the job's stock and task to be settled.
    pub(super) fn apply(&self, job: &mut Job) -> Result<(), Failure> {
        job.machine.first_cut = self.first_cut.unwrap_or(job.machine.first_cut);
        job.machine.shared_cuts |= self.shared_cuts;
        job.machine.max_rip = margin("--max-rip", self.max_rip.as_deref(), job.unit)?.or(job.machine.max_rip);
        self.trims.iter().try_for_each(|text| set_trim(job, text))?;
        self.defect.iter().try_for_each(|text| add_defect(job, text))?;
        self.rate.iter().try_for_each(|text| set_rate(job, text))?;
        match self.machine {
            Some(kind) if kind.task_for(job.task) != job.task => {
                return Err(Failure::bad_input(format!(
                    "--machine {kind} cannot cut a job whose task is {}",
                    job.task
                )));
            }
            Some(_) => job.objectives = job.money_against_minutes(),
            None => {}
        }
        if self.machine.is_some() && job.counts_stock_for_money() {
            let counted = match job.task {
                Task::Sheets => "in sheets",
                Task::Bars => "in bars",
                _ => "by its size",
            };
            note(&format!("nothing has a price, so stock is counted {counted}; --rate material_price=N gives one"));
        }
        if let Some(stock) = job.first_free_stock().filter(|_| job.objectives.contains(&Measure::NetCost)) {
            note(&format!("{} has no cost, so net_cost counts it as free", job.describe_stock(stock)));
        }
        Ok(())
    }
}

fn length(flag: &str, text: &str, unit: Unit) -> Result<Length, Failure> {
    margin(flag, Some(text.trim()), unit).map(Option::unwrap_or_default)
}

fn size(flag: &str, text: &str, unit: Unit) -> Result<(Length, Length), Failure> {
    match &notation::split_size(text)[..] {
        [along, across] => Ok((length(flag, along, unit)?, length(flag, across, unit)?)),
        _ => Err(Failure::bad_input(format!("{flag}: give the size as LENGTHxWIDTH"))),
    }
}

fn set_trim(job: &mut Job, text: &str) -> Result<(), Failure> {
    let (flag, mut edges) = (format!("--trims {text}"), job.machine.trims.edges());
    let named = |(edge, trim): (&str, _)| Some((Trims::EDGES.iter().position(|known| *known == edge.trim())?, trim));
    let Some((edge, trim)) = text.split_once('=').and_then(named) else {
        return Err(Failure::bad_input(format!(
            "{flag}: give EDGE=LENGTH, with an edge of {}",
            Trims::EDGES.join(", ")
        )));
    };
    edges[edge] = Some(length(&flag, trim, job.unit)?);
    job.machine.trims = Trims::from_edges(edges);
    Ok(())
}

fn add_defect(job: &mut Job, text: &str) -> Result<(), Failure> {
    let (flag, rows) = (format!("--defect {text}"), job.stock.len());
    let (number, place) = match text.split_once(':') {
        Some((number, place)) => (number.trim().parse::<usize>().ok(), place),
        None => (Some(1).filter(|_| rows == 1), text),
    };
    let Some(number) = number.filter(|number| (1..=rows).contains(number)) else {
        let problem = format!("begin with the number of its stock and a colon, as in 1:{place}; the job has {rows}");
        return Err(Failure::bad_input(format!("{flag}: {problem}")));
    };
    if job.is_bars() {
        let refusal = || Failure::bad_input(format!("{flag}: on a bar, give LENGTH@X, such as 200@1500"));
        let (along, x) = place.split_once('@').ok_or_else(refusal)?;
        let defect = Defect::on_bar(length(&flag, x, job.unit)?, length(&flag, along, job.unit)?);
        job.stock[number - 1].defects.push(defect);
        return Ok(());
    }
    let [x, y, sides] = place.split(',').collect::<Vec<_>>()[..] else {
        return Err(Failure::bad_input(format!("{flag}: give X,Y,LENGTHxWIDTH, such as 480,300,40x40")));
    };
    let (x, y, (along, across)) =
        (length(&flag, x, job.unit)?, length(&flag, y, job.unit)?, size(&flag, sides, job.unit)?);
    job.stock[number - 1].defects.push(Defect::new(x, y, along, across));
    Ok(())
}

fn set_rate(job: &mut Job, text: &str) -> Result<(), Failure> {
    let flag = format!("--rate {text}");
    let (name, value) = text.split_once('=').map_or(("", ""), |(name, value)| (name.trim(), value.trim()));
    match (name.replace('-', "_").as_str(), &mut job.rates) {
        ("currency", rates) => rates.currency = Some(value.to_owned()).filter(|sign| !sign.is_empty()),
        ("least_offcut", rates) if job.task == Task::Bars => {
            rates.least_offcut = Some(LeastOffcut::new(length(&flag, value, job.unit)?, BAR_WIDTH));
        }
        ("least_offcut", rates) => {
            let (length, width) = size(&flag, value, job.unit)?;
            rates.least_offcut = Some(LeastOffcut::new(length, width));
        }
        (name, rates) => {
            let Some(rate) = Rate::all().find(|rate| rate.word() == name) else {
                let names: Vec<&str> = Rate::all().map(Rate::word).chain(["least_offcut", "currency"]).collect();
                return Err(Failure::bad_input(format!(
                    "{flag}: give NAME=VALUE, with a name of {}",
                    names.join(", ")
                )));
            };
            let number =
                value.parse().map_err(|_| Failure::bad_input(format!("{flag}: give a number, such as 12.5")))?;
            *rate.field(rates) = Some(number);
        }
    }
    Ok(())
}

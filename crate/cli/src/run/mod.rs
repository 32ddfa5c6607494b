//! `spyhop run SCENARIO`

mod json;
mod text;

use crate::failure::{Failure, Outcome};
use crate::input::{self, Input};
use crate::link::DEFAULT_BASE;
use crate::output;
use crate::sampling::{self, SamplingArgs};
use spyhop_advice::Advice;
use spyhop_engine::{Level, Model, Posterior, Problem};
use spyhop_library::Origin;
use spyhop_report::{Extras, Report};
use spyhop_results::Summary;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// A scenario file, a link or example:ID
    scenario: String,
    #[command(flatten)]
    sampling: SamplingArgs,
    /// Print JSON in place of text
    #[arg(long)]
    json: bool,
    /// Also write the report, figures, tables and draws to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The address of the page that the report's link opens
    #[arg(long, value_name = "URL", default_value = DEFAULT_BASE)]
    base: String,
}

/// All that a run gives, for either form of output.
struct Results {
    posterior: Posterior,
    summary: Summary,
    advice: Option<Advice>,
    origin: Option<Origin>,
    sender_fingerprint: Option<String>,
    /// Whether flags replaced any of the scenario's own sampler settings.
    overridden: bool,
}

impl Results {
    fn differs_from_sender(&self) -> bool {
        self.sender_fingerprint.as_ref().is_some_and(|sent| *sent != self.summary.fingerprint)
    }
}

pub fn execute(args: Args) -> Outcome {
    args.sampling.start_threads()?;
    let Input { mut scenario, sender_fingerprint, lines, warnings } = input::open(&args.scenario)?;
    let overridden = args.sampling.apply(&mut scenario);

    // Whatever can be refused is refused before the wait.
    let model = Model::new(&scenario).map_err(|problems| lines.locate(problems))?;
    if let Some(options) = &scenario.advice {
        spyhop_advice::check(&model, options).map_err(|problems| lines.locate(problems))?;
    }
    if let Some(folder) = &args.out {
        std::fs::create_dir_all(folder).map_err(|error| {
            let message = format!("The folder {} cannot be made: {}.", folder.display(), error.kind());
            Problem::new("--out", message, "Name another.")
        })?;
    }
    model.warnings().iter().for_each(|warning| output::note(format!("warning: {warning}")));

    let posterior = sampling::fit(model)?;
    let advice = match spyhop_advice::advise(&posterior, &scenario.advice.clone().unwrap_or_default()) {
        Ok(advice) => Some(advice),
        Err(problems) => {
            output::note(format!("warning: No advice can be given. {problems}"));
            None
        }
    };
    if let Some(folder) = &args.out {
        write_files(folder, &posterior, &args.base)?;
    }
    let mut summary = Summary::new(&posterior);
    let remedy = "The report that --out writes shows the residuals.";
    let misfit = spyhop_diagnostics::misfit(&posterior);
    summary.warnings.extend(misfit.map(|message| Problem::new("", message, remedy)));
    // The model's own warnings were given before the wait.
    for warning in summary.warnings.iter().filter(|warning| !posterior.model().warnings().contains(warning)) {
        output::note(format!("warning: {warning}"));
    }
    summary.warnings.extend(warnings);
    let results = Results {
        summary,
        posterior,
        advice,
        origin: spyhop_library::origin(&scenario),
        sender_fingerprint,
        overridden,
    };
    if !args.json {
        return text::print(&results);
    }
    // A script may never look at the verdict, but its user sees standard error.
    if results.summary.diagnostics.verdict.level != Level::Good || results.differs_from_sender() {
        output::note(format!("warning: {}", text::trust(&results)));
    }
    output::print_json(&json::Json::new(&results))
}

fn write_files(folder: &Path, posterior: &Posterior, base: &str) -> Outcome {
    let extras = Extras { page: Some(base.into()), ..Extras::default() };
    for (name, contents) in Report::new(posterior, extras).files() {
        let path = folder.join(name);
        let written = std::fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| std::fs::write(&path, contents));
        written
            .map_err(|error| Failure::System(format!("{} cannot be written: {error}.", path.display())))?;
    }
    output::note(format!("note: The report and its files are in {}.", folder.display()));
    Ok(())
}

//! Bayesian whale stock assessment by sampling-importance-resampling.
//!
//! A [`Scenario`] is checked into a [`Model`], which a [`Run`] samples to give a [`Posterior`].
//! A result depends on the scenario and its seed alone, to the last bit, on every platform.
//!
//! ```
//! use spyhop_engine::scenario::*;
//!
//! let model = ModelOptions { first_year: 2000, current_year: 2020, ..Default::default() };
//! let mut scenario = Scenario::new(model);
//! scenario.priors.insert("equilibrium_abundance".into(), Prior::log_uniform(100.0, 100_000.0));
//! scenario.priors.insert("growth_rate".into(), Prior::uniform(0.01, 0.1));
//! scenario.priors.insert("shape".into(), Prior::fixed(2.39));
//! let rows = vec![AbundanceRow { year: 2015, estimate: 3000.0, cv: 0.2 }];
//! scenario.abundance.push(AbundanceSeries { name: "synthetic".into(), rows, ..Default::default() });
//!
//! let posterior = spyhop_engine::fit(&scenario)?;
//! let median = posterior.sample("abundance").unwrap().quantile(0.5);
//! assert!((median - 3000.0).abs() < 60.0);
//! # Ok::<(), spyhop_engine::Problems>(())
//! ```

mod backward;
pub mod catalogue;
mod distribution;
mod fate;
mod likelihood;
pub mod limits;
mod maths;
mod model;
mod outcome;
mod population;
mod posterior;
mod problem;
mod projection;
mod quantities;
mod rejection;
mod sampler;
pub mod scenario;

pub use catalogue::{Quantity, QuantityKind};
pub use distribution::Distribution;
pub use likelihood::{DataKind, DataSet, Divisor, Observation, estimate_process_sd};
pub use maths::{intervals, lanes, random, roots, special};
pub use model::{Model, Parameter};
pub use outcome::{Draw, Fit, Outcome};
pub use population::Removals;
pub use posterior::{
    Diagnostics, Estimate, Level, Posterior, RealisedPrior, Verdict, WeightedSample, weights,
};
pub use problem::{Problem, Problems, nearest};
pub use projection::Projection;
pub use rejection::Rejection;
pub use sampler::{Progress, Round, Run, fit};
pub use scenario::Scenario;

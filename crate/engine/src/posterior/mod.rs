//! What a run leaves: weighted draws, a resample, and the statistics of the sampling.

mod diagnostics;
pub(crate) mod pareto;
mod realised_prior;
mod untaken;
mod weighted_sample;
pub mod weights;

pub use diagnostics::{Diagnostics, Level, Verdict};
pub use realised_prior::RealisedPrior;
pub use weighted_sample::{Estimate, WeightedSample};

use crate::maths::random::hash;
use crate::sampler::Stage;
use crate::{Draw, Model, Problem};
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug)]
pub struct Posterior {
    model: Arc<Model>,
    draws: Vec<Draw>,
    weights: Vec<f64>,
    log_likelihoods: Vec<f64>,
    resample: Vec<usize>,
    /// By quantity and draw.
    columns: Vec<Vec<f64>>,
    diagnostics: Diagnostics,
    fingerprint: String,
    /// Present if the run drew from the prior, and so has counted its rejections already.
    prior_counts: Option<realised_prior::Counts>,
    realised_prior: OnceLock<RealisedPrior>,
}

impl Posterior {
    pub(crate) fn new(model: Arc<Model>, stage: &Stage, most_draws: usize, tuning_draws: u64) -> Self {
        let sampler = model.scenario().sampler;
        let kept = stage.reservoir.earliest(most_draws);
        let draws: Vec<_> =
            kept.iter().map(|draw| Draw { values: draw.values.into(), size: draw.size }).collect();
        let ((weights, diagnostics, resample), columns) = rayon::join(
            || {
                let weights =
                    weights::normalise(&kept.iter().map(|draw| draw.log_weight).collect::<Vec<_>>());
                let resample = Stage::resample(&kept, sampler.resample_size() as usize, sampler.seed);
                (weights, Diagnostics::new(&sampler, stage, tuning_draws, &resample), resample)
            },
            || model.columns(&draws),
        );
        let mut posterior = Self {
            log_likelihoods: kept.iter().map(|draw| draw.log_likelihood).collect(),
            prior_counts: (sampler.method == crate::scenario::Method::Prior)
                .then(|| realised_prior::Counts::of(stage)),
            realised_prior: OnceLock::new(),
            fingerprint: String::new(),
            model,
            draws,
            weights,
            resample,
            columns,
            diagnostics,
        };
        posterior.fingerprint = posterior.digest();
        posterior
    }

    /// It covers the evidence, and the parameters and abundance of the resample, so that reporting
    /// a further quantity in a later version leaves it unchanged.
    fn digest(&self) -> String {
        let abundance = self.values("abundance").unwrap_or_default();
        let resampled = self
            .resample
            .iter()
            .flat_map(|&index| self.draws[index].values.iter().chain(abundance.get(index)));
        let numbers = [&self.diagnostics.log_evidence, &self.diagnostics.ess].into_iter().chain(resampled);
        format!("{:012x}", hash(numbers.flat_map(|number| (number + 0.0).to_le_bytes())) >> 16)
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    /// A sample of bounded size that, with `weights`, stands for all the draws made.
    pub fn draws(&self) -> &[Draw] {
        &self.draws
    }

    /// They add to 1.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn log_likelihoods(&self) -> &[f64] {
        &self.log_likelihoods
    }

    /// Indices into `draws`, picked with replacement by weight. They are in random order, so any
    /// first part is a resample too.
    pub fn resample(&self) -> &[usize] {
        &self.resample
    }

    /// A quantity's value in each of `draws`.
    pub fn values(&self, name: &str) -> Option<&[f64]> {
        Some(&self.columns[self.model.quantity_index(name)?])
    }

    pub fn sample(&self, name: &str) -> Option<WeightedSample> {
        Some(WeightedSample::new(self.values(name)?, &self.weights))
    }

    /// Drawn when first asked for.
    pub fn realised_prior(&self) -> &RealisedPrior {
        // Not `get_or_init`: drawing runs on rayon, whose waiting thread may take up a task that asks again.
        self.realised_prior.get().unwrap_or_else(|| {
            let prior = RealisedPrior::new(self.model.clone(), self.prior_counts.clone());
            self.realised_prior.get_or_init(|| prior)
        })
    }

    /// The model's warnings, and those that only its fit can show.
    pub fn warnings(&self) -> Vec<Problem> {
        self.model.warnings().iter().cloned().chain(untaken::warning(self)).collect()
    }

    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// Twelve hexadecimal digits that are the same wherever the numbers are.
    pub fn fingerprint(&self) -> &str {
        &self.fingerprint
    }
}

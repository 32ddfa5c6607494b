//! The samplers against exact posteriors.

use crate::common::*;
use serde_json::{Value, json};
use spyhop_engine::random::stream;
use spyhop_engine::special::{normal_cdf, normal_quantile};
use spyhop_engine::{Level, Model, Posterior, Rejection, Run, fit};
use std::sync::Arc;

fn fitted(value: Value) -> Posterior {
    fit(&scenario(value)).unwrap_or_else(|problems| panic!("{problems}"))
}

#[track_caller]
fn assert_within_error(ours: f64, error: f64, exact: f64) {
    assert!((ours - exact).abs() < 4.0 * error, "{ours} ± {error} against {exact}");
}

#[track_caller]
fn assert_evidence(posterior: &Posterior, exact: f64) {
    assert_within_error(
        posterior.diagnostics().log_evidence,
        posterior.diagnostics().log_evidence_error,
        exact,
    );
}

/// A lognormal prior and one index with a lognormal bias: normal throughout on the log scale.
fn conjugate() -> Value {
    let index =
        json!({ "name": "index", "bias": { "lognormal": [0.5, 0.3] }, "rows": [survey(2010, 1500.0, 0.1)] });
    with(
        still_stock(),
        json!({ "priors": { "initial_abundance": { "lognormal": [1000, 0.8] } }, "abundance": [index] }),
    )
}

/// The variance of the log index under the prior.
const SPREAD: f64 = 0.64 + 0.09 + 0.01;

fn conjugate_quantile(p: f64) -> f64 {
    let (mean, sd) = (3f64.ln() * 0.64 / SPREAD, f64::sqrt(0.64 * (0.09 + 0.01) / SPREAD));
    1000.0 * (mean + sd * normal_quantile(p)).exp()
}

#[track_caller]
fn assert_conjugate_quantiles(posterior: &Posterior) {
    let sample = posterior.sample("abundance").unwrap();
    for p in [0.05, 0.5, 0.95] {
        assert_within_error(sample.quantile(p), sample.quantile_error(p), conjugate_quantile(p));
    }
}

#[test]
fn a_provisional_posterior_keeps_few_draws_and_is_right_within_its_own_error() {
    let value = with(conjugate(), json!({ "sampler": { "method": "prior", "draws": 100_000_000 } }));
    let mut run = Run::new(Arc::new(Model::new(&scenario(value)).unwrap()));
    while run.progress().draws < 100_000 {
        run.step();
    }
    let (provisional, full) = (run.provisional_posterior().unwrap(), run.posterior().unwrap());
    assert_eq!((provisional.draws().len(), full.draws().len()), (5000, 80_000));
    assert_conjugate_quantiles(&provisional);
    assert_eq!(provisional.fingerprint(), full.fingerprint(), "the resample is the same");
}

#[test]
fn both_samplers_give_a_conjugate_posterior_and_its_evidence() {
    for method in ["prior", "adaptive"] {
        let posterior = fitted(with(conjugate(), json!({ "sampler": { "method": method } })));
        assert_conjugate_quantiles(&posterior);
        assert_evidence(&posterior, -0.5 * (3f64.ln().powi(2) / SPREAD + SPREAD.ln()));
        assert!(
            posterior.diagnostics().ess >= 5000.0 && posterior.diagnostics().verdict.level == Level::Good
        );

        let values = posterior.values("abundance").unwrap();
        let below =
            posterior.resample().iter().filter(|&&draw| values[draw] < conjugate_quantile(0.5)).count();
        assert_within_error(below as f64 / 5000.0, 0.01, 0.5);
        let realised = posterior.realised_prior().values("abundance").unwrap();
        assert_within_error(
            realised.iter().filter(|n| **n < 1000.0).count() as f64 / realised.len() as f64,
            0.0071,
            0.5,
        );
    }
}

#[test]
fn adding_minus_5000_to_every_log_likelihood_changes_no_posterior() {
    // With its catchability computed, this series gives every draw the same log-likelihood.
    let (cv, half_gap) = (0.01f64, 0.01 * (5000.0 - 2.0 * 0.01f64.ln()).sqrt());
    let rows = [survey(2010, 1000.0 * half_gap.exp(), cv), survey(2011, 1000.0 / half_gap.exp(), cv)];
    let mut shifted = conjugate();
    shifted["abundance"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "name": "offset", "computed_bias": true, "rows": rows }));
    for method in ["prior", "adaptive"] {
        let [plain, shifted] = [conjugate(), shifted.clone()]
            .map(|value| fitted(with(value, json!({ "sampler": { "method": method } }))));
        assert_close(shifted.diagnostics().log_evidence - plain.diagnostics().log_evidence, -5000.0, 1e-9);
        assert_close(shifted.diagnostics().ess, plain.diagnostics().ess, 1e-6);
        for p in [0.05, 0.5, 0.95] {
            assert_close(
                shifted.sample("abundance").unwrap().quantile(p),
                plain.sample("abundance").unwrap().quantile(p),
                1e-6,
            );
        }
    }
}

#[test]
fn a_result_depends_on_the_seed_and_not_on_threads() {
    for sampler in [json!({ "method": "prior" }), json!({ "method": "prior", "draws": 30_001 }), json!({})] {
        let fingerprint = |threads: usize, seed: u64| {
            let value =
                with(conjugate(), json!({ "sampler": with(sampler.clone(), json!({ "seed": seed })) }));
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| fitted(value).fingerprint().to_string())
        };
        assert_eq!(fingerprint(1, 1), fingerprint(3, 1));
        assert_ne!(fingerprint(1, 1), fingerprint(1, 2));
    }
}

#[test]
fn two_separate_modes_keep_their_proportions() {
    // The index measures a quarter of the stock or all of it, and the second fits the prior less well.
    let part =
        |weight: f64, median: f64| json!({ "weight": weight, "prior": { "lognormal": [median, 0.02] } });
    let index = json!({ "name": "index", "bias": { "mixture": [part(0.3, 0.25), part(0.7, 1.0)] }, "rows": [survey(2010, 400.0, 0.02)] });
    let prior = json!({ "initial_abundance": { "lognormal": [1500, 0.8] } });
    let spread = 0.64 + 2.0 * 0.02 * 0.02;
    let mass = |weight: f64, abundance: f64| {
        weight * (-0.5 * (abundance / 1500.0).ln().powi(2) / spread).exp() / f64::sqrt(spread)
    };
    let (small, large) = (mass(0.7, 400.0), mass(0.3, 1600.0));
    for seed in 1..=5 {
        let posterior = fitted(with(
            still_stock(),
            json!({ "priors": prior, "abundance": [index], "sampler": { "seed": seed } }),
        ));
        let below = posterior.sample("abundance").unwrap().probability_below(800.0);
        assert_within_error(below.value, below.error, small / (small + large));
        assert_evidence(&posterior, (small + large).ln());
    }
}

#[test]
fn a_thin_sheet_at_the_edge_of_extinction_gets_its_exact_weight() {
    // N(2100) = (N(2000) - edge) λ¹⁰⁰, so a survey in 2100 leaves a sheet about one animal thick.
    let posterior = fitted(json!({
        "model": { "structure": "aggregate", "regulation": "none", "first_year": 2000, "current_year": 2100 },
        "priors": { "initial_abundance": { "uniform": [1000, 11000] }, "growth_rate": { "uniform": [0.04, 0.085] } },
        "catch": [yearly_catch(2000..2020, 400.0)],
        "abundance": [{ "name": "count", "rows": [survey(2100, 1000.0, 0.2)] }],
    }));
    // The likelihood's integral over N(2100), and that of λ⁻¹⁰⁰ over the growth rate.
    let (over_abundance, over_growth) =
        (1000.0 * std::f64::consts::TAU.sqrt() * 0.02f64.exp(), |r: f64| (1.0 + r).powi(-99) / 99.0);
    assert_evidence(
        &posterior,
        (over_abundance / 10000.0 * (over_growth(0.04) - over_growth(0.085)) / 0.045).ln(),
    );
    let slow = posterior.sample("growth_rate").unwrap().probability_below(0.06);
    assert_within_error(
        slow.value,
        slow.error,
        (over_growth(0.04) - over_growth(0.06)) / (over_growth(0.04) - over_growth(0.085)),
    );
    assert!(posterior.diagnostics().draws < 20_000);
}

#[test]
fn both_samplers_honour_a_redraw_rule() {
    // An attempt fails where survival passes its ceiling, which half of its prior does.
    let rule = json!({ "max_survival": 0.95, "redraw": { "parameters": ["survival"], "attempts": 3 } });
    for method in ["prior", "adaptive"] {
        let changes = json!({ "priors": { "survival": { "uniform": [0.92, 0.98] } }, "constraints": rule, "sampler": { "method": method } });
        let posterior = fitted(with(aged_stock(), changes));
        assert_evidence(&posterior, 0.875f64.ln());
        let realised = posterior.realised_prior();
        assert_eq!(realised.rejections, [(Rejection::SurvivalTooHigh, realised.draws - realised.accepted)]);
        assert_within_error(realised.accepted as f64 / realised.draws as f64, 0.0045, 0.875);
    }
}

#[test]
fn a_run_that_misses_its_target_or_rests_on_few_draws_says_so() {
    let verdict = |sampler: Value| {
        fitted(with(conjugate(), json!({ "sampler": sampler }))).diagnostics().verdict.clone()
    };
    let short = verdict(json!({ "max_draws": 2000 }));
    assert!(
        short.level == Level::Doubtful && short.message.contains("short of the target of 5,000"),
        "{short:?}"
    );
    assert_eq!(verdict(json!({ "method": "prior", "draws": 300 })).level, Level::Bad);
}

/// Simulation-based calibration (Talts et al. 2018): a truth from the prior has a uniform rank in its posterior.
#[test]
fn truths_from_the_prior_have_uniform_ranks() {
    const FITS: usize = 400;
    let base = json!({
        "model": { "structure": "aggregate", "regulation": "density", "first_year": 1990, "current_year": 2020 },
        "priors": { "equilibrium_abundance": { "log_uniform": [1500, 8000] }, "growth_rate": { "uniform": [0.01, 0.1] },
                    "shape": { "integer": [1, 4] } },
        "catch": [yearly_catch(1990..2005, 150.0)],
    });
    let index = json!({ "name": "index", "bias": { "beta": [4, 4] } });
    let with_surveys = |rows: Vec<Value>| {
        with(base.clone(), json!({ "abundance": [with(index.clone(), json!({ "rows": rows }))] }))
    };
    let years = [2000, 2006, 2012, 2020];
    let truth =
        Model::new(&scenario(with_surveys(years.map(|year| survey(year, 1000.0, 0.15)).to_vec()))).unwrap();
    let truths = truth
        .evaluate(&truth.prior_draws(0..2 * FITS as u64))
        .into_iter()
        .filter(|outcome| outcome.rejection.is_none());

    let names = ["equilibrium_abundance", "growth_rate", "bias.index", "depletion"];
    let (mut ranks, mut random) = (vec![Vec::new(); names.len()], stream(1, "surveys", 0));
    for (seed, outcome) in truths.take(FITS).enumerate() {
        let observed =
            |(&year, expected): (&i32, &f64)| survey(year, expected * (0.15 * random.normal()).exp(), 0.15);
        let rows = years.iter().zip(&outcome.fits[0].expected).map(observed).collect();
        let posterior = fitted(with(
            with_surveys(rows),
            json!({ "sampler": { "seed": seed + 2, "ess": 400, "resample": 400 } }),
        ));
        for (name, ranks) in names.iter().zip(&mut ranks) {
            let value = outcome.quantities[truth.quantity_index(name).unwrap()];
            ranks.push(posterior.sample(name).unwrap().probability_below(value).value);
        }
    }
    for (name, mut ranks) in names.into_iter().zip(ranks) {
        assert_eq!(ranks.len(), FITS);
        ranks.sort_by(f64::total_cmp);
        let gaps =
            ranks.iter().enumerate().map(|(index, rank)| (rank - (index as f64 + 0.5) / FITS as f64).abs());
        // Kolmogorov's 0.1% point.
        assert!(gaps.fold(0.0, f64::max) < 1.95 / (FITS as f64).sqrt(), "{name}");
        let tails = ranks.iter().filter(|rank| (**rank - 0.5).abs() > normal_cdf(1.645) - 0.5).count();
        assert_within_error(tails as f64, 6.0, 40.0);
    }
}

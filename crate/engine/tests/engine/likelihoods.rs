//! Each likelihood and its options against a direct calculation.

use crate::common::*;
use serde_json::{Value, json};

fn of_surveys(options: Value) -> Single {
    let series = json!({ "name": "count", "rows": [survey(2005, 700.0, 0.2), survey(2015, 900.0, 0.4)] });
    Single::new(with(still_stock(), json!({ "abundance": [with(series, options)] })))
}

/// The log-likelihood of those two estimates around `expected`.
fn by_hand(expected: f64, variance: impl Fn(f64) -> f64, skew: f64) -> f64 {
    let term = |(estimate, cv): (f64, f64)| {
        -0.5 * ((skew * (estimate / expected).ln()).powi(2) / variance(cv) + variance(cv).ln())
    };
    term((700.0, 0.2)) + term((900.0, 0.4))
}

#[test]
fn surveys_have_bias_skew_additional_variance_spread_and_weight() {
    let plain = |cv: f64| cv * cv;
    let constants = -(700.0 * 900.0 * std::f64::consts::TAU).ln();
    for (options, expected) in [
        (json!({}), by_hand(1000.0, plain, 1.0)),
        (json!({ "bias": 0.6 }), by_hand(600.0, plain, 1.0)),
        (json!({ "skew": 1.5 }), by_hand(1000.0, plain, 1.5)),
        (json!({ "additional_cv": 0.3 }), by_hand(1000.0, |cv| cv * cv + 0.09, 1.0)),
        (json!({ "spread": "lognormal" }), by_hand(1000.0, |cv| (cv * cv).ln_1p(), 1.0)),
        (json!({ "weight": 0.25 }), 0.25 * by_hand(1000.0, plain, 1.0)),
        (json!({ "constants": true }), by_hand(1000.0, plain, 1.0) + constants),
    ] {
        assert_close(of_surveys(options).outcome.log_likelihood, expected, 1e-11);
    }
}

#[test]
fn computed_catchability_is_the_best_fitting_one_with_additional_variance_too() {
    let ours = of_surveys(json!({ "computed_bias": true, "additional_cv": 0.1 }));
    let at = |bias: f64| by_hand(1000.0 * bias, |cv| cv * cv + 0.01, 1.0);
    let best = ours.get("bias.count");
    assert_close(ours.outcome.log_likelihood, at(best), 1e-11);
    assert!(at(best) > at(best * 1.0001).max(at(best / 1.0001)));
}

#[test]
fn an_observed_growth_rate_is_normal_around_the_mean_log_increase() {
    let growth =
        json!([{ "name": "trend", "rows": [{ "from": 2005, "to": 2012, "rate": 0.074, "se": 0.033 }] }]);
    let ours =
        Single::new(with(still_stock(), json!({ "growth": growth, "priors": { "growth_rate": 0.05 } })));
    let density =
        (-0.5 * ((0.074 - 1.05f64.ln()) / 0.033).powi(2)).exp() / (0.033 * std::f64::consts::TAU.sqrt());
    assert_close(ours.outcome.log_likelihood, density.ln(), 1e-11);
}

#[test]
fn the_sex_ratio_adds_process_to_sampling_variance() {
    let series = json!({ "name": "sexed", "process": [{ "from": 1900, "to": 1950, "sd": 0.3 }],
        "rows": [{ "year": 1940, "male": 10, "female": 30 }, { "year": 1960, "male": 0, "female": 5 }] });
    let ours = Single::new(with(
        aged_stock(),
        json!({ "sex_ratio": [series], "priors": { "female_availability": 2 } }),
    ));
    let term = |ratio: f64, variance: f64| -(ratio / 0.5).ln().powi(2) / (2.0 * variance);
    assert_close(
        ours.outcome.log_likelihood,
        term(1.0 / 3.0, 0.1 + 1.0 / 30.0 + 0.09) + term(0.25, 1.25),
        1e-9,
    );
}

#[test]
fn counts_are_exact_or_normal_and_may_be_overdispersed() {
    // At equilibrium each age is 0.95 of the last, and 60% of females mature at 6 and the rest at 7.
    let birth_rate = Single::new(aged_stock()).get("equilibrium_birth_rate");
    let by_age = |first: u32| json!([{ "year": 1950, "age": first, "count": 12 }, { "year": 1950, "age": first + 1, "count": 28 }]);
    for (kind, rows, share, terms) in [
        ("births", json!([{ "year": 1950, "pregnant": 12, "examined": 40 }]), birth_rate, 1.0),
        ("ages", by_age(3), 1.0 / 1.95, 2.0),
        ("maturity", by_age(6), 0.6 / (0.6 + 0.4 * 0.95), 2.0),
    ] {
        let ours = |options: Value| {
            let series = with(json!({ "name": "sample", "rows": rows }), options);
            Single::new(with(aged_stock(), json!({ kind: [series] }))).outcome.log_likelihood
        };
        let exact = 12.0 * share.ln() + 28.0 * (1.0 - share).ln();
        let normal = |sd: f64| {
            let variance = sd * sd * 40.0 * share * (1.0 - share);
            -0.5 * terms * ((12.0 - 40.0 * share).powi(2) / variance + variance.ln())
        };
        assert_close(ours(json!({})), exact, 1e-8);
        assert_close(ours(json!({ "overdispersion": 2 })), exact / 4.0, 1e-8);
        assert_close(ours(json!({ "likelihood": "normal" })), normal(1.0), 1e-8);
        assert_close(
            ours(json!({ "likelihood": "normal", "overdispersion": 2, "weight": 0.5 })),
            0.5 * normal(2.0),
            1e-8,
        );
    }
}

/// The sampler looks at a projection only in the years that the data need, and in an order of its own.
#[test]
fn the_sampler_finds_the_likelihood_of_the_whole_trajectory_for_every_kind_of_data() {
    let by_age =
        |year: i32| json!([{ "year": year, "age": 6, "count": 12 }, { "year": year, "age": 7, "count": 9 }]);
    for (kind, rows) in [
        ("abundance", json!([survey(1900, 9000.0, 0.3), survey(1977, 6000.0, 0.3)])),
        ("growth", json!([{ "from": 1961, "to": 1983, "rate": 0.02, "se": 0.03 }])),
        ("sex_ratio", json!([{ "year": 1941, "male": 10, "female": 12 }])),
        ("births", json!([{ "year": 1953, "pregnant": 12, "examined": 40 }])),
        ("ages", by_age(1934)),
        ("maturity", by_age(1999)),
    ] {
        let changes = json!({
            kind: [{ "name": "sample", "rows": rows }],
            "catch": [with(yearly_catch(1910..1960, 200.0), json!({ "female_fraction": 0.6 }))],
            "priors": { "equilibrium_abundance": { "uniform": [1000, 12000] } },
            "sampler": { "method": "prior", "draws": 200 },
        });
        let posterior = spyhop_engine::fit(&scenario(with(aged_stock(), changes))).unwrap();
        let replayed: Vec<_> =
            posterior.model().replay(posterior.draws()).iter().map(|draw| draw.log_likelihood).collect();
        assert!((50..180).contains(&replayed.len()), "{kind}: some draws die out, and some do not");
        assert_eq!(posterior.log_likelihoods(), replayed, "{kind}");
    }
}

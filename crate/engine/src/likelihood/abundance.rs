//! Survey estimates, lognormal around β N (NAMMCO 2025, eq 17).

use super::{Observation, Record, Term};
use crate::maths::lanes::Lanes;
use crate::maths::special::LN_ROOT_2PI;
use crate::model::Register;
use crate::scenario::AbundanceSeries;
use libm::log;

#[derive(Clone, Debug)]
pub(crate) struct Surveys {
    estimates: Vec<Estimate>,
    /// The slot of a bias that has a prior.
    pub bias: Option<usize>,
    computed_bias: bool,
    additional_cv: Option<usize>,
    skew: f64,
    constant: f64,
}

#[derive(Clone, Debug)]
struct Estimate {
    year: i32,
    log_estimate: f64,
    /// On the log scale.
    variance: f64,
    log_variance: f64,
}

impl Surveys {
    pub(super) fn build(
        series: &AbundanceSeries,
        index: usize,
        register: &mut Register,
    ) -> (Term, Vec<Observation>) {
        let [bias, additional_cv] =
            [("bias", &series.bias), ("additional_cv", &series.additional_cv)].map(|(key, prior)| {
                let prior = prior.as_ref()?;
                Some(register.add(
                    format!("{key}.{}", series.name),
                    format!("abundance[{index}].{key}"),
                    prior,
                ))
            });
        let estimates: Vec<_> = (series.rows.iter())
            .map(|row| {
                let variance = series.spread.log_variance(row.cv);
                Estimate {
                    year: row.year,
                    log_estimate: log(row.estimate),
                    variance,
                    log_variance: log(variance),
                }
            })
            .collect();
        let constant = match series.constants {
            true => -estimates.iter().map(|estimate| estimate.log_estimate + LN_ROOT_2PI).sum::<f64>(),
            false => 0.0,
        };
        let skew = series.skew.unwrap_or(1.0);
        let surveys =
            Self { estimates, bias, computed_bias: series.computed_bias, additional_cv, skew, constant };
        let observations = series.rows.iter().map(|row| Observation {
            year: row.year,
            age: None,
            value: row.estimate,
            size: 0.0,
        });
        (Term::Surveys(surveys), observations.collect())
    }

    fn variance(&self, estimate: &Estimate, values: &[Lanes]) -> Lanes {
        self.additional_cv.map_or(Lanes::ZERO, |slot| values[slot].squared()) + estimate.variance
    }

    /// Given a trajectory, the likelihood is a normal curve in ln β. Returns its mean, which is the
    /// computed catchability of Zerbini et al. (2019), and its precision.
    pub fn best_log_bias(&self, record: &Record, values: &[Lanes]) -> (Lanes, Lanes) {
        let (mut sum, mut precision) = (Lanes::ZERO, Lanes::ZERO);
        for estimate in &self.estimates {
            let weight = 1.0 / self.variance(estimate, values);
            sum += weight * (estimate.log_estimate - record.abundance_in(estimate.year).ln());
            precision += weight;
        }
        (sum / precision, precision * (self.skew * self.skew))
    }

    pub fn log_likelihood(
        &self,
        record: &Record,
        values: &[Lanes],
        mut fitted: impl FnMut(Lanes, Lanes),
    ) -> Lanes {
        let bias = match self.bias {
            Some(slot) => values[slot],
            None if self.computed_bias => self.best_log_bias(record, values).0.exp(),
            None => Lanes::ONE,
        };
        self.estimates.iter().fold(self.constant.into(), |sum: Lanes, estimate| {
            let expected = bias * record.abundance_in(estimate.year);
            let variance = self.variance(estimate, values);
            let log_variance =
                if self.additional_cv.is_some() { variance.ln() } else { estimate.log_variance.into() };
            fitted(expected, variance / (self.skew * self.skew));
            let residual = (estimate.log_estimate - expected.ln()) * self.skew;
            sum - (residual.squared() / variance + log_variance) * 0.5
        })
    }
}

//! The 90% intervals that figures draw around observations.

/// Half of a 90% normal interval, in standard deviations.
pub const Z90: f64 = 1.644_853_626_951_472_2;

/// An estimate whose log has this variance, and the ends of its interval.
pub fn lognormal(estimate: f64, log_variance: f64) -> [f64; 3] {
    [0.0, -Z90, Z90].map(|z| estimate * libm::exp(z * log_variance.sqrt()))
}

/// A share of `size` animals, and the ends of its score interval (Wilson 1927).
pub fn wilson(share: f64, size: f64) -> [f64; 3] {
    let pull = Z90 * Z90 / size;
    let centre = (share + pull / 2.0) / (1.0 + pull);
    let half = (pull * share * (1.0 - share) + pull * pull / 4.0).sqrt() / (1.0 + pull);
    [share, centre - half, centre + half]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_end_of_a_wilson_interval_has_a_score_of_z() {
        let [share, low, high] = wilson(0.3, 40.0);
        let score = |p: f64| (share - p) / (p * (1.0 - p) / 40.0).sqrt();
        assert!((score(low) - 1.644_853_6).abs() < 1e-6 && (score(high) + 1.644_853_6).abs() < 1e-6);
    }
}

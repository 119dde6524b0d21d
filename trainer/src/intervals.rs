//! The 95% intervals of drills and series.

use statrs::distribution::{ContinuousCDF, Normal, StudentsT};

const QUANTILE: f64 = 0.975;
/// Beyond this the interval is only 0.1% too wide, and the search for the quantile may never end.
const MOST_FREEDOM: f64 = 1000.0;

/// How far Student's interval reaches, in standard errors; `None` with no degree of `freedom`.
pub fn student(freedom: f64) -> Option<f64> {
    Some(
        StudentsT::new(0.0, 1.0, freedom.min(MOST_FREEDOM))
            .ok()?
            .inverse_cdf(QUANTILE),
    )
}

/// Wilson's interval for a `share` of so many `tries`, which stays honest near 0 and 1.
pub fn wilson(share: f64, tries: f64) -> [f64; 2] {
    let pull = Normal::standard().inverse_cdf(QUANTILE).powi(2) / tries;
    let centre = (share + pull / 2.0) / (1.0 + pull);
    let reach = (pull * share * (1.0 - share) + pull * pull / 4.0).sqrt() / (1.0 + pull);
    [(centre - reach).max(0.0), (centre + reach).min(1.0)]
}

//! The population models, each stepping one lane of draws through a year.
//!
//! Sources, as cited beside the equations:
//! - Witting (2008): West Greenland humpback whales under three kinds of dynamics.
//! - Witting (2006): IWC paper SC/58/AWMP3.
//! - Witting (2011): IWC paper SC/63/AWMP2.
//! - NAMMCO (2025): report SC/PWWG/2025-01, working paper 07b.
//! - Zerbini et al. (2019): doi:10.1098/rsos.190368.

mod age_sex;
mod aggregate;
pub(crate) mod life_history;
pub(crate) mod life_table;
pub(crate) mod regulation;
mod sex;
pub(crate) mod yield_curve;

pub(crate) use age_sex::AgeSex;
pub(crate) use life_history::LifeHistory;

use crate::Model;
use crate::maths::lanes::{Lanes, Mask};
use crate::scenario::{CatchTiming, Structure};
use aggregate::Aggregate;
use sex::Sexes;

/// Index of each sex in a pair.
pub(crate) const FEMALE: usize = 0;
pub(crate) const MALE: usize = 1;

/// Keeps a quotient finite where its divisor may be zero.
pub(crate) const TINY: f64 = 1e-100;

/// One year's catch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Removals {
    pub female: Lanes,
    pub male: Lanes,
}

/// What a population's step depends on, apart from its own numbers.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub model: &'a Model,
    pub life: &'a LifeHistory,
    pub equilibrium: &'a Lanes,
}

/// What every structure does in a year. The loop over years is compiled for each, so that it chooses once.
pub(crate) trait Stock {
    fn start(&mut self, setting: Setting, abundance: Lanes);

    /// The year's catch and natural deaths.
    fn survive(&mut self, setting: Setting, removals: Removals);

    /// Straight after `survive`: where it left none of this sex, or of one of its ages.
    fn exhausted(&self, setting: Setting, sex: usize) -> Mask;

    /// Moves the rates that have a trend on to a new year.
    fn follow_trends(&mut self, _: &Model, _: &mut LifeHistory, _values: &[Lanes], _year: i32) {}

    /// The calves that open the next year, whose rates `setting` holds. Returns where the stock has ended.
    fn breed(&mut self, setting: Setting) -> Mask;

    fn abundance(&self) -> Lanes;

    /// Of all ages.
    fn females(&self) -> Lanes;

    /// The animals of each sex that the hunt can take.
    fn exploitable(&self, model: &Model) -> [Lanes; 2];

    /// This year's realised birth rate.
    fn birth_rate(&self) -> Option<Lanes>;

    /// The long-run yearly growth factor without hunting, if this year's realised rates held.
    fn growth_factor(&self, setting: Setting) -> Lanes;
}

// One is made for each block of draws, so its size does not matter, and a box would slow every year.
#[allow(clippy::large_enum_variant)]
#[derive(Clone, Debug)]
pub(crate) enum Population {
    Aggregate(Aggregate),
    Sex(Sexes),
    AgeSex(AgeSex),
}

/// Works out an expression for the `Stock` that a population holds.
macro_rules! with_stock {
    ($population:expr, $stock:ident => $value:expr) => {
        match $population {
            $crate::population::Population::Aggregate($stock) => $value,
            $crate::population::Population::Sex($stock) => $value,
            $crate::population::Population::AgeSex($stock) => $value,
        }
    };
}
pub(crate) use with_stock;

impl Population {
    pub fn new(model: &Model) -> Self {
        match model.options().structure {
            Structure::Aggregate => Self::Aggregate(Aggregate::default()),
            Structure::Sex => Self::Sex(Sexes::default()),
            Structure::AgeSex => Self::AgeSex(AgeSex::new(model)),
        }
    }

    /// For what is asked now and then; `with_stock` is for what is asked every year.
    pub fn stock(&self) -> &dyn Stock {
        with_stock!(self, stock => stock)
    }
}

/// What is left of `animals` after a year's natural deaths and a catch.
#[inline(always)]
pub(crate) fn survivors(timing: CatchTiming, survival: Lanes, animals: Lanes, catch: Lanes) -> Lanes {
    let left = |animals: Lanes| animals - catch.min(animals);
    match timing {
        CatchTiming::BeforeSurvival => survival * left(animals),
        CatchTiming::AfterSurvival => left(survival * animals),
    }
}

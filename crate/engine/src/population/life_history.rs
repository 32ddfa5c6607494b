//! A draw's vital rates: those with a prior, and those solved from them.

use super::life_table::{LifeTable, MARGIN};
use super::yield_curve::{shape_for, through_peak};
use super::{FEMALE, Population, TINY, sex};
use crate::Model;
use crate::maths::lanes::{Lanes, Mask};
use crate::maths::roots::{Bracket, Tolerance, find_root};
use crate::model::Input;
use crate::rejection::{Rejection, Rejections};
use crate::scenario::{CatchTiming, GrowthScale, MaturityForm, RegulatedRate, Regulation};

/// Stands for the ceiling of a selection model that has none.
const NO_CEILING: f64 = 1e30;

/// One year's rates. Those that a model does not use keep their defaults.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LifeHistory {
    pub survival: Lanes,
    pub juvenile_survival: Option<Lanes>,
    pub calf_survival: Lanes,
    pub female_fraction: Lanes,
    /// Under regulation these are the rates in an empty sea.
    pub birth_rate: Lanes,
    pub maturity_age: Lanes,
    pub first_maturity_age: Lanes,
    /// λ at those rates. The age-sex model has it only where it is drawn.
    pub growth_factor: Lanes,
    pub shape: Lanes,
    pub density_response: Lanes,
    pub selection_response: Lanes,
    /// b*, solved from the first year's rates and then held.
    pub equilibrium_birth_rate: Lanes,
    /// m* over the drawn age at maturity.
    pub equilibrium_delay: Lanes,
    /// The k of regulation in an empty sea.
    pub greatest_factor: Lanes,
}

impl LifeHistory {
    /// The first year's rates. `population` lends its life table as working space.
    pub fn solve(
        model: &Model,
        values: &[Lanes],
        population: &mut Population,
        rejections: &mut Rejections,
    ) -> Self {
        let mut solver = Solver::new(model, values, rejections);
        match population {
            Population::Aggregate(_) => solver.aggregate(),
            Population::Sex(_) => solver.sex(),
            Population::AgeSex(stock) => solver.age_sex(&mut stock.table),
        }
        if let Some(ceiling) = model.scenario().constraints.max_birth_rate {
            solver.rejections.add(solver.life.birth_rate.gt(ceiling), Rejection::BirthRateTooHigh);
        }
        solver.life
    }

    /// The first checks of `solve`, which need no search for a root.
    pub fn screen(model: &Model, values: &[Lanes], population: &mut Population, rejections: &mut Rejections) {
        if let Population::AgeSex(stock) = population {
            Solver::new(model, values, rejections).screen_age_sex(&mut stock.table);
        }
    }

    /// Moves the rates that have a trend on to a new year.
    pub fn follow_trends(&mut self, model: &Model, values: &[Lanes], year: i32, table: &mut LifeTable) {
        let inputs = &model.inputs;
        let follow = |input: &Input, rate: &mut Lanes| match input.changed(values, year) {
            Some(value) => {
                *rate = value;
                true
            }
            None => false,
        };
        if follow(&inputs.survival, &mut self.survival)
            | follow(&inputs.calf_survival, &mut self.calf_survival)
        {
            table.set_survival(model, self);
        }
        if follow(&inputs.maturity_age, &mut self.maturity_age)
            | follow(&inputs.first_maturity_age, &mut self.first_maturity_age)
        {
            table.set_maturity(model, self, Lanes::ONE);
        }
        if follow(&inputs.birth_rate, &mut self.birth_rate)
            && model.options().ages.regulated != RegulatedRate::Maturity
        {
            self.greatest_factor = self.birth_rate / self.equilibrium_birth_rate.max(TINY);
        }
    }
}

/// λ from r.
fn growth_factor(scale: GrowthScale, rate: Lanes) -> Lanes {
    match scale {
        GrowthScale::Annual => rate + 1.0,
        GrowthScale::Instantaneous => rate.exp(),
    }
}

/// r from λ.
pub(crate) fn growth_rate(scale: GrowthScale, factor: Lanes) -> Lanes {
    match scale {
        GrowthScale::Annual => factor - 1.0,
        GrowthScale::Instantaneous => factor.max(TINY).ln(),
    }
}

struct Solver<'a> {
    model: &'a Model,
    values: &'a [Lanes],
    rejections: &'a mut Rejections,
    life: LifeHistory,
}

impl<'a> Solver<'a> {
    fn new(model: &'a Model, values: &'a [Lanes], rejections: &'a mut Rejections) -> Self {
        for guard in &model.inputs.guards {
            let value = values[guard.slot];
            rejections.add(!(value.ge(guard.least) & value.le(guard.greatest)), Rejection::OutOfRange);
        }
        let mut solver = Self { model, values, rejections, life: LifeHistory::default() };
        solver.read_priors();
        solver
    }

    fn drawn(&self, input: &Input) -> Option<Lanes> {
        input.at(self.values, self.model.options().first_year)
    }

    fn require(&mut self, holds: Mask, otherwise: Rejection) {
        self.rejections.add(!holds, otherwise);
    }

    fn read_priors(&mut self) {
        let (inputs, options) = (&self.model.inputs, self.model.options());
        let read = |input, absent: f64| self.drawn(input).unwrap_or(absent.into());
        let density_response = read(&inputs.density_response, 0.0);
        let response_unit = if options.selection.relative { density_response } else { Lanes::ONE };
        self.life = LifeHistory {
            survival: read(&inputs.survival, 0.0),
            calf_survival: read(&inputs.calf_survival, 1.0),
            female_fraction: read(&inputs.female_birth_fraction, 0.5),
            birth_rate: read(&inputs.birth_rate, 0.0),
            maturity_age: read(&inputs.maturity_age, 0.0),
            first_maturity_age: read(&inputs.first_maturity_age, 0.0),
            growth_factor: growth_factor(options.growth_scale, read(&inputs.growth_rate, 0.0)),
            shape: read(&inputs.shape, 1.0),
            density_response,
            selection_response: read(&inputs.selection_response, 0.0) * response_unit,
            equilibrium_delay: Lanes::ONE,
            greatest_factor: NO_CEILING.into(),
            ..LifeHistory::default()
        };
    }

    fn peak(&self) -> Option<(Lanes, Lanes)> {
        self.drawn(&self.model.inputs.msyr).zip(self.drawn(&self.model.inputs.msyl))
    }

    fn survival_ceiling(&self) -> f64 {
        self.model.scenario().constraints.max_survival.unwrap_or(1.0)
    }

    fn check_drawn_survival(&mut self) {
        for survival in self.model.inputs.survival.anchor_values(self.values) {
            self.require(survival.lt(self.survival_ceiling()), Rejection::SurvivalTooHigh);
        }
    }

    fn aggregate(&mut self) {
        if let Some(msyl) = self.drawn(&self.model.inputs.msyl) {
            let (shape, exists) = shape_for(msyl, Lanes::ONE);
            self.life.shape = shape;
            self.require(exists, Rejection::NoShape);
        }
        if let Some(msyr) = self.drawn(&self.model.inputs.msyr) {
            self.life.growth_factor = 1.0 + msyr * (1.0 + self.life.shape) / self.life.shape;
        }
    }

    fn sex(&mut self) {
        self.check_drawn_survival();
        let (life, options) = (self.life, self.model.options());
        let birth_rate_for =
            |growth, harvest| sex::birth_rate_for(options.catch_timing, &life, growth, harvest);
        self.life.equilibrium_birth_rate = birth_rate_for(Lanes::ONE, Lanes::ZERO);
        if let Some((msyr, msyl)) = self.peak() {
            let curve = through_peak(|harvest| birth_rate_for(Lanes::ONE, harvest), msyr, msyl);
            (self.life.shape, self.life.birth_rate) = (curve.shape, curve.greatest_rate);
            self.require(curve.exists, Rejection::NoShape);
        } else if !self.model.inputs.birth_rate.is_given() {
            self.life.birth_rate = birth_rate_for(life.growth_factor, Lanes::ZERO);
        }
        self.life.growth_factor = sex::growth_factor(&life, self.life.birth_rate);
        self.require(self.life.birth_rate.ge(0.0), Rejection::BirthRateTooLow);
        if options.regulation == Regulation::Density {
            self.set_greatest_factor();
        }
    }

    /// If survival is to be solved, returns the bracket that holds it.
    fn screen_age_sex(&mut self, table: &mut LifeTable) -> Option<Bracket> {
        let model = self.model;
        self.check_drawn_survival();
        self.check_maturity();
        table.set_maturity(model, &self.life, Lanes::ONE);
        model.inputs.growth_rate.is_given().then(|| {
            let relative = model.ages.relative_survival[FEMALE][model.ages.adult];
            let high = (self.life.growth_factor * ((1.0 - MARGIN) / relative)).min(self.survival_ceiling());
            let at_high = self.surplus_by_survival(table)(high);
            self.require(at_high.gt(0.0), Rejection::SurvivalTooHigh);
            Bracket { low: Lanes::ZERO, at_low: -Lanes::ONE, high, at_high }
        })
    }

    fn age_sex(&mut self, table: &mut LifeTable) {
        let model = self.model;
        if let Some(bracket) = self.screen_age_sex(table) {
            let survival = find_root(self.surplus_by_survival(table), bracket, Tolerance::fine());
            self.life.survival = survival;
        } else if let Some((msyr, msyl)) = self.peak() {
            self.solve_juvenile_survival(table, msyr, msyl);
        }
        if model.options().regulation == Regulation::None {
            return;
        }
        table.set_survival(model, &self.life);
        self.life.equilibrium_birth_rate = table.birth_rate_for(&self.life, Lanes::ZERO);
        if !model.inputs.birth_rate.is_given() {
            self.life.birth_rate = self.life.equilibrium_birth_rate;
            return;
        }
        self.set_greatest_factor();
        if model.ages.regulated_maturity {
            self.solve_equilibrium_maturity(table);
        }
    }

    fn set_greatest_factor(&mut self) {
        self.life.greatest_factor = self.life.birth_rate / self.life.equilibrium_birth_rate.max(TINY);
        // A growth rate of exactly zero must not be lost to rounding.
        self.require(self.life.greatest_factor.ge(1.0 - MARGIN), Rejection::BirthRateTooLow);
    }

    /// Both trends are linear, so their order can change only at an anchor.
    fn check_maturity(&mut self) {
        let inputs = &self.model.inputs;
        let ogive = self.model.options().ages.maturity == MaturityForm::Ogive;
        for year in inputs.maturity_age.anchor_years().chain(inputs.first_maturity_age.anchor_years()) {
            let [median, first] = [&inputs.maturity_age, &inputs.first_maturity_age]
                .map(|age| age.at(self.values, year).unwrap_or_default());
            self.require(median.le(self.model.ages.oldest[FEMALE] as f64), Rejection::OutOfRange);
            if ogive {
                self.require(first.lt(median), Rejection::MaturityOrder);
            }
        }
    }

    /// Zero at the survival at which the birth rate gives the growth rate (Witting 2011).
    fn surplus_by_survival(&mut self, table: &mut LifeTable) -> impl FnMut(Lanes) -> Lanes {
        let (model, life) = (self.model, &mut self.life);
        let discount = 1.0 / life.growth_factor;
        move |survival| {
            life.survival = survival;
            table.set_survival(model, life);
            table.surplus(life, life.birth_rate, discount, Lanes::ZERO)
        }
    }

    /// The shape and the juvenile survival that give MSYR and MSYL (Witting 2006). Every mother has
    /// survived at the juvenile rate twice, so all birth rates scale with its inverse square.
    fn solve_juvenile_survival(&mut self, table: &mut LifeTable, msyr: Lanes, msyl: Lanes) {
        // A catch after survival takes a share of the yearlings that depends on the answer.
        let passes = if self.model.options().catch_timing == CatchTiming::BeforeSurvival { 1 } else { 16 };
        let (mut juvenile, mut exists) = (self.life.survival, Mask::NONE);
        for _ in 0..passes {
            self.life.juvenile_survival = Some(juvenile);
            table.set_survival(self.model, &self.life);
            let curve = through_peak(|harvest| table.birth_rate_for(&self.life, harvest), msyr, msyl);
            juvenile *= (curve.greatest_rate / self.life.birth_rate).sqrt();
            (self.life.shape, exists) = (curve.shape, curve.exists);
        }
        self.life.juvenile_survival = Some(juvenile);
        self.require(exists, Rejection::NoShape);
        let allowed = match self.model.scenario().constraints.min_juvenile_survival {
            Some(least) => juvenile.ge(least) & juvenile.lt(self.life.survival),
            None => juvenile.lt(1.0),
        };
        self.require(allowed, Rejection::JuvenileSurvival);
    }

    /// The factor by which the rates of an empty sea must worsen to hold the stock level.
    fn solve_equilibrium_maturity(&mut self, table: &mut LifeTable) {
        let (model, life) = (self.model, self.life);
        let birth_rate_after = |worsening: Lanes| match model.options().ages.regulated {
            RegulatedRate::Maturity => life.birth_rate,
            _ => life.birth_rate / worsening,
        };
        let mut surplus = |worsening| {
            table.set_maturity(model, &life, worsening);
            table.surplus(&life, birth_rate_after(worsening), Lanes::ONE, Lanes::ZERO)
        };
        let bracket = Bracket::new(&mut surplus, 1.0, 1e4);
        let worsening = find_root(surplus, bracket, Tolerance::fine());
        self.life.equilibrium_birth_rate = birth_rate_after(worsening);
        (self.life.equilibrium_delay, self.life.greatest_factor) = (worsening, worsening);
        self.require(bracket.at_high.lt(0.0), Rejection::SurvivalTooHigh);
    }
}

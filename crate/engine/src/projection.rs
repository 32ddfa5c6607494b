//! A lane of draws stepped through the years.

use crate::Model;
use crate::fate::Fate;
use crate::maths::lanes::{LANES, Lanes, Mask};
use crate::population::regulation::maturity_delay;
use crate::population::{FEMALE, LifeHistory, MALE, Population, Removals, Setting, Stock, TINY, with_stock};
use crate::rejection::{Rejection, Rejections};
use crate::scenario::{Extinction, Regulation};

/// Years between two looks at whether any lane is still worth projecting.
const PATIENCE: i32 = 12;

/// `LANES` draws at the start of one year.
#[derive(Clone, Debug)]
pub struct Projection<'m> {
    pub(crate) model: &'m Model,
    /// By parameter.
    pub(crate) values: Vec<Lanes>,
    pub(crate) first_life: LifeHistory,
    pub(crate) life: LifeHistory,
    pub(crate) population: Population,
    /// The equilibrium or, without regulation, the initial abundance.
    pub(crate) size: Lanes,
    /// The lanes that cannot start, whatever their size.
    pub(crate) impossible: Rejections,
    pub(crate) fate: Fate,
    year: i32,
}

impl<'m> Projection<'m> {
    /// Working space, to be filled by `load` and `start`.
    pub(crate) fn new(model: &'m Model) -> Self {
        Self {
            model,
            values: vec![Lanes::ZERO; model.parameters().len()],
            first_life: LifeHistory::default(),
            life: LifeHistory::default(),
            population: Population::new(model),
            size: Lanes::ZERO,
            impossible: Rejections::default(),
            fate: Fate::default(),
            year: model.options().first_year,
        }
    }

    /// Takes the parameter values of `count` draws and solves their life histories. Spare lanes repeat the first.
    pub(crate) fn load<'a>(&mut self, count: usize, row: impl Fn(usize) -> &'a [f64]) {
        self.take_values(count, row);
        self.first_life =
            LifeHistory::solve(self.model, &self.values, &mut self.population, &mut self.impossible);
    }

    /// Finds some of the lanes that `load` would find impossible, for much less work. It solves nothing.
    pub(crate) fn screen<'a>(&mut self, count: usize, row: impl Fn(usize) -> &'a [f64]) {
        self.take_values(count, row);
        LifeHistory::screen(self.model, &self.values, &mut self.population, &mut self.impossible);
    }

    fn take_values<'a>(&mut self, count: usize, row: impl Fn(usize) -> &'a [f64]) {
        let rows: [&[f64]; LANES] = std::array::from_fn(|lane| row(if lane < count { lane } else { 0 }));
        for (slot, value) in self.values.iter_mut().enumerate() {
            *value = Lanes::from_fn(|lane| rows[lane][slot]);
        }
        self.impossible = Rejections::default();
    }

    /// Goes to the start of the first year.
    pub(crate) fn start(&mut self, size: Lanes) {
        let model = self.model;
        self.year = model.options().first_year;
        (self.size, self.life, self.fate) = (size, self.first_life, Fate::new(self.impossible));
        let abundance = self.initial_abundance();
        if model.scenario().constraints.start_below_equilibrium {
            self.fate.rejections.add(abundance.gt(size), Rejection::StartAboveEquilibrium);
        }
        let setting = Setting { model, life: &self.life, equilibrium: &self.size };
        with_stock!(&mut self.population, stock => {
            stock.start(setting, abundance);
            self.fate.check(setting, stock, !(abundance.gt(0.0) & size.gt(0.0)));
        });
    }

    pub(crate) fn initial_abundance(&self) -> Lanes {
        let options = self.model.options();
        let drawn = self.model.inputs.initial_abundance.at(&self.values, options.first_year);
        drawn.filter(|_| options.regulation != Regulation::None).unwrap_or(self.size)
    }

    pub(crate) fn setting(&self) -> Setting<'_> {
        Setting { model: self.model, life: &self.life, equilibrium: &self.size }
    }

    pub fn year(&self) -> i32 {
        self.year
    }

    /// Zero once extinct.
    #[inline(always)]
    pub fn abundance(&self) -> Lanes {
        self.fate.extinct.select(0.0, with_stock!(&self.population, stock => stock.abundance()))
    }

    /// Females of all ages, calves included. Zero once extinct.
    pub fn females(&self) -> Lanes {
        self.fate.extinct.select(0.0, self.population.stock().females())
    }

    /// Expected males per female in this year's catch.
    pub fn catch_sex_ratio(&self) -> Lanes {
        catch_sex_ratio(self.model, &self.values, self.year, self.population.stock())
    }

    /// This year's realised age at maturity, in the age-sex model.
    pub(crate) fn maturity_age(&self) -> Option<Lanes> {
        let Population::AgeSex(stock) = &self.population else { return None };
        let delay = if self.model.ages.regulated_maturity {
            maturity_delay(&self.life, stock.factor)
        } else {
            Lanes::ONE
        };
        Some((self.life.maturity_age * delay).min(f64::from(self.model.options().ages.plus_group() + 1)))
    }

    pub fn alive(&self) -> Mask {
        !self.fate.extinct
    }

    /// The first constraint that this lane has broken so far.
    pub fn rejection(&self, lane: usize) -> Option<Rejection> {
        self.fate.rejections.causes.get(lane).copied().flatten()
    }

    /// This year's catch according to the scenario.
    #[inline(always)]
    pub fn scheduled(&self) -> Removals {
        self.model.catches.removals(self.year, &self.values, || self.catch_sex_ratio())
    }

    /// Steps to the start of the next year. A negative catch adds animals.
    /// Returns the lanes in which the catch left none of one sex, whether or not that ends them.
    pub fn advance(&mut self, removals: Removals) -> Mask {
        let (population, mut course) = self.split();
        with_stock!(population, stock => {
            stock.survive(course.setting(), removals);
            let exhausted = stock.exhausted(course.setting(), FEMALE) | stock.exhausted(course.setting(), MALE);
            course.finish_year(stock);
            exhausted
        })
    }

    /// `run_to`, but it gives up once every lane is `lost`. Returns whether any is not.
    pub(crate) fn run_while_any(&mut self, year: i32, lost: impl Fn(&Fate) -> Mask) -> bool {
        while self.year < year && !lost(&self.fate).all() {
            self.run_to(year.min(self.year + PATIENCE));
        }
        !lost(&self.fate).all()
    }

    /// Steps on to the start of `year` under the scenario's catches.
    pub fn run_to(&mut self, year: i32) {
        let (population, mut course) = self.split();
        with_stock!(population, stock => course.run_to(stock, year));
    }

    #[inline(always)]
    fn split(&mut self) -> (&mut Population, Course<'_>) {
        let Self { model, values, life, population, size, fate, year, .. } = self;
        (population, Course { model, values, size, life, fate, year })
    }
}

/// What a year reads and changes, apart from the stock.
struct Course<'a> {
    model: &'a Model,
    values: &'a [Lanes],
    size: &'a Lanes,
    life: &'a mut LifeHistory,
    fate: &'a mut Fate,
    year: &'a mut i32,
}

impl Course<'_> {
    #[inline(always)]
    fn setting(&self) -> Setting<'_> {
        Setting { model: self.model, life: self.life, equilibrium: self.size }
    }

    #[inline(never)]
    fn run_to(&mut self, stock: &mut impl Stock, last: i32) {
        let (model, values) = (self.model, self.values);
        for year in *self.year..last {
            let removals =
                model.catches.removals(year, values, || catch_sex_ratio(model, values, year, stock));
            stock.survive(self.setting(), removals);
            self.finish_year(stock);
        }
    }

    #[inline(always)]
    fn finish_year(&mut self, stock: &mut impl Stock) {
        let extinction = self.model.scenario().constraints.extinction;
        if extinction != Extinction::Population {
            self.fate.extinct |= stock.exhausted(self.setting(), FEMALE);
        }
        if extinction == Extinction::EitherSex {
            self.fate.extinct |= stock.exhausted(self.setting(), MALE);
        }
        *self.year += 1;
        stock.follow_trends(self.model, self.life, self.values, *self.year);
        let setting = Setting { model: self.model, life: self.life, equilibrium: self.size };
        let ended = stock.breed(setting);
        self.fate.check(setting, stock, ended);
    }
}

/// Witting (2006), eq 7.
fn catch_sex_ratio(model: &Model, values: &[Lanes], year: i32, stock: &dyn Stock) -> Lanes {
    let bias = [&model.inputs.female_availability, &model.inputs.female_preference]
        .into_iter()
        .filter_map(|input| input.at(values, year))
        .fold(Lanes::ONE, |product, factor| product * factor);
    let exploitable = stock.exploitable(model);
    exploitable[MALE].max(TINY) / (bias * exploitable[FEMALE]).max(TINY)
}

//! The age- and sex-structured model (Witting 2006, eqs 4-13; NAMMCO 2025, eqs 1-4 and 8-14).

mod ageing;

use super::life_table::{LifeTable, MARGIN, Maturity};
use super::regulation::{birth_rate_at, density_factor, log_selection_factors, maturity_delay, within};
use super::{FEMALE, LifeHistory, MALE, Removals, Setting, Stock, TINY, survivors};
use crate::Model;
use crate::maths::lanes::{Lanes, Mask};
use crate::scenario::{Regulation, StartingAges};

#[derive(Clone, Debug)]
pub(crate) struct AgeSex {
    pub table: LifeTable,
    /// By sex and age, at the start of the year, calves included.
    pub numbers: [Vec<Lanes>; 2],
    /// The sum of `numbers` over the adult ages, which share one survival and one selectivity.
    adults: [Lanes; 2],
    /// The latest catch of each sex, as a share of the exploitable animals.
    harvest: [Lanes; 2],
    /// Animals aged 1 and over.
    abundance: Lanes,
    /// Averaged over mothers, as is `factor`, the k of regulation.
    birth_rate: Lanes,
    pub factor: Lanes,
    /// Under selection, each female cohort's intrinsic rate as a multiple of the equilibrium rate.
    inherited: Vec<Lanes>,
    /// What the latest mothers pass on.
    passed_on: Lanes,
}

impl Stock for AgeSex {
    /// The stable age structure, scaled to the abundance.
    fn start(&mut self, setting: Setting, abundance: Lanes) {
        let Setting { model, life, .. } = setting;
        self.table.set_survival(model, life);
        self.table.set_maturity(model, life, Lanes::ONE);
        let level =
            model.options().ages.start == StartingAges::ZeroGrowth || model.inputs.starts_at_equilibrium;
        let discount = if level { Lanes::ONE } else { 1.0 / self.first_growth_factor(setting, abundance) };

        let mut total = Lanes::ZERO;
        for (sex, calves) in [life.female_fraction, 1.0 - life.female_fraction].into_iter().enumerate() {
            let (numbers, survival) = (&mut self.numbers[sex], &self.table.survival[sex]);
            let oldest = numbers.len() - 1;
            numbers[0] = calves;
            for age in 1..=oldest {
                numbers[age] = numbers[age - 1] * survival[model.ages.adult.min(age - 1)] * discount;
            }
            numbers[oldest] = numbers[oldest] / (1.0 - survival[model.ages.adult] * discount).max(MARGIN);
            total = numbers[1..].iter().fold(total, |sum, n| sum + *n);
        }
        let scale = abundance / total;
        for sex in [FEMALE, MALE] {
            self.numbers[sex].iter_mut().for_each(|n| *n *= scale);
            self.adults[sex] =
                self.numbers[sex][model.ages.adult..].iter().fold(Lanes::ZERO, |sum, n| sum + *n);
        }
        self.abundance = abundance;
        self.inherited.fill(Lanes::ONE);
        self.calves(setting);
    }

    /// The catch is spread over the ages by selectivity times numbers.
    #[inline(always)]
    fn survive(&mut self, Setting { model, .. }: Setting, removals: Removals) {
        self.harvest[FEMALE] = removals.female / self.exploitable_of(model, FEMALE).max(TINY);
        self.harvest[MALE] = removals.male / self.exploitable_of(model, MALE).max(TINY);
        self.grow_older(model);
    }

    #[inline(always)]
    fn exhausted(&self, Setting { model, life, .. }: Setting, sex: usize) -> Mask {
        let hardest_hit = self.harvest[sex] * model.ages.greatest_selectivity[sex];
        survivors(model.options().catch_timing, life.survival, Lanes::ONE, hardest_hit).le(0.0)
    }

    #[inline(always)]
    fn follow_trends(&mut self, model: &Model, life: &mut LifeHistory, values: &[Lanes], year: i32) {
        if model.inputs.has_trends {
            life.follow_trends(model, values, year, &mut self.table);
        }
    }

    #[inline(always)]
    fn breed(&mut self, setting: Setting) -> Mask {
        let Setting { model, life, .. } = setting;
        let passed_on_last_year = self.passed_on;
        let (calves, mothers) = self.calves(setting);
        let daughters = calves * life.female_fraction;
        self.numbers[FEMALE][0] = daughters;
        self.numbers[MALE][0] = calves - daughters;
        let Some(newborn) = self.inherited.first_mut() else { return !self.abundance.gt(0.0) };
        *newborn = if model.options().selection.delayed { passed_on_last_year } else { self.passed_on };
        !mothers.gt(0.0)
    }

    #[inline(always)]
    fn abundance(&self) -> Lanes {
        self.abundance
    }

    fn females(&self) -> Lanes {
        self.numbers[FEMALE].iter().fold(Lanes::ZERO, |sum, n| sum + *n)
    }

    fn exploitable(&self, model: &Model) -> [Lanes; 2] {
        [FEMALE, MALE].map(|sex| self.exploitable_of(model, sex))
    }

    #[inline(always)]
    fn birth_rate(&self) -> Option<Lanes> {
        Some(self.birth_rate)
    }

    fn growth_factor(&self, setting: Setting) -> Lanes {
        self.table.growth_factor(setting.life, self.birth_rate)
    }
}

impl AgeSex {
    pub fn new(model: &Model) -> Self {
        let numbers = model.ages.oldest.map(|oldest| vec![Lanes::ZERO; oldest + 1]);
        let selected = model.options().regulation == Regulation::Selection;
        Self {
            table: LifeTable::new(model),
            inherited: if selected { numbers[FEMALE].clone() } else { Vec::new() },
            numbers,
            adults: [Lanes::ZERO; 2],
            harvest: [Lanes::ZERO; 2],
            abundance: Lanes::ZERO,
            birth_rate: Lanes::ZERO,
            factor: Lanes::ONE,
            passed_on: Lanes::ONE,
        }
    }

    fn first_growth_factor(&mut self, setting: Setting, abundance: Lanes) -> Lanes {
        let Setting { model, life, equilibrium } = setting;
        let birth_rate = match model.options().regulation {
            Regulation::None => life.birth_rate,
            Regulation::Density => {
                self.table.regulate(model, life, density_factor(life, abundance / *equilibrium))
            }
            Regulation::Selection => {
                let factor = log_selection_factors(setting, abundance).0.exp().min(life.greatest_factor);
                self.table.regulate(model, life, factor)
            }
        };
        self.table.growth_factor(life, birth_rate)
    }

    /// Regulates the year's rates, and returns the calves and their mothers.
    #[inline(always)]
    fn calves(&mut self, setting: Setting) -> (Lanes, Lanes) {
        let Setting { model, life, equilibrium } = setting;
        let mut counted = None;
        self.birth_rate = match model.options().regulation {
            Regulation::None => life.birth_rate,
            Regulation::Density => {
                let depletion = (self.abundance / *equilibrium).in_step();
                // Counting the mothers now, if regulation leaves them alone, fills the wait for the quotient.
                if !model.ages.regulated_maturity {
                    counted = Some(self.mothers().in_step());
                }
                self.factor = density_factor(life, depletion);
                self.table.regulate(model, life, self.factor)
            }
            Regulation::Selection => return self.selected_calves(setting),
        };
        let mothers = counted.unwrap_or_else(|| self.mothers());
        (self.birth_rate * mothers, mothers)
    }

    #[inline(always)]
    fn mothers(&self) -> Lanes {
        let first = self.table.youngest_mother;
        let females = self.numbers[FEMALE][first..].iter().zip(&self.table.breeding[first..]);
        females.fold(Lanes::ZERO, |sum, (number, breeding)| sum + *number * *breeding)
    }

    /// Each cohort breeds at its own rate, and calves inherit their mothers' mean (NAMMCO 2025, eq 13).
    #[inline(always)]
    fn selected_calves(&mut self, setting: Setting) -> (Lanes, Lanes) {
        let Setting { model, life, .. } = setting;
        let (density, selection) = log_selection_factors(setting, self.abundance);
        let (density, selection) = (density.exp(), selection.exp());
        if model.ages.regulated_maturity {
            self.mature_cohorts(setting, density);
        }
        let first = self.table.youngest_mother;
        let [mut mothers, mut factors, mut passed_on] = [Lanes::ZERO; 3];
        let cohorts = self.numbers[FEMALE][first..].iter().zip(&self.table.breeding[first..]);
        for ((number, breeding), inherited) in cohorts.zip(&self.inherited[first..]) {
            let breeders = *number * *breeding;
            mothers += breeders;
            factors += breeders * (*inherited * density).min(life.greatest_factor);
            passed_on += breeders * (*inherited * selection).min(life.greatest_factor);
        }
        let per_mother = 1.0 / mothers.max(TINY);
        self.factor = factors * per_mother;
        self.passed_on = within(model.options().selection.limits, passed_on * per_mother);
        self.birth_rate = birth_rate_at(model, life, self.factor);
        (self.birth_rate * mothers, mothers)
    }

    fn mature_cohorts(&mut self, Setting { model, life, .. }: Setting, density: Lanes) {
        self.table.youngest_mother = 1;
        for age in 1..self.inherited.len() {
            let factor = (self.inherited[age] * density).min(life.greatest_factor);
            self.table.mature[age] = Maturity::new(model, life, maturity_delay(life, factor)).share(age);
            self.table.breeding[age] = self.table.mature[age] * model.ages.fecundity[age];
        }
    }

    /// The share of mature females that give birth this year.
    pub fn pregnant_share(&self) -> Lanes {
        let females = |shares: &[Lanes]| {
            self.numbers[FEMALE].iter().zip(shares).fold(Lanes::ZERO, |sum, (n, share)| sum + *n * *share)
        };
        self.birth_rate * females(&self.table.breeding) / females(&self.table.mature).max(TINY)
    }

    pub fn of_age(&self, age: usize) -> Lanes {
        self.numbers[FEMALE][age] + self.numbers[MALE][age]
    }

    /// Females that mature at this age: (g(a) - g(a - 1)) n(a).
    pub fn newly_mature(&self, age: usize) -> Lanes {
        (self.table.mature[age] - self.table.mature[age.saturating_sub(1)]).max(0.0)
            * self.numbers[FEMALE][age]
    }
}

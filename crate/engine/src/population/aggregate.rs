//! The generalised logistic model: one number a year (Zerbini et al. 2019).

use super::{Removals, Setting, Stock, regulation};
use crate::Model;
use crate::maths::lanes::{Lanes, Mask};
use crate::scenario::Regulation;

#[derive(Clone, Debug, Default)]
pub(crate) struct Aggregate {
    abundance: Lanes,
}

impl Stock for Aggregate {
    fn start(&mut self, _: Setting, abundance: Lanes) {
        self.abundance = abundance;
    }

    /// Growth, then the catch.
    #[inline(always)]
    fn survive(&mut self, setting: Setting, Removals { female, male }: Removals) {
        self.abundance = (self.abundance * self.growth_factor(setting) - (female + male)).max(0.0);
    }

    #[inline(always)]
    fn exhausted(&self, _: Setting, _sex: usize) -> Mask {
        self.abundance.le(0.0)
    }

    #[inline(always)]
    fn breed(&mut self, _: Setting) -> Mask {
        // Less than one animal could otherwise grow back.
        !self.abundance.ge(1.0)
    }

    #[inline(always)]
    fn abundance(&self) -> Lanes {
        self.abundance
    }

    fn females(&self) -> Lanes {
        self.abundance * 0.5
    }

    fn exploitable(&self, _: &Model) -> [Lanes; 2] {
        [self.abundance * 0.5; 2]
    }

    #[inline(always)]
    fn birth_rate(&self) -> Option<Lanes> {
        None
    }

    /// 1 + r (1 - (N/K)^z).
    #[inline(always)]
    fn growth_factor(&self, Setting { model, life, equilibrium }: Setting) -> Lanes {
        if model.options().regulation == Regulation::None {
            return life.growth_factor;
        }
        1.0 + (life.growth_factor - 1.0) * regulation::room(self.abundance / *equilibrium, life.shape)
    }
}

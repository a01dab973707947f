//! A design that has no Horner kernel: on its register at first, and on the strided kernel once that pays.

use alloc::sync::Arc;
use alloc::vec;

use horner_mrmm::gf_poly::BigUint;
use horner_mrmm::internals::fill_cost;
use horner_mrmm::{Recurrence, Register};

use super::stride::strided_columns;
use crate::kernel::strided::{LANES, Lanes, Plan, block_cost};
use crate::kernel::vector::Backend;

/// The most bits of state. Finding the strided recurrence then takes 16 MiB.
const MAX_DEGREE: usize = 8192;

/// Nothing is even estimated before so many words have been asked for.
const FIRST_LOOK: u128 = 2048;

const WHOLE: &str = "the words are whole";

#[derive(Clone, Debug)]
pub struct General<R> {
    /// While the lanes run, it stays `asked` words behind them.
    register: Register<R>,
    backend: Backend,
    choice: Choice,
    lanes: Option<Lanes>,
    /// The words since the start, the latest jump, or the start of the lanes.
    asked: u128,
}

/// It has no effect on the words.
#[derive(Clone, Debug)]
enum Choice {
    /// It is made once so many more words have been asked for.
    After(u128),
    /// The same, but no estimate has been made.
    Unknown(u128),
    Register,
    Kernel(Arc<Plan>),
}

impl<R: Recurrence + Clone> General<R> {
    /// The register's recurrence must have the full period.
    pub fn new(register: Register<R>) -> Self {
        Self {
            register,
            backend: Backend::best(),
            choice: Choice::Unknown(FIRST_LOOK),
            lanes: None,
            asked: 0,
        }
    }

    pub fn recurrence(&self) -> &R {
        self.register.recurrence()
    }

    /// Goes on from another state of the same design.
    pub fn restart(&mut self, register: Register<R>) {
        (self.register, self.lanes, self.asked) = (register, None, 0);
    }

    pub fn set_backend(&mut self, backend: Backend) {
        if backend.block_form() != self.backend.block_form() {
            if self.lanes.is_some() {
                self.advance(&BigUint::ZERO);
            }
            self.choice = Choice::Unknown(FIRST_LOOK);
        }
        self.backend = backend;
    }

    /// The bits of the state, if the kernel can run this design on this backend.
    fn degree(&self) -> Option<usize> {
        let (recurrence, field) = (self.recurrence(), self.recurrence().field());
        let fits = field.characteristic() == 2
            && recurrence.word_bytes() <= 16
            && self.backend.block_form().is_some();
        Some(recurrence.degree() * field.degree()).filter(|&degree| fits && degree <= MAX_DEGREE)
    }

    /// The words that take the register as long as finding the strided recurrence does.
    fn patience(&self) -> Option<u128> {
        let (degree, cost, size) =
            (self.degree()? as f32, fill_cost(self.recurrence()), self.recurrence().word_bytes());
        let cycles = 60_000.0 + degree * degree * (8.0 + degree / 200.0);
        // The kernel can then win only if the strided recurrence is sparse.
        let is_doubtful =
            block_cost(size * size * self.recurrence().order(), self.backend.block_form()?) > cost;
        Some((cycles / cost * if is_doubtful { 16.0 } else { 1.0 }) as u128)
    }

    /// With `is_forced`, the kernel is taken whatever it costs.
    fn plan(&self, is_forced: bool) -> Option<Plan> {
        let (degree, size, mut register) =
            (self.degree()?, self.recurrence().word_bytes(), self.register.clone());
        // The rows of a higher order would not stay in the second cache.
        let most = degree.min((1 << 19) / (LANES * size.next_power_of_two()));
        let columns = strided_columns(&mut |out| register.fill_bytes(out).expect(WHOLE), size, degree, most)?;
        Some(Plan::new(&columns, size, self.backend.block_form()?))
            .filter(|plan| is_forced || plan.cost() < fill_cost(self.recurrence()))
    }

    /// Whether long fills run on the kernel. This may do its set-up.
    pub fn is_on_kernel(&self) -> bool {
        match self.choice {
            Choice::Kernel(_) => true,
            Choice::Register => false,
            Choice::After(_) | Choice::Unknown(_) => self.plan(false).is_some(),
        }
    }

    /// Takes the kernel from the next word on, if it can run at all.
    pub fn force_kernel(&mut self) {
        if self.lanes.is_none() {
            self.choice = self.plan(true).map_or(Choice::Register, |plan| Choice::Kernel(plan.into()));
            self.start_lanes();
        }
    }

    fn start_lanes(&mut self) {
        if let Choice::Kernel(plan) = &self.choice {
            let mut start = vec![0; plan.start_bytes()];
            self.register.clone().fill_bytes(&mut start).expect(WHOLE);
            (self.lanes, self.asked) = (Some(Lanes::new(Arc::clone(plan), &start)), 0);
        }
    }

    /// Fills `out` with `count` words.
    pub fn fill(&mut self, out: &mut [u8], count: usize) {
        if self.lanes.is_none() {
            self.choose(count as u128, out.len() / count.max(1));
        }
        self.asked += count as u128;
        match &mut self.lanes {
            Some(lanes) => lanes.fill(self.backend, out),
            None => self.register.fill_bytes(out).expect(WHOLE),
        }
    }

    fn choose(&mut self, count: u128, size: usize) {
        if matches!(self.choice, Choice::Unknown(left) if left <= count) {
            self.choice = self.patience().map_or(Choice::Register, Choice::After);
        }
        match &mut self.choice {
            Choice::After(left) if *left <= count => {
                self.choice = self.plan(false).map_or(Choice::Register, |plan| Choice::Kernel(plan.into()))
            }
            Choice::After(left) | Choice::Unknown(left) => *left -= count,
            Choice::Register | Choice::Kernel(_) => {}
        }
        // Starting the lanes takes some thousands of cycles beside their first words.
        if matches!(&self.choice, Choice::Kernel(plan) if (self.asked + count) * size as u128 >= 8 * plan.start_bytes() as u128)
        {
            self.start_lanes();
        }
    }

    pub fn advance(&mut self, words: &BigUint) {
        let behind = self.lanes.take().map_or(0, |_| self.asked);
        self.register.advance(&(words + behind));
        self.asked = 0;
    }
}

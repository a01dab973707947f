//! The tests, and what they need: factors, a budget and a monitor.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::factor::{Factorization, Hints, factorize, group_order};
use super::split::Part;
use super::{order, split};
use crate::algebra::{Complexity, Ring};
use crate::answer::{Error, Factors, Order, Periods, Primitive, Progress, Stage, Verdict, Watch};
use crate::poly::{Field, Poly};

/// Tests polynomials. It remembers the factorisations that it has made, and can take hints and a monitor.
///
/// Every method but [`periods`](Self::periods) returns [`Error::Cancelled`] if the monitor stops it. Those that take a
/// polynomial return [`Error::Constant`] or [`Error::DegreeLimit`] unless its degree is from 1 to
/// [`Field::max_degree`], except that a constant other than zero can be factored.
///
/// ```
/// use std::ops::ControlFlow;
/// use gf_poly::{Error, Prover};
///
/// let mut prover = Prover::new().with_monitor(|progress| match progress.done {
///     ..1000 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// });
/// assert_eq!(prover.verdict(&"x^44497 + x^8575 + 1".parse()?), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
pub struct Prover<'m> {
    hints: Hints,
    pub(crate) effort: u32,
    known: BTreeMap<(u64, usize), Factorization>,
    pub(crate) watch: Watch<'m>,
}

#[allow(clippy::missing_errors_doc, reason = "the type's documentation gives the errors")]
impl<'m> Prover<'m> {
    /// A prover with no hints, no monitor, and an effort of 10.
    pub fn new() -> Self {
        Self { hints: Hints::default(), effort: 10, known: BTreeMap::new(), watch: Watch::default() }
    }

    /// Adds numbers that may divide q^d - 1. A wrong one does no harm.
    #[must_use]
    pub fn with_hints(mut self, hints: Hints) -> Self {
        self.hints.extend(hints.numbers().cloned());
        self.known.clear();
        self
    }

    /// Sets the budget for factoring one q^d - 1 beyond tables, hints and trial division, and for one logarithm. A unit is about a fifth of
    /// a second. The budget counts operations, so the outcome is the same on every machine.
    #[must_use]
    pub fn with_effort(mut self, effort: u32) -> Self {
        self.effort = effort;
        self.known.clear();
        self
    }

    /// Calls `monitor` often during long work. It stops the work by returning `Break`.
    #[must_use]
    pub fn with_monitor(mut self, monitor: impl FnMut(Progress) -> ControlFlow<()> + Send + 'm) -> Self {
        self.watch = Watch(Some(Box::new(monitor)));
        self
    }

    /// Decides whether `f` is primitive, with the evidence.
    pub fn verdict(&mut self, f: &Poly) -> Result<Verdict, Error> {
        if !self.is_irreducible(f)? {
            return Ok(Verdict::Reducible { factor: split::least_factor(f, &mut self.watch)? });
        }
        self.test_irreducible(f)
    }

    fn test_irreducible(&mut self, f: &Poly) -> Result<Verdict, Error> {
        if f.coefficient(0) == 0 {
            return Ok(Verdict::Irreducible { order: Order::None });
        }
        let group = self.factorize(f.field(), f.len() - 1)?;
        let mut ring = Ring::new(f);
        let full = group_order(f.field().order(), f.len() - 1);
        let x = ring.x();
        Ok(match (order::order(&mut ring, &x, &group, &mut self.watch)?, group.unfactored()) {
            (Order::Exact(order), _) if order == full => Verdict::Primitive,
            (Order::Divides(order), Some(part)) if order == full => {
                Verdict::Undecided { unfactored: part.clone() }
            }
            (order, _) => Verdict::Irreducible { order },
        })
    }

    /// `f`, made monic, as a proved primitive polynomial. Otherwise the error is [`Error::NotPrimitive`], or
    /// [`Error::Unfactored`] if the question is undecided.
    pub fn prove(&mut self, f: &Poly) -> Result<Primitive, Error> {
        match self.verdict(f)? {
            Verdict::Primitive => Ok(Primitive(f.monic())),
            Verdict::Undecided { unfactored } => Err(undecided(f, unfactored)),
            verdict => Err(Error::NotPrimitive(Box::new(verdict))),
        }
    }

    /// Whether `f` has no proper factor. This needs no factorisation of q^d - 1.
    pub fn is_irreducible(&mut self, f: &Poly) -> Result<bool, Error> {
        f.testable_degree()?;
        split::is_irreducible(f, &mut self.watch)
    }

    /// Whether `f` is primitive, or [`Error::Unfactored`] if that is undecided. It gathers no evidence against a
    /// reducible polynomial, and so rejects one sooner than [`verdict`](Self::verdict).
    pub fn is_primitive(&mut self, f: &Poly) -> Result<bool, Error> {
        match self.is_irreducible(f)?.then(|| self.test_irreducible(f)).transpose()? {
            Some(Verdict::Undecided { unfactored }) => Err(undecided(f, unfactored)),
            verdict => Ok(verdict == Some(Verdict::Primitive)),
        }
    }

    /// The degrees of the irreducible factors of `f`, ascending, each as often as it occurs.
    pub fn factor_degrees(&mut self, f: &Poly) -> Result<Vec<usize>, Error> {
        f.testable_degree()?;
        Ok(split::parts(f, &mut self.watch)?.iter().flat_map(Part::degrees).collect())
    }

    /// [`Poly::factor`], under this prover's monitor.
    pub fn factor(&mut self, f: &Poly) -> Result<Factors, Error> {
        f.field().check_degree(f.degree().ok_or(Error::ZeroPolynomial)?)?;
        Ok(Factors::new(f.leading(), split::factors(f, &mut self.watch)?))
    }

    /// [`Poly::roots`], under this prover's monitor.
    pub fn roots(&mut self, f: &Poly) -> Result<Vec<u64>, Error> {
        let degree = f.field().check_degree(f.degree().ok_or(Error::ZeroPolynomial)?)?;
        let mut roots = if degree == 0 { Vec::new() } else { split::roots(f, &mut self.watch)? };
        roots.sort_unstable();
        Ok(roots)
    }

    /// The order of x modulo `f`, which may be reducible.
    ///
    /// ```
    /// let order = gf_poly::Prover::new().order(&"x^4 + x^2 + 1".parse()?)?;
    /// assert_eq!(order.to_string(), "6");
    /// # Ok::<(), gf_poly::Error>(())
    /// ```
    pub fn order(&mut self, f: &Poly) -> Result<Order, Error> {
        f.testable_degree()?;
        if f.coefficient(0) == 0 {
            return Ok(Order::None);
        }
        let mut bounds = Bounds::new();
        split::parts(f, &mut self.watch)?.iter().try_for_each(|part| self.include(part, &mut bounds))?;
        let [divisor, multiple] = bounds.finish();
        Ok(if divisor == multiple { Order::Exact(multiple) } else { Order::Divides(multiple) })
    }

    /// The factors of `f`, and what follows for the periods of its recurrence. If the monitor stops the work, that is
    /// no error here: the answer holds what had been proved by then.
    pub fn periods(&mut self, f: &Poly) -> Result<Periods, Error> {
        /// Once the monitor has stopped the work, factors whose orders have this many bits still count: they are quick.
        const QUICK_BITS: usize = 128;

        let degree = f.testable_degree()?;
        let lead_in = f.terms().next().map_or(0, |term| term.0);
        let mut parts = Vec::new();
        let mut outcome = Ok(());
        if lead_in < degree {
            outcome = split::find_parts(&f.slice(lead_in, f.len() - lead_in), &mut parts, &mut self.watch);
        }
        let mut bounds = Bounds::new();
        for part in &parts {
            outcome = outcome.and_then(|()| self.include(part, &mut bounds));
            if outcome.is_err() && part.degree * f.field().order().ilog2() as usize <= QUICK_BITS {
                Prover::new().with_effort(0).include(part, &mut bounds)?;
            }
        }
        let factor_degrees: Vec<usize> = parts.iter().flat_map(Part::degrees).collect();
        let unsplit_degree = degree - lead_in - factor_degrees.iter().sum::<usize>();
        let [divisor, multiple] = bounds.finish();
        let multiple = match outcome {
            Err(Error::Cancelled) => None,
            outcome => outcome.map(|()| Some(multiple))?,
        };
        Ok(Periods { lead_in, factor_degrees, unsplit_degree, divisor, multiple })
    }

    /// Takes one more part of a polynomial into the bounds on its order. No part is x.
    fn include(&mut self, part: &Part, bounds: &mut Bounds) -> Result<(), Error> {
        let field = part.product.field();
        while bounds.repeats < part.multiplicity as u64 {
            bounds.repeats *= field.characteristic();
        }
        let group = self.factorize(field, part.degree)?;
        let mut ring = Ring::new(&part.product);
        let x = ring.x();
        let order = order::order(&mut ring, &x, &group, &mut self.watch)?;
        if let Order::Exact(multiple) | Order::Divides(multiple) = &order {
            // The unfactored part is coprime to the known primes, whose powers in the order are exact.
            let doubt = group.unfactored().filter(|_| matches!(order, Order::Divides(_)));
            bounds.divisor = bounds.divisor.lcm(&doubt.map_or(multiple.clone(), |doubt| multiple / doubt));
            bounds.multiple = bounds.multiple.lcm(multiple);
        }
        Ok(())
    }

    /// Factors q^degree - 1 as far as tables, hints and the budget go.
    pub fn factorize(&mut self, field: &Field, degree: usize) -> Result<Factorization, Error> {
        if field.check_degree(degree)? == 0 {
            return Err(Error::Constant);
        }
        let key = (field.characteristic(), field.degree() * degree);
        if !self.known.contains_key(&key) {
            let found = factorize(key.0, key.1, &self.hints, self.effort, &mut self.watch)?;
            self.known.insert(key, found);
        }
        Ok(self.known[&key].clone())
    }

    /// [`Complexity::of`], under this prover's monitor.
    pub fn complexity(&mut self, field: &Field, sequence: &[u64]) -> Result<Complexity, Error> {
        Complexity::watched(field, sequence, &mut self.watch)
    }
}

/// Tells the prover's monitor that a search outside this crate has tried so many candidates.
///
/// # Errors
/// [`Error::Cancelled`].
pub fn report_candidate(prover: &mut Prover<'_>, done: u64) -> Result<(), Error> {
    prover.watch.report(Stage::Search, done, None)
}

/// A divisor and a multiple of the order of x modulo some distinct irreducible factors.
struct Bounds {
    divisor: BigUint,
    multiple: BigUint,
    /// A factor of multiplicity e multiplies the order by the least power of p that is e or more.
    repeats: u64,
}

impl Bounds {
    fn new() -> Self {
        Self { divisor: BigUint::one(), multiple: BigUint::one(), repeats: 1 }
    }

    fn finish(self) -> [BigUint; 2] {
        [self.divisor * self.repeats, self.multiple * self.repeats]
    }
}

fn undecided(f: &Poly, unfactored: BigUint) -> Error {
    Error::Unfactored { order: f.field().order(), degree: f.len() - 1, unfactored }
}

impl Default for Prover<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Prover<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prover").field("effort", &self.effort).finish_non_exhaustive()
    }
}

/// Shorthands for a fresh [`Prover`].
impl Poly {
    /// Whether this is primitive, with the evidence.
    ///
    /// # Errors
    /// [`Error::Constant`] or [`Error::DegreeLimit`].
    pub fn verdict(&self) -> Result<Verdict, Error> {
        Prover::new().verdict(self)
    }

    /// The complete factorisation. It is the same on every machine. The time grows with the square of the degree, or a
    /// little faster; [`Prover::factor`] can be stopped.
    ///
    /// ```
    /// let f: gf_poly::Poly = "x^6 + x^5 + x^3 + x^2".parse()?;
    /// assert_eq!(f.factor()?.to_string(), "x^2(x + 1)^2 (x^2 + x + 1)");
    /// # Ok::<(), gf_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::DegreeLimit`].
    #[doc(alias = "factorize", alias = "Cantor-Zassenhaus")]
    pub fn factor(&self) -> Result<Factors, Error> {
        Prover::new().factor(self)
    }

    /// The roots in the field, ascending, each once. [`factor`](Self::factor) gives their multiplicities.
    ///
    /// ```
    /// use gf_poly::{Field, Poly};
    ///
    /// assert_eq!(Poly::parse(&Field::new(13)?, "x^2 + 1")?.roots()?, [5, 8]);
    /// # Ok::<(), gf_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::DegreeLimit`].
    pub fn roots(&self) -> Result<Vec<u64>, Error> {
        Prover::new().roots(self)
    }

    /// Whether this has no proper factor.
    ///
    /// # Errors
    /// [`Error::Constant`] or [`Error::DegreeLimit`].
    pub fn is_irreducible(&self) -> Result<bool, Error> {
        Prover::new().is_irreducible(self)
    }

    /// Whether this is irreducible and x has order q^d - 1. x^4 + x^3 + x^2 + x + 1 over GF(2) is a near miss: it is
    /// irreducible, but x has order 5.
    ///
    /// ```
    /// assert!("x^4 + x + 1".parse::<gf_poly::Poly>()?.is_primitive()?);
    /// assert!(!"x^4 + x^3 + x^2 + x + 1".parse::<gf_poly::Poly>()?.is_primitive()?);
    /// # Ok::<(), gf_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Constant`], [`Error::DegreeLimit`], or [`Error::Unfactored`] if the question is undecided.
    pub fn is_primitive(&self) -> Result<bool, Error> {
        Prover::new().is_primitive(self)
    }
}

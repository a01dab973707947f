//! `mrmm.Polynomial`

use gf_poly::{BigUint, Field, Notation, Poly, Reader};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::arguments::{Natural, Small};
use crate::errors::Outcome;
use crate::interruptible;
use crate::python_call::Imported;

/// A longer text, or one with a power of a sum, may take long to read.
const SHORT_TEXT: usize = 1000;

/// A polynomial over GF(q). `str()` of it is algebraic, and every function of this package takes it.
#[pyclass(frozen, eq, hash, module = "mrmm")]
#[derive(PartialEq, Hash)]
pub struct Polynomial(pub Poly);

impl Polynomial {
    fn highest_first(&self) -> impl Iterator<Item = u64> {
        (0..=self.0.degree().unwrap_or(0)).rev().map(|exponent| self.0.coefficient(exponent))
    }
}

#[pymethods]
impl Polynomial {
    /// Reads a text, in any notation of the `mrmm` command. `degree` supplies a top term that is left out.
    #[new]
    #[pyo3(signature = (text, q = None, notation = None, degree = None))]
    fn new(
        py: Python<'_>,
        text: String,
        q: Option<Small>,
        notation: Option<&str>,
        degree: Option<Small>,
    ) -> Outcome<Self> {
        let (field, notation) =
            (Field::new(q.map_or(2, |q| q.0))?, notation.map(str::parse::<Notation>).transpose()?);
        let is_quick = text.len() <= SHORT_TEXT && !text.contains(['(', '{']);
        let read = move || {
            let reader =
                Reader::new(&field).with_notation(notation).with_degree(degree.map(Small::saturated));
            Ok(Self(reader.read(text.trim())?.poly))
        };
        if is_quick { read() } else { interruptible::run(py, move |_| read()) }
    }

    /// The number of elements of the field.
    #[getter]
    fn q(&self) -> u64 {
        self.0.field().order()
    }

    /// The degree, or None for the zero polynomial.
    #[getter]
    fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    /// The coefficients, the highest first, as galois and `numpy.poly1d` have them. This package reads the list back as
    /// coefficients, never as exponents.
    #[getter]
    fn coefficients<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        static COEFFICIENTS: Imported = Imported::new("mrmm._coefficients", "Coefficients");
        let items = self.highest_first().collect::<Vec<u64>>().into_bound_py_any(py)?;
        COEFFICIENTS.call(py, [&items, &self.q().into_bound_py_any(py)?])
    }

    /// The text in a notation of the `mrmm` command, such as "hex", "taps" or "koopman".
    fn to_notation(&self, notation: &str) -> Outcome<String> {
        Ok(self.0.to_notation(notation.parse()?)?)
    }

    /// The number whose digits in base q are the coefficients.
    fn __int__(&self) -> Natural {
        Natural(match self.0.as_limbs() {
            Some(limbs) => {
                BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<u8>>())
            }
            None => self.highest_first().fold(BigUint::ZERO, |number, digit| number * self.q() + digit),
        })
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("Polynomial('{}', q={})", self.0, self.q())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String, u64, &'static str)) {
        (py.get_type::<Self>(), (self.0.to_string(), self.q(), Notation::Algebraic.name()))
    }
}

/// The decimal digits of a number. Python refuses to write a long one.
#[pyfunction]
pub fn decimal(number: Natural) -> String {
    number.0.to_string()
}

//! Gaussian elimination, one equation at a time.

use super::Poly;

/// An equation contradicts those before it.
#[derive(Debug)]
pub(crate) struct Contradiction;

/// Linear equations over the unknowns 1 to `unknowns`.
///
/// An equation is a [`Poly`]: term i marks unknown i, and the constant term is the right-hand
/// side. A solution is a `Poly` too, with the constant term 1, whose dot product with every
/// equation is 0.
#[derive(Clone)]
pub(crate) struct System {
    /// At index i, the equation whose highest unknown is i, or zero.
    pivots: Vec<Poly>,
    rank: usize,
}

impl System {
    pub(crate) fn new(unknowns: usize) -> Self {
        Self {
            pivots: vec![Poly::default(); unknowns + 1],
            rank: 0,
        }
    }

    /// Whether there is exactly one solution.
    pub(crate) fn is_settled(&self) -> bool {
        self.rank == self.pivots.len() - 1
    }

    /// Adds an equation, and returns the unknown that it binds if it says anything new.
    pub(crate) fn insert(&mut self, mut equation: Poly) -> Result<Option<usize>, Contradiction> {
        while let Some(highest) = equation.degree() {
            if highest == 0 {
                return Err(Contradiction);
            }
            if self.pivots[highest].is_zero() {
                self.pivots[highest] = equation;
                self.rank += 1;
                return Ok(Some(highest));
            }
            equation += &self.pivots[highest];
        }
        Ok(None)
    }

    /// Takes back the last insertion, which bound `unknown`.
    pub(crate) fn undo(&mut self, unknown: usize) {
        self.pivots[unknown] = Poly::default();
        self.rank -= 1;
    }

    /// The solution whose free unknowns are all `free`.
    pub(crate) fn solve(&self, free: bool) -> Poly {
        let mut solution = Poly::monomial(0);
        for (unknown, equation) in self.pivots.iter().enumerate().skip(1) {
            if equation.dot(&solution) || (free && equation.is_zero()) {
                solution.flip(unknown);
            }
        }
        solution
    }
}

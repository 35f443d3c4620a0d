"""The default solver: the paper's answers by backward search. docs/method.md has the proofs.

Private. It shares nothing with `refimpl.paper` but the algebra. `Solver` and `Receptacle` speak in
the user's exponents; every other module works on the normal form of the equation.
"""

from refimpl.fast.receptacle import Receptacle, grid_up_to
from refimpl.fast.solver import Solver
from refimpl.fast.witness import Witness

__all__ = ["Receptacle", "Solver", "Witness", "grid_up_to"]

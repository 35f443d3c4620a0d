"""A short tour of the library. It writes the report tour.html into the current folder."""

from fractions import Fraction
from pathlib import Path

import certify
import refimpl

EXAMPLE = "z*y(z^4) + (z-1)*y(z^2) - 2*y(z) = 0"

print("1. The example of section 9, whose exponents accumulate at 0")
answer = refimpl.solve(EXAMPLE, height=4)
[solution] = answer.basis
print(solution)
print("at z^(-1/2^40):", solution.coefficient(Fraction(-1, 2**40)))

print("\n2. The certificate, and what the checker makes of it")
certificate = certify.certificate_of(answer)
print(certify.verify(certificate, equation=EXAMPLE).claim)
Path("tour.html").write_text(certify.report_of(answer), encoding="utf-8")

print("\n3. Both solutions: the second needs e_c")
for twisted in refimpl.solve(EXAMPLE, height=3, ring="full").basis:
    print(twisted)

print("\n4. Stern's sequence, then the same modulo 2")
STERN = "A(x) = (1 + x + x^2)*A(x^2)"
print(refimpl.solve(STERN, upto=10).basis[0])
print(refimpl.solve(STERN, upto=10, field="GF(2)").basis[0])

print("\n5. A right-hand side: a Hahn series solves it, but no Puiseux series")
print(refimpl.solve("y(z^2) - y(z) = 1/z").particular)
print(refimpl.solve("y(z^2) - y(z) = 1/z", ring="puiseux").particular)

print("\n6. The value of the Thue-Morse product at 1/2")
print(refimpl.evaluate("T(x) = (1 - x)*T(x^2)", "1/2", digits=30).basis[0])

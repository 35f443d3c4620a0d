"""Systems for the tests, fixed and drawn."""

from refimpl import read_system

RUDIN_SHAPIRO = "F(z) = F(z^2) + z*G(z^2), G(z) = F(z^2) - z*G(z^2)"
WITH_XI = "f(z^2) - f(z) = 1/z, g(z) = z*g(z^2) + f(z)"
UNCOUPLED = "f(z) = (1+z)*f(z^2), g(z) = (1-z)*g(z^2)"
SINGULAR = "f(z) = (1+z)*g(z^2), g(z) = (1+z)*g(z^2)"
SINGULAR_BELOW = "f(z^2) = f(z) + z*g(z) + 1, g(z^2) = f(z) + z*g(z) + z"
WITH_LOGARITHM = "f(z^2) = f(z) + g(z), g(z^2) = g(z)"
UNSOLVABLE = "f(z^2) = f(z) + 1, g(z) = z*f(z^4)"
GOLDEN = "f(z^2) = g(z), g(z^2) = f(z) + g(z)"
GOLDEN_XI = "f(z^2) = g(z) + h(z)/z, g(z^2) = f(z) + g(z), h(z^2) = h(z)"
CONSTANT_ONLY = "f(z) = (1+z)*f(z^2), g(z) = f(z) + 1/(1-z^3)"
NILPOTENT = "f(z) = g(z^2) + 1, g(z) = z"
FIXED = [
    *(RUDIN_SHAPIRO, WITH_XI, UNCOUPLED, SINGULAR, SINGULAR_BELOW, WITH_LOGARITHM),
    *(UNSOLVABLE, GOLDEN, GOLDEN_XI, CONSTANT_ONLY, NILPOTENT),
]


def polynomial(random, *, terms=2, low=0):
    powers = random.sample(range(low, 3), terms)
    return " + ".join(f"({random.choice([1, 1, 1, -1, 2])})*z^({j})" for j in powers)


def drawn(random, field):
    """Of any orders up to 2, with singular matrices at either end. It may be undetermined."""
    size, radix = random.choice([2, 2, 3]), random.choice([2, 2, 3])
    rows, top = [], 2 if size == radix == 2 else 1
    for r in range(size):
        others = [(random.randint(0, top), random.randrange(size)) for _ in range(2)]
        terms = [f"y{r}(z^{radix ** random.choice([0, 0, 1])})"]
        for i, k in others:
            factor = polynomial(random, terms=random.randint(1, 2), low=random.choice([0, 0, -1]))
            terms.append(f"({factor})*y{k}(z^{radix**i})")
        rhs = polynomial(random, low=-1) if random.random() < 0.2 else 0
        rows.append(f"{' - '.join(terms)} = {rhs}")
    return read_system(", ".join(rows), field=field, radix=radix)

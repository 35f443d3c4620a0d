"""Read the name of a field."""

import re
from functools import lru_cache

from flint import fmpz, fq_default_ctx

from refimpl.algebra.errors import InputError, LimitError
from refimpl.algebra.factoring import checked_extension
from refimpl.algebra.field import Field
from refimpl.algebra.function_field import FunctionField
from refimpl.algebra.prime_fields import QQ, IntegersModulo, PrimeField
from refimpl.algebra.spelling import GREEK, abridge
from refimpl.reading.alphabet import LOWERED, SUBSCRIPTS, SUPERSCRIPTS, plain_characters
from refimpl.reading.evaluation import Evaluator
from refimpl.reading.limits import (
    MAX_FINITE_MODULUS_BITS,
    MAX_MODULUS_DEGREE,
    MAX_RATIONAL_MODULUS_BITS,
    Work,
)
from refimpl.reading.names import Names, is_reserved
from refimpl.reading.numbers import read_rational
from refimpl.reading.source import Source
from refimpl.reading.syntax import expression_tokens, parse

_SPELLINGS = "QQ, GF(7), QQ[a]/(a^2-2), GF(2)[a]/(a^2+a+1), QQ(t) or GF(3)(t)"
_PRIME_FIELD = re.compile(
    rf"""(?: QQ? | Rationals(?:\(\))?
          | (?:GF|FF?|FiniteField) \s*+ _? (?: \((?P<round>[^()]++)\) | \{{(?P<braced>[^{{}}]++)\}}
                                             | (?P<bare>[0-9{SUBSCRIPTS}]++) )
          | ZZ?\s*+/\s*+(?P<residues>[0-9]++)(?:ZZ?)?
         )\s*+""",
    re.VERBOSE | re.IGNORECASE,
)
_ADJOINED = re.compile(r"(?:\[(?P<square>[^\]]*+)\]|\((?P<round>.*?)\))\s*+(?:/(?P<modulus>.*))?")
_SIZE = re.compile(rf"[-+*^ 0-9{SUPERSCRIPTS}]+")
_ALGEBRAIC = re.compile(r"[iI]|(?:sqrt|√).*|zeta_?[0-9]+")
_GREEK_NAMES = {ord(letter): name for name, letter in GREEK.items()}
# The largest field, in bits of its size, for which a message looks for a modulus to suggest.
_SUGGESTED_BITS = 256


@lru_cache(maxsize=32)
def read_field(text: str) -> Field:
    plain = " ".join(plain_characters(Source(text).text).split())
    plain = re.sub(r"\\math(?:bb|bf|rm) ?(?:\{(\w+)\}|(\w))", r"\1\2", plain)
    # A field's name is ASCII, so θ and \theta are both theta.
    plain = re.sub(r"\\(?:var)?([A-Za-z]+)", lambda m: m[1] if m[1] in GREEK else m[0], plain)
    plain = plain.translate(_GREEK_NAMES)
    prime = _PRIME_FIELD.match(plain)
    rest = plain[prime.end() :] if prime else plain
    adjoined = _ADJOINED.fullmatch(rest)
    if not prime or (rest and not adjoined):
        raise InputError(f"'{abridge(text)}' is not a field that is known here: write {_SPELLINGS}")
    base = _finite_field(prime[prime.lastgroup]) if prime.lastgroup else QQ
    if not adjoined:
        return base
    name = (adjoined["square"] or adjoined["round"] or "").strip()
    if adjoined["modulus"] is None and _ALGEBRAIC.fullmatch(name):
        raise InputError(
            f"an algebraic number such as {abridge(name)} is given by its minimal polynomial, "
            f"as in {base}[i]/(i^2+1) or {base}[a]/(a^2-2)"
        )
    if re.search(r"[,()\[]", name):
        raise InputError(
            f"'{abridge(text)}' has several generators, and a field has one: write {_SPELLINGS}"
        )
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,99}", name) or is_reserved(name):
        raise InputError(
            f"'{abridge(name)}' cannot name the generator: a field has one, named by an ASCII "
            "letter and then letters, digits or _, and not by a word such as sqrt or mod"
        )
    if adjoined["modulus"] is not None:
        return _extension(base, name, adjoined["modulus"])
    if adjoined["square"]:
        raise InputError(
            f"{base}[{name}] is not a field: write {base}({name}) for a parameter, "
            f"or {base}[{name}]/(...) with the minimal polynomial of {name}"
        )
    return FunctionField(base, name)


def _finite_field(text: str) -> PrimeField:
    text = text.translate(LOWERED) if text[0] in SUBSCRIPTS else text
    size = read_rational(text) if _SIZE.fullmatch(text) else None
    if size is None or size.denominator != 1:
        raise InputError(
            f"the size of a finite field is an integer, and '{abridge(text)}' is not: "
            "write GF(7), or GF(3)[a]/(a^2+1) for nine elements"
        )
    try:
        return IntegersModulo(size.numerator)
    except InputError:
        spelled, number = abridge(text), size.numerator
    for degree in range(2, min(number.bit_length(), _SUGGESTED_BITS) if number > 0 else 0):
        root = fmpz(number).root(degree)
        if root**degree == number and root.is_probable_prime():
            modulus = "..."
            if number.bit_length() <= _SUGGESTED_BITS:
                base = IntegersModulo(int(root))
                found = fq_default_ctx(root, degree).modulus().coeffs()
                modulus = base.spell_polynomial([base.integer(int(c)) for c in found], "a")
            raise InputError(
                f"{spelled} is not a prime: the field with that many elements is given with its "
                f"modulus, as in GF({abridge(str(root))})[a]/({modulus})"
            )
    raise InputError(f"GF({spelled}) is no field: {spelled} is not a prime, nor a power of one")


def _extension(base: PrimeField, generator: str, text: str) -> Field:
    text = text.strip()
    if text[:1] + text[-1:] == "<>":
        text = f"({text[1:-1]})"
    source, names, work = Source(text, "modulus"), Names(base, generator), Work()
    tree = parse(source, expression_tokens(source, work), names, work)
    value = Evaluator(source, names, work).scalar(tree)
    terms = value.numerator.table
    if not value.is_whole or any(e < 0 or e.denominator != 1 for e in terms):
        raise InputError(f"the modulus {abridge(text)} is not a polynomial in {generator}")
    degree = int(max(terms, default=0))
    bits = MAX_RATIONAL_MODULUS_BITS if base is QQ else MAX_FINITE_MODULUS_BITS
    if degree > MAX_MODULUS_DEGREE:
        raise LimitError(f"the modulus has a degree above {MAX_MODULUS_DEGREE}, which is the limit")
    if degree and degree * base.height_of(terms.values()) > bits:
        raise LimitError(
            f"the degree of the modulus times the bits of its coefficients is above {bits:,}, "
            "which is the limit"
        )
    return checked_extension(base, generator, [terms.get(k, base.zero) for k in range(degree + 1)])

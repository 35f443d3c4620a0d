"""The entries of the paper that have a proof in Coq, for proofs_map.md."""

import re

from certify.coq.library import theories

# What is proved, and the names under which it is.
PROVED = {
    "Lemma 3": ("not proved, but taken as the definition of −S(L)", "is_slope_seed"),
    "Lemma 7": (
        "whole",
        "lemma_7_psi_increasing lemma_7_pi_increasing lemma_7_psi_pi lemma_7_pi_psi",
    ),
    "Lemma 11": (
        "only that L(f) has a term at ψ(val f) if val f is no seed",
        "lemma_11_first_term",
    ),
    "Lemma 12": ("for rhs = 0", "lemma_12_valuation"),
    "Corollary 13": ("as: a solution of L(y) = 0 that is 0 on −S(L) is 0", "corollary_13_zero"),
    "Lemma 14": ("whole, in the contrapositive", "lemma_14_sources"),
    "Lemma 15": ("only that no element of π(Ψ(v)) is below v", "lemma_15_preimage_le"),
    "Theorem 17": (
        "parts (1) and (2), also with a right-hand side, for V defined as the least set that holds "
        "the seeds and is closed under π∘Ψ; nothing about the V_i or computability",
        "theorem_17_support theorem_17_well_ordered",
    ),
    "Lemma 20": ("as: no element of V is below every seed", "lemma_20_above_a_seed"),
    "Lemma 24": ("only that V lies in Z_{d,ℓ}", "lemma_24_denominators"),
    "Definition 45": ("with the second condition as an inclusion", "Star"),
    "Theorem 46": (
        "that restriction maps into C_R, for the R of a certificate, and onto it, for any R with "
        "⋆_V, also with a right-hand side; Corollary 13 makes it injective",
        "theorem_46_restriction theorem_46_extension",
    ),
}


def _link(name):
    [link] = [
        f"[`{name}`](certify/coq/theories/{module}.v#L{number})"
        for module, text in theories().items()
        for number, line in enumerate(text.splitlines(), 1)
        if re.match(rf"(Lemma|Theorem|Corollary|Definition|Record) {name}\b", line)
    ]
    return link


def coq_mark(entry):
    if entry not in PROVED:
        return ""
    form, names = PROVED[entry]
    return f" **Coq**: {form} ({', '.join(map(_link, names.split()))})."

"""Pickles of version 0.1 name functions in a package of this name. Nothing else imports it."""

import sys

from refimpl.reading import equations, fields

sys.modules[f"{__name__}.equations"] = equations
sys.modules[f"{__name__}.fields"] = fields

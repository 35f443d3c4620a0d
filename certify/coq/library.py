"""The files of `theories`, joined into one text that needs only Coq's standard library."""

import re
from importlib.resources import files

_THEORIES = files(__package__) / "theories"
_REQUIRE = re.compile(r"^From (Coq|Mahler) Require Import ([\w ]+)\.$", re.MULTILINE)

_HEAD = """\
(* A theorem about a Mahler equation, written by `mahler prove`. Check it with: coqc FILE.v

   Read the first module, Claim, and the last section, "The theorem". All that lies between them
   is proof, which Coq checks and you need not read. *)

From Coq Require {}.

(* Or coqc would leave files of its own in the current folder. *)
Unset Lia Cache.
Unset Nia Cache.
Unset Nra Cache.
"""


def theories() -> dict[str, str]:
    """The text of each module, in the order in which they build."""
    project = (_THEORIES / "_CoqProject").read_text("ascii").split()
    names = (name for name in project if name.endswith(".v"))
    return {name.removesuffix(".v"): (_THEORIES / name).read_text("ascii") for name in names}


def library_source() -> str:
    # Coq wants every Require outside the modules.
    required: set[str] = set()
    modules = []
    for name, text in theories().items():
        for origin, names in _REQUIRE.findall(text):
            required.update(names.split() if origin == "Coq" else ())
        body = _REQUIRE.sub(r"Import \2.", text)
        modules.append(f"Module {name}.\n\n{body}\nEnd {name}.\n")
    return "\n".join([_HEAD.format(" ".join(sorted(required))), *modules])

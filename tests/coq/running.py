"""Runs Coq on many theorems, with the part that all files share compiled once."""

import re
import subprocess

from certify import prove
from certify.coq import library_source

AXIOMS = ["ClassicalEpsilon.constructive_indefinite_description", "Classical_Prop.classic"]


def compile_in(folder, path):
    return subprocess.run(["coqc", path], cwd=folder, capture_output=True, text=True, timeout=600)


def axioms_in(output):
    return re.findall(r"^([\w.]+)\s+:", output.partition("Axioms:\n")[2], re.M)


def theorem_of(certificate):
    """What `mahler prove --no-verify` writes after the shared part."""
    text, shared = prove(certificate, verify=False), library_source()
    assert text.startswith(shared)
    return text.removeprefix(shared)


class Coq:
    def __init__(self, folder):
        self.folder = folder
        (folder / "Library.v").write_text(library_source())
        result = compile_in(folder, "Library.v")
        assert result.returncode == 0, result.stderr

    def outputs(self, texts):
        """What Coq prints for each text, up to its first error. Each starts afresh."""
        script = ["Require Import Library."]
        for number, text in enumerate(texts):
            (self.folder / f"case{number}.v").write_text(text)
            script += ["Definition NEXT := tt.", f'Load "./case{number}.v".', "Reset NEXT."]
        output = subprocess.run(
            ["coqtop", "-q"],
            input="\n".join(script) + "\n",
            cwd=self.folder,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=3600,
        ).stdout
        parts = output.split("NEXT is defined")[1:]
        assert len(parts) == len(texts), output[-2000:]
        return parts

    def require(self, text):
        [output] = self.outputs([text + "\nCheck 424242."])
        assert "Error" not in output, output
        assert "424242" in output, output

    def verdicts(self, certificates):
        """For each, 0 if its theorem is proved, or else the number of the check that fails."""
        # Listing the assumptions takes longer than checking a small certificate.
        ending = "Print Assumptions result.", "Locate result."
        texts = [theorem_of(certificate).replace(*ending) for certificate in certificates]
        return list(map(_verdict, self.outputs(texts)))


def _verdict(output):
    if refusal := re.search(
        r"the\s+certificate\s+is\s+rejected:\s+\(Checker.FailsCheck\s+(\d)", output
    ):
        return int(refusal[1])
    assert "Error" not in output, output
    assert "Constant Top.result" in output, output
    return 0

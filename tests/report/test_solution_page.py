import re
import shlex
from fractions import Fraction
from html import unescape
from html.parser import HTMLParser

import pytest

import certify
import refimpl
from certify.certified import certified
from certify.report.line_plot import line_plots
from certify.report.mathml import formula
from certify.report.polygon_plot import polygon_plot
from certify.report.residual import residuals
from refimpl.api.any_answer import computation_of
from refimpl.fast import Receptacle
from tests.support import EXAMPLE, STERN, run


class Page(HTMLParser):
    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.sections = set(), set(), {}
        self._open, self._section = [], None
        self.feed(source)
        assert not self._open

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)
        if tag not in ("meta", "wbr"):
            self._open.append(tag)
        if tag == "section":
            self._section = dict(attrs)["id"]
            self.sections[self._section] = ""

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        if self._section:
            self.sections[self._section] += data


def checked(equation, **options):
    return certified(computation_of(refimpl.solve(equation, **options)))


def test_the_example_has_every_part_in_order():
    page = Page(certify.report_of(refimpl.solve(EXAMPLE)))
    assert list(page.sections) == [
        *("verdict", "equation", "closed", "solutions", "polygon", "sets"),
        *("gaps", "checks", "residual", "reproduce"),
    ]
    assert page.sections["verdict"].strip().startswith("Verified.")
    assert "z−1/2−2z−1/4+4z−1/8" in page.sections["solutions"]
    assert "λ - 1" in page.sections["polygon"]
    assert "21 elements" in page.sections["sets"]
    assert "τ1/81/8" in page.sections["gaps"]
    assert refimpl.__version__ in page.sections["reproduce"]
    assert {"svg", "math"} <= page.tags
    assert not page.tags & {"script", "link", "img"}
    assert not page.attributes & {"src", "href"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["y(z^2) - y(z) = 1"], "no solution in Hahn series"),
        (["y(z^2) - y(z) = 1/z", "--ring", "puiseux"], "no solution in Puiseux series"),
        (["y(z^2) = 2*y(z)"], "There is none but 0"),
        (["z*y(z) = 0"], "There is no seed"),
        (["(1-z)*y(z) = 1/z"], "A particular solution"),
        (["y(z^4) - z^(1/3)*y(z^2) = 0", "--upto", "3", "--depth", "1"], "Valuation 1/6"),
        (["y(z^4) - 2*y(z^2) + y(z) = 0", "--ring", "full"], "log 1"),
        (["y(z^4) + z*y(z^2) + y(z) = 0", "--ring", "full"], "Each root c of c^2 + 1"),
        (["y(z) = (1+t*z)*y(z^3)/(1-z/t)", "--field", "QQ(t)"], "QQ(t)"),
        (["f_1(θ) = (1+a*θ)*f_1(θ^2)", "--field", "GF(2)[a]/(a^2+a+1)"], "Valuation 0"),
        (["y(z) = z^(10^400)*y(z^(10^200))", "--at", ""], "…"),
        ([EXAMPLE, "--at", "-1/2^300,10^6"], "…"),
    ],
)
def test_the_command_on_the_page_makes_the_same_page(arguments, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("report", *arguments, "-o", "page.html").exit_code == 0
    source = (tmp_path / "page.html").read_text("utf-8")
    assert words in "".join(Page(source).sections.values())
    (tmp_path / "page.html").unlink()
    command = unescape(re.findall("<pre>(.*?)</pre>", source, re.S)[-1])
    assert run(*shlex.split(command)[1:]).exit_code == 0
    assert (tmp_path / "page.html").read_text("utf-8") == source


def test_a_large_answer_is_summarised():
    source = certify.report_of(refimpl.solve(STERN, upto=3000))
    assert "It has 3,001 terms on E" in source
    assert len(source.partition("<details>")[0]) < 120_000


def test_a_users_text_stays_text(tmp_path):
    path = tmp_path / "<b onclick=x>&.html"
    assert run("report", f"{EXAMPLE} # <script>", "-o", path).exit_code == 0
    page = Page(path.read_text("utf-8"))
    assert "<b onclick=x>&.html" in page.sections["reproduce"]
    assert not page.tags & {"b", "script"}
    assert Page(formula([r"\text{<b>} < 1"])).tags <= {"math", "mrow", "mtext", "mo", "mn"}


def test_a_refused_problem_leaves_an_earlier_page_alone(tmp_path):
    path = tmp_path / "page.html"
    path.write_text("earlier")
    assert run("report", "y(z)^2 = y(z^2)", "-o", path).exit_code == 2
    assert path.read_text() == "earlier"


@pytest.mark.parametrize("equation", [EXAMPLE, STERN, "y(z^2) - (1+2*z)*y(z) = z + z^3"])
def test_the_residual_is_the_operator_applied_to_the_restriction(equation):
    result = checked(equation)
    read, space = refimpl.read_equation(equation), result.witness.on_members()
    operator = refimpl.Operator(read.radix, read.coefficients)
    expected = [operator(series) for series in space.basis]
    if space.particular is not None:
        expected.insert(0, operator(space.particular) - read.rhs)
    found = residuals(read, result.witness, 10**6)
    assert all(expected)
    assert [residual.lowest_terms for residual in found] == expected
    assert {residual.on_image_of_members for residual in found} == {0}


def test_the_residual_counts_terms_on_the_image_of_r():
    other = refimpl.read_equation(EXAMPLE.replace("- 2*", "- 3*"))
    [residual] = residuals(other, checked(EXAMPLE).witness, 3)
    assert residual.on_image_of_members > 0


def test_residuals_with_a_logarithm_miss_the_image_of_r():
    equation = refimpl.read_equation("y(z^4) - (4+z)*y(z^2) + 4*y(z) = 0")
    found = residuals(equation, checked(equation, ring="full").witness, 3)
    assert [(r.index, r.log, r.on_image_of_members) for r in found] == [
        *((1, 0, 0), (2, 0, 0), (2, 1, 0))
    ]
    assert all(residual.size for residual in found)


def test_the_strokes_sink_towards_the_accumulation_point():
    receptacle = Receptacle(refimpl.read_equation(EXAMPLE), refimpl.Budget())
    near, whole = line_plots(receptacle, checked(EXAMPLE).witness)
    assert (near.ends, whole.ends) == (("−1/2", "1"), ("−1/2", "8"))
    zero = near.seeds[1]
    heights = [height for x, height in near.strokes if x < zero]
    assert heights == sorted(heights, reverse=True)
    assert len(set(heights)) > 5
    assert dict(near.strokes)[zero] >= heights[0]


def test_the_hull_skips_a_point_above_it():
    equation = refimpl.read_equation("y(z) + z^5*y(z^2) + z^3*y(z^4) = 0")
    plot = polygon_plot(equation, [Fraction(1)])
    assert plot.vertices == [plot.points[0], plot.points[2]]

import json

from click.testing import CliRunner

from certify.cli import mahler


def run(*arguments, **options):
    return CliRunner().invoke(mahler, ["eval", *arguments], **options)


def test_text_and_a_negative_point():
    result = run("-y(z) + (1+z)*y(z^2) = 0", "--z", "-1/2", "--digits", "4")
    assert (result.exit_code, result.output) == (0, "y_1(-1/2) = 0.6667  (valuation 0)\n")


def test_json_keeps_its_notes_apart():
    result = run("y(z^2) - y(z) = 1/z", "--z", "i/2", "--digits", "2", "--json")
    assert json.loads(result.stdout) == {
        "format": 1,
        "basis": ["1.0"],
        "particular": None,
        "valuations": ["0"],
        "left_out": 1,
    }
    assert "1 Hahn solution is left out" in result.stderr


def test_no_solution_is_an_answer():
    result = run("y(z^2) - y(z) = 1", "--z", "1/2")
    assert result.exit_code == 0
    assert result.stdout.startswith("No solution in Puiseux series.")


def test_a_pole_does_not_stop_the_other_problems():
    lines = '{"equation": "(1-2*z)*y(z) = 1"}\n{"equation": "y(z) = z"}\n'
    result = run("-f", "-", "--z", "0.5", "--digits", "1", "--json", input=lines)
    refused, answered = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 2
    assert "pole" in refused["error"]["message"]
    assert answered["particular"] == "0.5"


def test_exit_statuses():
    equation = "y(z) = (1-z)*y(z^2)"
    assert run(equation, "--z", "1").exit_code == 2
    assert run(equation, "--z", "1/2", "--field", "GF(3)").exit_code == 2
    assert run(equation, "--z", "1/3", "--digits", "10^9").exit_code == 3


def test_several_points():
    result = run("A(x) = (1+x)*A(x^2)", "--z", "1/2, 3/4", "--z", "-1/4", "--digits", "2")
    values = [line.split("  ")[0] for line in result.stdout.splitlines()]
    assert values == ["A_1(1/2) = 2.0", "A_1(3/4) = 4.0", "A_1(-1/4) = 0.80"]
    result = run("A(x) = (1+x)*A(x^2)", "--z", "1/2,3/4", "--json")
    assert [json.loads(line)["z"] for line in result.stdout.splitlines()] == ["1/2", "3/4"]
    assert run("A(x) = (1+x)*A(x^2)", "--z", "1/2,2").stdout == ""

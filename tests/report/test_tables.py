from certify.report import Section, table_page

HOSTILE = '<script>alert("x")</script> & {{ 7 * 7 }}'


def page(**changes):
    given = {
        "title": "Title",
        "passed": True,
        "verdict": "All agree.",
        "sections": [],
        "command": "mahler x",
    }
    return table_page(**(given | changes))


def test_the_verdict_comes_first_and_the_command_last():
    html = page(sections=[Section("Cases", "One.\n\nTwo.", code="listing")])
    parts = ["Passed.", "All agree.", "Cases", "<p>One.</p>", "<p>Two.</p>", "listing", "mahler x"]
    places = [html.index(part) for part in parts]
    assert places == sorted(places)
    assert "Failed." in page(passed=False)


def test_text_stays_text_everywhere():
    section = Section(HOSTILE, HOSTILE, [HOSTILE], [[HOSTILE]], HOSTILE)
    html = page(title=HOSTILE, verdict=HOSTILE, sections=[section], command=HOSTILE)
    assert "<script" not in html
    assert html.count("&lt;script&gt;") == html.count("{{ 7 * 7 }}") == 9


def test_only_columns_of_numbers_are_set_flush_right():
    html = page(sections=[Section("", "", ["name", "runs"], [["11", "1,200"], ["Lemma 12", "3"]])])
    assert '<td>11</td><td class="number">1,200</td>' in html


def test_bytes_that_were_no_text_can_still_be_written():
    assert b"\\udcff" in page(command="mahler \udcff").encode()


def test_only_a_wide_table_pins_its_last_column():
    for count in (3, 7):
        html = page(sections=[Section("", "", ["name"] * count, [["1"] * count])])
        assert ('<table class="wide">' in html) == (count == 7)

"""Self-contained HTML pages: the report on one equation, and tables of results."""

from certify.report.rational import rational_page
from certify.report.solution import solution_page
from certify.report.system import system_page
from certify.report.tables import Section, table_page

__all__ = ["Section", "rational_page", "solution_page", "system_page", "table_page"]

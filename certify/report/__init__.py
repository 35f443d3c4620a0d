"""Self-contained HTML pages: the report on one equation, and tables of results."""

from certify.report.tables import Section, table_page

__all__ = ["Section", "table_page"]

"""Pure planning: no database, Telegram, clock or translations.

What is exported here is the Python interface. Everything else may change between releases.
"""

from solver.documents import DocumentError, read_problem, solve
from solver.schemas import problem_schema, result_schema

__all__ = ["DocumentError", "problem_schema", "read_problem", "result_schema", "solve"]

"""What the book's letters mean, computed by routes that do not use the formulas under test.

Every page has `notation`, and imports anything else by name. The first line of a function's
docstring, if it has one, tells the equation index where its values come from.
"""

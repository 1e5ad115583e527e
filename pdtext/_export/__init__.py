"""Write the book as notebooks, worksheets and courses. docs/exports.md gives the formats."""

"""Python in the browser: JupyterLite with the book's notebooks, as a folder of the site."""

FOLDER = "lite"

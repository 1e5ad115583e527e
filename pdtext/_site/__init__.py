"""Build the website, with Python in the browser, and serve it."""

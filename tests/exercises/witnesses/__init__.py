"""A second route to each key, with one module for each module of the bank.

A witness has its question's id as its name, and takes the question's numbers. It uses neither the
bank nor the formula that the explanation uses. For a choice it returns words that only the right
option holds.
"""

import importlib


def witness(id):
    module = importlib.import_module(f"{__name__}.{id.partition('-')[0]}")
    return getattr(module, id.replace("-", "_"))

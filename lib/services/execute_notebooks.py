"""Executes notebooks with nbclient, each from its own folder as Jupyter would, and saves the copies.

Usage: execute_notebooks.py OUTPUT_FOLDER NOTEBOOK...
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

output, *paths = map(Path, sys.argv[1:])
for path in paths:
    print(f"Executing {path}", flush=True)
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, timeout=180, resources={"metadata": {"path": str(path.parent)}}).execute()
    nbformat.write(notebook, output / path.name)

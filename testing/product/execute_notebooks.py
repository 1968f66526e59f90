"""Executes notebooks with nbclient, each from its own folder as Jupyter would, and saves the copies.

Usage: execute_notebooks.py OUTPUT_FOLDER NOTEBOOK...
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

MARKER = "tillhouse_drained"


def execute(notebook, folder):
    async def keep_late_output(cell, cell_index, execute_reply):
        """The kernel may send output after `idle`, where nbclient stops listening. See lib/notebook/kernel.ts."""
        client.kc.execute(f'await Deno.jupyter.broadcast("{MARKER}", {{}})', silent=True)
        while (message := await client.kc.iopub_channel.get_msg(timeout=180))["msg_type"] != MARKER:
            if message["msg_type"] != "status":
                client.process_message(message, cell, cell_index)

    resources = {"metadata": {"path": str(folder)}}
    client = NotebookClient(notebook, timeout=180, resources=resources, on_cell_executed=keep_late_output)
    client.execute()


output, *paths = map(Path, sys.argv[1:])
for path in paths:
    print(f"Executing {path}", flush=True)
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    execute(notebook, path.parent)
    nbformat.write(notebook, output / path.name)

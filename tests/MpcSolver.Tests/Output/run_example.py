"""Runs a script of the manual in its own folder, and prints its output as JSON."""
import contextlib
import io
import json
import os
import runpy
import sys

os.chdir(os.path.dirname(sys.argv[1]))
try:
    with contextlib.redirect_stdout(io.StringIO()) as output:
        runpy.run_path(sys.argv[1])
except ModuleNotFoundError as error:
    print(error.name)
    sys.exit(77)
print(json.dumps(output.getvalue()))

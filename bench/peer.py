"""Solves an exported model with native OR-Tools: peer.py MODEL.pb SECONDS WORKERS SEED. Prints JSON."""

import json
import sys

import ortools
from google.protobuf import text_format
from ortools.sat import cp_model_pb2
from ortools.sat.python import cp_model

path, seconds, workers, seed = sys.argv[1:]
with open(path, "rb") as file:
    proto = cp_model_pb2.CpModelProto.FromString(file.read())
model = cp_model.CpModel()
# Recent versions wrap the native message, which reads only the text format.
model.proto.parse_text_format(text_format.MessageToString(proto))

solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = float(seconds)
solver.parameters.num_workers = int(workers)
solver.parameters.random_seed = int(seed)
status = solver.solve(model)
if status == cp_model.MODEL_INVALID:
    sys.exit(model.validate())
found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
solution = list(solver.response_proto.solution) if found else None
json.dump({"version": ortools.__version__, "solution": solution}, sys.stdout)

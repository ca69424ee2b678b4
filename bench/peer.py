"""Solves an exported model with native OR-Tools: peer.py MODEL.pb SECONDS WORKERS SEED [legal-first]. Prints JSON."""

import json
import sys

import ortools
from google.protobuf import text_format
from ortools.sat import cp_model_pb2
from ortools.sat.python import cp_model

path, seconds, workers, seed, *legal_first = sys.argv[1:]


def solve(proto, limit):
    """The best solution found, if any, and the seconds that the search took."""
    model = cp_model.CpModel()
    # Recent versions wrap the native message, which reads only the text format.
    model.proto.parse_text_format(text_format.MessageToString(proto))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = int(workers)
    solver.parameters.random_seed = int(seed)
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        sys.exit(model.validate())
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return list(solver.response_proto.solution) if found else None, solver.wall_time


with open(path, "rb") as file:
    whole = cp_model_pb2.CpModelProto.FromString(file.read())

solution, spent = None, 0.0
if legal_first:
    unpriced = cp_model_pb2.CpModelProto()
    unpriced.CopyFrom(whole)
    unpriced.ClearField("objective")
    solution, spent = solve(unpriced, float(seconds))
if solution:
    whole.solution_hint.vars[:] = range(len(solution))
    whole.solution_hint.values[:] = solution
if spent < float(seconds):
    solution = solve(whole, float(seconds) - spent)[0] or solution
json.dump({"version": ortools.__version__, "solution": solution}, sys.stdout)

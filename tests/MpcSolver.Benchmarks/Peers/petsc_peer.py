"""Solves one system A x = b of a solid by PETSc's conjugate gradients, with GAMG on the rigid-body modes.

See SystemCapture.cs for the input. Prints: seconds to set up, seconds to solve, iterations, and the work b·x.
"""
import sys
import time

import numpy
import scipy.sparse
from petsc4py import PETSc

BLOCK, MODES = 3, 6
TOLERANCE = 1e-12


def read_system(path):
    with open(path, "rb") as file:
        size, entries = numpy.fromfile(file, numpy.int32, 2)
        starts, rows = (numpy.fromfile(file, numpy.int32, count) for count in (size + 1, entries))
        values, load, modes = (numpy.fromfile(file, numpy.float64, count) for count in (entries, size, MODES * size))
    lower = scipy.sparse.csc_matrix((values, rows, starts), shape=(size, size))
    return (lower + scipy.sparse.tril(lower, -1).T).tocsr(), load, modes.reshape(size, MODES)


def timed(action):
    PETSc.COMM_WORLD.barrier()
    start = time.perf_counter()
    action()
    PETSc.COMM_WORLD.barrier()
    return time.perf_counter() - start


def main(path):
    whole, load, modes = read_system(path)
    if len(load) % BLOCK != 0:
        sys.exit("the unknowns do not come in threes")
    b = PETSc.Vec().createMPI(len(load), bsize=BLOCK)
    own = slice(*b.getOwnershipRange())

    def distribute(values):
        vector = b.duplicate()
        vector.array[:] = values[own]
        return vector

    b, x, rows = distribute(load), b.duplicate(), whole[own]
    rows.sort_indices()
    matrix = PETSc.Mat().createAIJ((b.sizes, b.sizes), bsize=BLOCK, csr=(rows.indptr, rows.indices, rows.data))
    matrix.setOption(PETSc.Mat.Option.SPD, True)
    orthonormal = numpy.linalg.qr(modes)[0]
    matrix.setNearNullSpace(PETSc.NullSpace().create(vectors=[distribute(mode) for mode in orthonormal.T]))

    solver = PETSc.KSP().create()
    solver.setOperators(matrix)
    solver.setType("cg")
    solver.getPC().setType("gamg")
    solver.setTolerances(rtol=TOLERANCE)
    # PETSC_OPTIONS in the environment can try other settings.
    solver.setFromOptions()
    set_up = timed(solver.setUp)
    solve = timed(lambda: solver.solve(b, x))
    if solver.getConvergedReason() < 0:
        sys.exit(f"PETSc did not converge: reason {solver.getConvergedReason()}")
    PETSc.Sys.Print(f"{set_up:.6f} {solve:.6f} {solver.getIterationNumber()} {b.dot(x):.17g}")


main(sys.argv[1])

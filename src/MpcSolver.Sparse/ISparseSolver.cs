using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse;

/// <summary>A direct solver for symmetric systems, definite or bordered.</summary>
internal interface ISparseSolver
{
    /// <summary>Orders the unknowns and plans the factor. Only the pattern is read; every diagonal is stored.</summary>
    IFactorization Analyse(SymmetricMatrix pattern, UnknownGroups groups, Workers workers);

    /// <summary>False if it is sure to need the matrix stored.</summary>
    bool MayIterate(SymmetricMatrix pattern, UnknownGroups groups) => false;
}

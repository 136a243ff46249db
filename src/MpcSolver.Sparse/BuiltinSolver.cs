using MpcSolver.Sparse.Multigrid;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse;

internal enum SolverKind
{
    /// <summary>Whichever is predicted to be quicker.</summary>
    Either,
    Direct,
    Iterative,
}

/// <summary>Picks the direct or the iterative solver, from the model alone and never from the machine.</summary>
internal sealed class BuiltinSolver(SolverKind kind = SolverKind.Either) : ISparseSolver
{
    // A smaller system is factored before multigrid's kernels have been compiled.
    private const int FewestUnknowns = 60_000;

    public IFactorization Analyse(SymmetricMatrix pattern, UnknownGroups groups, Workers workers)
    {
        if (MayIterate(pattern, groups))
        {
            bool isWanted = kind == SolverKind.Iterative;
            var plan = new IterationPlan(pattern, groups, groups.Mesh!.RightSides, isWanted, workers);
            if (isWanted || plan.PredictsGain)
                return new IterativeSolver(plan, groups, workers);
        }
        return new DirectSolver().Analyse(pattern.Store(), groups, workers);
    }

    public bool MayIterate(SymmetricMatrix pattern, UnknownGroups groups) => groups.Mesh is { } mesh && kind switch
    {
        SolverKind.Iterative => pattern.Size > 0,
        SolverKind.Either => pattern.Size >= FewestUnknowns && mesh.SuitsMultigrid(),
        _ => false,
    };
}

using MpcSolver.Methods;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>Keeps one factor at a time, and reuses its ordering for as long as the pattern stays the same.</summary>
/// <param name="model">The mesh that the iterative solver needs. Without it every system is factored.</param>
internal sealed class Factorizer(SolveOptions options, StructuralModel? model = null) : IDisposable
{
    private IFactorization? factor;
    private SymmetricMatrix? pattern;
    private int[] groups = [];

    /// <summary>How many patterns have been ordered.</summary>
    public int Orderings { get; private set; }

    /// <summary>While true, factoring or solving may end in a <see cref="SeemsSingularException"/>.</summary>
    public bool StopsIfSingular { get; set; }

    /// <summary>The factor that was made last.</summary>
    public IFactorization Last => factor ?? throw new InvalidOperationException("Nothing has been factored.");

    /// <summary>The factor, which is good until the next call.</summary>
    /// <param name="loads">How many it will be solved for and refined, if not the model's own.</param>
    public IFactorization Factor(ConstraintMethod method, int? loads = null)
    {
        LinearSystem system = method.System;
        SymmetricMatrix matrix = system.Matrix;
        if (factor is null || !HasLastPattern(system))
        {
            Dispose();
            MeshFacts? mesh = model is not { Pressures: null } ? null : MultigridFacts.Of(model, method);
            if (mesh is not null)
                mesh = mesh with { RightSides = loads ?? mesh.RightSides, StopsIfSingular = () => StopsIfSingular };
            UnknownGroups unknowns = system.Numbering.Groups with { Mesh = mesh };
            if (!options.Solver.MayIterate(matrix, unknowns))
                matrix.Store();
            options.Clock.Enter("order");
            factor = options.Solver.Analyse(matrix, unknowns, options.Workers);
            Orderings++;
        }
        (pattern, groups) = (matrix, system.Numbering.Groups.Start);
        options.Clock.Enter("factor");
        factor.Factor(matrix, system.PivotScale);
        options.Clock.Enter("solve");
        return factor;
    }

    public void Dispose()
    {
        factor?.Dispose();
        factor = null;
    }

    private bool HasLastPattern(LinearSystem system) =>
        pattern is { IsStored: true }
        && groups.AsSpan().SequenceEqual(system.Numbering.Groups.Start)
        && pattern.ColumnStart.AsSpan().SequenceEqual(system.Matrix.ColumnStart)
        && pattern.Rows.AsSpan().SequenceEqual(system.Matrix.Rows);
}

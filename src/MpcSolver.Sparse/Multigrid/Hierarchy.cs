namespace MpcSolver.Sparse.Multigrid;

/// <summary>Ever coarser copies PᵀA P of a matrix, and the V-cycle that makes a preconditioner of them.</summary>
/// <remarks>Smoothing removes the part of an error that changes from grid to grid. The rest is smooth enough for the
/// next level, which has a tenth of the unknowns or fewer, so a cycle costs a few products with A.</remarks>
internal sealed class Hierarchy : IDisposable
{
    // A level of this many nodes is factored in a few milliseconds.
    private const int CoarsestNodes = 800;

    // Coarsening has stalled if a level keeps more than this share of the nodes.
    private const double StalledShare = 0.8;

    // The shares of the set-up's time that have passed after each step on the finest level, which takes nearly all.
    private const double ShareOfCopying = 0.3, ShareWithSmoother = 0.5, ShareWithTransfers = 0.7;

    private readonly List<Level> levels = [];
    private readonly List<IDisposable> owned = [];
    private readonly Workers workers;

    /// <param name="matrix">It stays the caller's.</param>
    public Hierarchy(BlockMatrix matrix, FineLevel fine, ReadOnlySpan<double> borderScales, Workers workers)
    {
        this.workers = workers;
        Space space = fine.Space;
        Blocks = matrix.BlockCount;
        void Report(double share)
        {
            if (space == fine.Space)
                workers.Progress?.Invoke(share);
        }

        while (space.FirstBorderNode > CoarsestNodes)
        {
            Report(ShareOfCopying);
            var joints = new Joints(matrix, space, workers);
            Smoother smoother = Own(new Smoother(joints, workers));
            if (!smoother.IsUsable)
                return;
            Report(ShareWithSmoother);
            var (coarse, p) = levels.Count == 0 && fine.EdgeEnds.Length > 0
                ? CornerCoarsening.Coarsen(joints, fine.EdgeEnds, workers)
                : SmoothedAggregation.Coarsen(joints, smoother, workers);
            BlockMatrix r = Own(Own(p).Transpose(workers));
            Report(ShareWithTransfers);
            NodeVector load = Own(new NodeVector(coarse.NodeCount)), correction = Own(new NodeVector(coarse.NodeCount));
            levels.Add(new Level(smoother, p, r, load, correction));
            matrix = Own(BlockMatrix.Product(r, matrix, p, workers));
            p.DropLowWords();
            r.DropLowWords();
            if (levels.Count > 1)
                smoother.Matrix.DropLowWords();
            Blocks += matrix.BlockCount;
            bool hasStalled = levels.Count > 1 && coarse.NodeCount > StalledShare * space.NodeCount;
            space = coarse;
            if (hasStalled)
                break;
        }
        Coarsest = Own(new CoarsestLevel(matrix, space, borderScales, workers));
    }

    /// <summary>Null if some level is not positive definite, so that there is no cycle.</summary>
    public CoarsestLevel? Coarsest { get; }

    /// <summary>In the matrices of all levels.</summary>
    public long Blocks { get; }

    /// <summary>x ≈ A⁻¹b, by a map that is linear and symmetric.</summary>
    public void Cycle(NodeVector b, NodeVector x) => Cycle(0, b, x);

    public void Dispose() => owned.ForEach(part => part.Dispose());

    private void Cycle(int depth, NodeVector b, NodeVector x)
    {
        if (depth == levels.Count)
        {
            Coarsest!.Solve(b, x);
            return;
        }
        var (smoother, prolongation, restriction, coarseLoad, correction) = levels[depth];
        restriction.MultiplyRoughly(smoother.Before(b, x), coarseLoad, adds: false, workers);
        Cycle(depth + 1, coarseLoad, correction);
        prolongation.MultiplyRoughly(correction, x, adds: true, workers);
        smoother.After(b, x);
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        owned.Add(part);
        return part;
    }

    private sealed record Level(
        Smoother Smoother, BlockMatrix Prolongation, BlockMatrix Restriction, NodeVector Load, NodeVector Correction);
}

using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>Weighs iterating against factoring, from the pattern alone. Costs are counted in iterations.</summary>
internal sealed class IterationPlan
{
    // Measured on bricks and tetrahedra: one iteration takes as long, for each entry of the matrix, as so much of the
    // wavefront's work does in a factorization.
    private const double FrontWorkPerEntry = 1000;

    // Ordering and the substitutions, which grow with the matrix alone.
    private const double DirectOverhead = 25;

    private const double SetUp = 25;

    // A sound solid needs about 20 iterations, twice over because of refinement.
    private const double UsualIterations = 45;

    // Iterating has gone wrong by this many, whatever a factorization would cost.
    private const int MostIterations = 600;

    private readonly double directCost, passes;

    /// <param name="isWanted">The user asked for the iterative solver, so it is given every chance.</param>
    public IterationPlan(SymmetricMatrix pattern, UnknownGroups groups, int rightSides, bool isWanted, Workers workers)
    {
        Graph = GroupGraph.Of(pattern, groups.Start, workers);
        Wavefront = new Wavefront(Graph, groups.Trailing);
        MatrixEntries = pattern.EntryCount;
        directCost = DirectOverhead + Wavefront.FrontWork / (FrontWorkPerEntry * MatrixEntries);
        passes = Math.Ceiling((double)rightSides / Triple.Lanes);
        Patience = isWanted
            ? MostIterations
            : (int)Math.Clamp(directCost / passes / 2, UsualIterations, MostIterations);
    }

    public Graph Graph { get; }

    public Wavefront Wavefront { get; }

    public long MatrixEntries { get; }

    public bool PredictsGain => SetUp + UsualIterations * passes < directCost;

    /// <summary>A solve of more iterations than this costs, with its refinement, more than factoring.</summary>
    public int Patience { get; }
}

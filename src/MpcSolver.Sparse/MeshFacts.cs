namespace MpcSolver.Sparse;

/// <summary>What the choice of a solver needs beyond the matrix. Each fact is worked out only if asked for.</summary>
/// <param name="RightSides">How many loads the system will be solved for.</param>
/// <param name="SuitsMultigrid">False where it is known to be slow, as on shells or with penalty springs.</param>
internal sealed record MeshFacts(int RightSides, Func<bool> SuitsMultigrid, Func<SmoothMotions> Motions)
{
    /// <summary>True while the caller would rather look for free motions than wait for a factor to show them.</summary>
    public Func<bool> StopsIfSingular { get; init; } = () => false;
}

/// <summary>The motions that cost least energy, which multigrid's coarse levels must keep.</summary>
/// <param name="Modes">For each unknown, its value in three uniform translations and then in three rotations.</param>
/// <param name="EdgeEnds">
/// Two entries for each group of unknowns. If the group lies halfway along an edge, they are the groups at its ends, or
/// <see cref="FixedEnd"/>. Otherwise both are <see cref="NoEdge"/>. Empty if no group lies on an edge.
/// </param>
internal sealed record SmoothMotions(double[] Modes, int[] EdgeEnds)
{
    public const int ModeCount = 6;

    public const int NoEdge = -1;

    /// <summary>An end that does not move, and so has no unknowns.</summary>
    public const int FixedEnd = -2;
}

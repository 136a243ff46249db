namespace MpcSolver.Benchmarks.Models;

/// <summary>n grids on equal springs, tied twice: by a chain of MPCs, and by an RBE2 from their centre.</summary>
/// <remarks>
/// Each MPC's dependent is the master of the MPC before it. Subtracting the chain from a row of the RBE2, link by link,
/// therefore leads to the chain's far end.
/// </remarks>
internal sealed record BackwardChain(int Size) : GeneratedModel("backward", Size)
{
    private SprungGrids Sprung => new(Name, Size);

    public override double? ExactDeflection => Sprung.ExactDeflection;

    protected override void Write(DeckWriter deck)
    {
        Box mesh = Sprung.WriteGrids(deck);
        IEnumerable<int> grids = mesh.Slab(0, mesh.X);
        foreach (int grid in grids)
            deck.Card("CELAS2", grid, SprungGrids.Stiffness, grid, 3);
        foreach (int grid in grids.SkipLast(1))
            deck.Card("MPC", MpcSet, grid, 3, 1.0, grid + 1, 3, -1.0);
        deck.Card("RBE2", RigidElement, LoadedGrid, 3, grids);
    }
}

namespace MpcSolver.Benchmarks.Models;

/// <summary>n grids on equal springs, which constraints make share the force equally.</summary>
/// <param name="Name">What joins them: a chain of MPCs, or an RBE2 or RBE3 from their centre.</param>
internal sealed record SprungGrids(string Name, int Size) : GeneratedModel(Name, Size)
{
    public const string Chain = "chain", Rbe2 = "rbe2", Rbe3 = "rbe3";
    public const double Stiffness = 10;

    private const int GridsInRow = 100;

    public override double? ExactDeflection => Force / (Size * Stiffness);

    public Box WriteGrids(DeckWriter deck)
    {
        if (Size % GridsInRow != 0)
            throw new BenchmarkException($"the size of {Name} must be a multiple of {GridsInRow}");
        var mesh = new Box(Size / GridsInRow - 1, GridsInRow - 1, 0);
        deck.Grid(LoadedGrid, new Point(mesh.X / 2.0, mesh.Y / 2.0, 0));
        mesh.WriteGrids(deck);
        return mesh;
    }

    protected override void Write(DeckWriter deck)
    {
        Box mesh = WriteGrids(deck);
        IEnumerable<int> grids = mesh.Slab(0, mesh.X);
        int id = 0;
        foreach (int grid in grids)
        {
            for (int component = Name == Chain ? 3 : 1; component <= 3; component++)
                deck.Card("CELAS2", ++id, Stiffness, grid, component);
            if (Name == Chain)
                deck.Card("MPC", MpcSet, grid, 3, 1.0, grid - 1, 3, -1.0);
        }
        if (Name == Rbe2)
            deck.Card("RBE2", RigidElement, LoadedGrid, 123, grids);
        if (Name == Rbe3)
            deck.Card("RBE3", RigidElement, null, LoadedGrid, 123456, 1.0, 123, grids);
    }
}

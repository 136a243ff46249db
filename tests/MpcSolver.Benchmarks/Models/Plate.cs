namespace MpcSolver.Benchmarks.Models;

/// <summary>n × n shells, clamped along one edge and loaded through an RBE3.</summary>
/// <param name="IsSpread">
/// The RBE3 reaches every free grid, not only the last two rows, and its reference grid stands on springs.
/// </param>
internal sealed record Plate(int Size, bool IsSpread = false) : GeneratedModel(IsSpread ? "spread" : "plate", Size)
{
    public Box Mesh => new(Size, Size, 0);

    public void WriteCards(DeckWriter deck) => Write(deck);

    protected override void Write(DeckWriter deck)
    {
        Box mesh = Mesh;
        deck.Grid(LoadedGrid, new Point(IsSpread ? Size / 2.0 : Size, Size / 2.0, 1));
        mesh.WriteGrids(deck);
        deck.Card("PSHELL", 1, Steel, Size / 50.0, Steel, null, Steel);
        int id = 0;
        foreach ((int i, int j, _) in new Box(Size, Size, 1).Cells)
            deck.Card("CQUAD4", ++id, 1, mesh.Square(i, j, 0));
        deck.Card("SPC1", SupportSet, 123456, mesh.Slab(0, 0));
        deck.Card("RBE3", RigidElement, null, LoadedGrid, 123456, 1.0, 123, mesh.Slab(IsSpread ? 1 : Size - 1, Size));
        for (int component = 1; IsSpread && component <= 6; component++)
            deck.Card("CELAS2", ++id, 1000.0, LoadedGrid, component);
    }
}

namespace MpcSolver.Benchmarks.Models;

/// <summary>The plate with 100 subcases. Each after the first has a slanted force on a grid of its own.</summary>
internal sealed record PlateSubcases(int Size) : GeneratedModel("subcases", Size)
{
    private const int Count = 100;

    protected override string CaseControl => $"SOL 101\nCEND\nSPC = {SupportSet}\n"
        + string.Concat(Enumerable.Range(1, Count).Select(id => $"SUBCASE {id}\n  LOAD = {id}\n"));

    protected override void Write(DeckWriter deck)
    {
        var plate = new Plate(Size);
        plate.WriteCards(deck);
        var random = new Random(Size);
        int[] free = [.. plate.Mesh.Slab(1, Size)];
        random.Shuffle(free);
        for (int id = 2; id <= Count; id++)
            deck.Card("FORCE", id, free[id % free.Length], null, Force, Slant(), Slant(), 1.0);

        double Slant() => 2 * random.NextDouble() - 1;
    }
}

namespace MpcSolver.Benchmarks.Models;

/// <summary>The models by name.</summary>
internal static class ModelCatalog
{
    public static IEnumerable<string> Names => All(1).Select(model => model.Name);

    public static GeneratedModel Create(string name, int size) => All(size).Single(model => model.Name == name);

    /// <param name="text">NAME:SIZE.</param>
    public static GeneratedModel Parse(string text) =>
        text.Split(':') is [string name, string size] && Names.Contains(name) && int.TryParse(size, out int n) && n > 0
            ? Create(name, n)
            : throw new BenchmarkException($"{text} is not NAME:SIZE; the names are {string.Join(", ", Names)}");

    private static GeneratedModel[] All(int size) =>
    [
        new Block(size), new Lug(size), new Plate(size), new Plate(size, IsSpread: true), new Lattice(size),
        new SprungGrids(SprungGrids.Chain, size), new SprungGrids(SprungGrids.Rbe2, size),
        new SprungGrids(SprungGrids.Rbe3, size), new TiedGrids(size), new GluedLayers(size),
        new Truss(size), new BackwardChain(size), new PlateSubcases(size), new Sections(size), new Clevis(size),
        new PinnedLug(size), new PinnedLug(size, IsGlued: true), new Part(size),
    ];
}

namespace MpcSolver.Benchmarks.Models;

/// <summary>n bars in a row, each with a PBARL of its own shape and proportions, pulled and twisted.</summary>
/// <remarks>The stretch is Σ F L / (E A). The twist, Σ T L / (G J), shows the computed torsion constants.</remarks>
internal sealed record Sections(int Size) : GeneratedModel("sections", Size)
{
    private const double Length = 100, Torque = 1000;

    // Each dimension d[0], d[1], ... is varied by up to a quarter.
    private static readonly (string Type, double[] Usual, Func<double[], double> Area)[] Shapes =
    [
        ("I", [100, 60, 50, 5, 8, 7], d => d[1] * d[4] + d[2] * d[5] + d[3] * (d[0] - d[4] - d[5])),
        ("BOX", [60, 80, 5, 4], d => d[0] * d[1] - (d[0] - 2 * d[3]) * (d[1] - 2 * d[2])),
        ("CHAN", [40, 80, 5, 7], d => 2 * d[0] * d[3] + d[2] * (d[1] - 2 * d[3])),
        ("T", [60, 70, 7, 5], d => d[0] * d[2] + d[3] * (d[1] - d[2])),
        ("L", [50, 70, 6, 6], d => d[0] * d[2] + d[3] * (d[1] - d[2])),
        ("HAT", [50, 4, 40, 20], d => d[1] * (d[2] + 2 * d[3] + 2 * (d[0] - d[1]))),
    ];

    public override double? ExactDeflection => Bars.Sum(bar => Force * Length / (Modulus * bar.Area));

    /// <summary>A torsion constant comes from a mesh of the section, which two builds need not share.</summary>
    public override double Agreement => 1e-3;

    private IEnumerable<(string Type, double[] Dimensions, double Area)> Bars
    {
        get
        {
            var random = new Random(Size);
            for (int bar = 0; bar < Size; bar++)
            {
                var (type, usual, area) = Shapes[bar % Shapes.Length];
                double[] varied = Array.ConvertAll(usual, d => Math.Round(d * (0.75 + random.NextDouble() / 2), 3));
                yield return (type, varied, area(varied));
            }
        }
    }

    protected override void Write(DeckWriter deck)
    {
        int foot = LoadedGrid + Size;
        for (int grid = LoadedGrid; grid <= foot; grid++)
            deck.Grid(grid, new Point(0, 0, Length * (foot - grid)));
        foreach (var (index, (type, dimensions, _)) in Bars.Index())
        {
            int id = LoadedGrid + index;
            deck.Card("PBARL", id, Steel, null, type, new object?[4], dimensions);
            deck.Card("CBAR", id, id, id, id + 1, 1.0, 0.0, 0.0);
        }
        deck.Card("SPC1", SupportSet, 12, LoadedGrid, "THRU", foot);
        deck.Card("SPC1", SupportSet, 3456, foot);
        deck.Card("MOMENT", 1, LoadedGrid, null, Torque, 0.0, 0.0, 1.0);
    }
}

using MpcSolver.Model;
using MpcSolver.Tests.Mixed.Modelling;
using static MpcSolver.Tests.Mixed.Modelling.Quantity;

namespace MpcSolver.Tests.Mixed;

/// <summary>Values of one kind are compared with the largest among them.</summary>
internal enum Kind
{
    Motion,

    /// <summary>It shares the scale of the motions.</summary>
    Turn,
    Force,
    Stress,
}

/// <summary>A column of results.</summary>
/// <param name="Unit">How much of it counts as 1 mm, 1 N or 1 MPa.</param>
internal sealed record Measure(Kind Kind, Quantity Unit);

/// <summary>The results of the subcase under test, in the model's own axes and in mm, N and MPa.</summary>
internal sealed class Answer
{
    // An element's size. Through it rotations count as motions, and moments and flows as forces.
    private static readonly Quantity Lever = 20 * Mm;

    private static readonly string[] Tables =
    [
        "displacements", "reactions", "mpc_forces", "rods", "springs", "bushes", "beams", "shells", "panels", "solids",
        "gaps",
    ];

    // By table and by grid or element.
    private readonly Dictionary<(string Table, int Id), Cell[]> rows = [];

    /// <summary>The answer in which everything is zero.</summary>
    public Answer()
    {
    }

    public Answer(CommandRun run, MixedDeck deck)
    {
        HasDoubtfulForces = run.Messages.Contains("[rigid-shear-at-tie]", StringComparison.Ordinal);
        foreach (string table in Tables)
            Read(table, run.Table(table), deck);
    }

    /// <summary>The run warned that the least change of geometry shifts the forces at a tie.</summary>
    public bool HasDoubtfulForces { get; }

    public double Largest(Kind kind)
    {
        static Kind ScaleOf(Kind kind) => kind == Kind.Turn ? Kind.Motion : kind;
        return rows.Values.Max(row => row.Max(cell => ScaleOf(cell.Kind) == ScaleOf(kind) ? Math.Abs(cell.Value) : 0));
    }

    /// <summary>Where two answers differ most, as a share of the scale of that cell's kind.</summary>
    /// <remarks>A row that one of them lacks counts as zeros.</remarks>
    public (double Share, string Where) Difference(Answer expected, Func<Kind, double> scale)
    {
        double[] scales = [.. Enum.GetValues<Kind>().Select(scale)];
        (double Share, string Where) worst = default;
        foreach (var key in rows.Keys.Union(expected.rows.Keys))
        {
            Cell[] found = rows.GetValueOrDefault(key), wanted = expected.rows.GetValueOrDefault(key);
            foreach (var (i, cell) in (found ?? wanted).Index())
            {
                double value = found?[i].Value ?? 0, other = wanted?[i].Value ?? 0;
                double share = Math.Abs(value - other) / scales[(int)cell.Kind];
                if (share > worst.Share || double.IsNaN(share))
                    worst = (share, $"{cell.Column} of {key.Id} in {key.Table}.csv is {value:g7}, not {other:g7}");
            }
        }
        return worst;
    }

    // Null for a column that is no result.
    private static Measure MeasureOf(string table, string column) => (table, column) switch
    {
        (_, "subcase" or "grid" or "element" or "z1" or "z2") => null,
        ("displacements", ['t', _]) => new(Kind.Motion, Mm),
        ("displacements", ['r', _]) => new(Kind.Turn, Mm / Lever),
        ("reactions" or "mpc_forces", ['t', _]) or ("bushes" or "fasteners", ['f', _]) => new(Kind.Force, N),
        ("reactions" or "mpc_forces", ['r', _]) or ("bushes" or "fasteners", ['m', _]) =>
            new(Kind.Force, N * Lever),
        ("shells" or "panels", ['f' or 'q', ..]) => new(Kind.Force, N / Lever),
        ("shells", "mx" or "my" or "mxy") => new(Kind.Force, N),
        ("shells" or "panels" or "solids", _) => new(Kind.Stress, MPa),
        ("gaps", "closure") => new(Kind.Motion, Mm),
        ("gaps", _) => new(Kind.Force, N),
        ("rods", "strain") => new(Kind.Stress, MPa / Materials.Modulus),
        _ => column.Split('_') switch
        {
            ["force" or "axial" or "shear1" or "shear2", ..] => new(Kind.Force, N),
            ["torque" or "moment1" or "moment2", ..] => new(Kind.Force, N * Lever),
            ["stress"] or [_, "stress", ..] => new(Kind.Stress, MPa),
            _ => throw new ArgumentException($"say what {column} of {table}.csv means", nameof(column)),
        },
    };

    private void Read(string name, CsvTable table, MixedDeck deck)
    {
        var results = (
            from column in table.Columns.Index()
            let measure = MeasureOf(name, column.Item)
            where measure is not null
            select (column.Index, measure.Kind, Unit: deck.Variant.Units.Number(measure.Unit))).ToArray();
        foreach (string[] row in table.Rows.Where(row => row[0] == $"{Conditions.Subcase}"))
        {
            double[] numbers = Array.ConvertAll(row, text => double.Parse(text, null));
            int id = (int)numbers[1];
            if (table.Columns[1] == "grid" && deck.GridsInBasic.Contains(id))
            {
                foreach (int first in new[] { table.Columns.IndexOf("t1"), table.Columns.IndexOf("r1") })
                    deck.Variant.Turn.ToLocal(Vec3.At(numbers, first)).CopyTo(numbers, first);
            }
            rows.Add((name, id), Array.ConvertAll(results,
                result => new Cell(table.Columns[result.Index], result.Kind, numbers[result.Index] / result.Unit)));
        }
    }

    private readonly record struct Cell(string Column, Kind Kind, double Value);
}

namespace MpcSolver.Benchmarks;

/// <summary>A Markdown table: a column of names, then columns of figures.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> rows = [];

    public static string Count(long count) => $"{count:N0}";

    public static string Seconds(double seconds) =>
        seconds < 0.1 ? $"{seconds:0.000}" : seconds < 10 ? $"{seconds:0.00}" : $"{seconds:0.0}";

    public static string Megabytes(double bytes) => $"{bytes / 1e6:N0}";

    public static string Ratio(double ratio) => $"{ratio:0.00}";

    public void Add(params string[] cells) => rows.Add(cells);

    public override string ToString() =>
        Line(headings) + "|---" + string.Concat(Enumerable.Repeat("|--:", headings.Length - 1)) + "|\n"
        + string.Concat(rows.Select(Line));

    public static string Line(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
}

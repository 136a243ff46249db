using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MpcSolver.Benchmarks.Models;

namespace MpcSolver.Benchmarks.Running;

/// <summary>A run of mpcsolve, with what its timings and its results folder say.</summary>
internal sealed partial class SolverRun
{
    private readonly Dictionary<string, double> stages;

    public SolverRun(ProcessRun process, string results)
    {
        (Seconds, PeakBytes, Motions) = (process.Seconds, process.PeakBytes, [.. MotionsIn(results)]);
        Tables = [.. Directory.GetFiles(results, "*.csv").Order(StringComparer.Ordinal)
            .Select(table => (Path.GetFileName(table), File.ReadLines(table).Count()))];
        Match iterations = IterationCount().Match(process.Output);
        Iterations = iterations.Success ? (long)Job.Number(iterations.Groups[1].Value) : 0;
        stages = StageLine().Matches(process.Errors)
            .ToDictionary(line => line.Groups[1].Value, line => Job.Number(line.Groups[2].Value));
        JsonNode sizes = JsonNode.Parse(File.ReadAllText(Path.Combine(results, "summary.json")))!["sizes"]!;
        (Unknowns, Entries) = ((long)sizes["unknowns"]!, (long)sizes["factor_entries"]!);
        string contact = Path.Combine(results, "contact.csv");
        if (File.Exists(contact))
            PeakPressure = File.ReadLines(contact).Skip(1).Max(row => Job.Number(row.Split(',')[6]));
    }

    public double Seconds { get; }

    public double PeakBytes { get; }

    /// <summary>The loaded grid's three translations and three rotations, in each subcase.</summary>
    public double[][] Motions { get; }

    public double Deflection => Motions[0][2];

    public (string Name, int Lines)[] Tables { get; }

    /// <summary>Those of multigrid; 0 if the system was factored.</summary>
    public long Iterations { get; }

    public long Unknowns { get; }

    public long Entries { get; }

    /// <summary>0 without contact.</summary>
    public double PeakPressure { get; }

    /// <summary>The loaded grid's t3.</summary>
    public static double DeflectionIn(string results) => MotionsIn(results).First()[2];

    /// <summary>The seconds of some stages together.</summary>
    public double In(params string[] names) => names.Sum(name => stages[name]);

    // Each row starts with the subcase and the grid.
    private static IEnumerable<double[]> MotionsIn(string results) =>
        File.ReadLines(Path.Combine(results, "displacements.csv")).Select(row => row.Split(',', 3))
            .Where(row => row[1] == $"{GeneratedModel.LoadedGrid}")
            .Select(row => Array.ConvertAll(row[2].Split(','), Job.Number));

    [GeneratedRegex(@"(\d+) multigrid iteration")]
    private static partial Regex IterationCount();

    [GeneratedRegex(@"^(\w+) +([\d.]+) s$", RegexOptions.Multiline)]
    private static partial Regex StageLine();
}

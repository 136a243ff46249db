using static MpcSolver.Benchmarks.Table;

namespace MpcSolver.Benchmarks.Targets;

/// <summary>The time and the peak memory of a whole run.</summary>
internal readonly record struct Cost(double Seconds, double PeakBytes);

/// <summary>A figure beside the bound that it should keep, if it has one.</summary>
internal readonly record struct Figure(double Value, string Unit, double? Least = null, double? Most = null)
{
    public bool IsMet => !(Value < Least || Value > Most);

    public string[] Cells =>
        [$"{Ratio(Value)} {Unit}", Least is not null ? $"≥ {Least}" : Most is not null ? $"≤ {Most}" : ""];
}

/// <summary>A line of the table of targets: a run, the run that it is measured against, and how they compare.</summary>
internal sealed record Comparison(string Label, Cost Ours, Cost? Other, Figure Time, Figure Memory)
{
    public static Table Headings => new(
        "whole run", "s", "other, s", "time", "target", "MB", "other, MB", "memory", "target", "verdict");

    public string[] Cells =>
    [
        Label, Seconds(Ours.Seconds), Other is null ? "" : Seconds(Other.Value.Seconds), .. Time.Cells,
        Megabytes(Ours.PeakBytes), Other is null ? "" : Megabytes(Other.Value.PeakBytes), .. Memory.Cells,
        (Time.IsMet, Memory.IsMet) switch
        {
            (true, true) => "met",
            (false, true) => "time missed",
            (true, false) => "memory missed",
            _ => "both missed",
        },
    ];

    /// <summary>The same model, solved in two ways.</summary>
    public static Comparison OfGain(string label, Cost ours, Cost other, double timesAsFast, double? memoryShare) =>
        new(label, ours, other, new Figure(other.Seconds / ours.Seconds, "times as fast", Least: timesAsFast),
            new Figure(ours.PeakBytes / other.PeakBytes, "of it", Most: memoryShare));

    /// <summary>Two sizes of a model.</summary>
    public static Comparison OfGrowth(string label, Cost large, Cost small, double timesAsLong, double timesAsMuch) =>
        new(label, large, small, new Figure(large.Seconds / small.Seconds, "times as long", Most: timesAsLong),
            new Figure(large.PeakBytes / small.PeakBytes, "times as much", Most: timesAsMuch));
}

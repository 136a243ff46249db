using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;
using static MpcSolver.Benchmarks.Table;

namespace MpcSolver.Benchmarks.Cases;

/// <summary>mpcsolve beside itself, with other options or models.</summary>
internal static class SolverCases
{
    public static Table Threads(Bench bench, GeneratedModel[] models)
    {
        var table = new Table("model", "factor on 1 thread, s", $"on {bench.Threads}, s", "times as fast", "whole run");
        foreach (GeneratedModel model in models)
        {
            SolverRun one = bench.Solve(model, threads: 1, solver: "direct");
            SolverRun all = bench.Solve(model, solver: "direct");
            table.Add(model.Label, Seconds(one.In("factor")), Seconds(all.In("factor")),
                Ratio(one.In("factor") / all.In("factor")), Ratio(one.Seconds / all.Seconds));
        }
        return table;
    }

    public static Table Stages(Bench bench, GeneratedModel[] models)
    {
        string[] stages = ["read", "assemble", "constraints", "order", "factor", "solve", "write"];
        var table = new Table(["model", .. stages, "whole run", "MB", "outer share", "outer µs per unknown"]);
        foreach (GeneratedModel model in models)
        {
            SolverRun run = bench.Solve(model);
            double outer = run.In("read", "assemble", "write");
            table.Add([model.Label, .. stages.Select(stage => Seconds(run.In(stage))), Seconds(run.Seconds),
                Megabytes(run.PeakBytes), Ratio(outer / run.Seconds), $"{1e6 * outer / run.Unknowns:0.0}"]);
        }
        return table;
    }

    public static Table Methods(Bench bench, GeneratedModel[] models)
    {
        string[] methods = ["elimination", "penalty", "augmented", "lagrange", "auto"];
        var table = new Table(["model", .. methods, "lagrange / quickest", "auto / quickest"]);
        foreach (GeneratedModel model in models)
        {
            var runs = methods.ToDictionary(name => name, name => bench.Solve(model, name, solver: "direct"));
            double quickest = runs.Values.Min(run => run.Seconds);
            table.Add([model.Label,
                .. methods.Select(name => $"{Seconds(runs[name].Seconds)} s, {Megabytes(runs[name].PeakBytes)} MB"),
                Ratio(runs["lagrange"].Seconds / quickest), Ratio(runs["auto"].Seconds / quickest)]);
        }
        return table;
    }

    public static Table AgainstDirect(Bench bench, GeneratedModel[] models) =>
        Against("direct", bench, models, model => bench.Solve(model, solver: "direct"));

    public static Table AgainstOtherBuild(Bench bench, GeneratedModel[] models) =>
        Against("other", bench, models, model => bench.SolveWithBothBuilds(model).Theirs);

    /// <summary>Compares the second of each two models with the first.</summary>
    public static Table Pairs(Bench bench, GeneratedModel[] models)
    {
        var table = new Table("models", "first, s", "second, s", "ratio", "first, MB", "second, MB", "ratio");
        foreach (GeneratedModel[] pair in models.Chunk(2))
        {
            SolverRun first = bench.Solve(pair[0]), second = bench.Solve(pair[^1]);
            table.Add($"{pair[0].Label}, {pair[^1].Label}",
                Seconds(first.Seconds), Seconds(second.Seconds), Ratio(second.Seconds / first.Seconds),
                Megabytes(first.PeakBytes), Megabytes(second.PeakBytes), Ratio(second.PeakBytes / first.PeakBytes));
        }
        return table;
    }

    private static Table Against(
        string name, Bench bench, GeneratedModel[] models, Func<GeneratedModel, SolverRun> solve)
    {
        Table table = PeerCases.SideBySide(name);
        foreach (GeneratedModel model in models)
        {
            SolverRun theirs = solve(model);
            table.Add(PeerCases.SideBySide(model, bench.Solve(model), theirs.Seconds, theirs.PeakBytes));
        }
        return table;
    }
}

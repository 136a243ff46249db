using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Peers;
using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Targets;

internal delegate IEnumerable<Comparison> Measure(Bench bench, GeneratedModel[] models);

/// <summary>A row of the table of targets: its name, how to measure it, and its usual models.</summary>
internal sealed record Target(string Name, Measure Measure, GeneratedModel[] Models)
{
    // What a model ten times as large may cost.
    private const double TenfoldTime = 13, TenfoldMemory = 11;

    private const double MostGigabytes = 16;

    /// <remarks>The gains over another build are those asked of the solver since commit 2bed123.</remarks>
    public static IReadOnlyList<Target> All =>
    [
        new("solid", AgainstOtherBuild(timesAsFast: 3.5, memoryShare: 0.3), [new Block(44)]),
        new("calculix", AgainstCalculix(iterates: false, timesAsFast: 18, memoryShare: 0.2), [new Block(36)]),
        new("calculix-iterative", AgainstCalculix(iterates: true, timesAsFast: 2, memoryShare: null), [new Block(36)]),
        new("direct", AgainstDirect(timesAsFast: 2, memoryShare: 0.4), [new Lug(12), new Clevis(1000)]),
        new("everyday", AgainstOtherBuild(timesAsFast: 1.5, memoryShare: 1),
            [new Plate(100), new Lattice(15), new Plate(408)]),
        new("subcases", AgainstOtherBuild(timesAsFast: 2.5, memoryShare: 0.6), [new PlateSubcases(150)]),
        new("constraints", AgainstOtherBuild(timesAsFast: 2.5, memoryShare: 0.5),
        [
            .. new[] { SprungGrids.Rbe2, SprungGrids.Rbe3, SprungGrids.Chain }
                .Select(name => new SprungGrids(name, 100_000)),
            new TiedGrids(100_000),
        ]),
        new("sections", AgainstOtherBuild(timesAsFast: 5, memoryShare: 1), [new Sections(2000)]),
        new("tenfold", Tenfold, [new Block(24), new Block(52)]),
        new("backward", Tenfold, [new BackwardChain(10_000), new BackwardChain(100_000)]),
        new("capacity", Capacity, [new Block(94)]),
    ];

    private static Measure AgainstOtherBuild(double timesAsFast, double memoryShare) =>
        (bench, models) => models.Select(model =>
        {
            (SolverRun ours, SolverRun theirs) = bench.SolveWithBothBuilds(model);
            return Comparison.OfGain(
                $"{model.Label} against the other build", CostOf(ours), CostOf(theirs), timesAsFast, memoryShare);
        });

    private static Measure AgainstCalculix(bool iterates, double timesAsFast, double? memoryShare) =>
        (bench, models) => models.OfType<Block>().Select(block =>
        {
            SolverRun ours = bench.Solve(block);
            ProcessRun theirs = Calculix.Solve(bench, block, iterates);
            return Comparison.OfGain($"{block.Label} against CalculiX's {(iterates ? "iterative" : "default")} solver",
                CostOf(ours), new Cost(theirs.Seconds, theirs.PeakBytes), timesAsFast, memoryShare);
        });

    private static Measure AgainstDirect(double timesAsFast, double memoryShare) =>
        (bench, models) => models.Select(model => Comparison.OfGain($"{model.Label} against `--solver direct`",
            CostOf(bench.Solve(model)), CostOf(bench.Solve(model, solver: "direct")), timesAsFast, memoryShare));

    // The second of each two models against the first.
    private static IEnumerable<Comparison> Tenfold(Bench bench, GeneratedModel[] models) =>
        models.Chunk(2).Select(pair =>
        {
            SolverRun small = SolveAlone(bench, pair[0]), large = SolveAlone(bench, pair[^1]);
            return Comparison.OfGrowth(
                $"{pair[^1].Label} against {pair[0].Label}", CostOf(large), CostOf(small), TenfoldTime, TenfoldMemory);
        });

    private static IEnumerable<Comparison> Capacity(Bench bench, GeneratedModel[] models) =>
        models.Select(model =>
        {
            SolverRun run = SolveAlone(bench, model);
            return new Comparison($"{model.Label}, of {Table.Count(run.Unknowns)} unknowns", CostOf(run), null,
                new Figure(1e6 * run.Seconds / run.Unknowns, "µs per unknown"),
                new Figure(run.PeakBytes / 1e9, "GB", Most: MostGigabytes));
        });

    // With no second solver to match, a block is held to the coarser ones.
    private static SolverRun SolveAlone(Bench bench, GeneratedModel model)
    {
        SolverRun run = bench.Solve(model);
        if (model is Block block)
            BlockConvergence.Check(bench, block);
        return run;
    }

    private static Cost CostOf(SolverRun run) => new(run.Seconds, run.PeakBytes);
}

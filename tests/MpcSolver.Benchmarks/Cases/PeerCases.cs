using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Peers;
using MpcSolver.Benchmarks.Running;
using static MpcSolver.Benchmarks.Table;

namespace MpcSolver.Benchmarks.Cases;

/// <summary>mpcsolve beside other solvers.</summary>
internal static class PeerCases
{
    public static Table AgainstCalculix(Bench bench, GeneratedModel[] models) =>
        AgainstCalculix(bench, models, iterates: false);

    public static Table AgainstIterativeCalculix(Bench bench, GeneratedModel[] models) =>
        AgainstCalculix(bench, models, iterates: true);

    /// <summary>A table of whole runs beside a peer's.</summary>
    public static Table SideBySide(string peer) =>
        new("model", "unknowns", "s", $"{peer} s", "times as fast", "MB", $"{peer} MB", "share of its memory");

    /// <summary>A row of that table.</summary>
    public static string[] SideBySide(GeneratedModel model, SolverRun ours, double seconds, double peakBytes) =>
    [
        model.Label, Count(ours.Unknowns), Seconds(ours.Seconds), Seconds(seconds), Ratio(seconds / ours.Seconds),
        Megabytes(ours.PeakBytes), Megabytes(peakBytes), Ratio(ours.PeakBytes / peakBytes),
    ];

    public static Table Contact(Bench bench, GeneratedModel[] models)
    {
        // The peak is broad, so neither the bricks nor the penalty change it much.
        const double PressureAgreement = 0.02;

        var table = new Table("model", "unknowns", "s", "glued twin, s", "ratio", "peak pressure",
            "CalculiX's contact", "its s", "its peak pressure");
        foreach (PinnedLug lug in models.OfType<PinnedLug>())
        {
            SolverRun ours = bench.Solve(lug), glued = bench.Solve(new PinnedLug(lug.Size, IsGlued: true));
            var (run, deflection, peak) = CalculixContact.Solve(bench, lug);

            // Its bricks are a little stiffer than ours, and its penalty gives way by a tenth.
            var (contact, agreement) = CalculixContact.UsesMortar(lug) ? ("mortar", 0.02) : ("penalty", 0.12);
            if (!(Math.Abs(deflection / ours.Deflection - 1) <= agreement))
                throw new BenchmarkException($"CalculiX moves {lug.Label} by {deflection}, not {ours.Deflection}");
            if (!(Math.Abs(peak / ours.PeakPressure - 1) <= PressureAgreement))
                throw new BenchmarkException($"CalculiX presses {lug.Label} by {peak}, not {ours.PeakPressure}");
            table.Add(lug.Label, Count(ours.Unknowns), Seconds(ours.Seconds), Seconds(glued.Seconds),
                Ratio(ours.Seconds / glued.Seconds), $"{ours.PeakPressure:0.000}",
                contact, Seconds(run.Seconds), $"{peak:0.000}");
        }
        return table;
    }

    public static Table AgainstCholmod(Bench bench, GeneratedModel[] models)
    {
        var cholmod = new Cholmod(bench);
        var table = new Table("model", "unknowns", "order + factor, s", "CHOLMOD s", "share of its time",
            "entries of L", "times METIS's");
        foreach (GeneratedModel model in models)
        {
            SolverRun ours = bench.Solve(model, "elimination", solver: "direct");
            CholmodRun theirs = cholmod.Solve(model);
            table.Add(model.Label, Count(ours.Unknowns),
                $"{Seconds(ours.In("order"))} + {Seconds(ours.In("factor"))}",
                $"{Seconds(theirs.Order)} + {Seconds(theirs.Factor)}",
                Ratio(ours.In("order", "factor") / (theirs.Order + theirs.Factor)),
                Count(ours.Entries), Ratio(ours.Entries / theirs.Entries));
        }
        return table;
    }

    public static Table AgainstPetsc(Bench bench, GeneratedModel[] models)
    {
        var petsc = new Petsc(bench);
        var table = new Table("model", "unknowns", "set-up + solve, s", "iterations", "PETSc s", "its iterations",
            "times as fast");
        foreach (GeneratedModel model in models)
        {
            SolverRun ours = bench.Solve(model, "elimination", solver: "iterative");
            PetscRun theirs = petsc.Solve(model);
            table.Add(model.Label, Count(ours.Unknowns),
                $"{Seconds(ours.In("order", "factor"))} + {Seconds(ours.In("solve"))}", Count(ours.Iterations),
                $"{Seconds(theirs.SetUp)} + {Seconds(theirs.Solve)}", Count(theirs.Iterations),
                Ratio((theirs.SetUp + theirs.Solve) / ours.In("order", "factor", "solve")));
        }
        return table;
    }

    private static Table AgainstCalculix(Bench bench, GeneratedModel[] models, bool iterates)
    {
        Table table = SideBySide("CalculiX");
        foreach (Block block in models.OfType<Block>())
        {
            SolverRun ours = bench.Solve(block);
            ProcessRun theirs = Calculix.Solve(bench, block, iterates);
            table.Add(SideBySide(block, ours, theirs.Seconds, theirs.PeakBytes));
        }
        return table;
    }
}

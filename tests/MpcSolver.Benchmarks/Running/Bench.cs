using MpcSolver.Benchmarks.Models;

namespace MpcSolver.Benchmarks.Running;

/// <summary>Runs mpcsolve for the cases, which share its runs, and holds each model's answers to each other.</summary>
internal sealed class Bench(WorkFolder folder, string tool, int threads)
{
    /// <summary>Relative. CalculiX prints seven digits.</summary>
    private const double Tolerance = 1e-6;

    private readonly Dictionary<string, SolverRun> runs = [];
    private readonly Dictionary<GeneratedModel, double> deflections = [];

    public WorkFolder Folder { get; } = folder;

    public string Tool { get; } = tool;

    public int Threads { get; } = threads;

    /// <summary>Another build of mpcsolve to compare with, such as the last release.</summary>
    public string? OtherTool { get; init; }

    public SolverRun Solve(GeneratedModel model, string method = "auto", int? threads = null, string solver = "builtin")
    {
        string[] options = ["--method", method, "--threads", $"{threads ?? Threads}", "--solver", solver];
        string label = $"{model.Label} {string.Join(' ', options)}";
        if (runs.TryGetValue(label, out SolverRun? known))
            return known;

        Console.Error.WriteLine(label);
        Job job = JobOf(Tool, model, options, "results");
        return runs[label] = Checked(model, job.Quickest(), job, label);
    }

    /// <summary>Runs both builds, which must write the same tables and move the loaded grid alike.</summary>
    public (SolverRun Ours, SolverRun Theirs) SolveWithBothBuilds(GeneratedModel model)
    {
        string other = OtherTool ?? throw new MissingProgramException("--against names no other build");
        Console.Error.WriteLine($"{model.Label}, by both builds");
        string[] options = ["--threads", $"{Threads}"];
        Job ourJob = JobOf(Tool, model, options, "results"), theirJob = JobOf(other, model, options, "other-results");
        var (theirRun, ourRun) = Job.QuickestInTurns(theirJob, ourJob);
        SolverRun theirs = Checked(model, theirRun, theirJob, $"{model.Label} by the other build");
        SolverRun ours = Checked(model, ourRun, ourJob, model.Label);
        if (!ours.Tables.SequenceEqual(theirs.Tables))
        {
            throw new BenchmarkException($"the tables of {model.Label} and their lines are "
                + $"{string.Join(", ", ours.Tables)}, but by the other build {string.Join(", ", theirs.Tables)}");
        }
        foreach ((int index, (double[] our, double[] their)) in ours.Motions.Zip(theirs.Motions).Index())
        {
            if (!Agree(our[..3], their[..3]) || !Agree(our[3..], their[3..]))
            {
                throw new BenchmarkException($"in subcase {index + 1} the loaded grid of {model.Label} moves by "
                    + $"({string.Join(", ", our)}), but by ({string.Join(", ", their)}) in the other build");
            }
        }
        return (ours, theirs);

        bool Agree(double[] a, double[] b) =>
            a.Zip(b).All(pair => Math.Abs(pair.First - pair.Second) <= model.Agreement * b.Max(Math.Abs));
    }

    /// <summary>Fails unless a deflection matches the model's closed form, or else the first that was found.</summary>
    public void Check(GeneratedModel model, double deflection, string source, double? tolerance = null)
    {
        deflections.TryAdd(model, model.ExactDeflection ?? deflection);
        double expected = deflections[model];
        if (!(Math.Abs(deflection / expected - 1) <= (tolerance ?? Tolerance)))
            throw new BenchmarkException($"{source}: the deflection of {model.Label} is {deflection}, not {expected}");
    }

    private Job JobOf(string program, GeneratedModel model, string[] options, string results) =>
        new(Folder, [program, Folder.DeckOf(model), .. options, "--out", Folder[results], "--timings"])
        {
            Results = Folder[results],
        };

    private SolverRun Checked(GeneratedModel model, ProcessRun process, Job job, string label)
    {
        var run = new SolverRun(process, job.Results!);
        Check(model, run.Deflection, label);
        return run;
    }
}

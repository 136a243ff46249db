using System.CommandLine;
using MpcSolver.Benchmarks;
using MpcSolver.Benchmarks.Cases;
using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;
using MpcSolver.Benchmarks.Targets;

var model = new Argument<string>("MODEL").AcceptOnlyFromAmong([.. ModelCatalog.Names]);
var size = new Argument<int>("SIZE");
var file = new Argument<string>("FILE");
var deck = new Command("deck", "Write one model's deck.") { model, size, file };
deck.SetAction(line => Attempt(() =>
    ModelCatalog.Create(line.GetRequiredValue(model), line.GetValue(size)).Save(line.GetRequiredValue(file))));

var cases = new Argument<string[]>("CASE") { Description = "The cases to run; all by default." }
    .AcceptOnlyFromAmong([.. BenchmarkCase.All.Select(known => known.Name)]);
var models = new Option<string[]>("--model")
{
    Description = "NAME:SIZE, in place of each case's own models.",
    Recursive = true,
};
var threads = new Option<int>("--threads")
{
    Description = "For mpcsolve and its peers alike.",
    DefaultValueFactory = _ => Environment.ProcessorCount,
    Recursive = true,
};
var tool = new Option<FileInfo>("--tool")
{
    Description = "The mpcsolve to time; by default this tree's, installed.",
    Recursive = true,
};
var against = new Option<FileInfo>("--against")
{
    Description = "An earlier mpcsolve, for builds and targets.",
    Recursive = true,
};

var rows = new Argument<string[]>("ROW") { Description = "The rows to run; all by default." }
    .AcceptOnlyFromAmong([.. Target.All.Select(known => known.Name)]);
var targets = new Command("targets", "Print ratios of time and memory beside their targets.") { rows };
targets.SetAction(line => Attempt(() => RunTargets(line)));

var root = new RootCommand("Times mpcsolve and prints Markdown tables.")
{
    cases, models, threads, tool, against, deck, targets,
};
root.SetAction(line => Attempt(() => RunCases(line)));
return root.Parse(args).Invoke();

void RunCases(ParseResult line) =>
    RunEach(line, BenchmarkCase.All.Where(known => IsPicked(line, cases, known.Name)), (bench, next, chosen) =>
    {
        Console.WriteLine($"### {next.Name}\n");
        Console.WriteLine(next.Measure(bench, chosen ?? next.Models));
    });

// Each line is printed when it is known, since the whole table takes many minutes.
void RunTargets(ParseResult line)
{
    Console.Write($"### targets\n\n{Comparison.Headings}");
    RunEach(line, Target.All.Where(known => IsPicked(line, rows, known.Name)), (bench, next, chosen) =>
    {
        foreach (Comparison comparison in next.Measure(bench, chosen ?? next.Models))
            Console.Write(Table.Line(comparison.Cells));
    });
}

void RunEach<T>(ParseResult line, IEnumerable<T> measures, Action<Bench, T, GeneratedModel[]?> take)
{
    GeneratedModel[] chosen = Array.ConvertAll(line.GetValue(models) ?? [], ModelCatalog.Parse);
    using var folder = new WorkFolder();
    var bench = new Bench(folder, line.GetValue(tool)?.FullName ?? Dotnet.InstallTool(folder), line.GetValue(threads))
    {
        OtherTool = line.GetValue(against)?.FullName,
    };
    int failures = measures.Sum(next => Attempt(() => take(bench, next, chosen.Length > 0 ? chosen : null)));
    if (failures > 0)
        throw new BenchmarkException($"{failures} of the measures failed");
}

static bool IsPicked(ParseResult line, Argument<string[]> names, string name) =>
    line.GetValue(names) is not { Length: > 0 } picked || picked.Contains(name);

static int Attempt(Action action)
{
    try
    {
        action();
    }
    catch (MissingProgramException missing)
    {
        Console.WriteLine($"Skipped: {missing.Message}.\n");
    }
    catch (Exception failure) when (failure is BenchmarkException or IOException)
    {
        Console.Error.WriteLine($"error: {failure.Message}");
        return 1;
    }
    return 0;
}

using System.Diagnostics;
using System.Globalization;

namespace MpcSolver.Benchmarks.Running;

/// <summary>A process from its start to its exit.</summary>
/// <param name="PeakBytes">The largest resident set of the process, or of any one of its children.</param>
internal sealed record ProcessRun(double Seconds, double PeakBytes, string Output, string Errors);

/// <summary>A command line to run in the work folder.</summary>
internal sealed class Job(WorkFolder folder, params string[] command)
{
    private const int UsualRuns = 3;
    private const double LeastSeconds = 1.5, MostSeconds = 7;
    private const int UsualTurns = 5;
    private const double LeastSecondsInTurns = 15, MostSecondsInTurns = 40;

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>A folder that is removed before each run, so that no run pays for replacing another's files.</summary>
    public string? Results { get; init; }

    /// <summary>The start of a command line that appends the peak memory of the rest to a file.</summary>
    public static string[] RecordingPeak(string file) =>
        [Find("time", "time"), "--append", "--format=%M", $"--output={file}"];

    /// <summary>The bytes that were recorded in a file, which is then removed.</summary>
    public static double[] TakePeaks(string file)
    {
        double[] peaks = [.. File.ReadLines(file).Select(line => 1024 * Number(line))];
        File.Delete(file);
        return peaks;
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The path of a program that a Debian package installs.</summary>
    public static string Find(string program, string package) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(directory => Path.Combine(directory, program)).FirstOrDefault(File.Exists)
        ?? throw new MissingProgramException($"{program} was not found; install the package {package}");

    /// <summary>The quickest of three runs: of more if they are short, and of fewer if they are long.</summary>
    public ProcessRun Quickest()
    {
        List<ProcessRun> runs = [Run()];
        while (runs.Sum(run => run.Seconds) < (runs.Count < UsualRuns ? MostSeconds : LeastSeconds))
            runs.Add(Run());
        return runs.MinBy(run => run.Seconds)!;
    }

    /// <summary>The quickest run of each job. They take turns, so that a slow spell of the machine hits both.</summary>
    public static (ProcessRun First, ProcessRun Second) QuickestInTurns(Job first, Job second)
    {
        List<(ProcessRun First, ProcessRun Second)> turns = [];
        while (turns.Sum(turn => turn.First.Seconds + turn.Second.Seconds)
            < (turns.Count < UsualTurns ? MostSecondsInTurns : LeastSecondsInTurns))
        {
            turns.Add((first.Run(), second.Run()));
        }
        return (turns.MinBy(turn => turn.First.Seconds).First, turns.MinBy(turn => turn.Second.Seconds).Second);
    }

    public ProcessRun Run()
    {
        if (Directory.Exists(Results))
            Directory.Delete(Results, recursive: true);
        string peakFile = folder[Path.GetRandomFileName()];
        string[] line = [.. RecordingPeak(peakFile), .. command];
        var start = new ProcessStartInfo(line[0], line[1..])
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables)
            start.Environment[name] = value;

        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new ProcessRun(seconds, TakePeaks(peakFile)[0], output, errors.Result)
            : throw new BenchmarkException(
                $"{string.Join(' ', command)} ended with status {process.ExitCode}\n{output}{errors.Result}");
    }
}

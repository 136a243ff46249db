using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Tests.Mixed.Modelling;

namespace MpcSolver.Tests.Mixed;

/// <summary>Solves the variants of one seed's model. Their decks and results stay behind if any fails.</summary>
internal sealed class Trial(int seed) : IDisposable
{
    // What a sound model may be warned of.
    private static readonly string[] FairWarnings =
        ["redundant-constraint", "dependent-changed", "coarse-tie", "rigid-shear-at-tie"];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory($"mpcsolve-mixed-{seed}-");
    private readonly List<string> faults = [];

    /// <returns>Null if the deck is refused, which is a fault.</returns>
    public Answer Solve(string name, Variant variant, Method method)
    {
        var deck = MixedDeck.Of(seed, variant);
        return Run(name, deck, method) is { } run ? new Answer(run, deck) : null;
    }

    /// <returns>Null if the deck is refused, which is a fault.</returns>
    public CommandRun Run(string name, MixedDeck deck, Method method, params string[] options)
    {
        string path = Path.Combine(folder.FullName, $"{name}.dat");
        File.WriteAllText(path, $"$ Solved by {method}\n{deck.Text}");
        var run = CommandRun.Solve(path, method, Path.ChangeExtension(path, "results"), options);

        // A tie that all but repeats its shell's own rigidity has forces so large that a penalty's springs stretch.
        bool stretches =
            method == Method.Penalty && run.Messages.Contains("[rigid-shear-at-tie]", StringComparison.Ordinal);
        bool IsFair(string message) => stretches && message.Contains("[lost-accuracy]", StringComparison.Ordinal);
        if (run.Messages.Split('\n').FirstOrDefault(message => IsFalseAlarm(message) && !IsFair(message)) is { } alarm)
            Fail(name, method, alarm.Replace(path, "line", StringComparison.Ordinal));
        return run.Status == ExitStatus.Done ? run : null;
    }

    public void Fail(string name, Method method, string fault) => faults.Add($"  {name}.dat by {method}: {fault}");

    public void AssertSound()
    {
        if (faults.Count > 0)
            Assert.Fail($"Seed {seed} fails. Its decks are in {folder.FullName}\n{string.Join('\n', faults)}");
    }

    public void Dispose()
    {
        if (faults.Count == 0)
            folder.Delete(recursive: true);
    }

    private static bool IsFalseAlarm(string message) => message.Contains(" error: ", StringComparison.Ordinal)
        || (message.Contains(" warning: ", StringComparison.Ordinal)
            && !FairWarnings.Any(code => message.Contains($"[{code}]", StringComparison.Ordinal)));
}

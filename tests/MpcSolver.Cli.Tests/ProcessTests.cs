using System.Diagnostics;

namespace MpcSolver.Cli.Tests;

/// <summary>What only a process of its own can show: locales, limits, pipes and signals.</summary>
internal sealed class ProcessTests : Workspace
{
    private const string Shell = "/bin/sh";

    [Test]
    public void VersionIsPrinted() =>
        Assert.That(Launch("--version").Expect(0).Output, Does.Match(@"^\d+\.\d+\.\d+\n$"));

    [Test]
    public void PreloaderGetsToItsEnd() => Assert.DoesNotThrow(Preloader.Load);

    [Test]
    public void NeitherLocaleNorPathChangesTheBytes()
    {
        Write("a.dat", Decks.Redundant);
        Run("./a.dat --penalty-factor 2.5 --out ./plain").Expect(0);

        Launch("a.dat --penalty-factor 2.5", ("LANG", "de_DE.UTF-8"), ("LC_ALL", "tr_TR.UTF-8")).Expect(0);

        Assert.That(Snapshot("a.results"), Is.EqualTo(Snapshot("plain")));
    }

    // Only a process of its own times its collections, by the size of the deck.
    [Test]
    public void TimingTheCollectionsChangesNoByte([Values(2_000, 100_000)] int commentLines)
    {
        Write("a.dat", string.Concat(Enumerable.Repeat($"${new string('-', 70)}\n", commentLines)) + Decks.Lattice(6));
        Run("./a.dat --out ./plain").Expect(0);

        Launch("a.dat").Expect(0);

        Assert.That(Snapshot("a.results"), Is.EqualTo(Snapshot("plain")));
    }

    [Test]
    public void TooLittleMemoryEndsWithStatus4()
    {
        Write("a.dat", Decks.Lattice(18));

        // 48 MB. At exactly 32 MB, the runtime itself can crash in place of throwing.
        Outcome outcome = Launch("a.dat", ("DOTNET_GCHeapHardLimit", "0x3000000")).Expect(4);

        Assert.That(outcome.Error, Does.Match(@"^a\.dat: error: the run needs .*\d+ MB.*\[out-of-memory\]\n$"));
        Assert.That(Names("."), Is.EqualTo(["a.dat"]));
    }

    [Test]
    [Platform("Linux")]
    public void ExportGoesThroughStandardOutputWhereverThatLeads([Values("| cat >>", ">>")] string redirection)
    {
        Write("a.dat", Decks.Tied);
        Write("log", "mine\n");

        Finish(Start(Shell, ["-c", $"\"$0\" a.dat --export-mpc /dev/stdout {redirection} log", Executable])).Expect(0);

        Assert.That(Read("log"), Does.Match(@"(?s)^mine\n\$ All linear.*MPC\*.*results in a\.results\n$"));
    }

    [Test]
    [Platform("Linux")]
    public void DeckMayComeThroughAPipeAndOutputMayBeClosed()
    {
        Write("a.dat", Decks.Tied);

        Finish(Start(Shell, ["-c", "cat a.dat | \"$0\" /dev/stdin --out r >/dev/full", Executable])).Expect(0);

        Assert.That(Lines("r/displacements.csv")[2], Does.StartWith("1,2,0.1111111111,"));
    }

    [Test]
    [Platform("Linux")]
    public void SignalStopsARunAndLeavesEarlierResults([Values(2, 15)] int signal)
    {
        Write("a.dat", Decks.Tied);
        Run("./a.dat --out ./r").Expect(0);
        var before = Snapshot("r");
        Finish(Start("mkfifo", ["endless.dat"])).Expect(0);

        // A shell's background job, which this test may be, hands down an ignored SIGINT.
        Process run = Start("env", ["--default-signal", Executable, "endless.dat", "--out", "r"]);
        Task<FileStream> opening = Task.Run(
            () => new FileStream(At("endless.dat"), FileMode.Open, FileAccess.Write, FileShare.ReadWrite));
        Assert.That(opening.Wait(TimeSpan.FromMinutes(2)), "the run opens its deck");
        using FileStream deck = opening.Result;
        Finish(Start(Shell, ["-c", $"kill -{signal} {run.Id}"])).Expect(0);

        Assert.That(Finish(run).Expect(128 + signal).Error, Does.EndWith("[interrupted]\n"));
        Assert.That(Snapshot("r"), Is.EqualTo(before));
    }
}

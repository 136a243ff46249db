namespace MpcSolver.Cli.Tests;

/// <summary>What the plain command prints, and its exit status.</summary>
internal sealed class SolveTests : Workspace
{
    private const string Unsupported = Decks.Tied + "CBEND,9,9,2,3\n";

    [Test]
    public void SummaryGivesTheVerdictAndTheFolder()
    {
        Write("a.dat", Decks.Tied);

        Outcome outcome = Run("./a.dat").Expect(0);

        Assert.That(outcome.Output, Does.StartWith("a.dat: 4 grids, 2 elements, 1 constraint row\n"));
        Assert.That(outcome.Output, Does.Match(@"subcase 1: residual \S+, violation \S+, imbalance \S+\n"));
        Assert.That(outcome.Output, Does.EndWith("results in a.results\n"));
        Assert.That(outcome.Error, Is.Empty);
    }

    [Test]
    public void FaultInACardNamesFileLineCardAndField()
    {
        Write("sub/a.dat", Decks.UndefinedGrid);

        Outcome outcome = Run("./sub/a.dat").Expect(2);

        Assert.That(outcome.Error,
            Does.Match(@"^sub/a\.dat:11: error: RBE2 10, field 5\b.*grid 99 is not defined.* \[undefined-grid\]\n"));
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(Names("sub"), Is.EqualTo(["a.dat"]));
    }

    [Test]
    public void AllErrorsComeInOneRunWithRepeatsCounted()
    {
        string rods = string.Concat(Enumerable.Range(100, 50).Select(id => $"CONROD,{id},1,{id},1,1.\n"));
        Write("a.dat", $"{Decks.Tied}{rods}GRID,1,,5.,0.,0.\nGRID,8,,x,0.,0.\n");

        string error = Run("./a.dat").Expect(2).Error;

        Assert.That(error, Does.Contain("30 more of this kind [undefined-grid]"));
        Assert.That(error, Does.Contain("a.dat:61: error").And.Contain("a.dat:62: error"));
    }

    [TestCase(Decks.Conflicting, "[conflicting-constraints]")]
    [TestCase(Decks.Linkage, "[mechanism]")]
    [TestCase(Decks.Tied + "FORCE,2,2,,1.,0.,1.,0.\n", "[load-not-resisted]")]
    public void ModelWithoutASolutionEndsWithStatus3(string deck, string code)
    {
        Write("a.dat", deck);

        Assert.That(Run("./a.dat").Expect(3).Error, Does.Contain(code));
        Assert.That(Names("."), Is.EqualTo(["a.dat"]));
    }

    [Test]
    public void MissingDeckEndsWithStatus2() =>
        Assert.That(Run("./none.dat").Expect(2).Error, Does.Match(@"^none\.dat: error: .*\[missing-file\]\n$"));

    [TestCase("")]
    [TestCase("$ only a comment\n")]
    [TestCase("\0\u0001\u0002\u0003\0\0\0\u0007")]
    [TestCase("subcase,grid,t1\n1,1,0\n")]
    public void FileThatIsNoDeckIsAnErrorWithoutAStackTrace(string text)
    {
        Write("a.dat", text);

        Assert.That(Run("./a.dat").Expect(2).Error, Does.Contain("error: ").And.Not.Contain("   at "));
    }

    [Test]
    public void StrictMakesAWarningAnError()
    {
        Write("a.dat", Decks.Redundant);

        Assert.That(Run("./a.dat --strict").Expect(2).Error, Does.Match(@"error: .*\[redundant-constraint\]"));
        Assert.That(Names("."), Is.EqualTo(["a.dat"]));
        Assert.That(Run("./a.dat").Expect(0).Error, Does.Match(@"warning: .*\[redundant-constraint\]"));
    }

    [Test]
    public void StrictGivesStatus3ForAnAnswerThatFallsShort()
    {
        Write("a.dat", Decks.Tied);

        Run("./a.dat --strict").Expect(0);
        Run("./a.dat --strict --penalty-factor 2").Expect(3);
    }

    [TestCase("", 2, "error")]
    [TestCase("--skip-unsupported", 0, "warning")]
    [TestCase("--skip-unsupported --strict", 2, "error")]
    public void UnsupportedCardIsLeftOutOnlyOnRequest(string options, int status, string severity)
    {
        Write("a.dat", Unsupported);

        Assert.That(Run($"./a.dat {options}").Expect(status).Error, Does.Match($"a.dat:11: {severity}: .*CBEND"));
        Assert.That(Directory.Exists(At("a.results")), Is.EqualTo(status == 0));
    }

    [Test]
    public void QuietLeavesOnlyWarningsAndErrors()
    {
        Write("a.dat", Decks.Redundant + "EIGRL,5,,,3\n");

        Assert.That(Run("./a.dat").Error, Does.Contain(": note: "));
        Outcome quiet = Run("./a.dat --quiet", patience: TimeSpan.Zero).Expect(0);

        Assert.That(quiet.Output, Is.Empty);
        Assert.That(quiet.Error, Does.Match(@"^a\.dat:11: warning: [^\n]*\n$"));
    }

    [Test]
    public void TimingsGoToStandardError()
    {
        Write("a.dat", Decks.Tied);

        Outcome outcome = Run("./a.dat --timings --quiet").Expect(0);

        Assert.That(outcome.Error, Does.Match(@"^(\w+ +\d+\.\d{3} s\n)+$").And.StartWith("read").And.Contain("write"));
        Assert.That(outcome.Output, Is.Empty);
    }

    [Test]
    public void ProgressShowsOnATerminalAndIsWipedAway()
    {
        Write("a.dat", Decks.Tied);

        Assert.That(Run("./a.dat", patience: TimeSpan.Zero).Error, Does.Contain("s: factor").And.Match(@"\r +\r$"));
        Assert.That(Run("./a.dat", patience: TimeSpan.FromHours(1)).Error, Is.Empty);
    }

    [Test]
    public void ReadingAndWritingShowTheirShareDone()
    {
        Write("a.dat", Decks.Lattice(14));

        Assert.That(Run("./a.dat --threads 1", patience: TimeSpan.Zero).Error,
            Does.Match(@"s: read \d+%").And.Match(@"s: write \d+%"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Windows allows no such name")]
    public void NamesCannotSteerTheTerminal()
    {
        Write("\e[2J\r.dat", Decks.Tied);

        Assert.That(Run("./\e[2J\r.dat").Expect(0).Output, Does.StartWith("?[2J?.dat: "));
    }
}

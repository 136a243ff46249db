using System.Text.RegularExpressions;

namespace MpcSolver.Tests.Manual;

/// <summary>Follows the pages that teach. Each derives its numbers by hand, beside the solver's.</summary>
internal sealed partial class WorkedPageTests
{
    private static string[] TutorialParts => PageFollower.Page("docs/tutorial.md").Split("## 7. Mesh a part");

    [Test]
    public void TheTutorialsTrussRunsAsShown()
    {
        using var reader = new PageFollower();
        Assert.That(reader.Follow(TutorialParts[0]), Is.EqualTo(9));
    }

    [Test]
    public void TheTutorialsStrapHasTheHandbooksPeakStress()
    {
        using var reader = new PageFollower();
        Assert.That(reader.Follow(TutorialParts[1]), Is.EqualTo(3));

        IEnumerable<int> GridsAt(double x) => reader.Read("mesh.bdf").Split('\n')
            .Where(line => line.StartsWith("GRID", StringComparison.Ordinal) && double.Parse(line[24..32]) == x)
            .Select(line => int.Parse(line[8..16]));
        Assert.That(GridsAt(0), Is.EquivalentTo(Enumerable.Range(6, 9).Append(1).Append(2)));
        Assert.That(GridsAt(200), Is.EquivalentTo(Enumerable.Range(15, 9).Append(3).Append(4)));

        // Peterson's fit to Howland's solution, on the net section, where 1 − d/W = 0.8.
        const double Net = 0.8, Handbook = 2 + 0.284 * Net - 0.600 * Net * Net + 1.32 * Net * Net * Net;
        string peak = reader.Run("grep von_mises1 strap.results/envelope.csv").Output.Split(',')[6];
        Assert.That(double.Parse(peak), Is.EqualTo(Handbook * 10_000 / (40 * 5)).Within(2).Percent);
    }

    [TestCase("README.md", 2)]
    [TestCase("docs/by-hand.md", 12)]
    [TestCase("docs/reduction.md", 3)]
    [TestCase("docs/commands.md", 3)]
    public void APageRunsAsShown(string path, int checks)
    {
        using var reader = new PageFollower();
        string page = PageFollower.Page(path);
        reader.CopyExamples(page);
        Assert.That(reader.Follow(page), Is.EqualTo(checks));
    }

    [Test]
    public void EveryCommandOnAnExampleSucceeds()
    {
        string manual = string.Join('\n', DocsTests.Pages.Select(PageFollower.Page));
        string[] commands = [.. CommandOnExample().Matches(manual).Select(match => match.Value.Trim()).Distinct()];
        Assert.That(commands, Is.Not.Empty);

        using var reader = new PageFollower();
        foreach (string command in commands)
        {
            reader.CopyExamples(command);
            var (status, output) = reader.Run(command);
            Assert.That(status, Is.Zero, $"{command}\n{output}");
        }
    }

    [Test]
    public void EachCiJobPassesUntilAResultChanges()
    {
        using var reader = new PageFollower();
        string deck = PageFollower.Page("decks/five-bar-truss.dat");
        string[] commands = [.. Batch().Matches(PageFollower.Page("docs/ci.md")).Select(match => match.Value)];
        Assert.That(commands, Has.Length.EqualTo(4), "one stores the baseline, and three compare with it");

        reader.Write("decks/truss.dat", deck);
        Assert.That(commands.Select(command => reader.Run(command).Status).ToList(), Is.All.Zero);
        reader.Write("decks/truss.dat", deck.Replace("20000.", "21000."));
        Assert.That(commands.Skip(1).Select(command => reader.Run(command).Status).ToList(), Is.All.EqualTo(1));
        Assert.That(reader.Read("junit.xml"), Does.Contain("<failure"));
    }

    [GeneratedRegex(@"(?m)^mpcsolve (\w+ )?decks/[\w-]+\.dat[^#\n]*")]
    private static partial Regex CommandOnExample();

    [GeneratedRegex("mpcsolve batch .*")]
    private static partial Regex Batch();
}

using System.Text;
using System.Text.RegularExpressions;
using MpcSolver.Cards;
using MpcSolver.Messages;
using MpcSolver.Tests.Deck;
using MpcSolver.Tests.Output;

namespace MpcSolver.Tests.Manual;

/// <summary>Holds the examples of the reference pages, which are mostly pieces of a deck, to the product.</summary>
internal sealed partial class SnippetTests
{
    /// <summary>A piece may name what the rest of its deck would define.</summary>
    private static readonly string[] FaultsOfAPiece =
    [
        Code.EmptyModel, Code.EmptyRange, Code.UndefinedElement, Code.UndefinedFrame, Code.UndefinedGrid,
        Code.UndefinedMaterial, Code.UndefinedProperty, Code.UndefinedSet, Code.UnusedSet,
    ];

    private static IEnumerable<TestCaseData> Pieces => DocsTests.Pages.SelectMany(page => Blocks(page)
        .Where(block => Ascii.IsValid(block) && DeckLine().IsMatch(block))
        .Select((block, i) => new TestCaseData(block).SetArgDisplayNames($"{Path.GetFileName(page)} {i + 1}")));

    [TestCaseSource(nameof(Pieces))]
    public void APieceOfADeckLacksOnlyTheRest(string piece)
    {
        string name = DeckLine().Match(piece).Groups["name"].Value;
        string rest = name switch
        {
            "MONPNT3" => "GRID,1\nCELAS2,1,1.,1,1\nSET1,10,1\nSET1,20,1\n",
            "ONEWAY" => "GRID,1\nCELAS2,11,1.,1,1\n",
            _ when piece.Contains("RGLUE") => Regex.Replace(
                PageFollower.Page("decks/glued-blocks.dat").Split("BEGIN BULK")[^1], "(?m)^(SET1|RGLUE).*", ""),
            _ when name == "INCLUDE" || CardTable.Types.ContainsKey(name) || piece.Contains("BEGIN BULK") => "",
            _ => "BEGIN BULK\n",
        };
        using var folder = new DeckFolder();
        folder.Write("parts/WingBox.bdf", "SPOINT,1\n").Write("deck.dat", piece + rest);
        var log = new MessageLog();

        TestDeck.Read(folder.PathOf("deck.dat"), log);

        Assert.That(
            log.Messages.Where(message => message.Severity != Severity.Note && !FaultsOfAPiece.Contains(message.Code)),
            Is.Empty);
    }

    [Test]
    public void TheFirstDeckIsARodInTension() => Assert.That(
        TestDeck.Solve(Blocks("docs/decks.md").First()).Displacement(2, 1),
        Is.EqualTo(100 * 1000 / (2.05e5 * 650)).Within(1e-10).Percent);

    [Test]
    public void TheReplicationMakesTenGrids()
    {
        string grids = Blocks("docs/decks.md").Single(block => block.Contains("=,*1"));

        Assert.That(TestDeck.Solve(grids).Model.Grids.Select(grid => (grid.Id, grid.Position.X)),
            Is.EqualTo(Enumerable.Range(1, 10).Select(id => (id, 10.0 * (id - 1)))));
    }

    [Test]
    public void TheSciPyScriptFindsTheTextbooksMultiplier()
    {
        using var reader = new PageFollower();
        string page = PageFollower.Page("docs/viewing.md");
        reader.CopyExamples(page);
        reader.Run("mpcsolve decks/five-bar-truss.dat --matrices");
        reader.Write("example.py", page.Split("```python\n")[1].Split("```")[0]);

        string printed = (string)OutsideTools.Python("run_example.py", reader.PathOf("example.py"));

        Assert.That(double.Parse(printed.Split([' ', '[', ']', '\n'], StringSplitOptions.RemoveEmptyEntries)[^1]),
            Is.EqualTo(80_000).Within(1e-3).Percent);
    }

    [Test]
    public void EveryOptionOnACommandLineExists()
    {
        using var reader = new PageFollower();
        MatchCollection lines = CommandLine().Matches(string.Join('\n', DocsTests.Pages.Select(PageFollower.Page)));
        Assert.That(lines, Is.Not.Empty);
        foreach (Match line in lines)
        {
            string help = reader.Run($"mpcsolve {line.Groups["command"].Value}--help").Output;
            foreach (Capture option in line.Groups["option"].Captures)
                Assert.That(help, Does.Match($@"{option.Value}\s"), line.Value);
        }
    }

    /// <summary>The indented blocks of a page, and those of plain text that are no file of a worked example.</summary>
    private static IEnumerable<string> Blocks(string page) => Block().Matches(PageFollower.Page(page))
        .Select(block => string.Concat(block.Groups["line"].Captures.Select(line => line.Value)));

    [GeneratedRegex(@"\n\n(    (?<line>.*\n))+|\n```text\n(?<line>[^`\n]*\n)+")]
    private static partial Regex Block();

    [GeneratedRegex(@"\A(?<name>[A-Z][A-Z0-9]+)[, \n]")]
    private static partial Regex DeckLine();

    [GeneratedRegex(@"mpcsolve (?<command>(check|batch|diff|compare|reduce|homogenize) )?"
        + @"([^`#\n]*?(?<option>--[a-z][a-z0-9-]*))+")]
    private static partial Regex CommandLine();
}

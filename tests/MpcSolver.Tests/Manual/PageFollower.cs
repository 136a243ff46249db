using System.Net;
using System.Text.RegularExpressions;
using MpcSolver.Cli;
using MpcSolver.Messages;
using MpcSolver.Tests.Deck;
using MpcSolver.Tests.Output;

namespace MpcSolver.Tests.Manual;

/// <summary>Does what a page of the manual tells its reader, in a scratch folder, and checks what it shows.</summary>
/// <remarks>
/// A code block says what it is for after its language, where no reader sees it:
/// <code>
/// text file=NAME       is saved as that file
/// text append=NAME     is added to its end
/// text replace=NAME    takes the place of its card of the same name
/// text matrix=NAME     is that matrix of the last report, with its labels and the vectors beside it
/// console              has commands after "$ ", each above its output, in which "..." stands for any text
/// console status=N     the same, where the last command ends with that status
/// console digits=any   the same, where the numbers depend on a mesher
/// </code>
/// </remarks>
internal sealed partial class PageFollower : IDisposable
{
    private readonly DeckFolder folder = new();

    /// <summary>The text of a page, by its path from the repository.</summary>
    public static string Page(string path) =>
        File.ReadAllText(Path.Combine(TestDeck.Repository, path)).ReplaceLineEndings("\n");

    public string PathOf(string name) => folder.PathOf(name);

    public string Read(string name) => File.ReadAllText(folder.PathOf(name));

    public void Write(string name, string text) => folder.Write(name, text);

    /// <summary>Copies in the examples of <c>decks/</c> that a text names.</summary>
    public void CopyExamples(string text)
    {
        foreach (Match example in Example().Matches(text))
            Write(example.Value, Page(example.Value));
    }

    /// <returns>The number of commands and matrices that were checked.</returns>
    public int Follow(string text)
    {
        int checks = 0;
        foreach (Match block in Block().Matches(text))
        {
            string key = block.Groups["key"].Value, value = block.Groups["value"].Value;
            string body = block.Groups["body"].Value;
            switch (block.Groups["language"].Value, key)
            {
                case ("text", "file"):
                    Write(value, body);
                    break;
                case ("text", "append"):
                    Write(value, Read(value) + body);
                    break;
                case ("text", "replace"):
                    Write(value, Regex.Replace(Read(value), $"(?m)^{body.Split(',')[0]},.*\n", body));
                    break;
                case ("text", "matrix"):
                    CheckMatrix(value, body);
                    checks++;
                    break;
                case ("console", _):
                    checks += CheckCommands(body, key == "status" ? int.Parse(value) : 0, anyDigits: key == "digits");
                    break;
            }
        }
        return checks;
    }

    public (int Status, string Output) Run(string command) => command.Split(' ') switch
    {
        ["mpcsolve", .. var words] => Mpcsolve(WithFullPaths(words)),
        ["gmsh", .. var words] => (0, OutsideTools.RunGmsh(WithFullPaths(words))),
        ["cat", var file] => (0, Read(file)),
        ["grep", .. var words, var file] => (0, string.Concat(Read(file).Split('\n')
            .Where(line => words.Any(word => word != "-e" && line.Contains(word))).Select(line => line + "\n"))),
        _ => throw new AssertionException($"cannot run '{command}'"),
    };

    public void Dispose() => folder.Dispose();

    private int CheckCommands(string body, int lastStatus, bool anyDigits)
    {
        string Plain(string text) => (anyDigits ? Number() : RoundOff()).Replace(text, "#");
        MatchCollection steps = Step().Matches(body);
        foreach (Match step in steps)
        {
            string command = step.Groups["command"].Value;
            var (status, output) = Run(command);
            string shown = string.Join(".*", Plain(step.Groups["output"].Value).Split("...").Select(Regex.Escape));
            Assert.That(status, Is.EqualTo(step == steps[^1] ? lastStatus : 0), $"{command}\n{output}");
            Assert.That(Plain(output), Does.Match($@"(?s)\A{shown}\z"), $"{command}\n{output}");
        }
        return steps.Count;
    }

    private void CheckMatrix(string name, string body)
    {
        string report = Directory.GetFiles(folder.PathOf("."), "report.html", SearchOption.AllDirectories).Single();
        string table = WebUtility.HtmlDecode(File.ReadAllText(report))
            .Split($"data-matrix=\"{name}\"")[1].Split("</table>")[0];
        var reported = table.Split("<tr>").Skip(2)
            .Select(row => Cell().Matches(row).Select(cell => cell.Groups[1].Value.Replace('−', '-')));
        var printed = body.TrimEnd().Split('\n').Skip(1)
            .Select(row => row.Split([' ', '|'], StringSplitOptions.RemoveEmptyEntries).Skip(1));
        Assert.That(
            printed.Select(row => string.Join(' ', row)), Is.EqualTo(reported.Select(row => string.Join(' ', row))));
    }

    private (int Status, string Output) Mpcsolve(string[] arguments)
    {
        StringWriter output = new(), messages = new();
        ExitStatus status;
        using (var terminal = new Terminal(() => output, () => messages))
            status = CommandLine.Run(arguments, terminal);
        return ((int)status, $"{messages}{output}"
            .Replace(folder.PathOf(".") + Path.DirectorySeparatorChar, "")
            .Replace(Path.DirectorySeparatorChar, '/')
            .ReplaceLineEndings("\n"));
    }

    /// <summary>Tests share one current folder, so each path must name the scratch folder itself.</summary>
    private string[] WithFullPaths(string[] words) =>
    [
        .. words.Zip(words.Prepend(""), (word, before) =>
            Path.Exists(folder.PathOf(word)) || before is "--out" or "--junit" or "--export-mpc" or "-o"
                ? folder.PathOf(word)
                : word),
    ];

    [GeneratedRegex(@"(?ms)^```(?<language>\w+)( (?<key>\w+)=(?<value>\S+))?\n(?<body>.*?)^```$")]
    private static partial Regex Block();

    [GeneratedRegex(@"(?m)^\$ (?<command>.*)\n(?<output>((?!\$ ).*\n)*)")]
    private static partial Regex Step();

    [GeneratedRegex(@"decks/[\w-]+\.dat")]
    private static partial Regex Example();

    [GeneratedRegex(@"<td[^>]*>([^<\n]*)")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\d+(\.\d+)?")]
    private static partial Regex Number();

    /// <summary>A measure of the verdict that is below 1e-12, and so differs between machines.</summary>
    [GeneratedRegex(@"(?<=(residual|violation|imbalance) )([\d.]+e-(1[3-9]|[2-9]\d)|0(?![.\d]))")]
    private static partial Regex RoundOff();
}

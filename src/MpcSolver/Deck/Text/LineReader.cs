using MpcSolver.Messages;

namespace MpcSolver.Deck;

/// <summary>The lines of a deck up to ENDDATA, with each INCLUDE replaced by the lines of its file.</summary>
internal sealed class LineReader
{
    private readonly MessageLog log;
    private readonly string mainFolder = "";
    private readonly List<OpenFile> open = [];
    private readonly Dictionary<string, int> timesIncluded = [];
    private IncludeFinder? finder;
    private DeckLine putBack;
    private SourceLine includedEnddata;

    public LineReader(string path, MessageLog log)
    {
        this.log = log;
        string name = Path.GetFileName(path);
        MainFile = new SourceLine(name, 0);
        if (DeckFile.Load(path, name, MainFile, log) is not { } text)
            return;
        LinesInMainFile = text.Bytes.AsSpan().Count((byte)'\n');
        string fullPath = Path.GetFullPath(path);
        mainFolder = Path.GetDirectoryName(fullPath) ?? "";
        open.Add(new OpenFile(fullPath, new LineCursor(text)));
    }

    public SourceLine MainFile { get; }

    public int LinesInMainFile { get; }

    /// <summary>Full paths, in the order first met.</summary>
    public List<string> IncludedFiles { get; } = [];

    public bool SawEnddata { get; private set; }

    public bool Next(out DeckLine line)
    {
        if (putBack.Length > 0)
        {
            (line, putBack) = (putBack, default);
            return true;
        }

        while (open.Count > 0)
        {
            if (!open[^1].Cursor.Next(out line))
                open.RemoveAt(open.Count - 1);
            else if (line.Length > DeckLimits.LineLength)
                RefuseLength(line);
            else if (line.StartsWithWord("INCLUDE"))
                Include(line);
            else if (line.StartsWithWord("ENDDATA") || line.StartsWithWord("END DATA"))
                EndFile(line);
            else
            {
                if (includedEnddata.Line > 0)
                    WarnOfEarlyEnddata(line);
                return true;
            }
        }
        line = default;
        return false;
    }

    /// <summary>Makes this the line that <see cref="Next"/> gives next.</summary>
    public void PutBack(DeckLine line) => putBack = line;

    private void RefuseLength(DeckLine line) => log.Error(
        Code.DeckLimit, line.Source,
        $"the line is longer than {DeckLimits.LineLength:N0} characters; break it into continuation lines");

    /// <summary>Meshers end their files with ENDDATA, and the deck that includes one goes on with its loads.</summary>
    private void EndFile(DeckLine line)
    {
        SawEnddata = true;
        open.RemoveAt(open.Count - 1);
        includedEnddata = line.Source;
    }

    private void WarnOfEarlyEnddata(DeckLine next)
    {
        log.Warning(
            Code.EarlyEnddata, includedEnddata,
            $"ENDDATA ends only this included file, and reading goes on at {next.Source}, where Nastran would have "
            + "stopped; remove this ENDDATA, or the cards after the INCLUDE");
        includedEnddata = default;
    }

    private void Include(DeckLine line)
    {
        try
        {
            string name = IncludeStatement.ReadName(line, open[^1].Cursor);
            string folder = Path.GetDirectoryName(open[^1].Path) ?? "";
            finder ??= new IncludeFinder(mainFolder, log);
            string path = finder.Find(name, line, folder);
            string shown = Path.GetRelativePath(mainFolder, path).Replace(Path.DirectorySeparatorChar, '/');
            CheckNesting(line, path, shown);
            if (DeckFile.Load(path, shown, line.Source, log) is { } text)
                open.Add(new OpenFile(path, new LineCursor(text)));
        }
        catch (InputException fault)
        {
            log.Error(fault.Code, fault.Line, fault.Message, fault.Detail);
            if (fault.Code == Code.DeckLimit)
                open.RemoveRange(1, open.Count - 1);
        }
    }

    private void CheckNesting(DeckLine line, string path, string shown)
    {
        if (open.Exists(file => file.Path == path))
        {
            string chain = string.Join(" -> ", open.ConvertAll(file => file.Cursor.Text.Name));
            throw new InputException(
                Code.IncludeCycle, line.Source,
                $"the files include each other: {chain} -> {shown}; remove one INCLUDE");
        }
        if (open.Count > DeckLimits.IncludeDepth)
        {
            throw new InputException(
                Code.DeckLimit, line.Source,
                $"INCLUDE is nested more than {DeckLimits.IncludeDepth} deep; include the files from the main deck");
        }

        int times = timesIncluded[path] = timesIncluded.GetValueOrDefault(path) + 1;
        if (times == 1)
            IncludedFiles.Add(path);
        if (times > DeckLimits.IncludesOfOneFile)
        {
            throw new InputException(
                Code.DeckLimit, line.Source,
                $"'{shown}' is included more than {DeckLimits.IncludesOfOneFile:N0} times; include it once");
        }
    }

    private sealed record OpenFile(string Path, LineCursor Cursor);
}

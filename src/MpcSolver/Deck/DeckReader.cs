using MpcSolver.Messages;
using MpcSolver.Sparse;

namespace MpcSolver.Deck;

/// <summary>Turns a deck's text into case control and cards. It does not know what any card means.</summary>
internal static class DeckReader
{
    /// <summary>A deck that opens with so many lines and no command has no BEGIN BULK to wait for.</summary>
    private const int BulkLinesThatSettleIt = 200;

    /// <summary>Logs every fault and goes on. A file that cannot be read gives one error and an empty deck.</summary>
    /// <param name="proseOf">Tells by its name how much of a card is free text.</param>
    public static ParsedDeck Read(string path, Func<string, Prose> proseOf, MessageLog log, Workers workers)
    {
        var lines = new LineReader(path, log);
        var cards = new List<Card>(lines.LinesInMainFile);
        var control = new ControlReader(cards, log);
        var bulk = new BulkReader(cards, proseOf, log);

        var opening = ReadOpening(lines, out bool beginsBulk);
        int controlLines = opening.Count;
        if (!beginsBulk)
            controlLines = ControlReader.CountLeadingCommands(opening);
        else if (AreCards(opening))
            controlLines = 0;
        var caseControl = control.Read(opening.GetRange(0, controlLines));
        if (!beginsBulk && caseControl is not null && controlLines < opening.Count)
        {
            log.Warning(
                Code.MissingBeginBulk, opening[controlLines].Source,
                "the bulk data is taken to start here; put BEGIN BULK above its first card");
        }

        for (int i = controlLines; i < opening.Count; i++)
            bulk.Add(opening[i]);
        while (lines.Next(out var line))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (!line.StartsWithWord("BEGIN"))
                bulk.Add(line);
            else if (!IsBeginBulk(line))
                RefuseSection(line, lines, log);
        }
        bulk.Finish(lines.SawEnddata);
        return new ParsedDeck(cards, caseControl, control.SystemCells, lines.MainFile)
        {
            IncludedFiles = lines.IncludedFiles,
        };
    }

    /// <summary>The full paths of the files that a deck includes, at any depth. Faults are passed over.</summary>
    public static IReadOnlyList<string> IncludedFiles(string path)
    {
        var lines = new LineReader(path, new MessageLog());
        while (lines.Next(out _))
        {
        }
        return lines.IncludedFiles;
    }

    /// <summary>The lines above BEGIN BULK, or enough lines to tell that there is none.</summary>
    private static List<DeckLine> ReadOpening(LineReader lines, out bool beginsBulk)
    {
        var opening = new List<DeckLine>();
        beginsBulk = false;
        bool sawCommand = false;
        while ((sawCommand || opening.Count < BulkLinesThatSettleIt) && lines.Next(out var line))
        {
            if (line.StartsWithWord("BEGIN"))
            {
                beginsBulk = true;
                if (!IsBeginBulk(line))
                    lines.PutBack(line);
                break;
            }
            opening.Add(line);
            sawCommand = sawCommand || new Statement(line).IsCertainlyCommand;
        }
        return opening;
    }

    /// <summary>A deck of bulk data alone may go on to include a mesher's file that has its own BEGIN BULK.</summary>
    private static bool AreCards(List<DeckLine> opening) =>
        !opening.Exists(line => new Statement(line).IsCertainlyCommand)
        && opening.Exists(line => new Statement(line).LooksLikeCard);

    private static bool IsBeginBulk(DeckLine line) =>
        Statement.Words(line.ToString().ToUpperInvariant()) is [_] or [_, "BULK"] or [_, "BULK", "DATA"]
            or [_, "SUPER", "0"] or [_, "BULK", "SUPER", "0"];

    /// <summary>Leaves out a part such as BEGIN SUPER, whose ids are its own, up to the next BEGIN.</summary>
    private static void RefuseSection(DeckLine begin, LineReader lines, MessageLog log)
    {
        log.Unsupported(
            Code.UnsupportedCommand, begin.Source,
            $"{DeckText.Printable(begin.ToString().Trim())}: only the main bulk data section is supported");
        while (lines.Next(out var line))
        {
            if (line.StartsWithWord("BEGIN"))
            {
                lines.PutBack(line);
                return;
            }
        }
    }
}

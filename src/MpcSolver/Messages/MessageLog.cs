namespace MpcSolver.Messages;

/// <summary>Collects one run's messages, drops exact repeats and folds a flood of one kind into a count.</summary>
/// <param name="strict">Every warning is an error.</param>
/// <param name="skipUnsupported">An unsupported card or command is a warning.</param>
internal sealed class MessageLog(bool strict = false, bool skipUnsupported = false)
{
    /// <summary>How many messages of one code are shown in full.</summary>
    public const int ShownPerCode = 20;

    private readonly List<Message> shown = [];
    private readonly HashSet<Message> seen = [];
    private readonly List<Tally> tallies = [];
    private readonly Lock gate = new();

    /// <summary>The highest status of the errors so far.</summary>
    public ExitStatus Status { get; private set; }

    public bool HasErrors => Status != ExitStatus.Done;

    /// <summary>The messages in the order given, then a count for each code that overflowed.</summary>
    public IReadOnlyList<Message> Messages
    {
        get
        {
            var all = new List<Message>(shown);
            foreach (Tally tally in tallies)
            {
                if (tally.Count - ShownPerCode is > 0 and var folded)
                    all.Add(new Message(tally.Severity, tally.Code, default, $"{folded} more of this kind"));
            }
            return all;
        }
    }

    public void Note(string code, SourceLine source, string text, string? detail = null) =>
        Add(new Message(Severity.Note, code, source, text, detail), ExitStatus.Done);

    /// <param name="strictStatus">The status that <c>--strict</c> turns it into.</param>
    public void Warning(
        string code,
        SourceLine source,
        string text,
        string? detail = null,
        ExitStatus strictStatus = ExitStatus.BadInput)
    {
        if (strict)
            Error(code, source, text, detail, strictStatus);
        else
            Add(new Message(Severity.Warning, code, source, text, detail), ExitStatus.Done);
    }

    public void Error(
        string code, SourceLine source, string text, string? detail = null, ExitStatus status = ExitStatus.BadInput) =>
        Add(new Message(Severity.Error, code, source, text, detail), status);

    public void Error(InputException fault) => Error(fault.Code, fault.Line, fault.Message, fault.Detail);

    /// <summary>Something that could change the answer and is not implemented.</summary>
    /// <param name="instead">What is done with it if it is skipped.</param>
    public void Unsupported(string code, SourceLine source, string text, string instead = "left out")
    {
        if (skipUnsupported)
            Warning(code, source, $"{text}; {instead}");
        else
            Error(code, source, $"{text}; change the deck, or pass --skip-unsupported to solve without it");
    }

    /// <summary>True once further messages of this code are only counted, so their text is not needed.</summary>
    public bool IsFolding(string code) => tallies.Exists(tally => tally.Code == code && tally.Count >= ShownPerCode);

    private void Add(Message message, ExitStatus status)
    {
        lock (gate)
        {
            if (status > Status)
                Status = status;
            if (!seen.Add(message))
                return;
            Tally? tally = tallies.Find(known => known.Severity == message.Severity && known.Code == message.Code);
            if (tally is null)
                tallies.Add(tally = new Tally(message.Severity, message.Code));
            if (++tally.Count <= ShownPerCode)
                shown.Add(message);
        }
    }

    private sealed record Tally(Severity Severity, string Code)
    {
        public int Count { get; set; }
    }
}

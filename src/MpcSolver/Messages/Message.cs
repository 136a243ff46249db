namespace MpcSolver.Messages;

internal enum Severity
{
    Note,
    Warning,
    Error,
}

/// <summary>One thing that a run has to say.</summary>
/// <param name="Text">One line that says what is wrong and what to do, without a final full stop.</param>
/// <param name="Detail">Lines shown indented below it, such as the deck's own line.</param>
internal sealed record Message(Severity Severity, string Code, SourceLine Source, string Text, string? Detail = null)
{
    /// <summary>The form <c>deck.dat:19: error: text [code]</c>.</summary>
    /// <param name="deck">The main deck as the user named it, against whose folder files are shown.</param>
    public string Format(string deck)
    {
        string file = Source.File is null ? deck : Path.Combine(Path.GetDirectoryName(deck) ?? "", Source.File);
        string severity = Severity == Severity.Note ? "note" : Severity == Severity.Warning ? "warning" : "error";
        string head = $"{Source with { File = file }}: {severity}: {Text} [{Code}]";
        return Detail is null ? head : $"{head}\n    {Detail.Replace("\n", "\n    ", StringComparison.Ordinal)}";
    }

    /// <summary>The record's own hash would first have to be compiled, which a small deck notices.</summary>
    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal) + Source.Line;
}

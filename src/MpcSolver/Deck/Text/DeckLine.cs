using System.Runtime.CompilerServices;
using System.Text;
using MpcSolver.Messages;

namespace MpcSolver.Deck;

/// <summary>A line that is not blank, without its comment and trailing blanks.</summary>
/// <remarks>A class would cost an allocation for each line of the bulk data.</remarks>
internal readonly struct DeckLine(DeckText text, int start, int length, int number)
{
    public DeckText Text { get; } = text;

    public int Start { get; } = start;

    public int Length { get; } = length;

    public int Number { get; } = number;

    public int End => Start + Length;

    public ReadOnlySpan<byte> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Text.Bytes, Start, Length);
    }

    public SourceLine Source => new(Text.Name, Number);

    public string Excerpt => Text.Excerpt(Number);

    /// <summary>How many blanks, tabs and spreadsheet quotes come before the first word.</summary>
    public int Indent
    {
        get
        {
            var span = Span;
            int indent = 0;
            while (indent < span.Length && span[indent] is (byte)' ' or (byte)'\t' or (byte)'"')
                indent++;
            return indent;
        }
    }

    /// <summary>True if the line opens with this upper-case word, in any case, and no letter follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StartsWithWord(string word)
    {
        var span = Span[Indent..];
        return span.Length >= word.Length
            && (span[0] & ~0x20) == word[0]
            && Ascii.EqualsIgnoreCase(span[..word.Length], word)
            && (span.Length == word.Length || !char.IsAsciiLetter((char)span[word.Length]));
    }

    public override string ToString() => Text.Substring(Start, Length);
}

using System.Runtime.CompilerServices;
using System.Text;
using MpcSolver.Messages;

namespace MpcSolver.Deck;

/// <summary>One bulk data entry with its continuations, whatever format it was typed in.</summary>
/// <remarks>
/// Data fields count from 1: 1 to 8 are Nastran's fields 2 to 9 of the first line, 9 to 16 those of the first
/// continuation, and so on. Past <see cref="Count"/> all is blank. A getter marks its field as read, and throws
/// <see cref="InputException"/> for a bad value. Different cards may be read on different threads.
/// </remarks>
internal sealed partial class Card(string name, int line, FieldBlock block, int first, int count)
{
    public const int FieldsPerLine = 8;

    /// <summary>In upper case, interned, without the star of large field.</summary>
    public string Name { get; } = name;

    /// <summary>The last field that is not blank.</summary>
    public int Count { get; } = count;

    public CardPlace Place { get; private init; }

    public SourceLine Source => new(block.File.Name, line);

    /// <summary>The name and the first field, such as "RBE2 10".</summary>
    public string Label => IsBlank(1) ? Name : $"{Name} {Shown(1).ToUpperInvariant()}";

    /// <summary>
    /// A card whose fields are not slices of the deck: a replica, or a command that doubles as a card.
    /// </summary>
    public static Card Generate(
        string name, DeckLine origin, ReadOnlySpan<string> values, CardPlace place = CardPlace.BulkData)
    {
        while (values is [.., ""])
            values = values[..^1];
        var fields = new Field[values.Length];
        for (int i = 0, start = 0; i < values.Length; start += values[i++].Length + 1)
            fields[i] = new Field(start, values[i].Length);
        byte[] bytes = Encoding.ASCII.GetBytes(string.Join(' ', values));
        var block = new FieldBlock(origin.Text, bytes, fields);
        return new Card(name, origin.Number, block, 0, fields.Length) { Place = place };
    }

    public bool IsBlank(int f) => At(f).IsBlank;

    public bool IsInteger(int f) => NumberText.IsInteger(Peek(f));

    public bool IsNumber(int f) => NumberText.IsNumber(Peek(f));

    public bool IsZero(int f) =>
        Peek(f) is not [>= (byte)'1' and <= (byte)'9', ..] && NumberText.TryReal(Peek(f), out double x) && x == 0;

    /// <summary>True if the field is this word, in any case; only then does it count as read.</summary>
    public bool Is(int f, string word)
    {
        bool matches = Ascii.EqualsIgnoreCase(Peek(f), word);
        if (matches)
            Ignore(f);
        return matches;
    }

    /// <summary>True for THRU and its other spellings; only then does the field count as read.</summary>
    public bool IsThru(int f) => Is(f, "THRU") || Is(f, "TO") || Is(f, "THROUGH");

    /// <summary>True if the fields are blank or zero, as writers fill unused ones. It marks them as read.</summary>
    /// <remarks>On a card that may have a decimal comma, a zero too many may be the fraction of <c>100,0</c>.</remarks>
    public bool IsPadding(int from, int count = 1)
    {
        bool hasZero = false;
        for (int f = from; f < from + count; f++)
        {
            if (!IsBlank(f) && !IsZero(f))
                return false;
            hasZero |= !IsBlank(f);
        }
        if (hasZero && DecimalCommaSuspect() != 0)
            return false;
        Ignore(from, from + count - 1);
        return true;
    }

    public int Integer(int f) =>
        NumberText.TryInteger(Take(f), out int value) ? value : throw BadValue(f, "an integer");

    public int Integer(int f, int fallback) => IsBlank(f) ? fallback : Integer(f);

    /// <summary>An integer above zero.</summary>
    public int Id(int f) =>
        NumberText.TryInteger(Take(f), out int value) && value > 0 ? value : throw BadValue(f, "an id");

    public int Id(int f, int fallback) => IsBlank(f) ? fallback : Id(f);

    public double Real(int f)
    {
        var text = Take(f, FieldTraits.Read | FieldTraits.ReadAsReal);
        if (!NumberText.TryReal(text, out double value) || Math.Abs(value) > DeckLimits.Magnitude)
            throw BadValue(f, "a number");
        if (!text.Contains((byte)'.'))
            RefuseFragment(f);
        return value;
    }

    public double Real(int f, double fallback) => IsBlank(f) ? fallback : Real(f);

    public double? OptionalReal(int f) => IsBlank(f) ? null : Real(f);

    /// <summary>In upper case; empty if the field is blank.</summary>
    public string Text(int f) => Encoding.ASCII.GetString(Take(f)).ToUpperInvariant();

    /// <summary>The digits 1 to 6 as bits 0 to 5. A blank or 0 gives 0.</summary>
    /// <remarks>MYSTRAN's users leave a blank in the place of each missing digit, as in <c>12 456</c>.</remarks>
    public int ComponentMask(int f)
    {
        var text = Take(f);
        if (text is [(byte)'0'])
            return 0;
        int mask = 0;
        bool isSpacedOut = text.Contains((byte)' ');
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == ' ')
                continue;
            int bit = text[i] - '1';
            if (bit is < 0 or > 5 || (mask & (1 << bit)) != 0 || (isSpacedOut && text[i] - text[0] != i))
                throw BadComponents(f);
            mask |= 1 << bit;
        }
        return mask;
    }

    /// <summary>Single ids and <c>A THRU B [BY C]</c> in a run of fields, padding skipped. Ranges ascend.</summary>
    public List<IdRange> IdList(int from, int to = int.MaxValue) => IdRange.ReadList(this, from, Math.Min(to, Count));

    public void Ignore(int f) => Take(f);

    public void Ignore(int from, int to)
    {
        for (int f = from; f <= Math.Min(to, Count); f++)
            Take(f);
    }

    public void IgnoreRest(int from) => Ignore(from, Count);

    /// <summary>The first field that holds more than padding and was neither read nor ignored, or 0.</summary>
    public int FirstUnreadField()
    {
        for (int f = 1; f <= Count; f++)
        {
            if (!At(f).IsBlank && !At(f).Has(FieldTraits.Read) && !IsPadding(f))
                return f;
        }
        return 0;
    }

    /// <summary>True if both cards say the same, however their numbers are spelled.</summary>
    public bool HasSameFields(Card other)
    {
        if (Name != other.Name || Count != other.Count)
            return false;
        for (int f = 1; f <= Count; f++)
        {
            bool same = NumberText.TryReal(Peek(f), out double value)
                ? NumberText.TryReal(other.Peek(f), out double otherValue) && value == otherValue
                : Ascii.EqualsIgnoreCase(Peek(f), other.Peek(f));
            if (!same)
                return false;
        }
        return true;
    }

    /// <summary>The field's text as typed, without marking it as read.</summary>
    public ReadOnlySpan<byte> Peek(int f) => At(f).In(block.Bytes);

    /// <summary>The line that holds the field, or the card's last line for a field past its end.</summary>
    public SourceLine SourceOf(int f)
    {
        var field = At(Math.Min(f, Count));
        return field.Has(FieldTraits.Continued) ? block.File.SourceAt(field.Start) : Source;
    }

    /// <summary>The field by Nastran's numbering: "RBE2 10, field 6" or "RBE2 10, continuation 1, field 2".</summary>
    public string Describe(int f)
    {
        var (continuation, place) = Math.DivRem(f - 1, FieldsPerLine);
        return continuation == 0
            ? $"{Label}, field {place + 2}"
            : $"{Label}, continuation {continuation}, field {place + 2}";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Field At(int f) => (uint)(f - 1) < (uint)Count ? block.Fields[first + f - 1] : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int f, FieldTraits mark = FieldTraits.Read)
    {
        if ((uint)(f - 1) >= (uint)Count)
            return [];
        ref var field = ref block.Fields[first + f - 1];
        field.Traits |= mark;
        return field.In(block.Bytes);
    }

    private ReadOnlySpan<byte> Joined(int f) => block.Bytes.AsSpan(At(f).Start..At(f + 1).End);

    private string Excerpt(int f) => block.File.Excerpt(SourceOf(f).Line);

    /// <summary>The field's true characters, fit for a message.</summary>
    private string Shown(int f) => DeckText.Printable(
        block.Bytes == block.File.Bytes
            ? block.File.Substring(At(f).Start, At(f).Length)
            : Encoding.ASCII.GetString(Peek(f)));
}

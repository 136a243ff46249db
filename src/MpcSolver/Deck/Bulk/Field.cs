using System.Runtime.CompilerServices;

namespace MpcSolver.Deck;

[Flags]
internal enum FieldTraits : byte
{
    None = 0,

    /// <summary>It stands on a later line than the card's name.</summary>
    Continued = 1,

    /// <summary>Commas set it apart, not columns.</summary>
    Free = 2,

    /// <summary>It takes up all of its 8 or 16 columns.</summary>
    Full = 4,

    Read = 8,

    ReadAsReal = 16,
}

/// <summary>A field's text without its padding, as a slice of the file. A blank one still has a place.</summary>
internal struct Field(int start, int length, FieldTraits traits = FieldTraits.None)
{
    public readonly int Start = start;
    public readonly ushort Length = (ushort)Math.Min(length, ushort.MaxValue);
    public FieldTraits Traits = traits;

    public readonly int End => Start + Length;

    public readonly bool IsBlank => Length == 0;

    /// <summary>The text between two offsets, without the blanks around it.</summary>
    public static Field Trimmed(byte[] bytes, int start, int end, FieldTraits traits = FieldTraits.None)
    {
        while (start < end && bytes[end - 1] <= ' ')
            end--;
        while (start < end && bytes[start] <= ' ')
            start++;
        return new Field(start, end - start, traits);
    }

    public readonly bool Has(FieldTraits trait) => (Traits & trait) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> In(byte[] bytes) => bytes.AsSpan(Start, Length);
}

/// <summary>The fields of many cards of one file, in one array.</summary>
/// <param name="Bytes">What the fields are slices of: the file's text, or text made up for a generated card.</param>
internal sealed record FieldBlock(DeckText File, byte[] Bytes, Field[] Fields);

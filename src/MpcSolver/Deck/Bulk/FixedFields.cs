using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace MpcSolver.Deck;

/// <summary>Cuts a line by columns: 8 for the name, 64 for data in fields of 8 or 16, and 8 for a marker.</summary>
internal static class FixedFields
{
    public const int SmallWidth = 8;

    private const int DataColumns = 64;
    private const ulong EightBlanks = 0x2020202020202020;

    public static void Split(SplitLine split, bool hasTabs)
    {
        byte[] bytes = split.Bytes;
        int at = split.Line.Start, end = split.Line.End;
        split.Head = Cut(bytes, ref at, end, SmallWidth, hasTabs);

        int count = split.FieldsPerLine, width = DataColumns / count;
        Field previous = default;
        for (int i = 0; i < count && at < end; i++)
        {
            var field = Cut(bytes, ref at, end, width, hasTabs);
            if (field.Start == previous.End && !previous.Has(FieldTraits.Full) && !field.Has(FieldTraits.Full))
                CheckTouching(split, previous, field);
            split.Data.Add(field);
            previous = field;
        }
        if (at < end)
            split.Marker = Cut(bytes, ref at, end, SmallWidth, hasTabs);
    }

    /// <summary>The next field. A tab moves on to the next multiple of eight columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Field Cut(byte[] bytes, ref int at, int end, int width, bool hasTabs)
    {
        int start = at;
        if (!hasTabs && width == SmallWidth && start + SmallWidth <= end)
        {
            // All eight columns at once: the blanks become zero bytes, which are counted from both ends.
            at += SmallWidth;
            ulong ink = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(start)) ^ EightBlanks;
            if (ink == 0)
                return new Field(start, 0);
            int leading = BitOperations.TrailingZeroCount(ink) / 8;
            int length = SmallWidth - leading - BitOperations.LeadingZeroCount(ink) / 8;
            return new Field(start + leading, length, length == width ? FieldTraits.Full : FieldTraits.None);
        }

        if (hasTabs)
        {
            for (int column = 0; column < width && at < end; at++)
                column += bytes[at] == '\t' ? SmallWidth - column % SmallWidth : 1;
        }
        else
            at = Math.Min(start + width, end);
        var field = Field.Trimmed(bytes, start, at);
        if (field.Length == width)
            field.Traits = FieldTraits.Full;
        return field;
    }

    /// <summary>
    /// Two values meet at the edge of their fields, though both have room to spare. An integer before a real is
    /// how HyperMesh writes; the card refuses that if it needs a real on the left.
    /// </summary>
    private static void CheckTouching(SplitLine split, Field left, Field right)
    {
        var joined = new Field(left.Start, left.Length + right.Length);
        if (left.IsBlank || !NumberText.IsDigits(right.In(split.Bytes)) || !NumberText.IsNumber(joined.In(split.Bytes)))
            return;
        split.WarnOfAmbiguity(
            $"'{split.Shown(joined)}' straddles two fields and is read as '{split.Shown(left)}' and "
            + $"'{split.Shown(right)}'; if it is one number, move it into one field");
    }
}

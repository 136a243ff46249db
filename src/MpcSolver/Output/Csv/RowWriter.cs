using System.Buffers.Text;
using System.Runtime.CompilerServices;
using CsvHelper;

namespace MpcSolver.Output.Csv;

/// <summary>Gathers CSV rows in memory, in UTF-8, with commas, LF and a decimal point.</summary>
/// <remarks>Numbers and plain words never need quotes, so only other text goes through the library.</remarks>
internal sealed class RowWriter(NumberFormat format)
{
    private static readonly NumberFormat PlaceFormat = new(OutputOptions.DefaultDigits);

    // Every field is followed by a comma, and the last of a row is made a line break.
    private byte[] bytes = new byte[1024];
    private int length;

    public RowWriter Text(string text)
    {
        Span<byte> room = Room(text.Length + 1);
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(text[i]) && text[i] != '_')
                return AnyText(text);
            room[i] = (byte)text[i];
        }
        return EndField(text.Length);
    }

    public RowWriter Blank(int fields = 1)
    {
        Room(fields);
        for (int i = 0; i < fields; i++)
            EndField(0);
        return this;
    }

    public RowWriter Integer(long value)
    {
        Utf8Formatter.TryFormat(value, Room(NumberFormat.Room), out int written);
        return EndField(written);
    }

    /// <summary>An id, or a place such as a beam's station, which few digits must not blur. NaN is blank.</summary>
    public RowWriter Id(double id) => double.IsInteger(id) ? Integer((long)id)
        : double.IsNaN(id) ? Blank()
        : EndField(PlaceFormat.Write(id, Room(NumberFormat.Room)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowWriter Number(double value) => EndField(format.Write(value, Room(NumberFormat.Room)));

    /// <summary>Writes 0 for a value below its round-off, unless every value is to be exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowWriter Number(double value, double roundOff) =>
        Number(Math.Abs(value) < roundOff && !format.IsExact ? 0 : value);

    public void End() => bytes[length - 1] = (byte)'\n';

    /// <summary>Writes the rows so far, and forgets them.</summary>
    public void MoveTo(Stream stream)
    {
        int count = length;
        length = 0;
        if (count > 0)
            stream.Write(bytes, 0, count);
    }

    /// <summary>What a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    private RowWriter AnyText(string text)
    {
        bool isFormula = text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..];
        using var record = new MemoryStream();
        using (var csv = CsvWriter.Create(record, new CsvWriterOptions { NewLine = "\n", BufferSize = 256 }, true))
        {
            csv.WriteField(isFormula ? $"'{text}" : text);
            csv.EndRecord();
        }
        int count = (int)record.Length;
        record.GetBuffer().AsSpan(0, count).CopyTo(Room(count));
        return EndField(count - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int count)
    {
        if (length + count > bytes.Length)
            Array.Resize(ref bytes, 2 * (length + count));
        return bytes.AsSpan(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private RowWriter EndField(int written)
    {
        bytes[length + written] = (byte)',';
        length += written + 1;
        return this;
    }
}

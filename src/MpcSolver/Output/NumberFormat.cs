using System.Buffers.Text;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace MpcSolver.Output;

/// <summary>Writes numbers as C's %g does, to so many significant digits, and negative zero as 0.</summary>
internal sealed class NumberFormat(int digits)
{
    /// <summary>So many digits stand for the shortest text that reads back as the same number.</summary>
    public const int Exact = 17;

    /// <summary>The bytes that writing a number needs: it keeps 24 at most, and may change the rest.</summary>
    public const int Room = 32;

    /// <summary>With more digits, the round-off of scaling would reach the last of them too often.</summary>
    private const int MostScaledDigits = 14;

    /// <summary>The most relative error of scaling: up to four roundings, of 1.1e-16 each.</summary>
    private const double ScalingError = 5e-16;

    private const int LeastPlainExponent = -4;

    private readonly ulong toSixteenFigures = (ulong)Powers[Math.Max(0, 16 - digits)];
    private readonly string runtimeFormat = digits == Exact ? "R" : $"E{digits - 1}";

    public bool IsExact => digits == Exact;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> Powers =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    private static ReadOnlySpan<double> OneOrTenth => [1, 0.1];

    public static string Text(double value, int digits)
    {
        byte[] text = new byte[Room];
        return Encoding.UTF8.GetString(text, 0, new NumberFormat(digits).Write(value, text));
    }

    /// <param name="text">Of <see cref="Room"/> bytes or more.</param>
    /// <returns>The number of bytes written.</returns>
    public int Write(double value, Span<byte> text)
    {
        if (value == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        // Signs and figures are random, so the quick way has no branch on them.
        text[0] = (byte)'-';
        int sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        if (TryRoundByScaling(Math.Abs(value), out long figures, out int exponent))
            return sign + LayOutQuickly((ulong)figures * toSixteenFigures, exponent, text[sign..]);
        if (double.IsFinite(value))
            return sign + LayOut(RoundByRuntime(Math.Abs(value), out exponent), exponent, text[sign..]);
        ReadOnlySpan<byte> word = value > 0 ? "inf"u8 : value < 0 ? "-inf"u8 : "nan"u8;
        word.CopyTo(text);
        return word.Length;
    }

    /// <summary>The quick way, which gives up where its own round-off could decide the last digit.</summary>
    /// <param name="exponent">The power of ten of the first figure.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRoundByScaling(double magnitude, out long figures, out int exponent)
    {
        // 78913 / 2¹⁸ is log₁₀ 2, so this is the exponent or one below it.
        exponent = ((int)(BitConverter.DoubleToInt64Bits(magnitude) >> 52) - 1023) * 78913 >> 18;
        figures = 0;
        int shift = digits - 1 - exponent;
        if (digits > MostScaledDigits || shift is < -22 or > 44)
            return false;
        double scaled = shift switch
        {
            < 0 => magnitude / Powers[-shift],
            <= 22 => magnitude * Powers[shift],
            _ => magnitude * Powers[22] * Powers[shift - 22],
        };
        int excess = scaled >= Powers[digits] ? 1 : 0;
        (scaled, exponent) = (scaled * OneOrTenth[excess], exponent + excess);
        figures = (long)(scaled + 0.5);
        if (0.5 - Math.Abs(scaled - figures) < ScalingError * scaled)
            return false;
        if (figures >= Powers[digits])
            (figures, exponent) = (figures / 10, exponent + 1);
        return true;
    }

    /// <param name="sixteenFigures">Of which the last two, at least, are zero.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LayOutQuickly(ulong sixteenFigures, int exponent, Span<byte> text)
    {
        ulong first = EightFigures(sixteenFigures / 100_000_000), last = EightFigures(sixteenFigures % 100_000_000);
        int count = (last != 0 ? 16 : 8) - BitOperations.LeadingZeroCount(last != 0 ? last : first) / 8;
        Vector128<byte> zeros = Vector128.Create((byte)'0'), figures = Vector128.Create(first, last).AsByte() + zeros;
        if (exponent is < 0 and >= LeastPlainExponent)
        {
            "0.000000"u8.CopyTo(text);
            figures.CopyTo(text[(1 - exponent)..]);
            return 1 - exponent + count;
        }

        // Before the point each figure keeps its place, and after it each moves on by one.
        int whole = IsScientific(exponent) ? 1 : exponent + 1, length = count > whole ? count + 1 : whole;
        Vector128<byte> movedOn = Vector128.Create(first << 8, (last << 8) | (first >> 56)).AsByte() + zeros;
        Vector128<sbyte> isWhole = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)whole));
        Vector128.ConditionalSelect(isWhole.AsByte(), figures, movedOn).CopyTo(text);
        text[whole] = (byte)'.';
        return IsScientific(exponent) ? length + WriteExponent(exponent, text[length..]) : length;
    }

    // One figure in each byte, the first in the lowest. The number is cut into halves, quarters and eighths, all parts
    // at once: 10486 / 2²⁰ divides each half by 100, and 103 / 2¹⁰ each quarter by 10.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightFigures(ulong number)
    {
        ulong halves = (number / 10_000) | ((number % 10_000) << 32);
        ulong hundreds = ((halves * 10486) >> 20) & 0x0000007F0000007F;
        ulong quarters = hundreds | ((halves - 100 * hundreds) << 16);
        ulong tens = ((quarters * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((quarters - 10 * tens) << 8);
    }

    private long RoundByRuntime(double magnitude, out int exponent)
    {
        Span<byte> text = stackalloc byte[Room];
        magnitude.TryFormat(text, out int length, runtimeFormat, CultureInfo.InvariantCulture);
        text = text[..length];
        exponent = 0;
        int mark = text.IndexOf((byte)'E');
        if (mark >= 0)
        {
            exponent = int.Parse(text[(mark + 1)..], CultureInfo.InvariantCulture);
            text = text[..mark];
        }
        int point = text.IndexOf((byte)'.');
        exponent += (point >= 0 ? point : text.Length) - 1;
        long figures = 0;
        foreach (byte figure in text)
        {
            if (figure == '.')
                continue;
            figures = 10 * figures + (figure - '0');
            if (figures == 0)
                exponent--;
        }
        return figures;
    }

    private int LayOut(long figures, int exponent, Span<byte> text)
    {
        while (figures % 10 == 0)
            figures /= 10;
        if (exponent is < 0 and >= LeastPlainExponent)
        {
            "0.000"u8.CopyTo(text);
            Utf8Formatter.TryFormat(figures, text[(1 - exponent)..], out int decimals);
            return 1 - exponent + decimals;
        }

        Utf8Formatter.TryFormat(figures, text, out int length);
        int whole = IsScientific(exponent) ? 1 : exponent + 1;
        if (length > whole)
        {
            for (int i = length++; i > whole; i--)
                text[i] = text[i - 1];
            text[whole] = (byte)'.';
        }
        while (length < whole)
            text[length++] = (byte)'0';
        return IsScientific(exponent) ? length + WriteExponent(exponent, text[length..]) : length;
    }

    private bool IsScientific(int exponent) => exponent < LeastPlainExponent || exponent >= digits;

    private static int WriteExponent(int exponent, Span<byte> text)
    {
        int power = Math.Abs(exponent), length = 2;
        (text[0], text[1]) = ((byte)'e', (byte)(exponent < 0 ? '-' : '+'));
        if (power >= 100)
            text[length++] = (byte)('0' + power / 100);
        (text[length], text[length + 1]) = ((byte)('0' + power / 10 % 10), (byte)('0' + power % 10));
        return length + 2;
    }
}

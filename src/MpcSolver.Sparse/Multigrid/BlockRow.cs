using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>One node's row of a <see cref="BlockMatrix"/>: 3 × 3 blocks, each stored by rows.</summary>
/// <remarks>
/// The high and the low 32 bits of the values lie apart. The high ones alone give six digits, which is enough for a
/// preconditioner, and a product takes as long as reading them does. Unlike floats they have a double's range, and
/// need no conversion: repeated in both halves, they are a double that is off by less than 1e-6.
/// </remarks>
internal readonly unsafe struct BlockRow(uint* high, uint* low, int count)
{
    public const int BlockSize = 9;

    // In words. Rows follow each other in memory, and asking for them this early doubles the rate that they come at.
    private const int ReadAhead = 1024;

    public int Count => count;

    /// <summary>Ascending. They follow the high words.</summary>
    public int* Columns => (int*)(high + Words(count));

    /// <summary>The words of either kind. One is spare, since a block's last row is read as four values.</summary>
    public static long Words(int count) => (long)BlockSize * count + 1;

    /// <summary>The place of a column that the row is known to have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int column)
    {
        // A binary search without branches
        int* columns = Columns;
        int place = 0;
        for (int left = count, half; left > 1; left -= half)
        {
            half = left >> 1;
            place += half & ((columns[place + half] - column - 1) >> 31);
        }
        return place;
    }

    /// <summary>A block as three rows. The fourth lane of each is whatever follows it, and is never used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Block(int k) => new(Load(BlockSize * k), Load(BlockSize * k + 3), Load(BlockSize * k + 6));

    /// <summary>Writes a block, and clears the first value of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int k, int column, in Triple block)
    {
        Store(block.X, BlockSize * k);
        Store(block.Y, BlockSize * k + 3);
        Store(block.Z, BlockSize * k + 6);
        (high[BlockSize * (k + 1)], low[BlockSize * (k + 1)], Columns[k]) = (0, 0, column);
    }

    /// <summary>Makes a block the transpose of one in another row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mirror(int k, BlockRow other, int place)
    {
        Transpose(other.High + BlockSize * place, high + BlockSize * k);
        Transpose(other.Low + BlockSize * place, low + BlockSize * k);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple Times(Triple* x)
    {
        Triple sum = default;
        uint* h = high, l = low;
        for (int* column = Columns, end = column + count; column < end; column++, h += BlockSize, l += BlockSize)
        {
            Prefetch(h);
            Prefetch(l);
            Triple at = x[*column];
            sum += new Triple(Along(at, h, l), Along(at, h + 3, l + 3), Along(at, h + 6, l + 6));
        }
        return sum;
    }

    /// <summary>The product with the values' first six digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triple RoughlyTimes(Triple* x)
    {
        Triple sum = default;
        uint* h = high;
        for (int* column = Columns, end = column + count; column < end; column++, h += BlockSize)
        {
            Prefetch(h);
            Triple at = x[*column];
            sum += new Triple(Along(at, h), Along(at, h + 3), Along(at, h + 6));
        }
        return sum;
    }

    private uint* High => high;

    private uint* Low => low;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Along(Triple x, uint* h) => x.Mix(
        Vector256.Create(h[0]).AsDouble(), Vector256.Create(h[1]).AsDouble(), Vector256.Create(h[2]).AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Along(Triple x, uint* h, uint* l) =>
        x.Mix(Join(h[0], l[0]), Join(h[1], l[1]), Join(h[2], l[2]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Join(uint h, uint l) => Vector256.ConditionalSelect(
        Vector256.Create((ulong)uint.MaxValue).AsUInt32(), Vector256.Create(l), Vector256.Create(h)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(uint* words)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(words + ReadAhead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(uint* from, uint* to)
    {
        for (int i = 0; i < 3; i++)
            (to[i], to[3 + i], to[6 + i]) = (from[3 * i], from[3 * i + 1], from[3 * i + 2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Load(int at) =>
        (Vector256.WidenLower(Vector128.Load(high + at).ToVector256Unsafe()) << 32
            | Vector256.WidenLower(Vector128.Load(low + at).ToVector256Unsafe())).AsDouble();

    // A zero loses its sign, since its high word, repeated, would be a subnormal number, and those are slow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(Vector256<double> values, int at)
    {
        Vector256<ulong> bits = Vector256.AndNot(values, Vector256.Equals(values, default)).AsUInt64();
        Vector256<uint> words = Vector256.Narrow(bits, bits >> 32);
        words.GetLower().Store(low + at);
        words.GetUpper().Store(high + at);
    }
}

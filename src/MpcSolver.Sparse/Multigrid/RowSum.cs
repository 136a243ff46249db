using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>
/// Sums 3 × 3 blocks into one sparse row. Each block is held as three vectors, one for each of its rows.
/// </summary>
internal sealed unsafe class RowSum(int columnCount)
{
    private readonly int[] placeOf = Buckets.Filled(columnCount, -1);
    private int[] columns = new int[64];
    private Triple[] blocks = new Triple[64];

    public static Triple Identity =>
        new(Vector256.Create(1.0, 0, 0, 0), Vector256.Create(0, 1.0, 0, 0), Vector256.Create(0, 0, 1.0, 0));

    public int Count { get; private set; }

    public int Column(int k) => columns[k];

    public ref Triple Block(int k) => ref blocks[k];

    /// <summary>The block in a column, which is zero at first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Triple At(int column)
    {
        int place = placeOf[column];
        if (place < 0)
            place = Open(column);
        return ref blocks[place];
    }

    /// <summary>Adds the product of a block with a whole row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(Triple left, BlockRow right)
    {
        int* rightColumns = right.Columns;
        for (int k = 0; k < right.Count; k++)
            At(rightColumns[k]) += right.Block(k).MappedBy(&left);
    }

    /// <summary>Moves the sum into a row of its length, and starts afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(BlockRow row)
    {
        Array.Sort(columns, 0, Count);
        for (int k = 0; k < Count; k++)
            row.Append(k, columns[k], blocks[placeOf[columns[k]]]);
        Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        for (int k = 0; k < Count; k++)
            placeOf[columns[k]] = -1;
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Open(int column)
    {
        if (Count == columns.Length)
        {
            Array.Resize(ref columns, 2 * Count);
            Array.Resize(ref blocks, 2 * Count);
        }
        (columns[Count], blocks[Count]) = (column, default);
        return placeOf[column] = Count++;
    }
}

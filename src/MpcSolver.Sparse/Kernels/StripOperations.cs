using System.Runtime.CompilerServices;

namespace MpcSolver.Sparse.Kernels;

/// <summary>Those <see cref="DenseKernels"/> that read the same for every width of register.</summary>
internal static unsafe class StripOperations<T> where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scatter(double* tile, RowRun* runs, int runCount, int* columns, int columnCount)
    {
        for (RowRun* run = runs; run < runs + runCount; run++)
        {
            T mask = T.Mask(run->FirstLane, run->EndLane);
            double* source = tile + run->Shift, strip = run->Target;
            for (int j = 0; j < columnCount; j++, source += Tile.Height)
            {
                double* target = strip + columns[j];
                (T.Load(target) - (T.Load(source) & mask)).Store(target);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Eliminate(double* block, double* tile, double* scaled, double* inverse, int columns)
    {
        for (nint j = 0; j < columns; j++)
        {
            T column = T.Load(block + j * Tile.Side) - T.Load(tile + j * Tile.Height);
            for (nint k = 0; k < j * Tile.Side; k += Tile.Side)
                column = column.Less(T.Load(block + k), scaled[k + j]);
            (column * T.Broadcast(inverse[j])).Store(block + j * Tile.Side);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(double* upper, double* lower, int lane, double* pivots, int columns, double* scaled)
    {
        // These loads reach up to eight values beyond a strip, and the masks drop them.
        T head = T.Mask(0, Tile.Side - lane), tail = T.Mask(Tile.Side - lane, Tile.Side);
        double* first = upper + lane, second = lower + lane - Tile.Side;
        for (nint j = 0, at = 0; j < columns; j++, at += Tile.Side)
        {
            T column = (T.Load(first + at) & head) | (T.Load(second + at) & tail);
            (column * T.Broadcast(pivots[j])).Store(scaled + at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractMultiples(double* target, double* rows, double* factors, int stride, int count)
    {
        T sum = T.Load(target);
        for (int i = 0; i < count; i++, rows += Tile.Side, factors += stride)
            sum = sum.Less(T.Load(rows), *factors);
        sum.Store(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractTransposed(double* target, double* strip, int columns, double* rows)
    {
        T r0 = T.Load(rows), r1 = T.Load(rows + 8), r2 = T.Load(rows + 16), r3 = T.Load(rows + 24);
        T r4 = T.Load(rows + 32), r5 = T.Load(rows + 40), r6 = T.Load(rows + 48), r7 = T.Load(rows + 56);

        // Backwards, so that the whole back-substitution reads L as one stream.
        target += columns * Tile.Side;
        strip += columns * Tile.Side;
        for (int j = 0; j < columns; j++)
        {
            target -= Tile.Side;
            strip -= Tile.Side;
            T sum = T.Load(target).Less(r0, strip[0]).Less(r1, strip[1]).Less(r2, strip[2]).Less(r3, strip[3]);
            sum.Less(r4, strip[4]).Less(r5, strip[5]).Less(r6, strip[6]).Less(r7, strip[7]).Store(target);
        }
    }
}

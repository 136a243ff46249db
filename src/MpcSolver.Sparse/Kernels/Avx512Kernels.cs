using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MpcSolver.Sparse.Kernels;

/// <summary>Kernels for 32 registers of eight doubles: a whole tile is summed in 24 of them.</summary>
internal sealed unsafe class Avx512Kernels : DenseKernels
{
    public static bool IsSupported => Avx512F.IsSupported;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Multiply(double* a, int stride, int strips, double* b, int depth, double* tile, double* ahead)
    {
        if (strips == Tile.MaxStrips)
        {
            MultiplyThree(a, stride, b, depth, tile, ahead);
            return;
        }
        for (int s = 0; s < strips; s++)
            MultiplyOne(a + s * stride, b, depth, tile + s * Tile.Side, ahead);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Scatter(double* tile, RowRun* runs, int runCount, int* columns, int columnCount) =>
        StripOperations<Lanes512>.Scatter(tile, runs, runCount, columns, columnCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Eliminate(double* block, double* tile, double* scaled, double* inverse, int columns) =>
        StripOperations<Lanes512>.Eliminate(block, tile, scaled, inverse, columns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Scale(double* upper, double* lower, int lane, double* pivots, int columns, double* scaled) =>
        StripOperations<Lanes512>.Scale(upper, lower, lane, pivots, columns, scaled);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SubtractMultiples(double* target, double* rows, double* factors, int stride, int count) =>
        StripOperations<Lanes512>.SubtractMultiples(target, rows, factors, stride, count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SubtractTransposed(double* target, double* strip, int columns, double* rows) =>
        StripOperations<Lanes512>.SubtractTransposed(target, strip, columns, rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyThree(double* a, nint stride, double* b, int depth, double* tile, double* ahead)
    {
        Vector512<double> p0 = default, p1 = default, p2 = default, p3 = default;
        Vector512<double> p4 = default, p5 = default, p6 = default, p7 = default;
        Vector512<double> q0 = default, q1 = default, q2 = default, q3 = default;
        Vector512<double> q4 = default, q5 = default, q6 = default, q7 = default;
        Vector512<double> r0 = default, r1 = default, r2 = default, r3 = default;
        Vector512<double> r4 = default, r5 = default, r6 = default, r7 = default;
        double* last = a + 2 * stride;
        for (double* end = b + depth * Tile.Side; b < end; a += 8, last += 8, b += 8, ahead += 8)
        {
            Vector512<double> p = Vector512.Load(a), q = Vector512.Load(a + stride), r = Vector512.Load(last);
            Sse.Prefetch1(ahead);
            Accumulate(ref p0, ref q0, ref r0, p, q, r, Vector512.Create(b[0]));
            Accumulate(ref p1, ref q1, ref r1, p, q, r, Vector512.Create(b[1]));
            Accumulate(ref p2, ref q2, ref r2, p, q, r, Vector512.Create(b[2]));
            Accumulate(ref p3, ref q3, ref r3, p, q, r, Vector512.Create(b[3]));
            Accumulate(ref p4, ref q4, ref r4, p, q, r, Vector512.Create(b[4]));
            Accumulate(ref p5, ref q5, ref r5, p, q, r, Vector512.Create(b[5]));
            Accumulate(ref p6, ref q6, ref r6, p, q, r, Vector512.Create(b[6]));
            Accumulate(ref p7, ref q7, ref r7, p, q, r, Vector512.Create(b[7]));
        }
        Store(p0, q0, r0, tile + 0 * Tile.Height);
        Store(p1, q1, r1, tile + 1 * Tile.Height);
        Store(p2, q2, r2, tile + 2 * Tile.Height);
        Store(p3, q3, r3, tile + 3 * Tile.Height);
        Store(p4, q4, r4, tile + 4 * Tile.Height);
        Store(p5, q5, r5, tile + 5 * Tile.Height);
        Store(p6, q6, r6, tile + 6 * Tile.Height);
        Store(p7, q7, r7, tile + 7 * Tile.Height);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyOne(double* a, double* b, int depth, double* tile, double* ahead)
    {
        Vector512<double> p0 = default, p1 = default, p2 = default, p3 = default;
        Vector512<double> p4 = default, p5 = default, p6 = default, p7 = default;
        for (double* end = b + depth * Tile.Side; b < end; a += 8, b += 8, ahead += 8)
        {
            Vector512<double> p = Vector512.Load(a);
            Sse.Prefetch1(ahead);
            p0 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[0]), p0);
            p1 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[1]), p1);
            p2 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[2]), p2);
            p3 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[3]), p3);
            p4 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[4]), p4);
            p5 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[5]), p5);
            p6 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[6]), p6);
            p7 = Avx512F.FusedMultiplyAdd(p, Vector512.Create(b[7]), p7);
        }
        p0.Store(tile + 0 * Tile.Height);
        p1.Store(tile + 1 * Tile.Height);
        p2.Store(tile + 2 * Tile.Height);
        p3.Store(tile + 3 * Tile.Height);
        p4.Store(tile + 4 * Tile.Height);
        p5.Store(tile + 5 * Tile.Height);
        p6.Store(tile + 6 * Tile.Height);
        p7.Store(tile + 7 * Tile.Height);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        ref Vector512<double> sumP, ref Vector512<double> sumQ, ref Vector512<double> sumR,
        Vector512<double> p, Vector512<double> q, Vector512<double> r, Vector512<double> factor)
    {
        sumP = Avx512F.FusedMultiplyAdd(p, factor, sumP);
        sumQ = Avx512F.FusedMultiplyAdd(q, factor, sumQ);
        sumR = Avx512F.FusedMultiplyAdd(r, factor, sumR);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector512<double> p, Vector512<double> q, Vector512<double> r, double* column)
    {
        p.Store(column);
        q.Store(column + 8);
        r.Store(column + 16);
    }
}

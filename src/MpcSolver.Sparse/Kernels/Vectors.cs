using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MpcSolver.Sparse.Kernels;

/// <summary>Operations on whole dense vectors.</summary>
internal static class Vectors
{
    /// <summary>aᵀb, over the length of a.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
            sums += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>target += factor × source, over the length of the target.</summary>
    /// <remarks>Memory limits it, so it takes the narrow vectors that can be precompiled.</remarks>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        if (factor == 0)
            return;
        Span<Vector128<double>> to = MemoryMarshal.Cast<double, Vector128<double>>(target);
        ReadOnlySpan<Vector128<double>> from = MemoryMarshal.Cast<double, Vector128<double>>(source);
        for (int i = 0; i < to.Length; i++)
            to[i] += factor * from[i];
        for (int i = 2 * to.Length; i < target.Length; i++)
            target[i] += factor * source[i];
    }
}

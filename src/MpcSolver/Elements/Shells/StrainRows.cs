using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>The matrix B of a shell: nine rows for each integration point, and a column for each unknown.</summary>
internal readonly ref struct StrainRows(Span<double> values, int stride)
{
    /// <summary>εx, εy and γxy.</summary>
    public const int Membrane = 0;

    /// <summary>κx, κy and κxy.</summary>
    public const int Curvature = 3;

    /// <summary>The rotation about the normal less the membrane's own.</summary>
    public const int Drilling = 6;

    /// <summary>γxz and γyz.</summary>
    public const int Shear = 7;

    public const int PerPoint = 9;

    /// <summary>Rows are padded to whole vectors of this many values.</summary>
    public const int Lanes = 4;

    public Span<double> Values { get; } = values;

    public int Stride { get; } = stride;

    public int Count => Values.Length / Stride;

    public Span<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values.Slice(row * Stride, Stride);
    }

    public Span<double> this[int point, int strain] => this[point * PerPoint + strain];

    public static int StrideFor(int unknowns) => (unknowns + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<double>> Vectors(Span<double> row) =>
        MemoryMarshal.Cast<double, Vector256<double>>(row);

    /// <summary>target += factor × source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> target, double factor, Span<double> source)
    {
        if (factor == 0)
            return;
        Span<Vector256<double>> to = Vectors(target), from = Vectors(source);
        for (int i = 0; i < to.Length; i++)
            to[i] += factor * from[i];
    }

    /// <summary>Adds one row to three that follow each other, each with its own factor.</summary>
    public void Spread(int point, int first, Vec3 factors, Span<double> source)
    {
        Add(this[point, first], factors.X, source);
        Add(this[point, first + 1], factors.Y, source);
        if (factors.Z != 0)
            Add(this[point, first + 2], factors.Z, source);
    }
}

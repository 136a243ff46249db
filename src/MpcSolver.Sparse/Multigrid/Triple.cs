using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>A node's three unknowns, each with a lane for each of four right sides.</summary>
/// <remarks>
/// Reading the matrix is what takes the time, so four systems cost little more than one. Lanes never mix: a solution
/// does not depend on the others that are solved beside it.
/// </remarks>
internal record struct Triple(Vector256<double> X, Vector256<double> Y, Vector256<double> Z)
{
    public const int Lanes = 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple operator *(Vector256<double> s, Triple a) => new(s * a.X, s * a.Y, s * a.Z);

    /// <summary>The entry in a row and a column, where the three vectors are the rows of a 3 × 3 block.</summary>
    [UnscopedRef]
    public ref double this[int row, int column] =>
        ref Unsafe.Add(ref Unsafe.As<Triple, double>(ref this), Lanes * row + column);

    /// <summary>The product of such a block with this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly unsafe Triple MappedBy(Triple* block) =>
        new(Along((double*)block), Along((double*)block + Lanes), Along((double*)block + 2 * Lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> Dot(Triple b) => X * b.X + Y * b.Y + Z * b.Z;

    /// <summary>a X + b Y + c Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> Mix(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(c, Z, Vector256.MultiplyAddEstimate(b, Y, a * X));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly unsafe Vector256<double> Along(double* row) =>
        Mix(Vector256.Create(row[0]), Vector256.Create(row[1]), Vector256.Create(row[2]));
}

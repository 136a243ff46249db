using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MpcSolver.Methods;
using MpcSolver.Sparse.Storage;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace MpcSolver.Analysis;

/// <summary>The term K u of <see cref="Residual"/> for several loads at once, by the same steps in each lane.</summary>
internal static class LaneResidual
{
    // For each component, the lanes of u, of the force and of what that has lost stand together.
    private const int Motion = 0, Force = 1, Lost = 2, PerDof = 3;

    /// <summary>Subtracts K u from each force, and adds what it has lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(
        SymmetricMatrix matrix, double[][] u, double[][] forces, double[][] lost, WorkVectors work)
    {
        double[] packed = work.Zeros(matrix.Size * PerDof * Residual.Lanes);
        for (int dof = 0; dof < matrix.Size; dof++)
        {
            for (int lane = 0; lane < u.Length; lane++)
            {
                packed[Place(dof, Motion) + lane] = u[lane][dof];
                packed[Place(dof, Force) + lane] = forces[lane][dof];
                packed[Place(dof, Lost) + lane] = lost[lane][dof];
            }
        }

        Span<Lanes> all = MemoryMarshal.Cast<double, Lanes>(packed.AsSpan());
        var (columnStart, rows, values) = (matrix.ColumnStart, matrix.Rows, matrix.Values);
        for (int column = 0; column < matrix.Size; column++)
        {
            int start = columnStart[column], end = columnStart[column + 1], at = PerDof * column;
            Lanes sum = all[at + Force], lostHere = all[at + Lost], own = all[at + Motion];
            Subtract(ref sum, ref lostHere, Simd.Create(values[start]), own);
            for (int k = start + 1; k < end; k++)
            {
                if (values[k] == 0)
                    continue;
                Span<Lanes> row = all.Slice(PerDof * rows[k], PerDof);
                Lanes value = Simd.Create(values[k]);
                Subtract(ref sum, ref lostHere, value, row[Motion]);
                Subtract(ref row[Force], ref row[Lost], value, own);
            }
            all[at + Force] = sum + lostHere;
            for (int lane = 0; lane < u.Length; lane++)
                forces[lane][column] = packed[Place(column, Force) + lane];
        }
        work.Return(packed);
    }

    private static int Place(int dof, int kind) => (PerDof * dof + kind) * Residual.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(ref Lanes sum, ref Lanes lost, Lanes a, Lanes b)
    {
        Lanes product = a * b, next = sum - product, taken = next - sum;
        lost += sum - (next - taken) - (product + taken) - Simd.FusedMultiplyAdd(a, b, -product);
        sum = next;
    }
}

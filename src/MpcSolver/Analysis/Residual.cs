using System.Runtime.CompilerServices;
using MpcSolver.Methods;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Analysis;

/// <summary>Residuals summed in twice the working precision, so that refinement can reach the last digit.</summary>
/// <remarks>
/// The sums are Dot2 of T. Ogita, S. M. Rump and S. Oishi, "Accurate sum and dot product", SIAM Journal on Scientific
/// Computing 26 (2005), 1955–1988. Each has a companion, "lost", that collects its rounding errors.
/// </remarks>
internal static class Residual
{
    /// <summary>F − K u − Cᵀλ, which is −r at the fixed components, and Q − C u + λ/w.</summary>
    /// <param name="compliance">1/w for each row, or null where the rows are exact.</param>
    public static SystemVector Of(ConstrainedProblem problem, SystemVector loads, SystemVector x, double[]? compliance)
    {
        var (u, lambda) = x;
        double[] force = problem.Work.CopyOf(loads.AtDofs), gap = problem.Work.CopyOf(loads.AtRows);
        if (!u.AsSpan().ContainsAnyExcept(0) && !lambda.AsSpan().ContainsAnyExcept(0))
            return new SystemVector(force, gap);

        double[] lost = problem.Work.Zeros(force.Length);
        for (int k = 0; k < gap.Length; k++)
        {
            var (dofs, coefficients) = problem.ActiveRows[k].Row;
            double sum = gap[k], lostInRow = 0, multiplier = lambda[k];
            for (int j = 0; j < dofs.Length; j++)
            {
                Subtract(ref force[dofs[j]], ref lost[dofs[j]], coefficients[j], multiplier);
                Subtract(ref sum, ref lostInRow, coefficients[j], u[dofs[j]]);
            }
            gap[k] = sum + (lostInRow + (compliance is null ? 0 : compliance[k] * multiplier));
        }
        SubtractColumns(problem.Stiffness, u, force, lost);
        problem.Work.Return(lost);
        return new SystemVector(force, gap);
    }

    // Subtracts each column of K and its mirror image. Earlier columns gave the rest of that row, so it is complete.
    private static void SubtractColumns(SymmetricMatrix matrix, double[] u, double[] force, double[] lost)
    {
        var (columnStart, rows, values) = (matrix.ColumnStart, matrix.Rows, matrix.Values);
        for (int column = 0; column < force.Length; column++)
        {
            int start = columnStart[column], end = columnStart[column + 1];
            double sum = force[column], lostHere = lost[column], own = u[column];
            Subtract(ref sum, ref lostHere, values[start], own);
            for (int k = start + 1; k < end; k++)
            {
                if (values[k] == 0)
                    continue;
                int row = rows[k];
                Subtract(ref sum, ref lostHere, values[k], u[row]);
                Subtract(ref force[row], ref lost[row], values[k], own);
            }
            force[column] = sum + lostHere;
        }
    }

    // sum −= a b, keeping the rounding errors of the product and of the sum.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(ref double sum, ref double lost, double a, double b)
    {
        double product = a * b, next = sum - product, taken = next - sum;
        lost += sum - (next - taken) - (product + taken) - Math.FusedMultiplyAdd(a, b, -product);
        sum = next;
    }
}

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
    /// <summary>So many loads share a pass over K, each in its lane of the processor's vectors.</summary>
    public const int Lanes = 8;

    /// <summary>F − K u − Cᵀλ, which is −r at the fixed components, and Q − C u + λ/w.</summary>
    /// <param name="compliance">1/w for each row, or null where the rows are exact.</param>
    public static SystemVector Of(ConstrainedProblem problem, SystemVector loads, SystemVector x, double[]? compliance)
    {
        if (!x.AtDofs.AsSpan().ContainsAnyExcept(0) && !x.AtRows.AsSpan().ContainsAnyExcept(0))
            return new SystemVector(problem.Work.CopyOf(loads.AtDofs), problem.Work.CopyOf(loads.AtRows));
        var (residual, lost) = LessRows(problem, loads, x, compliance);
        SubtractColumns(problem.Stiffness, x.AtDofs, residual.AtDofs, lost);
        problem.Work.Return(lost);
        return residual;
    }

    /// <summary>The same, to the last bit, for up to <see cref="Lanes"/> loads.</summary>
    public static SystemVector[] OfSeveral(
        ConstrainedProblem problem, List<SystemVector> loads, List<SystemVector> x, double[]? compliance)
    {
        var residuals = new SystemVector[loads.Count];
        double[][] forces = new double[loads.Count][], lost = new double[loads.Count][];
        for (int i = 0; i < loads.Count; i++)
        {
            (residuals[i], lost[i]) = LessRows(problem, loads[i], x[i], compliance);
            forces[i] = residuals[i].AtDofs;
        }
        LaneResidual.Subtract(problem.Stiffness, [.. x.Select(each => each.AtDofs)], forces, lost, problem.Work);
        Array.ForEach(lost, each => problem.Work.Return(each));
        return residuals;
    }

    // All but K u, and what the forces have lost so far.
    private static (SystemVector Residual, double[] Lost) LessRows(
        ConstrainedProblem problem, SystemVector loads, SystemVector x, double[]? compliance)
    {
        var (u, lambda) = x;
        double[] force = problem.Work.CopyOf(loads.AtDofs), gap = problem.Work.CopyOf(loads.AtRows);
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
        return (new SystemVector(force, gap), lost);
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

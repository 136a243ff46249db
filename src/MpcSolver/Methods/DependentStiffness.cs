using MpcSolver.Constraints;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Methods;

/// <summary>The rows and columns of K at the dependents that do not keep their place among the unknowns.</summary>
/// <remarks>
/// Such a dependent is "moved": eliminated, or numbered after the border. Its entries are listed in both triangles, so
/// that K g and the constraint forces cost no pass over all of K.
/// </remarks>
internal sealed class DependentStiffness
{
    private readonly int[] start;
    private readonly int[] rows = [];
    private readonly double[] values = [];
    private readonly bool[] moved;

    public DependentStiffness(ConstrainedProblem problem, Numbering numbering)
    {
        var (stiffness, isFixed) = (problem.Stiffness, problem.Fixed);
        moved = new bool[problem.DofCount];
        foreach (EchelonRow row in problem.ActiveRows)
        {
            int unknown = numbering.OfDof[row.Pivot];
            moved[row.Pivot] = unknown < 0 || unknown >= numbering.FirstOfBorder;
        }
        start = new int[isFixed.Length + 2];
        if (!moved.AsSpan().Contains(true))
            return;
        Visit(stiffness, isFixed, store: false);
        for (int column = 2; column < start.Length; column++)
            start[column] += start[column - 1];
        rows = new int[start[^1]];
        values = new double[start[^1]];
        Visit(stiffness, isFixed, store: true);
    }

    public bool IsMoved(int dof) => moved[dof];

    public ReadOnlySpan<int> Rows(int dof) => rows.AsSpan(start[dof], start[dof + 1] - start[dof]);

    public ReadOnlySpan<double> Values(int dof) => values.AsSpan(start[dof], start[dof + 1] - start[dof]);

    /// <summary>F − K g, in the place of F, for a g that is zero except at moved components.</summary>
    public double[] SubtractTimes(double[] f, double[] g)
    {
        for (int dof = 0; dof < g.Length && rows.Length > 0; dof++)
        {
            if (g[dof] == 0)
                continue;
            for (int k = start[dof]; k < start[dof + 1]; k++)
                f[rows[k]] -= values[k] * g[dof];
        }
        return f;
    }

    /// <summary>F − K u at the moved components, in the place of F.</summary>
    public double[] SubtractTimesAtDependents(double[] f, double[] u)
    {
        for (int dof = 0; dof < u.Length && rows.Length > 0; dof++)
        {
            if (!moved[dof])
                continue;
            double product = 0;
            for (int k = start[dof]; k < start[dof + 1]; k++)
                product += values[k] * u[rows[k]];
            f[dof] -= product;
        }
        return f;
    }

    // The first visit counts the entries of each column, and the second stores them.
    private void Visit(SymmetricMatrix stiffness, bool[] isFixed, bool store)
    {
        var (columnStart, rowOf, valueOf) = (stiffness.ColumnStart, stiffness.Rows, stiffness.Values);
        for (int column = 0; column < isFixed.Length; column++)
        {
            if (isFixed[column])
                continue;
            for (int k = columnStart[column]; k < columnStart[column + 1]; k++)
            {
                int row = rowOf[k];
                // Stored zeros of a dependent without stiffness are left out, or they would couple all its masters.
                if (!(moved[row] || moved[column]) || isFixed[row]
                    || (valueOf[k] == 0 && (stiffness.Diagonal(row) == 0 || stiffness.Diagonal(column) == 0)))
                {
                    continue;
                }
                Put(row, column, valueOf[k], store);
                if (row != column)
                    Put(column, row, valueOf[k], store);
            }
        }
    }

    private void Put(int row, int column, double value, bool store)
    {
        if (!store)
        {
            start[column + 2]++;
            return;
        }
        int place = start[column + 1]++;
        (rows[place], values[place]) = (row, value);
    }
}

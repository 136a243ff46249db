using MpcSolver.Constraints;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Methods;

/// <summary>Forms the lower triangle of a matrix from its <see cref="SystemTerms"/>, column by column.</summary>
/// <remarks>Most columns are far from any constraint and are copied from K. The others are summed sparsely.</remarks>
internal sealed class SystemColumns
{
    // Enough columns to repay the handing out of a task.
    private const int ColumnsPerTask = 4096;
    private const long BytesPerEntry = sizeof(int) + sizeof(double);

    // Where more than this share of the entries is summed, storing the matrix is cheaper than forming it at each use.
    private const double MostSummedShare = 0.25;

    // A column that sums this many terms for each of its entries, as at a hub or in glue, is summed only once.
    private const int TermsPerKeptEntry = 8;

    private readonly SymmetricMatrix stiffness;
    private readonly Numbering numbering;
    private readonly DependentStiffness coupling;
    private readonly SparseRow?[]? masters;
    private readonly IReadOnlyList<WeightedRow> weighted;
    private readonly IReadOnlyList<BorderRow> border;

    // For each unknown, its component, or the complement of its place in the border.
    private readonly int[] meaning;

    // The eliminated components that have stiffness. Only their rows of T reach TᵀK T.
    private readonly int[] dependents;
    private readonly ColumnIndex columnsOfT, columnsOfC, columnsOfB;

    private readonly PerThread<Workspace> workspaces;
    private readonly bool[] isCopied;
    private readonly Dictionary<int, SparseRow> kept = [];

    public SystemColumns(SystemTerms terms, Numbering numbering, DependentStiffness coupling)
    {
        ConstrainedProblem problem = terms.Problem;
        (stiffness, masters, weighted, border) = (problem.Stiffness, terms.T?.Masters, terms.Springs, terms.Border);
        (this.numbering, this.coupling) = (numbering, coupling);
        int dofCount = problem.DofCount, dependentCount = 0;
        meaning = new int[numbering.Count];
        dependents = new int[problem.ActiveRows.Count];
        var rowsOfT = new List<SparseRow>();
        for (int dof = 0; dof < dofCount; dof++)
        {
            if (numbering.OfDof[dof] >= 0)
            {
                meaning[numbering.OfDof[dof]] = dof;
            }
            else if (masters?[dof] is { } row && !coupling.Rows(dof).IsEmpty)
            {
                dependents[dependentCount++] = dof;
                rowsOfT.Add(row);
            }
        }
        for (int i = 0; i < border.Count; i++)
            meaning[numbering.OfRow[border[i].Index]] = ~i;
        columnsOfT = new ColumnIndex(rowsOfT, dofCount);
        columnsOfC = new ColumnIndex([.. weighted.Select(row => row.Row)], dofCount);
        columnsOfB = new ColumnIndex([.. border.Select(row => row.Row)], dofCount);
        isCopied = new bool[numbering.Count];
        workspaces = new(() => new Workspace(new Accumulator(numbering.Count), new Accumulator(dofCount)));
    }

    /// <summary>The matrix, which forms its columns again whenever they are read, until it is stored.</summary>
    public SymmetricMatrix Build(Workers workers)
    {
        int[] start = new int[numbering.Count + 1];
        double[] diagonal = new double[numbering.Count];
        workers.For((numbering.Count + ColumnsPerTask - 1) / ColumnsPerTask, task =>
        {
            int end = Math.Min(numbering.Count, (task + 1) * ColumnsPerTask);
            for (int column = task * ColumnsPerTask; column < end; column++)
                start[column + 1] = Measure(column, out diagonal[column]);
        });
        long total = 0, summed = 0;
        for (int column = 0; column < diagonal.Length; column++)
        {
            summed += isCopied[column] ? 0 : start[column + 1];
            total += start[column + 1];
            start[column + 1] = (int)total;
        }
        if (total > Array.MaxLength)
            throw new NotEnoughMemoryException(BytesPerEntry * total, BytesPerEntry * Array.MaxLength);
        var matrix = new SymmetricMatrix(start, diagonal, Fill, workers);
        return summed > MostSummedShare * total ? matrix.Store() : matrix;
    }

    // Returns the number of entries.
    private int Measure(int column, out double diagonal)
    {
        int dof = meaning[column], count = 0;
        isCopied[column] = dof >= 0 && !coupling.IsMoved(dof) && coupling.Rows(dof).IsEmpty
            && columnsOfT.Count(dof) + columnsOfC.Count(dof) + columnsOfB.Count(dof) == 0;
        if (isCopied[column])
        {
            int[] unknownOf = numbering.OfDof;
            uint firstOfBorder = (uint)numbering.FirstOfBorder;
            foreach (int row in stiffness.Rows.AsSpan(stiffness.ColumnStart[dof], stiffness.Length(dof)))
                count += (uint)unknownOf[row] < firstOfBorder ? 1 : 0;
            diagonal = stiffness.Diagonal(dof);
            return count;
        }

        Workspace work = workspaces.Own;
        long terms = Sum(column, work);
        (count, diagonal) = (work.Column.Indices.Length, work.Column[column]);
        if (terms > (long)TermsPerKeptEntry * count)
        {
            work.Column.Indices.Sort();
            lock (kept)
                kept[column] = work.Column.Take();
        }
        work.Column.Clear();
        return count;
    }

    private void Fill(int column, Span<int> rows, Span<double> values)
    {
        if (isCopied[column])
        {
            Copy(meaning[column], rows, values);
        }
        else if (kept.TryGetValue(column, out SparseRow? known))
        {
            known.Dofs.CopyTo(rows);
            known.Coefficients.CopyTo(values);
        }
        else
        {
            Workspace work = workspaces.Own;
            Sum(column, work);
            work.Column.Indices.CopyTo(rows);
            rows.Sort();
            for (int k = 0; k < rows.Length; k++)
                values[k] = work.Column[rows[k]];
            work.Column.Clear();
        }
    }

    private void Copy(int dof, Span<int> rows, Span<double> values)
    {
        int first = stiffness.ColumnStart[dof], length = stiffness.Length(dof);
        ReadOnlySpan<int> unknownOf = numbering.OfDof, rowOf = stiffness.Rows.AsSpan(first, length);
        ReadOnlySpan<double> valueOf = stiffness.Values.AsSpan(first, length);
        uint firstOfBorder = (uint)numbering.FirstOfBorder;
        for (int k = 0, count = 0; k < rowOf.Length; k++)
        {
            int unknown = unknownOf[rowOf[k]];
            if ((uint)unknown < firstOfBorder)
                (rows[count], values[count++]) = (unknown, valueOf[k]);
        }
    }

    // Leaves the column in the workspace, and returns the number of terms that it took from the rows of T.
    private long Sum(int column, Workspace work)
    {
        int dof = meaning[column];
        Accumulator sum = work.Column;
        sum.Add(column, dof < 0 ? -border[~dof].Compliance : 0);
        if (dof < 0)
        {
            // A multiplier's column of Bᵀ
            AddBelow(column, border[~dof].Row, 1, sum);
            return 0;
        }

        // A component's columns of TᵀK T, of CᵀWC and of B
        long terms = AddStiffness(column, dof, work);
        for (int k = 0; k < columnsOfC.Count(dof); k++)
        {
            WeightedRow row = weighted[columnsOfC.Rows(dof)[k]];
            AddBelow(column, row.Row, row.Weight * columnsOfC.Values(dof)[k], sum);
        }
        for (int k = 0; k < columnsOfB.Count(dof); k++)
        {
            int multiplier = numbering.OfRow[border[columnsOfB.Rows(dof)[k]].Index];
            if (multiplier > column)
                sum.Add(multiplier, columnsOfB.Values(dof)[k]);
        }
        return terms;
    }

    // Tᵀ(K t), where this unknown's column t of T is 1 at its own component, and has terms at its dependents.
    private long AddStiffness(int column, int dof, Workspace work)
    {
        var (sum, force) = work;
        for (int k = stiffness.ColumnStart[dof]; k < stiffness.ColumnStart[dof + 1] && !coupling.IsMoved(dof); k++)
        {
            int unknown = numbering.OfDof[stiffness.Rows[k]];
            if (unknown >= 0 && unknown < numbering.FirstOfBorder)
                sum.Add(unknown, stiffness.Values[k]);
        }

        AddCoupling(dof, 1, force);
        for (int k = 0; k < columnsOfT.Count(dof); k++)
            AddCoupling(dependents[columnsOfT.Rows(dof)[k]], columnsOfT.Values(dof)[k], force);
        long terms = 0;
        foreach (int loaded in force.Indices)
        {
            terms += masters?[loaded]?.Dofs.Length ?? 0;
            if (masters?[loaded] is { } row)
                AddBelow(column, row, force[loaded], sum);
            else if (numbering.OfDof[loaded] >= column)
                sum.Add(numbering.OfDof[loaded], force[loaded]);
        }
        force.Clear();
        return terms;
    }

    private void AddCoupling(int dof, double scale, Accumulator force)
    {
        ReadOnlySpan<int> rows = coupling.Rows(dof);
        ReadOnlySpan<double> values = coupling.Values(dof);
        for (int k = 0; k < rows.Length; k++)
            force.Add(rows[k], scale * values[k]);
    }

    // Adds scale × row to the column, on and below the diagonal.
    private void AddBelow(int column, SparseRow row, double scale, Accumulator sum)
    {
        var (dofs, coefficients) = row;
        for (int k = 0; k < dofs.Length; k++)
        {
            int unknown = numbering.OfDof[dofs[k]];
            if (unknown >= column)
                sum.Add(unknown, scale * coefficients[k]);
        }
    }

    private sealed record Workspace(Accumulator Column, Accumulator Force);
}

using MpcSolver.Model;

namespace MpcSolver.Constraints;

/// <summary>Subtracts the active rows so far from row after row, at the cost of the entries met.</summary>
internal sealed class RowReducer(bool[] supported, Extent extent, List<EchelonRow> activeRows, int rowCount)
{
    // A row that came from large terms carries their round-off. Its remainder is judged against this share of them,
    // which with the rank tolerance makes 1e-14.
    private const double RoundOffMargin = 1e-4;

    // A row that meets the start of a chain of active rows is reduced by each of them in turn, so chains end here.
    private const int LongestChain = 64;

    // A row that ends a chain turns to a coefficient of at least this share, as threshold pivoting would.
    private const double LeastShareOfOtherPivot = 0.25;

    // Only links, such as MPCs and rigid bars, are so turned. Longer rows join meshes and need their own pivots.
    private const int MostTermsOfLink = 8;

    private readonly Accumulator values = new(supported.Length);
    private readonly Accumulator magnitudes = new(supported.Length);
    private readonly Accumulator factors = new(rowCount);

    // For each component, the active row that has it as pivot, counted from 1; 0 if none has.
    private readonly int[] placeOfPivot = new int[supported.Length];

    // For each component, the most active rows that lead to it one after another, from pivot to other term.
    private readonly int[] chainLengths = new int[supported.Length];
    private readonly double[] termSizes = new double[rowCount];
    private readonly PriorityQueue<int, int> due = new();

    /// <summary>The size of the largest term that went into the row last reduced, through any earlier rows.</summary>
    public double LargestTerm { get; private set; }

    /// <returns>The reduced row, its row of L, and the share of the row that remains.</returns>
    public (SparseRow Reduced, SparseRow Lower, double Remainder) Reduce(SparseRow row)
    {
        double size = LargestTerm = Add(row, 1);
        while (due.TryDequeue(out int k, out _))
        {
            EchelonRow active = activeRows[k];
            if (!IsCancelled(active.Pivot))
            {
                double factor = values[active.Pivot] / active.PivotValue;
                factors.Add(k, factor);
                size = Math.Max(size, Math.Abs(factor) * Add(active.Reduced, -factor));
                LargestTerm = Math.Max(LargestTerm, Math.Abs(factor) * termSizes[k]);
            }
            values[active.Pivot] = 0;
        }
        foreach (int dof in values.Indices)
        {
            if (IsCancelled(dof))
                values[dof] = 0;
        }
        magnitudes.Clear();
        SparseRow reduced = values.Take(dropZeros: true);
        double remainder = reduced.Size(extent) / Math.Max(size, RoundOffMargin * LargestTerm);
        return (reduced, factors.Take(), double.IsFinite(remainder) ? remainder : 0);
    }

    /// <summary>The chosen pivot, or another if that would lengthen a long chain.</summary>
    /// <remarks>
    /// It hangs the smaller tree on the larger, which keeps every path short: union by rank in R. E. Tarjan,
    /// "Efficiency of a good but not linear set union algorithm", Journal of the ACM 22 (1975), 215–225.
    /// </remarks>
    public int AvoidingLongChains(SparseRow reduced, int chosen)
    {
        if (chainLengths[chosen] < LongestChain || reduced.Dofs.Length > MostTermsOfLink)
            return chosen;
        double least = LeastShareOfOtherPivot * reduced.Size(extent);
        for (int k = 0; k < reduced.Dofs.Length; k++)
        {
            int dof = reduced.Dofs[k];
            bool isLarge = Math.Abs(reduced.Coefficients[k]) > least * extent.Lever(dof);
            if (isLarge && chainLengths[dof] < chainLengths[chosen])
                chosen = dof;
        }
        return chosen;
    }

    /// <summary>Makes the row last reduced the next active one.</summary>
    public void Accept(EchelonRow active)
    {
        termSizes[activeRows.Count] = LargestTerm;
        activeRows.Add(active);
        placeOfPivot[active.Pivot] = activeRows.Count;
        int length = chainLengths[active.Pivot] + 1;
        foreach (int dof in active.Reduced.Dofs)
            chainLengths[dof] = Math.Max(chainLengths[dof], length);
    }

    private bool IsCancelled(int dof) => Math.Abs(values[dof]) <= RoundOff.RepeatedCancellation * magnitudes[dof];

    // Returns the row's own size.
    private double Add(SparseRow row, double factor)
    {
        for (int k = 0; k < row.Dofs.Length; k++)
        {
            int dof = row.Dofs[k];
            if (supported[dof])
                continue;
            double term = factor * row.Coefficients[k];
            magnitudes.Add(dof, Math.Abs(term));
            if (values.Add(dof, term) && placeOfPivot[dof] > 0)
                due.Enqueue(placeOfPivot[dof] - 1, placeOfPivot[dof]);
        }
        return row.Size(extent);
    }
}

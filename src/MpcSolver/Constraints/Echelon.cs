namespace MpcSolver.Constraints;

/// <summary>A row of C less the active rows before it: C_row = Reduced + Σ Lower_j × (row j's Reduced).</summary>
/// <param name="Index">The row's place in C.</param>
/// <param name="Reduced">Its row of U, whose entries at supported components mean nothing. Empty if redundant.</param>
/// <param name="Lower">Its row of L, whose "components" are the places of earlier active rows.</param>
/// <param name="Pivot">The dependent component, which no later row of U contains; -1 for a redundant row.</param>
/// <param name="Remainder">The share of the row that the supports and the earlier rows do not imply.</param>
internal sealed record EchelonRow(
    int Index, ConstraintRow Row, SparseRow Reduced, SparseRow Lower, int Pivot, double Remainder = 1)
{
    public double PivotValue { get; } = Reduced.CoefficientOf(Pivot);

    /// <summary>True if its own dependent would have served, and gave way only to keep a chain of rows short.</summary>
    public bool ShortensChain { get; init; }

    /// <summary>True for a row that is not quite implied, but counts as redundant as it would lock the model.</summary>
    public bool WouldLock => Pivot < 0 && Remainder > 0;
}

/// <summary>C = L U over the unsupported components: which rows are active, and what each makes dependent.</summary>
/// <remarks>It depends on the supported components alone, not on their values, the loads, K or the method.</remarks>
/// <param name="ActiveRows">Vectors over rows, such as Q and λ, are in this order.</param>
internal sealed record Echelon(List<EchelonRow> ActiveRows, IReadOnlyList<EchelonRow> Redundant)
{
    /// <summary>A row of which no more than this share remains is implied by those before it.</summary>
    /// <remarks>Well above the round-off of a long elimination, and below any coefficient that a deck means.</remarks>
    public const double RankTolerance = 1e-10;

    // The places of the active rows from which others were subtracted. Most decks have none.
    private readonly int[] reducedRows = ReducedAmong(ActiveRows);

    /// <summary>Turns Q into L⁻¹Q, in place, so that C u = Q becomes U u = L⁻¹Q.</summary>
    public double[] ReduceRightSide(double[] q)
    {
        foreach (int k in reducedRows)
            q[k] -= ActiveRows[k].Lower.Times(q);
        return q;
    }

    /// <summary>Turns the multipliers μ of U into λ = L⁻ᵀμ, those of C, in place.</summary>
    public double[] RestoreMultipliers(double[] multipliers)
    {
        for (int i = reducedRows.Length - 1; i >= 0; i--)
            ActiveRows[reducedRows[i]].Lower.AddTo(multipliers, -multipliers[reducedRows[i]]);
        return multipliers;
    }

    private static int[] ReducedAmong(List<EchelonRow> rows)
    {
        var places = new List<int>();
        for (int k = 0; k < rows.Count; k++)
        {
            if (rows[k].Lower.Dofs.Length > 0)
                places.Add(k);
        }
        return [.. places];
    }
}

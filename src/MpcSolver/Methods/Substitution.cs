using MpcSolver.Constraints;

namespace MpcSolver.Methods;

/// <summary>u = T û + g: each dependent component in terms of the masters û, with chains resolved.</summary>
/// <remarks>
/// With C = L U in echelon form, C u = Q is U u = L⁻¹Q, and back substitution gives the dependents. T is stored only to
/// form TᵀK T. Vectors go through U itself, which stays sparse where a chain fills T.
/// </remarks>
internal sealed class Substitution
{
    // Matrix, factor and working copies, for each entry of a dense block or of T.
    private const double BytesPerEntry = 48;

    // So few entries fit in any memory, and asking how much there is takes longer than a small deck does.
    private const double EntriesThatAlwaysFit = 1e6;

    private readonly Echelon echelon;
    private readonly WorkVectors work;
    private readonly List<BorderRow> keptRows = [];
    private readonly bool[] isKept;

    /// <param name="wideLimit">A row with more masters than this is kept, not eliminated.</param>
    /// <exception cref="DenseBlockException">T or TᵀK T would not fit in memory.</exception>
    public Substitution(ConstrainedProblem problem, int wideLimit)
    {
        (echelon, work) = (problem.Echelon, problem.Work);
        isKept = new bool[Rows.Count];
        Masters = new SparseRow?[problem.DofCount];
        var masters = new Accumulator(Rows.Count > 0 ? problem.DofCount : 0);
        double entries = 0;
        for (int k = Rows.Count - 1; k >= 0; k--)
        {
            EchelonRow row = Rows[k];
            SolveForDependent(row, problem.Fixed, masters);
            int width = masters.Indices.Length;
            if (width > wideLimit)
            {
                keptRows.Add(new BorderRow(k, AsConstraint(row, masters), IsWide: true));
                isKept[k] = true;
                continue;
            }
            Masters[row.Pivot] = masters.Take();
            entries += width;
            if (width > DenseWidth && problem.Stiffness.Diagonal(row.Pivot) != 0)
                (DenseRow, DenseWidth) = (row.Row, width);
            RequireRoom(entries + 0.5 * DenseWidth * DenseWidth, width > DenseWidth ? row.Row : DenseRow ?? row.Row);
        }
    }

    /// <summary>For each eliminated component, its row of T; null for the others.</summary>
    public SparseRow?[] Masters { get; }

    /// <summary>B T: the rows that are not eliminated, in terms of the components that remain.</summary>
    public IReadOnlyList<BorderRow> KeptRows => keptRows;

    /// <summary>The widest eliminated row whose dependent has stiffness. Its masters form a dense block.</summary>
    public ConstraintRow? DenseRow { get; }

    public int DenseWidth { get; }

    private List<EchelonRow> Rows => echelon.ActiveRows;

    private long AvailableBytes
    {
        get
        {
            if (field == 0)
                field = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
            return field;
        }
    }

    /// <summary>T û + g for the right sides Q, in the place of û, which is zero at the dependents.</summary>
    public double[] TimesPlusOffsets(double[] u, double[] q)
    {
        if (!u.AsSpan().ContainsAnyExcept(0) && !q.AsSpan().ContainsAnyExcept(0))
            return u;
        double[] reduced = echelon.ReduceRightSide(work.CopyOf(q));
        for (int k = Rows.Count - 1; k >= 0; k--)
        {
            EchelonRow row = Rows[k];
            if (!isKept[k])
                u[row.Pivot] += (reduced[k] - row.Reduced.Times(u)) / row.PivotValue;
        }
        work.Return(reduced);
        return u;
    }

    /// <summary>Tᵀf, in the place of f.</summary>
    public double[] TransposeTimes(double[] f)
    {
        double[] mu = work.Zeros(Rows.Count);
        PassToMasters(f, mu);
        work.Return(mu);
        return f;
    }

    /// <summary>Solves Cᵀλ = f at the eliminated components. Both arguments are overwritten.</summary>
    /// <param name="ofKeptRows">For each row, its multiplier in U if it is kept.</param>
    public double[] Multipliers(double[] f, double[] ofKeptRows)
    {
        PassToMasters(f, ofKeptRows);
        return echelon.RestoreMultipliers(ofKeptRows);
    }

    // Turns "dependent = Σ masters" back into the row's own scale and sign.
    private static SparseRow AsConstraint(EchelonRow row, Accumulator masters)
    {
        masters.Add(row.Pivot, -1);
        foreach (int dof in masters.Indices)
            masters[dof] *= -row.PivotValue;
        return masters.Take();
    }

    // The row's other components are masters, or dependents of later rows, which are resolved already.
    private void SolveForDependent(EchelonRow row, bool[] isFixed, Accumulator masters)
    {
        var (dofs, coefficients) = row.Reduced;
        for (int j = 0; j < dofs.Length; j++)
        {
            if (Masters[dofs[j]] is { } resolved)
                masters.Add(resolved, -coefficients[j] / row.PivotValue);
            else if (dofs[j] != row.Pivot && !isFixed[dofs[j]])
                masters.Add(dofs[j], -coefficients[j] / row.PivotValue);
        }
    }

    // Forward substitution in Uᵀμ = f: each row takes the force on its dependent, and hands it to its masters.
    private void PassToMasters(double[] f, double[] mu)
    {
        for (int k = 0; k < mu.Length; k++)
        {
            EchelonRow row = Rows[k];
            if (!isKept[k])
                mu[k] = f[row.Pivot] / row.PivotValue;
            if (mu[k] != 0)
                row.Reduced.AddTo(f, -mu[k]);
        }
    }

    private void RequireRoom(double entries, ConstraintRow widest)
    {
        if (entries <= EntriesThatAlwaysFit)
            return;
        if (entries * BytesPerEntry >= AvailableBytes || entries >= int.MaxValue / 2)
            throw new DenseBlockException(widest, (long)(entries * BytesPerEntry), AvailableBytes);
    }
}

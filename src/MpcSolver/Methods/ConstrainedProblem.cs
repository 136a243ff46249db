using MpcSolver.Constraints;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Methods;

/// <summary>A value for each component and each active row: the loads (F, Q), or the solution (u, λ).</summary>
internal sealed record SystemVector(double[] AtDofs, double[] AtRows);

/// <summary>K u + Cᵀλ = F and C u = Q, with u = 0 at the fixed components: all that a method is given.</summary>
/// <param name="Stiffness">K over all components, each with its diagonal stored.</param>
/// <param name="Fixed">The components that a support or AUTOSPC takes out of the equations.</param>
/// <param name="Echelon">The analysis of the rows. Its active rows are C, and are independent.</param>
internal sealed record ConstrainedProblem(
    SymmetricMatrix Stiffness, bool[] Fixed, Echelon Echelon, DofLayout Layout, StiffnessScales Scales)
{
    // Multiplied out, a row of this many terms gives 20,000 entries, as many as a few dozen solid elements.
    private const int NarrowestWideLimit = 200;

    // A border's own block is dense too. With limit² / 50 rows, 800 at first, it costs no more than it saves.
    private const int SquaredLimitPerBorderRow = 50;

    /// <summary>A problem whose scales come from K's diagonal as it stands.</summary>
    public ConstrainedProblem(SymmetricMatrix stiffness, bool[] isFixed, Echelon echelon, DofLayout layout)
        : this(stiffness, isFixed, echelon, layout, new StiffnessScales(
            [.. Enumerable.Range(0, stiffness.Size).Select(dof => Math.Abs(stiffness.Diagonal(dof)))],
            isFixed, echelon, layout))
    {
    }

    public int DofCount => Fixed.Length;

    /// <summary>The components from here on are multipliers that K itself holds. Their block is not positive.</summary>
    public int FirstPressure { get; init; } = Fixed.Length;

    public List<EchelonRow> ActiveRows => Echelon.ActiveRows;

    public WorkVectors Work { get; } = new();

    /// <summary>For each row, what turns its multiplier into a force; its gap divided by this is a length.</summary>
    public double[] RowSizes { get; } = SizesOf(Echelon.ActiveRows, Layout);

    /// <summary>The number of terms beyond which a row is wide: cheaper as a border than multiplied out.</summary>
    /// <remarks>
    /// Multiplying a row out costs the square of its width, and a border the square of its number of rows. So the limit
    /// rises where wide rows are many: it is 200 while at most 800 rows are wider, then 400 while at most 3,200 are.
    /// </remarks>
    public int WideLimit()
    {
        int limit = NarrowestWideLimit;
        while (RowsWiderThan(limit) > MostBorderRows(limit))
            limit *= 2;
        return limit;
    }

    public static long MostBorderRows(int wideLimit) => (long)wideLimit * wideLimit / SquaredLimitPerBorderRow;

    /// <summary>How many pressures are neither fixed nor dependent.</summary>
    public int FreePressures() => FirstPressure == DofCount
        ? 0
        : Fixed.AsSpan(FirstPressure).Count(false) - ActiveRows.Count(active => active.Pivot >= FirstPressure);

    public SystemVector NewVector() => new(Work.Zeros(DofCount), Work.Zeros(ActiveRows.Count));

    private static double[] SizesOf(List<EchelonRow> rows, DofLayout layout)
    {
        double[] sizes = new double[rows.Count];
        for (int k = 0; k < sizes.Length; k++)
            sizes[k] = layout.SizeOf(rows[k].Row);
        return sizes;
    }

    private int RowsWiderThan(int limit) => ActiveRows.FindAll(active => active.Row.Dofs.Length > limit).Count;
}

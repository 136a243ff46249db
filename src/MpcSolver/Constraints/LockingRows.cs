using MpcSolver.Model;

namespace MpcSolver.Constraints;

/// <summary>Finds the rows made by geometry that would lock the model, and so must be left out.</summary>
/// <remarks>
/// A tie across a gap g reads u − u_host − θ × g = 0. With both sides supported, θ × g = 0 is left, which clamps a
/// hinge however small g is. So a row counts as implied once the supports and the other rows leave only its
/// <see cref="Slack"/>. So does a tie's row of which other ties leave only a condition on the strain of one mesh.
/// How many rows are needed is found by taking first those of which most remains, as in threshold pivoting: in the
/// deck's order, a row could be extrapolated from two close neighbours, which multiplies their slack.
/// </remarks>
internal sealed class LockingRows
{
    // A pivot needs this share of the largest coefficient, so that no elimination much enlarges the slack.
    private const double PivotShare = 0.5;

    // A coefficient below this share of a row's slack does not bring its grid into the patch that the row strains.
    private const double PatchShare = 0.25;

    // The share of a row that must remain for it to be taken, round by round.
    private static readonly double[] Rounds = [0.7, 0.35, 0.1, 0];

    private readonly IReadOnlyList<ConstraintRow> rows;
    private readonly bool[] supported;
    private readonly bool tiesAlone;
    private readonly Extent extent;
    private readonly ColumnIndex columns;
    private readonly RowReducer reducer;
    private readonly List<EchelonRow> taken = [];
    private readonly List<SlackBound> takenSlack = [];

    /// <param name="supported">Null to look at ties among themselves.</param>
    private LockingRows(IReadOnlyList<ConstraintRow> rows, bool[]? supported, Extent extent, ColumnIndex columns)
    {
        (this.rows, this.extent, this.columns) = (rows, extent, columns);
        (this.supported, tiesAlone) = (supported ?? new bool[columns.ColumnCount], supported is null);
        reducer = new RowReducer(this.supported, extent, taken, rows.Count);
    }

    /// <param name="candidates">The places of the rows that are not known to be independent of all others.</param>
    /// <returns>
    /// Two choices of the places to keep, each in the order to reduce them in. The first has the rows' own order, so
    /// that a model with tiny gaps shares its forces as one without; it is null if it keeps too many or too few.
    /// The second has only the strongest rows; it is null if no row has slack.
    /// </returns>
    public static (List<int>? InOrder, List<int>? ByStrength) Avoid(
        List<int> candidates, IReadOnlyList<ConstraintRow> rows, bool[] supported, Extent extent)
    {
        if (!candidates.Exists(i => rows[i].Slack is { Share: > 0 }))
            return (candidates, null);
        var columns = new ColumnIndex(rows, supported.Length);
        List<int> ties = candidates.FindAll(i => rows[i].TiedMeshes is not null);
        List<int> atSeams = ties.Count > 0 ? new LockingRows(rows, null, extent, columns).TakeByStrength(ties) : [];
        List<int> others = [.. candidates.Except(atSeams)];

        LockingRows strongest = new(rows, supported, extent, columns), first = new(rows, supported, extent, columns);
        strongest.TakeByStrength(others);
        List<int> literal = others.FindAll(i => rows[i].Slack is null);
        List<int> inOrder = [.. others.Except(first.Take(others, (_, _) => true))];
        return (first.taken.Count == strongest.taken.Count ? inOrder : null,
            [.. literal.Union(strongest.taken.Select(row => row.Index))]);
    }

    // Returns the locking rows.
    private List<int> TakeByStrength(List<int> places)
    {
        List<int> waiting = Take(places, (row, reduced) => row.Slack is null || row.KeepsDependentIn(reduced));
        foreach (double share in Rounds)
            waiting = Take(waiting, (row, reduced) => Size(row, Pivots(row, reduced)) >= share * Size(row, row));
        // The last round may have taken rows that imply an earlier one exactly.
        return Take(waiting, (_, _) => true);
    }

    // Returns the rows that are neither taken nor implied exactly.
    private List<int> Take(List<int> places, Func<ConstraintRow, SparseRow, bool> isDue)
    {
        var waiting = new List<int>();
        foreach (int i in places)
        {
            ConstraintRow row = rows[i];
            var (reduced, lower, remainder) = reducer.Reduce(row);
            if (remainder <= Echelon.RankTolerance)
                continue;
            if (!isDue(row, reduced) || Locks(row, reduced, lower))
            {
                waiting.Add(i);
                continue;
            }
            int pivot = reducer.AvoidingLongChains(reduced, ChoosePivot(row, reduced));
            reducer.Accept(new EchelonRow(i, row, reduced, lower, pivot));
            takenSlack.Add(row.Slack?.In(row) ?? default);
        }
        return waiting;
    }

    private bool Locks(ConstraintRow row, SparseRow reduced, SparseRow lower)
    {
        if (row.Slack is null || row.KeepsDependentIn(reduced))
            return false;
        SlackBound own = row.Slack.In(row), all = own;
        for (int k = 0; k < lower.Dofs.Length; k++)
            all = all.AtLeast(takenSlack[lower.Dofs[k]], lower.Coefficients[k]);
        all = all.AtMost(row.Slack.MostIn(row));
        return own.Covers(row, supported) || all.Covers(reduced, supported)
            || (tiesAlone && lower.Dofs.Length > 0 && OnlyStrainsOneMesh(row, reduced, lower, all));
    }

    // Where three meshes meet, a grid may follow two hosts that are joined already. The second row then asks that both
    // interpolate alike, which straightens their seam. What remains of it has only neighbouring grids of one mesh.
    private bool OnlyStrainsOneMesh(ConstraintRow row, SparseRow reduced, SparseRow lower, SlackBound slack)
    {
        IEnumerable<int> large =
            reduced.Dofs.Where((dof, k) => Math.Abs(reduced.Coefficients[k]) > PatchShare * slack.Of(dof));
        IEnumerable<int> met = lower.Dofs.SelectMany(k => taken[k].Reduced.Dofs).Concat(row.Dofs);
        return row.TiedMeshes!.Joins([.. large.Select(Dofs.GridOf)], through: [.. met.Select(Dofs.GridOf)]);
    }

    // The terms to pick a pivot from. A grid that is tied twice makes its second host follow the first, so that once
    // all of that host's grids do, further rows have only the first host left.
    private SparseRow Pivots(ConstraintRow row, SparseRow reduced) =>
        tiesAlone ? new SparseRow(row.Dofs, Array.ConvertAll(row.Dofs, reduced.CoefficientOf)) : reduced;

    // Among the large coefficients: the dependent, or else the component that the fewest rows have.
    private int ChoosePivot(ConstraintRow row, SparseRow reduced)
    {
        if (row.Slack is not null && row.KeepsDependentIn(reduced))
            return row.Dependent;
        SparseRow terms = Pivots(row, reduced);
        if (Size(row, terms) < Rounds[^2] * Size(row, reduced))
            terms = reduced;
        double least = PivotShare * Size(row, terms);
        return terms.Dofs
            .Where((dof, k) => Math.Abs(terms.Coefficients[k]) / (Dofs.IsRotation(dof) ? LengthOf(row) : 1) >= least)
            .MinBy(dof => dof == row.Dependent ? 0 : columns.Count(dof));
    }

    private double Size(ConstraintRow row, SparseRow terms) => terms.Size(LengthOf(row));

    private double LengthOf(ConstraintRow row) => row.Slack?.Length ?? extent.Size;
}

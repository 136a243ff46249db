using MpcSolver.Model;

namespace MpcSolver.Constraints;

/// <summary>Sparse Gaussian elimination of the constraint rows, keeping the deck's dependents if it can.</summary>
/// <remarks>
/// A row that is alone in containing some component cannot be redundant, nor make another so. Such rows are peeled off
/// first, with no arithmetic; in a deck that Nastran accepts that is all of them, however deep the chains. Of the rest,
/// the <see cref="LockingRows"/> are set aside and the others reduced in the order given, so the row found redundant
/// is the last of those that imply each other.
/// Every test is relative to the row's own size, with rotations scaled by the model's, so units do not matter.
/// Peeling singletons and threshold pivoting follow I. S. Duff, A. M. Erisman and J. K. Reid, Direct Methods for Sparse
/// Matrices, second edition, Oxford University Press (2017).
/// </remarks>
internal sealed class EchelonBuilder
{
    // The card's own dependent stays the pivot down to this share of the row's largest coefficient, which costs four
    // digits at most. It is just under 1e-4, so that round-off does not decide for a ratio typed as 1 to 10,000.
    private const double LeastShareOfDependent = 0.99e-4;

    // The same once other rows have been subtracted, where such losses would compound.
    private const double LeastShareOfReducedDependent = 1e-2;

    // Any other pivot needs this share: the usual compromise of threshold pivoting between growth and fill.
    private const double LeastShareOfPivot = 0.25;

    // Where supported fine grids hold a coarse host, the first rows that reach each of its grids may do so only just.
    // Their forces then double from one element to the next. Beyond this growth the strongest rows are kept instead.
    private const double MostGrowthInTies = 20;

    private readonly IReadOnlyList<ConstraintRow> rows;
    private readonly bool[] supported;
    private readonly Extent extent;
    private readonly double[] sizes;
    private readonly bool[] done;

    // For each component: how many rows that are not done contain it, and the exclusive or of their places, which is
    // the place itself once a single row is left.
    private readonly int[] pendingUses;
    private readonly int[] pendingPlaces;

    // For each component, the first row to name it dependent, or -1.
    private readonly int[] claimant;
    private readonly List<EchelonRow> active;
    private readonly List<EchelonRow> redundant = [];

    private EchelonBuilder(IReadOnlyList<ConstraintRow> rows, bool[] supported, Extent extent)
    {
        (this.rows, this.supported, this.extent) = (rows, supported, extent);
        active = new List<EchelonRow>(rows.Count);
        sizes = new double[rows.Count];
        done = new bool[rows.Count];
        pendingUses = new int[supported.Length];
        pendingPlaces = new int[supported.Length];
        claimant = new int[supported.Length];
        Array.Fill(claimant, -1);
        for (int i = 0; i < rows.Count; i++)
        {
            ConstraintRow row = rows[i];
            sizes[i] = row.Size(extent);
            foreach (int dof in row.Dofs)
                (pendingUses[dof], pendingPlaces[dof]) = (pendingUses[dof] + 1, pendingPlaces[dof] ^ i);
            // Such a row is neither active nor implied, as its neighbours do its work.
            if (row.GivesWay)
                MarkDone(i);
            if (done[i] || row.Dependent < 0 || supported[row.Dependent] || claimant[row.Dependent] >= 0)
                continue;
            double coefficient = row.CoefficientOf(row.Dependent);
            bool isSolvedForIt = !row.IsUserEquation && coefficient == 1;
            if (isSolvedForIt || Scaled(coefficient, row.Dependent) > LeastShareOfDependent * sizes[i])
                claimant[row.Dependent] = i;
        }
    }

    /// <param name="rows">In the order that decides which of them are redundant.</param>
    /// <param name="literally">Leave no row out for its slack, as when the rows are known to be active.</param>
    public static Echelon Build(
        IReadOnlyList<ConstraintRow> rows, bool[] supported, Extent extent, bool literally = false)
    {
        if (rows.Count == 0)
            return new Echelon([], []);
        var builder = new EchelonBuilder(rows, supported, extent);
        List<int> rest = builder.Peel();
        if (rest.Count == 0)
            return new Echelon(builder.active, []);
        var (inOrder, byStrength) = literally ? (rest, null) : LockingRows.Avoid(rest, rows, supported, extent);
        double growth = builder.Reduce(rest, inOrder ?? byStrength!);
        if (growth > MostGrowthInTies && inOrder is not null && byStrength is not null)
        {
            builder = new EchelonBuilder(rows, supported, extent);
            builder.Reduce(builder.Peel(), byStrength);
        }
        return new Echelon(builder.active, builder.redundant);
    }

    private ColumnIndex Columns => field ??= new ColumnIndex(rows, supported.Length);

    private double Scaled(double coefficient, int dof) => Math.Abs(coefficient) / extent.Lever(dof);

    private bool HasClaim(int row) => rows[row].Dependent >= 0 && claimant[rows[row].Dependent] == row;

    // Returns the places of the other rows.
    private List<int> Peel()
    {
        // Each component is queued once, when a single row is left that has it.
        int[] lone = new int[supported.Length];
        int queued = 0;
        for (int dof = 0; dof < supported.Length; dof++)
        {
            if (pendingUses[dof] == 1)
                lone[queued++] = dof;
        }
        for (int next = 0; next < queued; next++)
        {
            int pivot = lone[next];
            if (supported[pivot] || pendingUses[pivot] != 1)
                continue;
            int i = pendingPlaces[pivot];
            bool suits = HasClaim(i)
                ? rows[i].Dependent == pivot
                : Scaled(Columns.Coefficient(i, pivot), pivot) > LeastShareOfPivot * sizes[i];
            if (!suits)
                continue;
            done[i] = true;
            active.Add(new EchelonRow(i, rows[i], rows[i], SparseRow.Empty, pivot));
            foreach (int dof in rows[i].Dofs)
            {
                pendingPlaces[dof] ^= i;
                if (--pendingUses[dof] == 1)
                    lone[queued++] = dof;
            }
        }
        return active.Count == rows.Count ? [] : [.. Enumerable.Range(0, rows.Count).Where(i => !done[i])];
    }

    // The rows that are not kept come last, and are redundant. Returns the largest growth in a tie's row.
    private double Reduce(List<int> rest, List<int> kept)
    {
        double growth = 0;
        var reducer = new RowReducer(supported, extent, active, rows.Count);
        List<int> setAside = kept.Count == rest.Count ? [] : [.. rest.Except(kept)];
        setAside.ForEach(MarkDone);
        foreach (int i in kept)
        {
            MarkDone(i);
            var (reduced, lower, remainder) = reducer.Reduce(rows[i]);
            if (remainder <= Echelon.RankTolerance)
            {
                AddRedundant(i, lower, remainder);
                continue;
            }
            int chosen = ChoosePivot(i, reduced, lower), pivot = reducer.AvoidingLongChains(reduced, chosen);
            reducer.Accept(new EchelonRow(i, rows[i], reduced, lower, pivot, remainder)
            {
                ShortensChain = pivot != chosen && chosen == rows[i].Dependent,
            });
            if (rows[i] is { TiedMeshes: not null, Slack.Length: var length })
                growth = Math.Max(growth, reducer.LargestTerm / reduced.Size(length));
        }
        foreach (int i in setAside)
        {
            var (_, lower, remainder) = reducer.Reduce(rows[i]);
            AddRedundant(i, lower, remainder);
        }
        return growth;
    }

    private void AddRedundant(int i, SparseRow lower, double remainder) => redundant.Add(
        new EchelonRow(i, rows[i], SparseRow.Empty, lower, -1, remainder > Echelon.RankTolerance ? remainder : 0));

    private void MarkDone(int row)
    {
        done[row] = true;
        foreach (int dof in rows[row].Dofs)
            (pendingUses[dof], pendingPlaces[dof]) = (pendingUses[dof] - 1, pendingPlaces[dof] ^ row);
    }

    // Among the large coefficients: one that no later row has named, then the one that the fewest later rows contain.
    private int ChoosePivot(int i, SparseRow reduced, SparseRow lower)
    {
        double largest = reduced.Size(extent);
        int named = rows[i].Dependent;
        double needed = lower.Dofs.Length == 0 ? LeastShareOfDependent : LeastShareOfReducedDependent;
        if (named >= 0 && Scaled(reduced.CoefficientOf(named), named) > needed * largest)
            return named;

        int best = -1;
        double lowestCost = double.PositiveInfinity;
        for (int k = 0; k < reduced.Dofs.Length; k++)
        {
            int dof = reduced.Dofs[k];
            double share = Scaled(reduced.Coefficients[k], dof) / largest;
            bool claimedLater = claimant[dof] >= 0 && !done[claimant[dof]];
            double cost = (claimedLater ? rows.Count : 0) + pendingUses[dof] - share;
            if (best < 0 || (share > LeastShareOfPivot && cost < lowestCost))
                (best, lowestCost) = (dof, share > LeastShareOfPivot ? cost : double.PositiveInfinity);
        }
        return best;
    }
}

using MpcSolver.Constraints;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Supports;

/// <summary>Moves one triple's independent components, follows the rows, and sees whether any element is met.</summary>
/// <remarks>
/// A triple is a grid's three translations, or its three rotations. The three unit motions are followed at once, so
/// each component that moves has a vector of three values: its row of T, in u = T û.
/// </remarks>
internal sealed class MotionTracer(StructuralModel model, Echelon echelon, ResistedDirections resisted)
{
    // A trace stops once the determinant of the resistance shows all three directions resisted. Its least eigenvalue
    // is then far above the square of any angle of rounding.
    private const double ClearlyResisted = 1e-3;

    private readonly ColumnIndex columns = new(echelon.ActiveRows.ConvertAll(row => row.Reduced), model.DofCount);
    private readonly Dictionary<int, Vec3> motions = [];
    private readonly SortedSet<int> skewTriples = [];

    // For each moving component, the next of its rows to follow. Rows are taken from the last to the first, as in back
    // substitution, and one at a time, so that a trace can stop early.
    private readonly PriorityQueue<(int Dof, int Place), int> cursors = new();

    // Σ m mᵀ over the resisted motions m, each of unit length: its null space is what nothing resists.
    private Symmetric3 resistance;

    /// <summary>The angle to which the last free directions are known.</summary>
    public double Angle { get; private set; }

    /// <summary>The largest kink that the typed coordinates of the grids that they move may have.</summary>
    public double Kink { get; private set; }

    /// <summary>The triples that the last trace moved.</summary>
    public IEnumerable<int> MovedTriples => motions.Keys.Select(dof => dof / 3);

    /// <param name="independent">The mask of the components to move.</param>
    /// <returns>The projector onto the triple's share of the motions that nothing resists.</returns>
    public Symmetric3 FreeDirections(int triple, int independent)
    {
        // Clear takes time in proportion to the capacity, so one wide trace must not leave that large.
        if (motions.Count > 0)
            motions.Clear();
        motions.TrimExcess(16);
        skewTriples.Clear();
        cursors.Clear();
        resistance = Symmetric3.OntoAxes(~independent);
        foreach (int axis in Dofs.In(independent))
            Move(3 * triple + axis, Vec3.Unit(axis));
        while (cursors.Count > 0)
        {
            if (resistance.Determinant > ClearlyResisted * Math.Pow(resistance.Diagonal.LargestMagnitude, 2))
                return default;
            FollowNextRow();
        }
        Kink = RoundingOfLevers(model.GridOf(3 * triple));
        Angle = Math.Max(Rounding.LeastAngle, Kink);
        foreach (int dof in motions.Keys)
            Kink = Math.Max(Kink, resisted.RoundingOf(dof / 3));
        foreach (int skew in skewTriples)
        {
            AddSkewResistance(skew);
            Angle = Math.Max(Angle, resisted.AngleOf(skew));
        }

        double share = Angle * Angle * Math.Max(1, 1 / resistance.Diagonal.LargestMagnitude);
        Symmetric3 free = Symmetric3.OntoAxes(Dofs.Translations) - resistance.Range(share);
        var (x, y, z) = (MotionOf(3 * triple), MotionOf(3 * triple + 1), MotionOf(3 * triple + 2));
        Symmetric3 own = default;
        for (int axis = 0; axis < 3 && free.Rank() > 0; axis++)
            own += Symmetric3.Outer(new Vec3(x.Dot(free[axis]), y.Dot(free[axis]), z.Dot(free[axis])));
        return own.Range(RoundOff.InVector);
    }

    private double RoundingOfLevers(Grid from)
    {
        double angle = 0;
        foreach (int dof in motions.Keys)
            angle = Math.Max(angle, Rounding.Angle(from, model.GridOf(dof)));
        return angle;
    }

    private Vec3 MotionOf(int dof) => motions.GetValueOrDefault(dof);

    private void Move(int dof, Vec3 motion)
    {
        motions[dof] = motion;
        if (resisted.IsSkew(dof / 3))
            skewTriples.Add(dof / 3);
        else if (resisted.IsResisted(dof))
            resistance += Symmetric3.Outer((motion / motion.LargestMagnitude).Normalized());
        int last = columns.Count(dof) - 1;
        Enqueue(dof, last >= 0 && echelon.ActiveRows[columns.Rows(dof)[last]].Pivot == dof ? last - 1 : last);
    }

    private void Enqueue(int dof, int place)
    {
        if (place >= 0)
            cursors.Enqueue((dof, place), -columns.Rows(dof)[place]);
    }

    private void FollowNextRow()
    {
        cursors.TryPeek(out _, out int priority);
        Vec3 sum = default;
        double magnitude = 0;
        while (cursors.TryPeek(out var cursor, out int next) && next == priority)
        {
            cursors.Dequeue();
            Vec3 term = columns.Values(cursor.Dof)[cursor.Place] * motions[cursor.Dof];
            (sum, magnitude) = (sum + term, magnitude + term.LargestMagnitude);
            Enqueue(cursor.Dof, cursor.Place - 1);
        }
        EchelonRow row = echelon.ActiveRows[-priority];
        if (sum.LargestMagnitude > RoundOff.RepeatedCancellation * magnitude)
            Move(row.Pivot, sum / -row.PivotValue);
    }

    // ZᵀP Z / |Z|², for the motions Z of the triple's three components.
    private void AddSkewResistance(int triple)
    {
        var (x, y, z) = (MotionOf(3 * triple), MotionOf(3 * triple + 1), MotionOf(3 * triple + 2));
        double size = Math.Max(x.LargestMagnitude, Math.Max(y.LargestMagnitude, z.LargestMagnitude));
        for (int axis = 0; axis < 3; axis++)
        {
            Vec3 p = resisted.Projector(triple)[axis];
            resistance += Symmetric3.Outer((p.X * x + p.Y * y + p.Z * z) / size);
        }
    }
}

using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Supports;

/// <summary>The components and skew directions that nothing resists once the rows are applied, held at zero.</summary>
/// <remarks>
/// It looks at one triple at a time: a grid's three translations, or its three rotations. A free motion that needs
/// several independent grids is a mechanism, and is not held.
/// </remarks>
internal sealed class AutoSpc
{
    private readonly StructuralModel model;
    private readonly ResistedDirections resisted;
    private readonly bool[] supported;
    private readonly List<ConstraintRow> skewRows = [];
    private readonly Dictionary<int, double> tracedKinks = [], skewAngles = [];

    public AutoSpc(StructuralModel model, ResistedDirections resisted, bool[] supported, Echelon echelon)
    {
        (this.model, this.resisted, this.supported) = (model, resisted, supported);
        Fixed = (bool[])supported.Clone();
        bool[] isDependent = new bool[supported.Length], isInRows = new bool[supported.Length];
        foreach (EchelonRow row in echelon.ActiveRows)
        {
            isDependent[row.Pivot] = true;
            foreach (int dof in row.Reduced.Dofs)
                isInRows[dof] = true;
        }
        MotionTracer? tracer = null;
        for (int triple = 0; triple < supported.Length / 3; triple++)
        {
            int independent = 0, inRows = 0;
            for (int axis = 0, dof = 3 * triple; axis < 3; axis++, dof++)
            {
                if (!supported[dof] && !isDependent[dof])
                    independent |= 1 << axis;
                if (isInRows[dof])
                    inRows |= 1 << axis;
            }
            int undecided = resisted.IsSkew(triple) ? independent : HoldUnusedAxes(triple, independent, inRows);
            if (undecided != 0)
                HoldFreeDirections(triple, undecided, tracer ??= new MotionTracer(model, echelon, resisted));
        }
    }

    /// <summary>The components that are supported or held.</summary>
    public bool[] Fixed { get; }

    /// <summary>One row h · u = 0, with |h| = 1, for each held direction that is not a component.</summary>
    public IReadOnlyList<ConstraintRow> SkewRows => skewRows;

    /// <summary>The angle to which those are known, and so the share of a load that may stray into them.</summary>
    public double SkewAngle { get; private set; }

    /// <summary>That angle for each triple that those directions move.</summary>
    public IReadOnlyDictionary<int, double> SkewAngles => skewAngles;

    /// <summary>How many components and skew directions are held.</summary>
    public int Count { get; private set; }

    /// <summary>How many of those are rotations of grids that have no use for any, as in solids and trusses.</summary>
    public int UnusedRotations { get; private set; }

    public bool Holds(int dof) => Fixed[dof] && !supported[dof];

    /// <summary>The direction of a held component.</summary>
    public HeldDirection DirectionOf(int dof) => DirectionAt(dof / 3, Vec3.Unit(dof % 3));

    /// <summary>The direction of one of <see cref="SkewRows"/>.</summary>
    public HeldDirection DirectionOf(ConstraintRow row)
    {
        int triple = row.Dofs[0] / 3;
        double Term(int axis) => row.CoefficientOf(3 * triple + axis);
        return DirectionAt(triple, new Vec3(Term(0), Term(1), Term(2)));
    }

    /// <summary>How many directions of a grid's translation are held.</summary>
    public int TranslationsAt(Grid grid) =>
        Enumerable.Range(grid.Dof(0), 3).Count(Holds) + skewRows.Count(row => row.Dofs[0] / 3 == grid.Dof(0) / 3);

    private HeldDirection DirectionAt(int triple, Vec3 along) =>
        new(3 * triple, along, tracedKinks.GetValueOrDefault(triple, resisted.RoundingOf(triple)));

    // Holds the axes that are in no element and no row. An axis that is only in a row may be resisted through it.
    // Returns the axes to trace, if there is such a one.
    private int HoldUnusedAxes(int triple, int independent, int inRows)
    {
        int withoutStiffness = independent & ~resisted.AxesOf(triple), unused = withoutStiffness & ~inRows;
        HoldAxes(triple, unused);
        if (Dofs.IsRotation(3 * triple) && resisted.AxesOf(triple) == 0)
            UnusedRotations += int.PopCount(unused);
        return withoutStiffness == unused ? 0 : independent & ~unused;
    }

    private void HoldFreeDirections(int triple, int independent, MotionTracer tracer)
    {
        Symmetric3 free = tracer.FreeDirections(triple, independent);
        if (free.Rank() == 0)
            return;
        if (tracer.Kink > 0)
            tracedKinks[triple] = tracer.Kink;
        int axes = free.KeptAxes();
        HoldAxes(triple, axes);
        free -= Symmetric3.OntoAxes(axes);
        if (free.Rank() == 0)
            return;
        SkewAngle = Math.Max(SkewAngle, tracer.Angle);
        foreach (int moved in tracer.MovedTriples)
            skewAngles[moved] = Math.Max(skewAngles.GetValueOrDefault(moved), tracer.Angle);
        while (free.Rank() > 0)
        {
            Vec3 direction = free[free.Diagonal.LargestAxis].Normalized();
            HoldSkew(triple, direction);
            free -= Symmetric3.Outer(direction);
        }
    }

    private void HoldAxes(int triple, int mask)
    {
        for (int axis = 0; axis < 3; axis++)
            Fixed[3 * triple + axis] |= Dofs.Has(mask, axis);
        Count += int.PopCount(mask);
    }

    private void HoldSkew(int triple, Vec3 direction)
    {
        Grid grid = model.GridOf(3 * triple);
        var row = new RowBuilder();
        for (int axis = 0; axis < 3; axis++)
            row.Add(3 * triple + axis, Math.Abs(direction[axis]) > RoundOff.InVector ? direction[axis] : 0);
        var origin = new CardOrigin("GRID", grid.Id, grid.Source);
        skewRows.Add(row.Build(origin, RowKind.Restraint, number: 1, dependent: -1));
        Count++;
    }
}

using System.Runtime.CompilerServices;
using MpcSolver.Elements.Incompressible;
using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>A Reissner-Mindlin shell of three to eight grids: MITC3, MITC4, MITC7 or MITC9.</summary>
/// <remarks>
/// <see cref="ShellStrains"/> has its kinematics, <see cref="Tying"/> its cure for locking, and
/// <see cref="ShellField"/> its stress recovery. A card gives it its own shape only; a later stage makes the copy
/// that knows its neighbours, by <see cref="With"/>.
/// </remarks>
internal sealed class Shell(CardOrigin origin, Cell cell, ShellSection section)
    : Element(origin, cell.Grids), IMixedContinuum, IMassCarrier
{
    /// <summary>Where the Jacobian is below this share of the centre's, as at a crack's tip, it has no axes.</summary>
    private const double SingularJacobian = 0.01;

    private static readonly ElementTable[] PlainTables =
        [ShellResults.Corners, ShellStrainResults.Table, ShellStrainResults.Corners];

    private static readonly ElementTable[] LaminateTables = [.. PlainTables, PlyResults.Table];

    // Kept from the second time that they are needed. Threads that race here compute the same.
    private CentreStrains? centreStrains;
    private bool hasRecovered;

    public ShellBasis Basis { get; } = ShellBasis.Of(cell.Functions);

    public ShellSection Section { get; } = section;

    /// <summary>At the centre.</summary>
    public Vec3 Normal { get; } = ShellAxes.Normal(cell);

    /// <summary>The material's x at the centre.</summary>
    public required Vec3 MaterialAxis { get; init; }

    /// <summary>The material's x keeps its angle to the lines of ξ as they bend, as THETA has it in CQUAD8.</summary>
    public bool MaterialFollowsMesh { get; init; }

    /// <summary>An MCID whose first direction turns within the element, and is projected at each point.</summary>
    public Frame? MaterialFrame { get; init; }

    /// <summary>ZOFFS.</summary>
    public double Offset { get; init; }

    /// <summary>Each corner's thickness over the section's; null if all are 1.</summary>
    public double[]? Scales { get; init; }

    /// <summary>PARAM OMID: results are in the material's axes, not the element's.</summary>
    public bool ReportsInMaterialAxes { get; init; }

    /// <summary>The director at each grid; null for the element's own normals.</summary>
    public Vec3[]? Directors { get; private init; }

    /// <summary>The k of <see cref="Drilling"/>; 0 for none.</summary>
    public double DrillingStiffness { get; private init; }

    public Cell Cell => new(Basis.Functions, Grids);

    public double Measure => Cell.Area();

    public MixedLaw? MixedLaw => Section.MixedLaw;

    public double SliceThickness => Section.Thickness;

    public bool IsOffset => Offset != 0 || Section.Midplane != 0;

    public override ElementShape Shape => Basis.Functions.Shape;

    public override int Width { get; } = section.Bends ? 6 : 3;

    public override bool ResistsEveryRotation => DrillingStiffness > 0;

    public override double Volume =>
        Section.Thickness * Basis.Points.Sum(point => point.Weight * ScaleAt(point.At) * Cell.Area(point).Length);

    public override ElementTable Table => ShellResults.Table;

    public override IReadOnlyList<ElementTable> FurtherTables => Section.Layup is null ? PlainTables : LaminateTables;

    /// <summary>False if a point takes the centre's axes: throughout a linear element, and at a crack's tip.</summary>
    public bool HasOwnAxesAt(Sample point) => !Basis.Functions.IsLinear
        && Cell.Area(point).Dot(Normal) > SingularJacobian * Cell.Area(Basis.Centre[0]).Length;

    /// <summary>The normal at a grid.</summary>
    public Vec3 NormalAt(int node) =>
        HasOwnAxesAt(Basis.AtGrids[node]) ? Cell.Area(Basis.AtGrids[node]).Normalized() : Normal;

    /// <summary>The thickness over the section's, which is linear between the corners.</summary>
    public double ScaleAt(Vec3 at) => Scales is null ? 1 : Pressure.BetweenCorners(Scales, Basis.Functions.Corners, at);

    /// <summary>The height of the mid-surface above a grid.</summary>
    public double OffsetAt(int node) =>
        Section.Midplane == 0 ? Offset : Offset + Section.Midplane * ScaleAt(Basis.Functions.Nodes[node]);

    /// <summary>This shell as part of a mesh, with what it takes from its neighbours and supports.</summary>
    public Shell With(Vec3[]? directors, double drillingStiffness) =>
        Copy(directors, drillingStiffness, ReportsInMaterialAxes);

    /// <summary>This shell as it would be without PARAM OMID.</summary>
    public Shell InElementAxes() => Copy(Directors, DrillingStiffness, inMaterialAxes: false);

    [SkipLocalsInit]
    public override void Stiffness(Span<double> matrix)
    {
        var equations = new ShellEquations(
            this, new ShellSurface(this), Basis.Points, stackalloc double[ShellEquations.Room(Basis, Basis.Points)]);
        StrainRows lower = equations.Condense(stackalloc double[equations.MatrixSize], []);
        bool isMembrane = Width == 3;
        for (int i = 0, size = Size; i < size; i++)
        {
            Span<double> row = lower[Unknown(i)];
            for (int j = 0; j <= i; j++)
                matrix[i * size + j] = matrix[j * size + i] = row[isMembrane ? Unknown(j) : j];
        }
    }

    public override void Loads(LoadCase loads, Span<double> forces)
    {
        if (!ShellLoads.ActOn(this, loads))
            return;
        Span<double> all = stackalloc double[StrainRows.StrideFor(Basis.Unknowns)];
        var surface = new ShellSurface(this);
        ShellLoads.AddForces(this, surface, loads, all);
        if (loads.IsHeated || !Basis.Functions.IsLinear)
        {
            var equations = new ShellEquations(
                this, surface, Basis.Points, stackalloc double[ShellEquations.Room(Basis, Basis.Points)]);
            ShellLoads.AddHeating(this, equations, loads, all);
            equations.Condense(stackalloc double[equations.MatrixSize], all);
        }
        for (int i = 0; i < Size; i++)
            forces[i] = all[Unknown(i)];
    }

    public override Vec3 ThermalGrowth(LoadCase loads, int node, Vec3 arm) =>
        ShellExpansion.Growth(this, loads, node, arm);

    public override void Recover(ReadOnlySpan<double> displacements, LoadCase loads, Span<double> results) =>
        RecoverRows(Table, displacements, loads, results);

    public override int RowCount(ElementTable table) =>
        LayupIn(table)?.Plies.Count ?? (table.RowKey is null ? 1 : Basis.Functions.Corners);

    public override double RowKey(ElementTable table, int row) => LayupIn(table)?.Plies[row].Id ?? Grids[row].Id;

    public override void RecoverRows(
        ElementTable table, ReadOnlySpan<double> displacements, LoadCase loads, Span<double> rows)
    {
        if (table.RowKey == ShellResults.Corners.RowKey)
        {
            RecoverAt(table, Basis.AtGrids.AsSpan(0, RowCount(table)), displacements, loads, rows);
        }
        else if (hasRecovered && Basis.Functions.IsLinear)
        {
            FillRows(table, (centreStrains ??= new CentreStrains(this)).PointOf(this, displacements, loads), rows);
        }
        else
        {
            hasRecovered = true;
            RecoverAt(table, Basis.Centre, displacements, loads, rows);
        }
    }

    /// <summary>Fills the rows that a table would have for each of some points of <see cref="Basis"/>.</summary>
    public void RecoverAt(
        ElementTable table,
        ReadOnlySpan<Sample> points,
        ReadOnlySpan<double> displacements,
        LoadCase loads,
        Span<double> rows)
    {
        Span<double> unknowns = stackalloc double[StrainRows.StrideFor(Basis.Unknowns)];
        for (int i = 0; i < Size; i++)
            unknowns[Unknown(i)] = displacements[i];
        var surface = new ShellSurface(this);
        Span<ShellState> states = stackalloc ShellState[points.Length];
        ShellField.Fill(this, surface, unknowns, loads, points, states);
        for (int i = 0, length = (LayupIn(table)?.Plies.Count ?? 1) * table.Columns.Length; i < points.Length; i++)
        {
            Vec3 turn = ShellPoint.TurnAt(this, surface, points[i]);
            FillRows(table, ShellPoint.Of(this, turn, loads, points[i], states[i]), rows[(i * length)..]);
        }
    }

    /// <summary>The equations have six unknowns at each grid, of which a membrane shows three.</summary>
    public int Unknown(int component) => Width == 6 ? component : component + component / 3 * 3;

    public Dilatation Dilatation(LoadCase? loads) => SliceDilatation.Of(this, loads);

    public override RigidMass? AsRigidBody(MassModel masses, Vec3 about) => ShellMass.AsRigidBody(this, masses, about);

    protected override void FillMass(MassModel masses, Span<double> matrix) => ShellMass.Fill(this, masses, matrix);

    private void FillRows(ElementTable table, in ShellPoint point, Span<double> rows)
    {
        if (LayupIn(table) is { } layup)
            PlyResults.Fill(Section, layup, point.Scale, point.State, rows);
        else if (table.Columns == ShellStrainResults.Table.Columns)
            ShellStrainResults.Fill(Section, point, rows);
        else
            ShellResults.Fill(Section, point, rows);
    }

    private Layup? LayupIn(ElementTable table) => ReferenceEquals(table, PlyResults.Table) ? Section.Layup : null;

    private Shell Copy(Vec3[]? directors, double drillingStiffness, bool inMaterialAxes) => new(Origin, Cell, Section)
    {
        MaterialAxis = MaterialAxis,
        MaterialFollowsMesh = MaterialFollowsMesh,
        MaterialFrame = MaterialFrame,
        Offset = Offset,
        Scales = Scales,
        ReportsInMaterialAxes = inMaterialAxes,
        Directors = directors,
        DrillingStiffness = drillingStiffness,
    };
}

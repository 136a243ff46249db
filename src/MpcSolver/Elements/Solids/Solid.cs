using MpcSolver.Elements.Incompressible;
using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Solids;

/// <summary>CHEXA, CPENTA, CPYRAM and CTETRA: isoparametric solids, numbered with either winding.</summary>
/// <remarks>
/// Linear bricks and wedges bend through incompatible modes 1 − ξ², which count as further nodes until they are
/// condensed out. Their gradients take the centre's Jacobian, so that they pass the patch test.
/// <para>
/// R. L. Taylor, P. J. Beresford and E. L. Wilson, "A non-conforming element for stress analysis", International
/// Journal for Numerical Methods in Engineering 10 (1976), 1211–1219.
/// </para>
/// </remarks>
internal sealed class Solid(CardOrigin origin, Cell cell, SolidProperty property)
    : Element(origin, cell.Grids), IMixedContinuum
{
    private readonly ShapeFunctions functions = cell.Functions;

    public Cell Cell => new(functions, Grids);

    public override ElementShape Shape => functions.Shape;

    public override int Width => 3;

    public override double Volume => SolidMass.Volume(this);

    public override ElementTable Table => SolidResults.Table;

    public override IReadOnlyList<ElementTable> FurtherTables => SolidResults.FurtherTables;

    public SolidProperty Property => property;

    public MixedLaw? MixedLaw => property.MixedLaw;

    public double SliceThickness => 0;

    /// <summary>The integration points.</summary>
    public Sample[] Samples => property.Samples(functions);

    public Sample Centre => functions.Samples(1)[0];

    public int NodesAndModes => Grids.Length + property.IncompatibleModes(functions);

    public bool HasConstantStrain => functions.IsLinear && functions.Topology == Topology.Tetrahedron;

    /// <summary>An incompatible mode's natural slopes, scaled so that its strain has no mean over the volume.</summary>
    /// <param name="mode">0 runs along ζ, which is a wedge's only one, 1 along η and 2 along ξ.</param>
    public static Vec3 ModeSlope(int mode, Vec3 at, double centreJacobian, double jacobian) =>
        -2 * at[2 - mode] * centreJacobian / jacobian * Vec3.Unit(2 - mode);

    public override void Stiffness(Span<double> matrix)
    {
        int points = Samples.Length, size = Size, whole = 3 * NodesAndModes;
        Span<Vec3> gradients = stackalloc Vec3[NodesAndModes * points];
        FillGradients(gradients, stackalloc double[points]);
        Span<double> lower = whole == size ? matrix : stackalloc double[whole * whole];
        property.Law.FillStiffness(this, gradients, lower);
        Condensation.Apply(lower, whole, size, []);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                matrix[i * size + j] = matrix[j * size + i] = lower[i * whole + j];
        }
    }

    public override Vec3 ThermalGrowth(LoadCase loads, int node, Vec3 arm) =>
        ThermalStrain(loads, node) * property.Law.Growth(this, node, arm);

    public override void Loads(LoadCase loads, Span<double> forces)
    {
        if (loads.IsHeated && property.Law.Expansion != 0)
            FillThermalForces(loads, forces);
        SolidMass.AddWeight(this, loads.Gravity, forces);
        if (BoltOverlap.ShiftsOf(Id, loads) is { } shifts)
            AddElasticForces(shifts, -1, forces);
    }

    /// <summary>Adds a multiple of K u.</summary>
    public void AddElasticForces(double[] displacements, double factor, Span<double> forces)
    {
        double[] matrix = new double[Size * Size];
        Stiffness(matrix);
        for (int i = 0; i < matrix.Length; i++)
            forces[i / Size] += factor * matrix[i] * displacements[i % Size];
    }

    public override void Recover(ReadOnlySpan<double> displacements, LoadCase loads, Span<double> results) =>
        RecoverRows(Table, displacements, loads, results);

    public override int RowCount(ElementTable table) => table.RowKey is null ? 1 : functions.Corners;

    public override double RowKey(ElementTable table, int row) => Grids[row].Id;

    public override void RecoverRows(
        ElementTable table, ReadOnlySpan<double> displacements, LoadCase loads, Span<double> rows)
    {
        double[]? shifted = BoltOverlap.ShiftsOf(Id, loads);
        for (int i = 0; i < shifted?.Length; i++)
            shifted[i] += displacements[i];
        SolidResults.Fill(this, table, shifted ?? displacements, loads, rows);
    }

    /// <summary>Fills α ΔT at each grid.</summary>
    public void FillThermalStrains(LoadCase loads, Span<double> strains)
    {
        for (int node = 0; node < strains.Length; node++)
            strains[node] = ThermalStrain(loads, node);
    }

    /// <summary>Fills in the amplitudes of the incompatible modes, which follow the grids' displacements.</summary>
    public void SolveModes(ReadOnlySpan<double> thermalStrains, ElementPressure? pressure, Span<double> unknowns)
    {
        if (NodesAndModes == Grids.Length)
            return;

        // A pressure pushes on the modes as a hindered expansion does.
        Span<double> strains = stackalloc double[Grids.Length];
        thermalStrains.CopyTo(strains);
        for (int node = 0; node < strains.Length && pressure is not null; node++)
            strains[node] += pressure.AtGrids[node] / (2 * MixedLaw!.Mu);
        Span<Vec3> gradients = stackalloc Vec3[NodesAndModes * Samples.Length];
        Span<double> forces = stackalloc double[unknowns.Length];
        Span<double> lower = stackalloc double[unknowns.Length * unknowns.Length];
        FillGradientsAndThermalForces(strains, gradients, forces);
        property.Law.FillStiffness(this, gradients, lower);
        Condensation.Apply(lower, unknowns.Length, Size, forces);
        Condensation.SolveInner(lower, Size, forces, unknowns);
    }

    public Dilatation Dilatation(LoadCase? loads)
    {
        int points = Samples.Length, whole = 3 * NodesAndModes;
        var dilatation = new Dilatation(Samples, Size, whole - Size);
        Span<Vec3> gradients = stackalloc Vec3[NodesAndModes * points];
        Span<double> roots = stackalloc double[points], strains = stackalloc double[Grids.Length];
        FillGradients(gradients, roots);
        if (loads is not null)
            FillThermalStrains(loads, strains);
        for (int point = 0; point < points; point++)
        {
            dilatation.Volumes[point] = roots[point] * roots[point];
            for (int node = 0; node < NodesAndModes; node++)
                (gradients[node * points + point] / roots[point]).CopyTo(dilatation.Divergence(point), 3 * node);
            for (int node = 0; node < strains.Length; node++)
                dilatation.Swelling[point] += 3 * Samples[point].Values[node] * strains[node];
        }
        if (whole == Size)
            return dilatation;

        Span<double> lower = stackalloc double[whole * whole], forces = stackalloc double[whole];
        FillGradientsAndThermalForces(strains, gradients, forces);
        property.Law.FillStiffness(this, gradients, lower);
        forces[Size..].CopyTo(dilatation.InnerForces);
        for (int mode = 0; mode < dilatation.Inner; mode++)
            lower.Slice((Size + mode) * whole, whole).CopyTo(dilatation.InnerStiffness(mode));
        return dilatation;
    }

    public override RigidMass? AsRigidBody(MassModel masses, Vec3 about) =>
        SolidMass.AsRigidBody(this, masses.IsCoupled, about);

    protected override void FillMass(MassModel masses, Span<double> matrix) =>
        SolidMass.Fill(this, masses.IsCoupled, matrix);

    // Fills ∇N √dV, node by node and within that point by point, and √dV for each point. With the root in each
    // factor, the product of two gradients is already weighted.
    private void FillGradients(Span<Vec3> gradients, Span<double> roots)
    {
        Sample[] samples = Samples;
        Tangents centre = Cell.Tangents(Centre.Slopes), centreDual = centre.Dual();
        double centreJacobian = centre.Determinant;
        int nodes = Grids.Length, modes = NodesAndModes - nodes;
        for (int point = 0; point < samples.Length; point++)
        {
            var (at, weight, _, slopes) = samples[point];
            Tangents tangents = Cell.Tangents(slopes), dual = tangents.Dual();
            double jacobian = this.RequireVolume(tangents, centreJacobian);
            double root = roots[point] = Math.Sqrt(weight * jacobian);
            for (int node = 0; node < nodes; node++)
                gradients[node * samples.Length + point] = root * dual.Times(slopes[node]);
            for (int mode = 0; mode < modes; mode++)
            {
                Vec3 slope = ModeSlope(mode, at, Math.Abs(centreJacobian), jacobian);
                gradients[(nodes + mode) * samples.Length + point] = root * centreDual.Times(slope);
            }
        }
    }

    private void FillThermalForces(LoadCase loads, Span<double> forces)
    {
        Span<double> strains = stackalloc double[Grids.Length], whole = stackalloc double[3 * NodesAndModes];
        Span<Vec3> gradients = stackalloc Vec3[NodesAndModes * Samples.Length];
        FillThermalStrains(loads, strains);
        FillGradientsAndThermalForces(strains, gradients, whole);

        // Only an uneven temperature, or material axes that curve, can load the incompatible modes.
        if (whole.Length > Size && (strains.ContainsAnyExcept(strains[0]) || !property.Law.IsIsotropic))
        {
            Span<double> lower = stackalloc double[whole.Length * whole.Length];
            property.Law.FillStiffness(this, gradients, lower);
            Condensation.Apply(lower, whole.Length, Size, whole);
        }
        whole[..Size].CopyTo(forces);
    }

    private void FillGradientsAndThermalForces(ReadOnlySpan<double> strains, Span<Vec3> gradients, Span<double> forces)
    {
        Span<double> roots = stackalloc double[Samples.Length];
        FillGradients(gradients, roots);
        property.Law.AddThermalForces(this, strains, gradients, roots, forces);
    }

    private double ThermalStrain(LoadCase loads, int node) =>
        loads.IsHeated && property.Law.Expansion != 0
            ? property.Law.Expansion * loads.HeatAt(Id, node, Grids[node], property.Material.ReferenceTemperature).Mean
            : 0;
}

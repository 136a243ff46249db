using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Elements.Beams;

/// <summary>Where a beam's line of shear centres lies, and how it is joined to its grids.</summary>
/// <param name="OffsetA">From grid A to end A, in the basic frame.</param>
/// <param name="Pins">A bit for each component of <see cref="EndForces"/> that is released.</param>
internal readonly record struct BeamSeat(Axes Axes, double Length, Vec3 OffsetA, Vec3 OffsetB, int Pins)
{
    /// <summary>For each grid, the projector onto the axes about which nothing resists it; or null.</summary>
    public Symmetric3[]? LooseAxes { get; init; }
}

/// <summary>CBAR and CBEAM: a Timoshenko beam by the force method, so exact for any taper, pin and span load.</summary>
/// <remarks>
/// The section forces are s = s₀ + Σ aᵢ zᵢ, where s₀ carries the span loads and the zᵢ are the beam's
/// <see cref="ForceModes"/>. Virtual work with each of those gives aᵢ = zᵢ·u − ∫zᵢᵀ(f s₀ + ε_thermal) dx.
/// <para>
/// J. S. Przemieniecki, Theory of Matrix Structural Analysis, McGraw-Hill, 1968, on the force method and on mass
/// matrices from static deflections.
/// </para>
/// </remarks>
internal sealed class Beam(CardOrigin origin, Grid[] grids, BeamSeat seat, BeamProperty property)
    : Element(origin, grids), IMassCarrier
{
    public const int Components = 2 * Dofs.PerGrid;

    private const int AxialPin = 1, RotationPins = 0b111000_111000;

    private const int PointTemperatures = 2 * Section.StressPointCount;

    // The share of a span load that a pin may be left with: far above round-off, and far below any real load.
    private const double NegligiblePinForce = 1e-9;

    private ForceModes? knownModes;

    public override ElementShape Shape => ElementShape.Line;

    public override int Width => 6;

    public override double Volume =>
        seat.Length * property.Samples.Sum(sample => sample.Weight * sample.Flexibility.Section.Area);

    public override ElementTable Table => BeamResults.Table;

    public override IReadOnlyList<ElementTable> FurtherTables => BeamResults.FurtherTables;

    public BeamSeat Seat => seat;

    public BeamProperty Property => property;

    /// <summary>The fractions, from 0 to 1, where it has results: its property's stations and CBARAO's.</summary>
    public double[] Stations { get; private init; } = property.Fractions;

    public bool HasInnerStations => Stations.Length > 2;

    public double Measure => seat.Length;

    // Kept, since every subcase needs them. Threads that race here compute the same.
    private ForceModes Modes => knownModes ??= new ForceModes(property, seat.Length, seat.Pins);

    /// <summary>False if a pin has cut it already.</summary>
    public bool CanBeCut => (seat.Pins & (AxialPin | AxialPin << Dofs.PerGrid)) == 0;

    /// <summary>True if it has a pin in a rotation, and lumps a rotary inertia on its grids all the same.</summary>
    public bool LumpsMomentPastPin(MassModel masses)
    {
        if ((seat.Pins & RotationPins) == 0 || masses.IsCoupled)
            return false;
        Span<double> matrix = stackalloc double[Components * Components];
        MassOf(masses).FillLumped(matrix);
        for (int i = 0; i < Components; i++)
        {
            if (Dofs.IsRotation(i) && matrix[i * Components + i] != 0)
                return true;
        }
        return false;
    }

    /// <summary>A matrix whose range is the axes about which it may resist one of its grids.</summary>
    public Symmetric3 UnpinnedAxes(int end)
    {
        // An offset is a lever about every axis but its own.
        Vec3 offset = end == 0 ? seat.OffsetA : seat.OffsetB;
        Symmetric3 axes = offset == default
            ? default
            : Symmetric3.OntoAxes(Dofs.Translations) - Symmetric3.Outer(offset.Normalized());
        for (int axis = 0; axis < 3; axis++)
        {
            if ((seat.Pins & 1 << (Dofs.PerGrid * end + 3 + axis)) == 0)
                axes += Symmetric3.Outer(seat.Axes[axis]);
        }
        return axes;
    }

    /// <summary>This beam with <see cref="BeamSeat.LooseAxes"/>, about which it lumps no moment on its grids.</summary>
    public Beam WithLooseAxes(Symmetric3[] axes) =>
        new(Origin, Grids, seat with { LooseAxes = axes }, property) { Stations = Stations };

    /// <summary>Moves each moment about a loose axis from its grid to the beam's side of the pin.</summary>
    public void KeepLooseMoments(Span<double> forces)
    {
        for (int end = 0; end < seat.LooseAxes?.Length; end++)
        {
            Vec3 moment = seat.LooseAxes[end].Times(Vec3.At(forces, Dofs.PerGrid * end + 3));
            if (moment == default)
                continue;
            (-moment).AddTo(forces, Dofs.PerGrid * end + 3);
            Equivalent(end, new Wrench(default, seat.Axes.ToLocal(moment))).AddTo(forces, 1);
        }
    }

    /// <summary>This beam without stiffness along its axis, so that its tension is just its prestress.</summary>
    public Beam Cut() => new(Origin, Grids, seat with { Pins = seat.Pins | AxialPin }, property);

    /// <summary>The tension that displacements alone give it.</summary>
    public double ElasticTension(ReadOnlySpan<double> displacements) =>
        Solve(new BeamLoading(property, seat.Length, [], default, default), displacements).Forces.A.Force.X;

    /// <summary>This beam with results at some more fractions of its length.</summary>
    public Beam WithStations(IEnumerable<double> fractions) =>
        new(Origin, Grids, seat, property) { Stations = [.. Stations.Union(fractions).Order()] };

    /// <summary>Its entry in a temperature set, given the temperatures at C to F of end A and then of B.</summary>
    /// <remarks>
    /// The entry is end A, end B, and then one value for each point: end B's temperature plus the point's excess over
    /// the linear field. A shorter entry is read as repeating end B, so its points have no excess.
    /// </remarks>
    public Heat[] TemperatureEntry(Heat endA, Heat endB, double[] atPoints) =>
    [
        endA, endB,
        .. atPoints.Select((temperature, i) =>
        {
            var (end, point) = Math.DivRem(i, Section.StressPointCount);
            double linear = property.At(end).AtStressPoint(AsField(end == 0 ? endA : endB), point);
            return new Heat(endB.Mean + (temperature - linear));
        }),
    ];

    public override void Stiffness(Span<double> matrix)
    {
        foreach (var (forces, isStiff) in Modes.All)
        {
            if (isStiff)
                AtGrids(forces).AddSquareTo(matrix, Size, 1);
        }
    }

    public override Vec3 ThermalGrowth(LoadCase loads, int node, Vec3 arm) =>
        Expands(loads) ? property.Material.Expansion * Rise(loads, node).Mean * arm : default;

    public override void Loads(LoadCase loads, Span<double> forces)
    {
        if (!loads.Masses.IsCoupled)
        {
            foreach (SpanLoad weight in MassOf(loads.Masses).Weights(loads.Gravity))
            {
                var (atA, atB) = weight.Lumped();
                AtGrids(new EndForces(-atA, atB)).AddTo(forces, 1);
            }
            KeepLooseMoments(forces);
        }
        BeamLoading loading = Loading(loads);
        if (loading.HasSpanLoads)
            RequireHeld(loading);
        if (loading.HasSpanLoads || loads.HasFreeStrains)
            AtGrids(Solve(loading, stackalloc double[Size]).Forces).AddTo(forces, -1);
        if (Prestress.In(Id, loads) is not 0 and var tension)
            AtGrids(Stretched(tension)).AddTo(forces, -1);
    }

    public override void Recover(ReadOnlySpan<double> displacements, LoadCase loads, Span<double> results) =>
        RecoverRows(Table, displacements, loads, results);

    public override int RowCount(ElementTable table) => table.RowKey is null ? 1 : Stations.Length;

    public override double RowKey(ElementTable table, int row) => Stations[row];

    public override void RecoverRows(
        ElementTable table, ReadOnlySpan<double> displacements, LoadCase loads, Span<double> rows)
    {
        BeamLoading loading = Loading(loads);
        var (forces, size) = Solve(loading, displacements);
        if (Prestress.In(Id, loads) is not 0 and var tension)
            (forces, size) = (forces + Stretched(tension), size + Math.Abs(tension));
        var results = new BeamResults(property, seat.Length, loading, forces.A, size, LocalStresses(loads));
        if (table.RowKey is null)
            results.Fill(rows);
        else
            results.FillStations(Stations, rows);
    }

    protected override void FillMass(MassModel masses, Span<double> matrix)
    {
        if (masses.IsCoupled)
        {
            MassOf(masses).FillConsistent(Equivalent, matrix);
            return;
        }
        MassOf(masses).FillLumped(matrix);

        // R M Rᵀ, where R is what KeepLooseMoments does to a load: each pass is M ← (M Rᵀ)ᵀ.
        for (int pass = 0; pass < 2 && seat.LooseAxes is not null; pass++)
        {
            for (int i = 0; i < Components; i++)
                KeepLooseMoments(matrix.Slice(i * Components, Components));
            for (int i = 0; i < Components; i++)
            {
                for (int j = 0, below = i * Components, above = i; j < i; j++, below++, above += Components)
                    (matrix[below], matrix[above]) = (matrix[above], matrix[below]);
            }
        }
    }

    private static EndForces Stretched(double tension) =>
        new(new Wrench(tension * Vec3.UnitX, default), new Wrench(tension * Vec3.UnitX, default));

    private static Vec3 AsField(Heat heat) => new(heat.Mean, heat.Gradient1, heat.Gradient2);

    // The end forces at given displacements, and the size of the terms that they are summed from.
    private (EndForces Forces, double Size) Solve(BeamLoading loading, ReadOnlySpan<double> displacements)
    {
        EndForces carrying = Carrying(loading), forces = carrying;
        double size = loading.Size;
        foreach (var (mode, isStiff) in Modes.All)
        {
            forces -= loading.ElasticWork(mode, carrying.A) * mode;
            if (!isStiff)
                continue;
            var (motion, thermal) = (AtGrids(mode).WorkOn(displacements), loading.ThermalWork(mode));
            forces += (motion.Work - thermal.Work) * mode;
            size += (motion.Magnitude + thermal.Magnitude) * loading.SizeOf(mode.A);
        }
        return (forces, size);
    }

    // s₀ at the ends: forces in equilibrium with the span loads, with none at a pin if that is possible.
    private EndForces Carrying(BeamLoading loading) =>
        Modes.Relieve(new EndForces(default, loading.ForcesAt(1, default)));

    private void RequireHeld(BeamLoading loading)
    {
        var (carrying, loadSize) = (Carrying(loading), loading.Size);
        foreach (int pin in Dofs.In(seat.Pins))
        {
            if (Math.Abs(carrying[pin]) > NegligiblePinForce * loadSize * (Dofs.IsRotation(pin) ? seat.Length : 1))
            {
                throw new InputException(Code.LoadNotResisted, Origin.Source,
                    $"{Origin}: its pin flags leave it free to move under the load on its span; " +
                    $"remove pin {pin % 6 + 1} at end {(pin < 6 ? 'A' : 'B')}");
            }
        }
    }

    private GridForces AtGrids(EndForces forces) =>
        new(-forces.A.ToBasic(seat.Axes).About(-seat.OffsetA), forces.B.ToBasic(seat.Axes).About(-seat.OffsetB));

    private BeamLoading Loading(LoadCase loads)
    {
        List<SpanLoad> spans = LineLoad.On(Id, loads);
        if (loads.Masses.IsCoupled)
        {
            spans.AddRange(MassOf(loads.Masses).Weights(loads.Gravity));
            foreach (AccelerationField field in loads.Accelerations)
                spans.AddRange(MassOf(loads.Masses).Inertia(field, Grids, loads.Masses.Factor));
        }
        double expansion = property.Material.Expansion;
        Vec3 misfit = loads.ElongationOf(Id) / seat.Length * Vec3.UnitX;
        Vec3 Strain(int end) => Expands(loads) ? misfit + expansion * AsField(Rise(loads, end)) : misfit;
        return new BeamLoading(property, seat.Length, spans, Strain(0), Strain(1));
    }

    private BeamMass MassOf(MassModel masses) => new(property, seat, masses.AddedTo(Id));

    // The work-equivalent grid forces of a load at a fraction of the length.
    private GridForces Equivalent(double fraction, Wrench load)
    {
        List<SpanLoad> spans = [new(fraction, fraction, load, default)];
        var loading = new BeamLoading(property, seat.Length, spans, strainA: default, strainB: default);
        return AtGrids(-1 * Solve(loading, stackalloc double[Components]).Forces);
    }

    // The stress at C to F of each end, from the heat there that exceeds the linear field.
    private double[] LocalStresses(LoadCase loads)
    {
        double[] stresses = Expands(loads) ? new double[PointTemperatures] : [];
        double perDegree = -property.Material.YoungsModulus * property.Material.Expansion;
        for (int i = 0; i < stresses.Length; i++)
            stresses[i] = perDegree * (Rise(loads, 2 + i).Mean - Rise(loads, 1).Mean);
        return stresses;
    }

    private bool Expands(LoadCase loads) => loads.IsHeated && property.Material.Expansion != 0;

    private Heat Rise(LoadCase loads, int place) =>
        loads.HeatAt(Id, place, Grids[Math.Min(place, 1)], property.Material.ReferenceTemperature);
}

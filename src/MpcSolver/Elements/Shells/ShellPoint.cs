using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>A stress fibre at one point. Its elastic strain is Stretching + Height × Bending.</summary>
/// <param name="Height">Above the mid-plane.</param>
/// <param name="Rise">The temperature that goes with the stretching.</param>
internal readonly record struct FibreState(Fibre Fibre, double Height, double Rise, Vec3 Stretching, Vec3 Bending);

/// <summary>All that a shell's stresses and strains at one point are worked out from.</summary>
/// <param name="Scale">The thickness there over the section's.</param>
/// <param name="Turn">The cosine and sine of the angle from the results' x to the material's.</param>
/// <param name="Excess">How far the two fibres' temperatures lie above the linear field.</param>
internal readonly record struct ShellPoint(
    ShellState State, double Scale, Vec3 Turn, (double Lower, double Upper) Excess)
{
    /// <summary>In an incompressible material under plane strain, what is taken off each normal stress.</summary>
    public double Pressure { get; private init; }

    public static ShellPoint Of(Shell shell, Vec3 turn, LoadCase loads, Sample point, in ShellState state) =>
        new(state, shell.ScaleAt(point.At), turn, loads.IsHeated ? ShellHeating.FibreExcess(shell, loads) : default)
        {
            Pressure = loads.PressureIn(shell.Id)?.At(point.Values) ?? 0,
        };

    /// <param name="side">0 for the lower fibre, and 1 for the upper.</param>
    public FibreState AtFibre(ShellSection section, int side)
    {
        Fibre fibre = side == 0 ? section.Lower : section.Upper;
        double rise = State.Heat.Mean + (side == 0 ? Excess.Lower : Excess.Upper);
        return new FibreState(fibre, fibre.HeightAt(Scale), rise, fibre.Stretching.Elastic(State.Strain, rise),
            fibre.Bending.Elastic(State.Curvature, State.Heat.Gradient1));
    }

    public static Vec3 TurnAt(Shell shell, in ShellSurface surface, Sample point)
    {
        if (shell.ReportsInMaterialAxes)
            return Vec3.UnitX;
        if (!shell.HasOwnAxesAt(point))
            point = shell.Basis.Centre[0];
        Vec3 x = surface.AxesAt(point).ToLocal(ShellAxes.ElementX(shell.Cell, point));
        return new Vec3(x.X, -x.Y, 0).Normalized();
    }
}

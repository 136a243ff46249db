using System.Runtime.CompilerServices;
using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>What a shell's stresses at one point follow from, in the material's axes there.</summary>
/// <param name="Strain">Of the mid-plane, thermal expansion included. At a height z it is ε + z κ.</param>
/// <param name="Heat">The rise of the mid-plane, and its gradient along z.</param>
internal readonly record struct ShellState(Vec3 Strain, Vec3 Curvature, Vec3 ShearForce, Heat Heat)
{
    /// <param name="strains">In the order of <see cref="StrainRows"/>.</param>
    public static ShellState Of(ReadOnlySpan<double> strains, Symmetric2 shearLaw, Heat heat) => new(
        Vec3.At(strains, StrainRows.Membrane), Vec3.At(strains, StrainRows.Curvature),
        shearLaw.Times(new Vec3(strains[StrainRows.Shear], strains[StrainRows.Shear + 1], 0)), heat);

    public ShellState Plus(double factor, in ShellState other) => new(Strain + factor * other.Strain,
        Curvature + factor * other.Curvature, ShearForce + factor * other.ShearForce, Heat.Plus(factor, other.Heat));
}

/// <summary>A shell's state at any point, from a least-squares fit to its integration points.</summary>
/// <remarks>
/// The strains of a quadratic element swing about the true ones, so that a shear at the centre can have the wrong
/// sign. The fit is linear in a triangle and bilinear in a quadrilateral, which filters the swing out. In a
/// parallelogram it interpolates the 2 × 2 Gauss points, where the swing is zero. The temperature takes the same fit,
/// so that the elastic strain does too.
/// <para>
/// J. Barlow, "Optimal stress locations in finite element models", International Journal for Numerical Methods in
/// Engineering 10 (1976) 243–251. E. Hinton and J. S. Campbell, "Local and global smoothing of discontinuous finite
/// element functions using a least squares method", the same journal, 8 (1974) 461–480.
/// </para>
/// </remarks>
internal static class ShellField
{
    /// <summary>Fills the state at some points.</summary>
    /// <param name="unknowns">The grids' motions, with room for the inner unknowns.</param>
    public static void Fill(
        Shell shell,
        in ShellSurface surface,
        Span<double> unknowns,
        LoadCase loads,
        ReadOnlySpan<Sample> points,
        Span<ShellState> states)
    {
        ShellBasis basis = shell.Basis;
        Span<Heat> heats = stackalloc Heat[shell.Grids.Length];
        ShellHeating.Gather(shell, loads, heats);
        if (basis.Functions.IsLinear)
        {
            // The centre is a linear element's accurate point, and no inner mode strains it. CTRIA3 has no other.
            states.Fill(AtCentre(shell, surface, unknowns, heats));
            if (basis.IsTriangle || (points is [var only] && only.At == basis.Centre[0].At))
                return;
        }

        Sample[] samples = basis.Points;
        var equations = new ShellEquations(
            shell, surface, samples, stackalloc double[ShellEquations.Room(basis, samples)]);
        Span<double> forces = stackalloc double[unknowns.Length];
        ShellLoads.AddForces(shell, surface, loads, forces);
        ShellLoads.AddHeating(shell, equations, loads, forces);
        SliceDilatation.AddPressure(shell, equations, loads, forces);
        equations.SolveInner(forces, unknowns);
        Span<ShellState> atSamples = stackalloc ShellState[samples.Length];
        Measure(shell, equations, samples, unknowns, heats, atSamples);
        if (basis.IsTriangle && shell.Section.Bends)
            TriangleShear.Balance(shell, surface, equations.Areas, atSamples);

        // A four-node element takes from the fit only how the state varies about its centre.
        ShellState shift = basis.Functions.IsLinear
            ? states[0].Plus(-1, Fit(basis, equations.Areas, atSamples, basis.Centre[0].At))
            : default;
        for (int i = 0; i < points.Length; i++)
            states[i] = shift.Plus(1, Fit(basis, equations.Areas, atSamples, points[i].At));
    }

    [SkipLocalsInit]
    private static ShellState AtCentre(
        Shell shell, in ShellSurface surface, ReadOnlySpan<double> unknowns, ReadOnlySpan<Heat> heats)
    {
        Sample[] centre = shell.Basis.Centre;
        var equations = new ShellEquations(
            shell, surface, centre, stackalloc double[ShellEquations.Room(shell.Basis, centre)]);
        ShellState state = default;
        Measure(shell, equations, centre, unknowns, heats, new Span<ShellState>(ref state));
        return state;
    }

    // B u at each point of the equations.
    private static void Measure(
        Shell shell,
        scoped in ShellEquations equations,
        Sample[] samples,
        scoped ReadOnlySpan<double> unknowns,
        scoped ReadOnlySpan<Heat> heats,
        scoped Span<ShellState> states)
    {
        Span<double> strains = stackalloc double[StrainRows.PerPoint];
        for (int p = 0; p < samples.Length; p++)
        {
            for (int strain = 0; strain < strains.Length; strain++)
                strains[strain] = strain == StrainRows.Drilling ? 0 : Product(equations.Strains[p, strain], unknowns);
            states[p] = ShellState.Of(strains, equations.Shear.Mean, ShellHeating.At(shell, samples[p], heats));
        }
    }

    private static double Product(ReadOnlySpan<double> row, ReadOnlySpan<double> unknowns)
    {
        double sum = 0, magnitude = 0;
        for (int column = 0; column < row.Length; column++)
        {
            double term = row[column] * unknowns[column];
            (sum, magnitude) = (sum + term, magnitude + Math.Abs(term));
        }
        return RoundOff.Clean(sum, magnitude);
    }

    private static ShellState Fit(
        ShellBasis basis, ReadOnlySpan<double> areas, ReadOnlySpan<ShellState> states, Vec3 at)
    {
        Span<double> weights = stackalloc double[states.Length];
        ShellFit.FillWeights(basis, areas, at, weights);
        ShellState sum = default;
        for (int p = 0; p < states.Length; p++)
            sum = sum.Plus(weights[p], states[p]);
        return sum;
    }
}

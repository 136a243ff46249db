using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>
/// The penalty ½ k (θ − ω)² for each area, which makes the rotation θ about a shell's normal follow the spin ω of its
/// membrane. Unlike a spring to the ground, it leaves rigid motions free of force.
/// </summary>
/// <remarks>
/// T. J. R. Hughes and F. Brezzi, "On drilling degrees of freedom", Computer Methods in Applied Mechanics and
/// Engineering 72 (1989) 105–121.
/// </remarks>
internal static class Drilling
{
    /// <summary>Nastran's unit of K6ROT, as a share of the membrane's shear stiffness G t.</summary>
    private const double ShareOfMembrane = 1e-6;

    /// <summary>
    /// The most that one unit of K6ROT may be, as a share of the twisting rigidity G t³ / 12 over the element's area.
    /// A stiffer penalty locks a very thin curved shell.
    /// </summary>
    private const double ShareOfBending = 0.1;

    /// <summary>θ − ω below this share of its terms may be the solver's error in a rigid motion.</summary>
    private const double LeastSlip = 1e-6;

    /// <summary>k, where the element has its section's thickness.</summary>
    /// <param name="factor">K6ROT.</param>
    public static double Stiffness(Shell shell, double factor)
    {
        Sample centre = shell.Basis.Centre[0];
        double scale = shell.ScaleAt(centre.At), area = centre.Weight * shell.Cell.Area(centre).Length;
        double membrane = ShellSection.MeanShear(shell.Section.Membrane);
        double rigidity = scale * scale * ShellSection.MeanShear(shell.Section.Bending);
        return factor * Math.Min(ShareOfMembrane * membrane, ShareOfBending * rigidity / area);
    }

    /// <summary>k (θ − ω)² A, twice the penalty's energy, from the values at the centre.</summary>
    public static double DrillingWork(this Shell shell, ReadOnlySpan<double> displacements)
    {
        Sample centre = shell.Basis.Centre[0];
        var (xi, eta, _) = shell.Cell.Tangents(centre.Slopes);
        double jacobian = xi.Cross(eta).Length, slip = 0, magnitude = 0;
        (xi, eta) = (0.5 / jacobian * xi, 0.5 / jacobian * eta);
        for (int node = 0; node < shell.Grids.Length; node++)
        {
            Vec3 rotation = Vec3.At(displacements, Dofs.PerGrid * node + 3);
            Vec3 spinPerMotion = centre.Slopes[node].X * eta - centre.Slopes[node].Y * xi;
            double turn = centre.Values[node] * rotation.Dot(shell.Normal);
            double spin = spinPerMotion.Dot(Vec3.At(displacements, Dofs.PerGrid * node));
            (slip, magnitude) = (slip + turn - spin, magnitude + rotation.LargestMagnitude + Math.Abs(spin));
        }
        double area = centre.Weight * jacobian;
        return Math.Abs(slip) > LeastSlip * magnitude ? shell.DrillingStiffness * area * slip * slip : 0;
    }
}

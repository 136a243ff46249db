using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>
/// Mixed interpolation: strains that would lock are measured at tying points and interpolated from there.
/// </summary>
internal static class TiedStrains
{
    /// <summary>A <see cref="ShellSurface.Bend"/> that is meant: rounded coordinates leave a tenth of it.</summary>
    private const double CurvedAngle = 0.01;

    /// <summary>Membrane locking grows as (bend × size / thickness)², and begins to show at this value.</summary>
    private const double LockingDepth = 0.2;

    /// <summary>Below this share of both limits an element is flat, so that rounding changes nothing.</summary>
    private const double FlatBelow = 0.2;

    /// <summary>How much of the membrane strain is tied: none in a flat element, and all in a curved one.</summary>
    /// <remarks>
    /// Tied strains do not lock, but only untied ones pass the patch test in a distorted element. The share rises
    /// steadily between the two, so that a tiny change of shape never makes the results jump.
    /// </remarks>
    public static double MembraneShare(Shell shell, in ShellSurface surface)
    {
        if (surface.Bend == 0)
            return 0;
        double thickness = shell.ScaleAt(shell.Basis.Centre[0].At) * shell.Section.Thickness, size = 0;
        for (int corner = 0, corners = shell.Basis.Functions.Corners; corner < corners; corner++)
            size = Math.Max(size, (surface.Position((corner + 1) % corners) - surface.Position(corner)).Length);
        double curvedness = surface.Bend * Math.Max(1 / CurvedAngle, size / thickness / LockingDepth);
        return Math.Clamp((curvedness - FlatBelow) / (1 - FlatBelow), 0, 1);
    }

    /// <summary>Along a tangent a, γ = a · δd + d · ∂u/∂s, where only the part of d across a counts.</summary>
    public static void FillShear(
        in ShellSurface surface, Tie[] ties, Sample[] samples, ReadOnlySpan<SurfacePoint> points, StrainRows rows)
    {
        Span<double> tied = stackalloc double[rows.Stride];
        foreach (Tie tie in ties)
        {
            var (sample, direction, field) = (tie.Point, tie.First, tie.FieldAt(samples));
            var (xi, eta) = surface.Tangents(sample);
            Vec3 tangent = direction.X * xi + direction.Y * eta, director = surface.Director(sample);
            Vec3 across = director - director.Dot(tangent) / tangent.Dot(tangent) * tangent;
            for (int node = 0; node < sample.Values.Length; node++)
            {
                (direction.Dot(sample.Slopes[node]) * across).CopyTo(tied, Dofs.PerGrid * node);
                (sample.Values[node] * surface.Director(node).Cross(tangent)).CopyTo(tied, Dofs.PerGrid * node + 3);
            }
            for (int p = 0; p < samples.Length; p++)
                rows.Spread(p, StrainRows.Shear, points[p].Vector(field[p]), tied);
        }
    }

    /// <summary>Replaces a share of the membrane strains by tied ones.</summary>
    /// <remarks>Between tangents a and b, ε = ½ (a · ∂u/∂b + b · ∂u/∂a).</remarks>
    public static void BlendMembrane(
        in ShellSurface surface,
        Tie[] ties,
        Sample[] samples,
        ReadOnlySpan<SurfacePoint> points,
        double share,
        StrainRows rows)
    {
        Span<double> tied = stackalloc double[rows.Stride];
        Span<Vec3> growth = stackalloc Vec3[samples.Length];
        for (int p = 0; p < samples.Length; p++)
        {
            foreach (ref double untied in rows.Values.Slice(p * StrainRows.PerPoint * rows.Stride, 3 * rows.Stride))
                untied *= 1 - share;
            growth[p] = (1 - share) * new Vec3(1, 1, 0);
        }
        foreach (Tie tie in ties)
        {
            var (sample, first, second, field) = (tie.Point, tie.First, tie.Second, tie.FieldAt(samples));
            var (xi, eta) = surface.Tangents(sample);
            Vec3 a = first.X * xi + first.Y * eta, b = second.X * xi + second.Y * eta;
            for (int node = 0; node < sample.Values.Length; node++)
            {
                Vec3 slope = sample.Slopes[node];
                (second.Dot(slope) / 2 * a + first.Dot(slope) / 2 * b).CopyTo(tied, Dofs.PerGrid * node);
            }
            for (int p = 0; p < samples.Length; p++)
            {
                Vec3 strain = share * points[p].Strain(field[p]);
                rows.Spread(p, StrainRows.Membrane, strain, tied);
                growth[p] += a.Dot(b) * strain;
            }
        }
        for (int p = 0; p < samples.Length; p++)
            KeepGrowthUniform(rows, p, growth[p], tied);
    }

    // Interpolation turns the strain (1, 1, 0) of u = x into a slightly different one. Without this correction, a
    // freely heated shell would have stress.
    private static void KeepGrowthUniform(StrainRows rows, int p, Vec3 growth, Span<double> dilatation)
    {
        rows[p, StrainRows.Membrane].CopyTo(dilatation);
        StrainRows.Add(dilatation, 1, rows[p, StrainRows.Membrane + 1]);
        rows.Spread(p, StrainRows.Membrane, (new Vec3(1, 1, 0) - growth) / (growth.X + growth.Y), dilatation);
    }
}

using MpcSolver.Constraints.Mortar;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Contact;

internal enum Relief
{
    Flat,
    Curved,

    /// <summary>At or beside a kink, or on a curve that changes too quickly for its mesh.</summary>
    Kinked,
}

/// <summary>The surface at one of its grids.</summary>
/// <param name="Normal">If it is kinked, only a rough one.</param>
/// <param name="Miss">How far the neighbours of a curved one lie off the surface that was fitted to them.</param>
internal readonly record struct SurfacePoint(Relief Relief, Vec3 Normal, double Miss = 0);

/// <summary>The smooth surface that a mesh's grids lie on, from a fit to the two rings of facets around each.</summary>
internal sealed class SmoothSurface(IEnumerable<Facet> facets)
{
    // Facets that meet at over 40° form a crease. Less may be the faceting of a curve.
    private const double CreaseCosine = 0.766;

    // A fit may miss by this share of the rise. At a kink it misses by over a fifth. Quadratic facets have a shape of
    // their own, which only a true cylinder or sphere improves on.
    private const double LinearMisfit = 0.05, QuadraticMisfit = 1e-3;

    private readonly ILookup<Grid, Facet> facetsAt = facets.Where(facet => !facet.IsEdge)
        .SelectMany(facet => facet.Grids, (facet, grid) => (Facet: facet, Grid: grid))
        .ToLookup(corner => corner.Grid, corner => corner.Facet);

    // A shell is met from either side, and a grid on a crease has a face on each.
    private readonly Dictionary<Grid, List<SurfacePoint>> known = [];

    /// <param name="outward">Roughly the normal, which picks the side of a crease.</param>
    public SurfacePoint At(Grid grid, Vec3 outward)
    {
        if (!known.TryGetValue(grid, out List<SurfacePoint>? sides))
            known[grid] = sides = [];
        int side = sides.FindIndex(point => point.Normal.Dot(outward) > CreaseCosine);
        if (side < 0)
            sides.Add(Fit(grid, outward));
        return sides[side < 0 ? ^1 : side];
    }

    // A shell's facet faces whichever way is asked for.
    private static Vec3 NormalOf(Facet facet, Vec3 outward) =>
        facet.Kind == FacetKind.ShellFace && facet.Normal.Dot(outward) < 0 ? -facet.Normal : facet.Normal;

    private IEnumerable<Facet> Facing(Grid grid, Vec3 outward) =>
        facetsAt[grid].Where(facet => NormalOf(facet, outward).Dot(outward) > CreaseCosine);

    private SurfacePoint Fit(Grid grid, Vec3 outward)
    {
        List<Facet> inner = [.. Facing(grid, outward)];
        if (inner.Count == 0)
            return new SurfacePoint(Relief.Kinked, outward);
        Vec3 normal = inner.Aggregate(default(Vec3), (sum, facet) => sum + NormalOf(facet, outward)).Normalized();
        bool isLinear = inner.Exists(facet => facet.Shape.IsLinear);

        // One ring of quadratic facets has as many grids as two of linear ones.
        IEnumerable<Facet> near = isLinear
            ? inner.SelectMany(facet => facet.Grids.SelectMany(corner => Facing(corner, NormalOf(facet, outward))))
            : inner;
        Grid[] around = [.. near.Distinct().SelectMany(facet => facet.Grids).Distinct()];
        double rounding = around.Max(other => other.Rounding)
            + RoundOff.InPosition * (grid.Position.Length + inner[0].Size);
        Vec3[] steps =
            [.. around.Select(other => other.Position - grid.Position).Where(step => step.Length > rounding)];
        return new QuadricFit(steps, rounding).From(normal, isLinear ? LinearMisfit : QuadraticMisfit);
    }
}

using MpcSolver.Constraints.Mortar;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Contact;

/// <summary>A dependent grid with the normal of its surface, and the clearance along that.</summary>
/// <param name="IsSmoothed">The clearance is to a curved surface through the other side's grids.</param>
/// <param name="Doubt">What rounding or the fit may have added to such a clearance, or the chords to another.</param>
internal sealed record ContactGap(MortarGrid At, double Clearance, bool IsSmoothed = false, double Doubt = 0);

/// <summary>Measures the gaps between the surfaces that two meshes stand for.</summary>
/// <remarks>
/// A chord over 6° of a radius of 10 misses its arc by 0.014, which is more than the overlap of a press fit. So the
/// point p = Σ wₖ xₖ that a grid faces is lifted onto the surface, by Σ wₖ nₖ · (xₖ − p) / (1 + |Σ wₖ nₖ|). That is
/// exact for a cylinder and a sphere, and of second order on any other smooth surface.
/// </remarks>
internal sealed class ContactGaps(ContactPair contact, List<Facet> firsts, ConstraintStage stage)
{
    // A fit misses by the cube of the distance, and reaches twice as far as the facet that it lifts a point from.
    private const double ShareOfMiss = 1.0 / 8;

    private readonly SmoothSurface surface = new(contact.Surfaces.Second is { } second
        ? firsts.Concat(second.Facets(stage.Connectivity)).DistinctBy(facet => (facet.Element, facet.Centre))
        : stage.OuterFacets);

    public Dictionary<Grid, ContactGap> Of(MortarPatch patch)
    {
        var normals = new SurfaceNormals(patch);
        return patch.Grids.ToDictionary(grid => grid.Grid, grid => At(normals.Corrected(grid)));
    }

    private ContactGap At(MortarGrid grid)
    {
        SurfacePoint own = surface.At(grid.Grid, grid.Normal);
        if (own.Relief == Relief.Curved)
            grid = grid with { Normal = own.Normal };
        SurfacePoint[] faced =
            Array.ConvertAll(grid.Terms, term => surface.At(term.Grid, term.IsOwn ? grid.Normal : -grid.Normal));
        double between = BetweenFacets(grid), rounding = Rounding(grid);
        bool IsNone(double gap) => Math.Abs(gap) <= rounding || contact.CountsAsTouching(gap, grid.Facing.First.Size);
        double Counted(double gap) => (IsNone(gap) ? 0 : gap) - contact.Skin;

        if (Array.TrueForAll(faced, point => point.Relief == Relief.Flat))
            return new ContactGap(grid, Counted(between));

        // A grid that lies on the other's facets was made to fit them, unless its own curve and a clear rise deny that.
        double rise = Rise(grid, faced), miss = faced.Max(point => point.Miss);
        if (Math.Abs(between) <= rounding && (own.Relief != Relief.Curved || Math.Abs(rise) <= miss))
            return new ContactGap(grid, Counted(between));
        if (own.Relief == Relief.Kinked || Array.Exists(faced, point => point.Relief == Relief.Kinked))
        {
            bool isInDoubt = own.Relief != Relief.Flat && !IsNone(between);
            return new ContactGap(grid, Counted(between), Doubt: isInDoubt ? Math.Abs(rise) : 0);
        }
        double doubt = Math.Max(rounding, Math.Min(Math.Abs(rise), ShareOfMiss * miss));
        return new ContactGap(grid, Counted(between - rise), IsSmoothed: true, IsNone(between - rise) ? 0 : doubt);
    }

    // How far the other surface stands out from the point that the grid faces.
    private static double Rise(MortarGrid grid, SurfacePoint[] faced)
    {
        var (point, meanNormal, sum) = (grid.Gap, default(Vec3), 0.0);
        foreach (var (term, (_, normal, _)) in grid.Terms.Zip(faced))
        {
            Vec3 weighted = (term.IsOwn ? -term.Weight : term.Weight) * normal;
            meanNormal += weighted;
            sum += weighted.Dot(term.Grid.Position - grid.Grid.Position - point);
        }
        return sum / (1 + meanNormal.Length);
    }

    // The clearance between the materials.
    private static double BetweenFacets(MortarGrid grid)
    {
        static double Skin(Facet facet, Vec3 towards) =>
            facet.Kind == FacetKind.ShellFace ? facet.SkinTowards(towards) : 0;
        return grid.Normal.Dot(grid.Gap)
            - Skin(grid.Facing.First, grid.Normal) - Skin(grid.Facing.Second, -grid.Normal);
    }

    // A gap that the rounding of typed coordinates could give is none. A frame that both sides share moves them alike.
    private static double Rounding(MortarGrid grid)
    {
        Grid own = grid.Grid;
        double Apart(Grid other) => own.PositionFrame == other.PositionFrame
            ? 0
            : own.PositionFrame.RoundingAt(own.Position) + other.PositionFrame.RoundingAt(other.Position);
        return own.Rounding + grid.Terms.Sum(term => Math.Abs(term.Weight) * (term.Grid.Rounding + Apart(term.Grid)))
            + RoundOff.InPosition * (own.Position.Length + grid.Facing.First.Size);
    }
}

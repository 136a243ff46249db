using MpcSolver.Elements;
using MpcSolver.Elements.Solids;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.OneSided;

/// <summary>Added to a mesh, it lets a bolt of solids overlap itself freely at its section.</summary>
/// <remarks>
/// The solids below the section see u + δ d, where d is the axis at the section's grids. With their stiffness K,
/// g = K d and k = dᵀK d, the bolt's force is P = gᵀu + k δ. Solving that for δ leaves the matrix −g gᵀ/k, and the load
/// of the overlap P/k. So the mesh needs no cut and no further grids.
/// </remarks>
internal sealed class SectionRelease : Element
{
    private readonly BoltSection section;
    private readonly double[] g;
    private readonly double k;

    public SectionRelease(CardOrigin bolt, BoltSection section)
        : base(bolt, [.. section.Below.SelectMany(solid => solid.Grids).Distinct()])
    {
        (this.section, g) = (section, new double[Size]);
        Dictionary<Grid, int> places = Grids.Index().ToDictionary(grid => grid.Item, grid => 3 * grid.Index);
        foreach (Solid solid in section.Below)
        {
            double[] forces = new double[solid.Size];
            solid.AddElasticForces(Shifts(solid), 1, forces);
            foreach (var (node, grid) in solid.Grids.Index())
                Vec3.At(forces, 3 * node).AddTo(g, places[grid]);
        }
        k = Grids.Where(section.Grids.Contains).Sum(grid => section.Axis.Dot(Vec3.At(g, places[grid])));
    }

    public override ElementShape Shape => ElementShape.Point;

    public override int Width => 3;

    public override void Stiffness(Span<double> matrix)
    {
        for (int i = 0; i < g.Length; i++)
        {
            for (int j = 0; j < g.Length; j++)
                matrix[i * g.Length + j] = -(g[i] * g[j]) / k;
        }
    }

    /// <summary>The loads of the overlap at which the bolt has a force.</summary>
    /// <param name="displacements">The model's, or null for none.</param>
    public IEnumerable<Scaled<Load>> Overlap(double force, double[]? displacements = null)
    {
        double overlap = (force - (displacements is null ? 0 : ElasticTension(displacements))) / k;
        return section.Below.Select(solid => new Scaled<Load>(new BoltOverlap(solid.Id, Shifts(solid)), overlap));
    }

    /// <summary>The bolt's force: gᵀu, less dᵀ times the solids' loads of overlap, heat and weight.</summary>
    public double Tension(double[] displacements, LoadCase loads) =>
        ElasticTension(displacements) - section.Below.Sum(solid =>
        {
            double[] forces = new double[solid.Size];
            solid.Loads(loads, forces);
            return forces.Zip(Shifts(solid), (force, shift) => force * shift).Sum();
        });

    private double ElasticTension(double[] displacements)
    {
        double[] own = new double[Size];
        this.Gather(displacements, own);
        return own.Zip(g, (u, force) => u * force).Sum();
    }

    private double[] Shifts(Solid solid)
    {
        double[] shifts = new double[solid.Size];
        foreach (var (node, _) in solid.Grids.Index().Where(grid => section.Grids.Contains(grid.Item)))
            section.Axis.CopyTo(shifts, 3 * node);
        return shifts;
    }
}

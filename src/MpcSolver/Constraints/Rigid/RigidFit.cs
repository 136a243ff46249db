using MpcSolver.Elements;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Rigid;

/// <summary>The rigid motion q that best fits components u: q = (SᵀWS)⁺ SᵀW u, where u = S q if rigid.</summary>
/// <remarks>
/// It is RBE3's weighted least squares, and with six components it is the exact motion of RBAR and RBE1.
/// The fit is made about the centroid in units of the grids' spread, which keeps it well conditioned wherever the
/// reference grid is.
/// </remarks>
internal sealed class RigidFit
{
    // Even exactly typed grids within this angle of a line are on it: the fit would multiply forces by its inverse.
    private const double LeastRankTolerance = 1e-6;

    // A component is determined if the fit misses less of its motion than this, or than rounding explains: the axis of
    // an unseen rotation is known to the rank tolerance at each of its ends, and the component's own axis likewise.
    private const double NegligibleUnseenShare = 1e-4;
    private const double RoundingsInUnseenShare = 3;

    // A singular value of S below this share of the largest is a motion that the components do not see.
    private readonly double rankTolerance;
    private readonly List<Grid> grids;
    private readonly Extent extent;
    private readonly List<int> dofs;

    // One of the two does the work.
    private readonly NormalFit? normal;
    private readonly OrthogonalFit? orthogonal;

    /// <param name="rotationWeight">The factor on the weights of rotations; by default the squared spread.</param>
    public RigidFit(List<GridComponents> sources, double? rotationWeight = null)
    {
        grids = sources.ConvertAll(source => source.Grid);
        extent = Extent.Of(grids);
        rankTolerance = Math.Max(LeastRankTolerance, Rounding.Angle(grids));
        double rotationFactor = rotationWeight / (extent.Size * extent.Size) ?? 1;
        int count = 0;
        foreach (GridComponents source in sources)
            count += source.Weight == 0 ? 0 : int.PopCount(source.Mask);
        double[] motions = new double[6 * count];
        var weights = new List<double>(count);
        dofs = new List<int>(count);
        foreach (var (grid, mask, weight) in sources)
        {
            for (int component = 0; component < Dofs.PerGrid && weight != 0; component++)
            {
                if (!Dofs.Has(mask, component))
                    continue;
                FillMotion(grid, component, motions.AsSpan(6 * dofs.Count, 6));
                dofs.Add(grid.Dof(component));
                weights.Add(component < 3 ? weight : weight * rotationFactor);
            }
        }
        normal = NormalFit.Of(motions, weights, rankTolerance);
        orthogonal = normal is null ? new OrthogonalFit(motions, weights, rankTolerance) : null;
    }

    /// <summary>How many independent rigid motions the components see.</summary>
    public int Rank => orthogonal?.Rank ?? 6;

    /// <summary>False if weights of both signs cancel, so that no fit exists.</summary>
    public bool Exists => orthogonal?.Exists ?? true;

    /// <summary>Whether the fit fixes this component's motion.</summary>
    public bool Determines(Grid grid, int component)
    {
        double unseen = orthogonal?.UnseenShare(Motion(grid, component)) ?? 0;
        return Exists && unseen <= Math.Max(NegligibleUnseenShare, RoundingsInUnseenShare * rankTolerance);
    }

    /// <summary>The rows "component minus its fitted motion", for components that the fit determines.</summary>
    public List<ConstraintRow> Rows(CardOrigin origin, List<GridComponents> dependents)
    {
        var rows = new List<ConstraintRow>();
        var row = new RowBuilder(dofs.Count + 1);
        double noise = Math.Max(RoundOff.InVector, normal?.RoundOff ?? 0);
        Slack slack = Slack.OfRounding([.. grids, .. dependents.ConvertAll(dependent => dependent.Grid)]);
        foreach (var (grid, mask, _) in dependents)
        {
            foreach (int component in Dofs.In(mask))
            {
                double[] motion = Motion(grid, component);
                double[] shares = normal?.Shares(motion) ?? orthogonal!.Shares(motion);
                double floor = noise * Magnitudes.LargestByPlace(shares, 1)[0];
                double lever = extent.Lever(grid.Dof(component));
                row.Add(grid.Dof(component), 1);
                for (int k = 0; k < dofs.Count; k++)
                {
                    if (Math.Abs(shares[k]) > floor)
                        row.Add(dofs[k], -shares[k] * extent.Lever(dofs[k]) / lever);
                }
                rows.Add(row.Build(origin, RowKind.Joint, rows.Count + 1, grid.Dof(component), slack));
            }
        }
        return rows;
    }

    private double[] Motion(Grid grid, int component)
    {
        double[] motion = new double[6];
        FillMotion(grid, component, motion);
        return motion;
    }

    // A row of S, in scaled terms: every rotation is multiplied by the spread.
    private void FillMotion(Grid grid, int component, Span<double> motion)
    {
        Vec3 axis = grid.Axes[component % 3];
        axis.CopyTo(motion, component < 3 ? 0 : 3);
        if (component < 3)
            ((grid.Position - extent.Centre) / extent.Size).Cross(axis).CopyTo(motion, 3);
    }
}

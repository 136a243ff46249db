using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>A point of an element, whose motion is written into rows in terms of the element's grids.</summary>
/// <remarks>
/// The point moves by Σ Nᵢ uᵢ and turns by Σ Nᵢ θᵢ. Where the grids have no rotations, it turns with the material:
/// ω = W Σ ∇Nᵢ × uᵢ, with W = ½ about a solid's axes and a membrane's normal, and 1 about the other axes.
/// </remarks>
internal sealed class Anchor
{
    // A facet's normal may miss the true one by about this angle, which shifts the foot of an offset along the shell.
    private const double TiltOfFacet = 0.15;

    private readonly Host host;
    private readonly Grid[] grids;
    private readonly double[] weights;
    private readonly Vec3[] gradients;
    private readonly Vec3 tangent, normal;
    private readonly Connectivity? meshes;

    /// <param name="at">In natural coordinates.</param>
    /// <param name="meshes">If given, a shell's rows have no <see cref="DrillingLeak"/>.</param>
    public Anchor(Host host, Vec3 at, Connectivity? meshes = null)
    {
        (this.host, grids) = (host, host.Cell.Grids);
        this.meshes = host.HasRotations && Dimension == 2 ? meshes : null;
        (_, _, weights, gradients) = host.Cell.Functions.SampleAt(at);
        Tangents dual = host.Dual(gradients);
        (tangent, normal) = (dual.X.Normalized(), dual.Z);
        // Round-off must not bring the grids across the element into the row of a point on its boundary.
        double noise = host.Noise / host.Size, sum = 0;
        for (int node = 0; node < grids.Length; node++)
        {
            gradients[node] = dual.Times(gradients[node]);
            weights[node] = Math.Abs(weights[node]) > noise ? weights[node] : 0;
            sum += weights[node];
        }
        for (int node = 0; node < grids.Length; node++)
            weights[node] /= sum;
    }

    private int Dimension => host.Topology.Dimension;

    /// <summary>The slack of the rows of a point at the end of an arm.</summary>
    /// <remarks>A long arm from a beam or a shell is no gap but an offset, which is meant to act as a lever.</remarks>
    public Slack SlackOf(Vec3 arm)
    {
        double gap = arm.Length;
        if (host.HasRotations && gap > Host.MeshingGap * host.Size + host.Noise)
            gap *= Dimension == 2 ? TiltOfFacet : 0;
        double steepness = 0;
        foreach (Vec3 gradient in gradients)
            steepness += gradient.Length;
        return Slack.OfGap(gap, 2 / steepness);
    }

    /// <summary>What heating adds to a row that measures the end of an arm along a; null if there is no arm.</summary>
    public TieArm? ArmOf(Vec3 a, Vec3 arm) => arm.Length > host.Noise ? new TieArm(this, arm, a) : null;

    /// <summary>The change of an arm that expands freely with the material at this point.</summary>
    public Vec3 ThermalGrowth(LoadCase loads, Vec3 arm)
    {
        Vec3 growth = default;
        for (int node = 0; node < grids.Length; node++)
        {
            if (weights[node] != 0)
                growth += weights[node] * host.Element.ThermalGrowth(loads, node, arm);
        }
        return growth;
    }

    /// <summary>Adds a · u.</summary>
    public void AddTranslation(RowBuilder row, Vec3 a)
    {
        for (int node = 0; node < grids.Length; node++)
        {
            if (weights[node] != 0)
                row.AddTranslation(grids[node], weights[node] * a);
        }
    }

    /// <summary>Adds a · θ.</summary>
    /// <param name="follower">The grid that takes this rotation, if it may be a shell's.</param>
    /// <returns>True if the material's rotation took over a leak.</returns>
    public bool AddRotation(RowBuilder row, Vec3 a, Grid? follower = null)
    {
        if (!host.HasRotations)
        {
            AddSpin(row, a, a.Length);
            return false;
        }
        Vec3? own = follower is null ? null : meshes?.SmoothNormalAt(follower);
        return AddGridRotations(
            row, node => weights[node] * a, a.Length, (lever, other) => DrillingLeak.Between(lever, other, own));
    }

    /// <summary>Adds a · ω, the rotation of the material, even where the grids have rotations.</summary>
    public void AddMaterialRotation(RowBuilder row, Vec3 a) => AddSpin(row, a, a.Length);

    /// <summary>Adds a · (θ × arm), what a rigid arm from the point adds to its motion.</summary>
    /// <returns>True if the material's rotation took over a leak.</returns>
    public bool AddSwing(RowBuilder row, Vec3 a, Vec3 arm)
    {
        if (arm.Length <= host.Noise)
            return false;
        // A shell hardly resists its drilling rotation, so about its normal the arm turns with the material.
        Vec3 axis = host.HasRotations || Dimension == 3 ? arm.Cross(a) : AxisWithoutFalseTilt(a, arm);
        Vec3 byMaterial = default;
        if (!host.HasRotations)
            byMaterial = axis;
        else if (Dimension == 2)
            byMaterial = axis.Dot(normal) * normal;
        Vec3 byGrids = axis - byMaterial;
        bool stopsLeak = AddEvenRotation(row, byGrids);
        AddSpin(row, byMaterial, host.Size);
        return stopsLeak;
    }

    /// <summary>Adds a · ½ Σ Nᵢ θᵢ × (x − xᵢ): how a beam or a linear shell bows out between its grids.</summary>
    /// <remarks>
    /// Exact for a constant curvature. Without it, a finer plate would lock along the edge. It is the linked deflection
    /// of A. Tessler and T. J. R. Hughes, "An improved treatment of transverse shear in the Mindlin-type four-node
    /// quadrilateral element", Computer Methods in Applied Mechanics and Engineering 39 (1983), 311–335.
    /// </remarks>
    /// <returns>True if the material's rotation took over a leak.</returns>
    public bool AddBow(RowBuilder row, Vec3 a)
    {
        if (!host.HasRotations || !host.Cell.Functions.IsLinear)
            return false;
        Vec3 across = Dimension == 2 ? a.Dot(normal) * normal : a, point = host.Cell.Position(weights);
        Vec3 Lever(int node) => 0.5 * weights[node] * (point - grids[node].Position).Cross(across);
        return AddGridRotations(row, Lever, host.Size + point.Length, DrillingLeak.OfLever);
    }

    // arm × a, for a membrane or a rod. Their tilt may have no stiffness and so be huge. The part of an arm that only
    // comes from rounded coordinates must not turn with it, or the tilt would undo the tie.
    private Vec3 AxisWithoutFalseTilt(Vec3 a, Vec3 arm)
    {
        Vec3 Within(Vec3 v) => Dimension == 2 ? v - v.Dot(normal) * normal : v.Dot(tangent) * tangent;
        if (arm.Length <= host.RoundingGap)
            return Dimension == 2 ? arm.Cross(a) - Within(arm.Cross(a)) : default;
        return ((arm - Within(arm)).Length <= host.RoundingGap ? Within(arm) : arm).Cross(a);
    }

    private bool AddEvenRotation(RowBuilder row, Vec3 axis) => AddGridRotations(
        row, node => weights[node] * axis, host.Size, (lever, other) => DrillingLeak.InPlane(lever, other, normal));

    // Adds Σ leverᵢ · θᵢ. Returns true if it has leaks, for which ω stands in.
    private bool AddGridRotations(RowBuilder row, Func<int, Vec3> leverAt, double size, Func<Vec3, Vec3?, Vec3> leakOf)
    {
        bool hasLeak = false;
        for (int node = 0; node < grids.Length; node++)
        {
            Vec3 lever = leverAt(node);
            if (meshes is null || lever == default)
            {
                row.AddRotation(grids[node], lever, size);
                continue;
            }
            Vec3 leak = leakOf(lever, meshes.SmoothNormalAt(grids[node]));
            DrillingLeak.AddWithout(row, grids[node], lever, leak, size, meshes);
            hasLeak |= leak != default;
        }
        return hasLeak;
    }

    private void AddSpin(RowBuilder row, Vec3 a, double size)
    {
        Vec3 weighted = Dimension switch
        {
            3 => 0.5 * a,
            2 => a - 0.5 * a.Dot(normal) * normal,
            _ => a,
        };
        for (int node = 0; node < grids.Length; node++)
            row.AddTranslation(grids[node], weighted.Cross(gradients[node]), size / host.Size);
    }
}

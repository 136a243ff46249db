using System.Runtime.CompilerServices;
using MpcSolver.Elements.Shapes;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>A vector for each function of a shell.</summary>
[InlineArray(ShellBasis.MostFunctions)]
internal struct NodeVectors
{
    private Vec3 first;
}

/// <summary>The surface at one point.</summary>
/// <param name="Axes">The material's axes there; z is the normal.</param>
/// <param name="Jacobian">The area for each natural area.</param>
/// <param name="Xi">The gradient of ξ in those axes.</param>
internal readonly record struct SurfacePoint(Axes Axes, double Jacobian, Vec3 Xi, Vec3 Eta)
{
    /// <summary>Covariant components, such as a function's natural slopes, as a vector in the point's axes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Vector(Vec3 natural) =>
        new(natural.X * Xi.X + natural.Y * Eta.X, natural.X * Xi.Y + natural.Y * Eta.Y, 0);

    /// <summary>(εξξ, εηη, 2εξη) as (εx, εy, γxy).</summary>
    public Vec3 Strain(Vec3 natural) =>
        natural.X * PlaneLaw.Strain(Xi, Xi) + natural.Y * PlaneLaw.Strain(Eta, Eta)
            + natural.Z * PlaneLaw.Strain(Xi, Eta);
}

/// <summary>A shell's mid-surface x = Σ Nᵢ xᵢ, offset included, and its director d = Σ Nᵢ dᵢ.</summary>
internal struct ShellSurface
{
    private readonly Shell shell;
    private readonly int grids;

    // In the material's axes.
    private readonly Vec3 xiAtCentre;

    private NodeVectors positions, directors;

    public ShellSurface(Shell shell)
    {
        (this.shell, grids) = (shell, shell.Grids.Length);
        Vec3 normal = shell.Normal;
        for (int node = 0; node < grids; node++)
        {
            Vec3 own = shell.NormalAt(node);
            Bend = shell.Basis.Functions.IsLinear ? 0 : Math.Max(Bend, (own - normal).Length);
            directors[node] = shell.Directors?[node] ?? own;
            positions[node] = shell.Grids[node].Position - shell.Grids[0].Position + Arm(node);
        }
        for (int inner = grids; inner < shell.Basis.Count; inner++)
            directors[inner] = normal;
        var (xi, eta) = Tangents(shell.Basis.Centre[0]);
        Vec3 z = Outward(xi.Cross(eta), normal).Normalized(), y = z.Cross(shell.MaterialAxis).Normalized();
        Axes = new Axes(y.Cross(z), y, z);
        xiAtCentre = Axes.ToLocal(xi);
    }

    /// <summary>The material's axes at the centre.</summary>
    public Axes Axes { get; }

    /// <summary>The largest angle between the centre's normal and the element's own at a grid.</summary>
    public double Bend { get; }

    public readonly Vec3 Position(int node) => positions[node];

    public readonly Vec3 Director(int node) => directors[node];

    /// <summary>From a grid to the mid-surface.</summary>
    public readonly Vec3 Arm(int node) => shell.OffsetAt(node) * directors[node];

    /// <summary>∂x/∂ξ and ∂x/∂η.</summary>
    public readonly (Vec3 Xi, Vec3 Eta) Tangents(Sample sample)
    {
        Vec3 xi = default, eta = default;
        for (int node = 0; node < grids; node++)
            (xi, eta) = (xi + sample.Slopes[node].X * positions[node], eta + sample.Slopes[node].Y * positions[node]);
        return (xi, eta);
    }

    /// <summary>The director at a point.</summary>
    public readonly Vec3 Director(Sample sample)
    {
        Vec3 sum = default;
        for (int node = 0; node < grids; node++)
            sum += sample.Values[node] * directors[node];
        return sum;
    }

    /// <summary>∂d/∂x and ∂d/∂y in a point's axes.</summary>
    public readonly (Vec3 AlongX, Vec3 AlongY) DirectorSlopes(Sample sample, in SurfacePoint point)
    {
        Vec3 alongX = default, alongY = default;
        for (int node = 1; node < grids; node++)
        {
            Vec3 slope = point.Vector(sample.Slopes[node]), change = directors[node] - directors[0];
            (alongX, alongY) = (alongX + slope.X * change, alongY + slope.Y * change);
        }
        return (point.Axes.ToLocal(alongX), point.Axes.ToLocal(alongY));
    }

    /// <summary>A warped four-node element is seen in its mean plane.</summary>
    public readonly SurfacePoint At(Sample sample)
    {
        var (xi, eta) = Tangents(sample);
        Axes axes = shell.Basis.Functions.IsLinear
            ? Axes
            : AxesOn(sample, xi, Outward(xi.Cross(eta), Axes.Z).Normalized());
        double xXi = axes.X.Dot(xi), yXi = axes.Y.Dot(xi), xEta = axes.X.Dot(eta), yEta = axes.Y.Dot(eta);
        double jacobian = xXi * yEta - yXi * xEta, inverse = 1 / jacobian;
        return jacobian > 0
            ? new SurfacePoint(axes, jacobian, inverse * new Vec3(yEta, -xEta, 0), inverse * new Vec3(-yXi, xXi, 0))
            : throw InsideOut();
    }

    /// <summary>The material's axes at a point.</summary>
    public readonly Axes AxesAt(Sample sample)
    {
        if (shell.Basis.Functions.IsLinear)
            return Axes;
        var (xi, eta) = Tangents(sample);
        Vec3 area = xi.Cross(eta);
        return area.Dot(Axes.Z) > 0 ? AxesOn(sample, xi, area.Normalized()) : Axes;
    }

    // x follows a frame, or keeps its angle to ξ, or the centre's axes take the least rotation to this normal.
    private readonly Axes AxesOn(Sample sample, Vec3 xi, Vec3 normal)
    {
        if (shell.MaterialFrame is { } frame
            && ShellAxes.Projected(frame, shell.Cell.Position(sample.Values), normal) is { } projected)
        {
            return new Axes(projected, normal.Cross(projected), normal);
        }
        Vec3 x = shell.MaterialFollowsMesh
            ? (xiAtCentre.X * xi - xiAtCentre.Y * normal.Cross(xi)).Normalized()
            : Axes.X - Axes.X.Dot(normal) / (1 + Axes.Z.Dot(normal)) * (Axes.Z + normal);
        return new Axes(x, normal.Cross(x), normal);
    }

    private readonly Vec3 Outward(Vec3 area, Vec3 normal) => area.Dot(normal) > 0 ? area : throw InsideOut();

    private readonly InputException InsideOut() => new(Code.BadGeometry, shell.Origin.Source,
        $"{shell.Origin}: its offset turns it inside out at a bend; reduce ZOFFS or Z0, or move its grids");
}

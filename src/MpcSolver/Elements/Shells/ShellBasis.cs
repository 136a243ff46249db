using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>One kind of shell element: its functions, integration points and tying points, worked out once.</summary>
/// <remarks>
/// The grids' functions are followed by inner ones, which are condensed out. A quadratic element has a bubble, which
/// makes it MITC9 or MITC7, and a parabola in w for each edge that lacks its mid-side grid and would otherwise lock.
/// </remarks>
internal sealed class ShellBasis
{
    public const int MostFunctions = 9;

    /// <summary>Two stretching and two bending modes for each axis of a four-node element.</summary>
    private const int IncompatibleModes = 8;

    // By the mask of the sides that have a mid-side grid.
    private static readonly Lazy<ShellBasis>[] Triangles = List(Topology.Triangle), Quads = List(Topology.Quad);

    private ShellBasis(ShapeFunctions functions)
    {
        Functions = functions;
        Count = functions.IsLinear ? functions.Count : 2 * functions.Corners + 1;
        Unknowns = Dofs.PerGrid * Count + (HasIncompatibleModes ? IncompatibleModes : 0);
        Points = Array.ConvertAll(functions.Samples(Degree(functions)), point => SampleAt(point.At, point.Weight));
        Centre = [SampleAt(functions.Topology.Centre, functions.Samples(1)[0].Weight)];
        AtGrids = Array.ConvertAll(functions.Nodes, node => SampleAt(node));
        ShearTies = Array.ConvertAll(Tying.Shear(this), tie => tie.TabulatedOn(this));
        MembraneTies = functions.IsLinear ? [] : Array.ConvertAll(Tying.Membrane(this), tie => tie.TabulatedOn(this));
    }

    public ShapeFunctions Functions { get; }

    /// <summary>The functions of the grids and the inner ones.</summary>
    public int Count { get; }

    /// <summary>Six for each function, and then the incompatible modes.</summary>
    public int Unknowns { get; }

    public Sample[] Points { get; }

    /// <summary>The rule that has the centre as its one point.</summary>
    public Sample[] Centre { get; }

    public Sample[] AtGrids { get; }

    public Tie[] ShearTies { get; }

    public Tie[] MembraneTies { get; }

    public bool IsTriangle => Functions.Corners == 3;

    public bool HasIncompatibleModes => Functions.Count == 4 && !IsTriangle;

    public static ShellBasis Of(ShapeFunctions functions)
    {
        int midsides = 0;
        for (int side = 0; side < functions.Corners && !functions.IsLinear; side++)
            midsides |= HasMidside(functions, side) ? 1 << side : 0;
        return (functions.Corners == 3 ? Triangles : Quads)[midsides].Value;
    }

    /// <summary>The degree of the quadrature rule that a face is integrated with.</summary>
    public static int Degree(ShapeFunctions functions) => functions switch
    {
        { IsLinear: false } => 5,
        { Corners: 3 } => 2,
        _ => 3,
    };

    public Sample SampleAt(Vec3 at, double weight = 0)
    {
        var sample = new Sample(at, weight, new double[Count], new Vec3[Count]);
        Functions.Evaluate(at, sample.Values, sample.Slopes);
        if (Functions.IsLinear)
            return sample;

        int inner = Functions.Count;
        (sample.Values[inner], sample.Slopes[inner]) = Bubble(at.X, at.Y);
        Sample full = ShapeFunctions.Of(Functions.Topology.Quadratic).SampleAt(at);
        for (int edge = 0, corners = Functions.Corners; edge < corners; edge++)
        {
            if (HasMidside(Functions, edge))
                continue;
            inner++;
            (sample.Values[inner], sample.Slopes[inner]) = (full.Values[corners + edge], full.Slopes[corners + edge]);
        }
        return sample;
    }

    private static bool HasMidside(ShapeFunctions functions, int side) =>
        functions.NodeBetween(side, (side + 1) % functions.Corners) >= 0;

    private static Lazy<ShellBasis>[] List(Topology topology)
    {
        var all = new Lazy<ShellBasis>[1 << topology.Edges.Length];
        for (int mask = 0; mask < all.Length; mask++)
        {
            int midsides = mask;
            all[mask] = new(() => new ShellBasis(ShapeFunctions.Of(topology, midsides)));
        }
        return all;
    }

    private (double Value, Vec3 Slope) Bubble(double r, double s) => IsTriangle
        ? (27 * r * s * (1 - r - s), 27 * new Vec3(s * (1 - 2 * r - s), r * (1 - r - 2 * s), 0))
        : ((1 - r * r) * (1 - s * s), -2 * new Vec3(r * (1 - s * s), s * (1 - r * r), 0));
}

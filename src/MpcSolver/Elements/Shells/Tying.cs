using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Elements.Shells;

/// <summary>One covariant strain, measured at a point where it is free of locking, and how it spreads.</summary>
/// <param name="First">The natural direction of a transverse shear, or the first one of a membrane strain.</param>
/// <param name="Field">Its share of (γξ, γη, 0), or of (εξξ, εηη, 2εξη), at a natural position.</param>
internal sealed record Tie(Sample Point, Vec3 First, Vec3 Second, Func<Vec3, Vec3> Field)
{
    private Vec3[] AtPoints { get; init; } = [];

    private Vec3[] AtCentre { get; init; } = [];

    /// <summary>This tie with its field worked out at a basis's integration points and at its centre.</summary>
    public Tie TabulatedOn(ShellBasis basis) => this with
    {
        AtPoints = Array.ConvertAll(basis.Points, point => Field(point.At)),
        AtCentre = [Field(basis.Centre[0].At)],
    };

    /// <summary>Its field at one of those two sets of points.</summary>
    public Vec3[] FieldAt(Sample[] samples) => samples.Length == 1 ? AtCentre : AtPoints;
}

/// <summary>The tying points and assumed strain fields of the MITC elements.</summary>
/// <remarks>
/// <para>
/// MITC4: E. N. Dvorkin and K.-J. Bathe, "A continuum mechanics based four-node shell element for general non-linear
/// analysis", Engineering Computations 1 (1984) 77–88.
/// </para>
/// <para>
/// MITC9: M. L. Bucalem and K.-J. Bathe, "Higher-order MITC general shell elements", International Journal for
/// Numerical Methods in Engineering 36 (1993) 3729–3754.
/// </para>
/// <para>
/// MITC3, and the triangle's membrane strains along its edges: P.-S. Lee and K.-J. Bathe, "Development of MITC
/// isotropic triangular shell finite elements", Computers and Structures 82 (2004) 945–962.
/// </para>
/// <para>
/// MITC7: F. Brezzi, K.-J. Bathe and M. Fortin, "Mixed-interpolated elements for Reissner-Mindlin plates",
/// International Journal for Numerical Methods in Engineering 28 (1989) 1787–1801.
/// </para>
/// </remarks>
internal static class Tying
{
    // Places of tying points along a natural axis.
    private static readonly double[] Middle = [0], Ends = [-1, 1], EndsAndMiddle = [-1, 0, 1];
    private static readonly double[] Gauss = [-1 / Math.Sqrt(3), 1 / Math.Sqrt(3)];

    public static Tie[] Shear(ShellBasis basis)
    {
        bool linear = basis.Functions.IsLinear;
        if (basis.IsTriangle)
            return linear ? LinearTriangleShear(basis) : QuadraticTriangleShear(basis);
        double[] along = linear ? Middle : Gauss, across = linear ? Ends : EndsAndMiddle;
        return
        [
            .. Lattice(basis, along, across, Vec3.UnitX, Vec3.UnitX, Vec3.UnitX),
            .. Lattice(basis, across, along, Vec3.UnitY, Vec3.UnitY, Vec3.UnitY),
        ];
    }

    public static Tie[] Membrane(ShellBasis basis) => basis.IsTriangle
        ? TriangleMembrane(basis)
        :
        [
            .. Lattice(basis, Gauss, EndsAndMiddle, Vec3.UnitX, Vec3.UnitX, Vec3.UnitX),
            .. Lattice(basis, EndsAndMiddle, Gauss, Vec3.UnitY, Vec3.UnitY, Vec3.UnitY),
            .. Lattice(basis, Gauss, Gauss, Vec3.UnitX, Vec3.UnitY, 2 * Vec3.UnitZ),
        ];

    private static List<Tie> Lattice(ShellBasis basis, double[] xs, double[] ys, Vec3 first, Vec3 second, Vec3 strain)
    {
        var ties = new List<Tie>();
        foreach (double x in xs)
        {
            foreach (double y in ys)
            {
                ties.Add(new Tie(basis.SampleAt(new Vec3(x, y, 0)), first, second,
                    at => Lagrange(xs, x, at.X) * Lagrange(ys, y, at.Y) * strain));
            }
        }
        return ties;
    }

    private static double Lagrange(double[] nodes, double own, double at)
    {
        double product = 1;
        foreach (double node in nodes)
            product *= node == own ? 1 : (at - node) / (own - node);
        return product;
    }

    private static Tie[] LinearTriangleShear(ShellBasis basis) => Array.ConvertAll(
        Edge.All, edge => new Tie(basis.SampleAt(edge.At(0)), edge.Tangent, edge.Tangent, edge.Whitney));

    // Two points on each edge, and the mean over three points inside, measured along all edges alike.
    private static Tie[] QuadraticTriangleShear(ShellBasis basis)
    {
        Vec3[] inside = Array.ConvertAll(basis.Functions.Samples(2), sample => sample.At);
        var ties = new List<Tie>();
        foreach (Edge edge in Edge.All)
        {
            foreach (double place in Gauss)
            {
                Vec3 OnEdge(Vec3 at) => Lagrange(Gauss, place, edge.Place(at)) * edge.Whitney(at);
                Vec3 mean = (OnEdge(inside[0]) + OnEdge(inside[1]) + OnEdge(inside[2])) / 3;
                ties.Add(new Tie(basis.SampleAt(edge.At(place)), edge.Tangent, edge.Tangent,
                    at => OnEdge(at) - Inside(mean, at)));
            }
        }
        foreach (Vec3 point in inside)
        {
            foreach (Edge edge in Edge.All)
                ties.Add(new Tie(basis.SampleAt(point), edge.Tangent, edge.Tangent, at => Inside(edge.Dual / 3, at)));
        }
        return [.. ties];
    }

    // The shear that has a given mean and no component along any edge.
    private static Vec3 Inside(Vec3 mean, Vec3 at)
    {
        Vec3 sum = default;
        foreach (Edge edge in Edge.All)
            sum += 4 * mean.Dot(edge.Tangent) * edge.Height(at) * edge.Whitney(at);
        return sum;
    }

    // The stretch along each edge's direction is linear. It keeps its values at two points on the edge, and its mean.
    private static Tie[] TriangleMembrane(ShellBasis basis)
    {
        var ties = new List<Tie>();
        foreach (Edge edge in Edge.All)
        {
            void Add(Vec3 point, Func<Vec3, double> share) =>
                ties.Add(new Tie(basis.SampleAt(point), edge.Tangent, edge.Tangent, at => share(at) * edge.Stretch));
            foreach (double place in Gauss)
                Add(edge.At(place), at => Lagrange(Gauss, place, edge.Place(at)) - 1.5 * edge.Height(at));
            foreach (Sample inside in basis.Functions.Samples(2))
                Add(inside.At, edge.Height);
        }
        return [.. ties];
    }

    /// <summary>The edge of a triangle from corner A to corner B, in terms of the area coordinates L.</summary>
    private sealed record Edge(int A, int B)
    {
        public static Edge[] All { get; } = [new(0, 1), new(1, 2), new(2, 0)];

        public Vec3 Tangent => Corner(B) - Corner(A);

        /// <summary>Any vector v is the sum of (v · Tangent) Dual over the edges.</summary>
        public Vec3 Dual => (Slope(B) - Slope(A)) / 3;

        /// <summary>The strain that stretches this edge by 1, and neither of the others.</summary>
        public Vec3 Stretch => -PlaneLaw.Strain(Slope(A), Slope(B));

        /// <summary>From −1 at A to 1 at B.</summary>
        public double Place(Vec3 at) => L(B, at) - L(A, at);

        /// <summary>From 0 on the edge to 1 at the third corner.</summary>
        public double Height(Vec3 at) => L(3 - A - B, at);

        public Vec3 At(double place) => (1 - place) / 2 * Corner(A) + (1 + place) / 2 * Corner(B);

        /// <summary>The field whose component is 1 along this edge and 0 along the others.</summary>
        public Vec3 Whitney(Vec3 at) => L(A, at) * Slope(B) - L(B, at) * Slope(A);

        private static Vec3 Corner(int corner) => Topology.Triangle.Corners[corner];

        private static double L(int corner, Vec3 at) => corner == 0 ? 1 - at.X - at.Y : at[corner - 1];

        private static Vec3 Slope(int corner) => corner == 0 ? new Vec3(-1, -1, 0) : Vec3.Unit(corner - 1);
    }
}

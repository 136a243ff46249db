using MpcSolver.Model;

namespace MpcSolver.Elements.Sections;

/// <summary>A biquadratic cell of a section: a rectangle whose z is scaled by a factor that is linear in y.</summary>
/// <remarks>Its nodes, and its 3 × 3 Gauss points, run along z first.</remarks>
internal readonly record struct SectionCell(Plate Bounds, double BottomNarrowing, double TopNarrowing)
{
    public const int Nodes = 9, Centre = 4, Points = 9, Pairs = Nodes * (Nodes - 1) / 2;

    private static readonly (double Place, double Weight)[] Gauss =
        [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)];

    // Each node's (N, ∂N/∂y, ∂N/∂z) in a unit square, point after point.
    private static readonly Vec3[] UnitShapes = TabulateShapes();

    // ∫∂Nₐ/∂y ∂Nᵦ/∂y dA and ∫∂Nₐ/∂z ∂Nᵦ/∂z dA over a unit square.
    private static readonly double[] UnitAlongY = Integrate(UnitSquare, 1, 0), UnitAlongZ = Integrate(UnitSquare, 0, 1);

    private static SectionCell UnitSquare => new(new Plate(0, 1, 0, 1), 1, 1);

    /// <summary>Fills ∫∇Nₐ·∇Nᵦ dA for each node a, and each node b before it.</summary>
    public void FillCoupling(Span<double> coupling)
    {
        if (BottomNarrowing != TopNarrowing)
        {
            Integrate(this, 1, 1).CopyTo(coupling);
            return;
        }
        double aspect = (Bounds.Right - Bounds.Left) * TopNarrowing / (Bounds.Top - Bounds.Bottom);
        double inverse = 1 / aspect;
        for (int pair = 0; pair < coupling.Length; pair++)
            coupling[pair] = aspect * UnitAlongY[pair] + inverse * UnitAlongZ[pair];
    }

    /// <summary>Fills the position (0, y, z) of each Gauss point, and its share of the area.</summary>
    public void Locate(Span<Vec3> positions, Span<double> areas)
    {
        double height = Bounds.Top - Bounds.Bottom, width = Bounds.Right - Bounds.Left;
        int point = 0;
        foreach (var (up, weightUp) in Gauss)
        {
            double narrowing = NarrowingAt(up);
            foreach (var (across, weightAcross) in Gauss)
            {
                positions[point] = new Vec3(0, Bounds.Bottom + up * height, (Bounds.Left + across * width) * narrowing);
                areas[point++] = weightUp * weightAcross * height * width * narrowing;
            }
        }
    }

    /// <summary>Fills each node's (N, ∂N/∂y, ∂N/∂z) at a Gauss point.</summary>
    public void FillShapes(int point, Span<Vec3> shapes)
    {
        double width = Bounds.Right - Bounds.Left, perHeight = 1 / (Bounds.Top - Bounds.Bottom);
        double perWidth = 1 / (width * NarrowingAt(Gauss[point / 3].Place));
        double lean = (Bounds.Left + Gauss[point % 3].Place * width) * (TopNarrowing - BottomNarrowing);
        ReadOnlySpan<Vec3> unit = UnitShapes.AsSpan(point * Nodes, Nodes);
        for (int node = 0; node < unit.Length; node++)
        {
            double alongZ = unit[node].Z * perWidth;
            shapes[node] = new Vec3(unit[node].X, (unit[node].Y - lean * alongZ) * perHeight, alongZ);
        }
    }

    private double NarrowingAt(double up) => BottomNarrowing + up * (TopNarrowing - BottomNarrowing);

    // The coupling, with a weight on the slopes along y and on those along z.
    private static double[] Integrate(SectionCell cell, double alongY, double alongZ)
    {
        Span<Vec3> positions = stackalloc Vec3[Points], shapes = stackalloc Vec3[Nodes];
        Span<double> areas = stackalloc double[Points];
        double[] coupling = new double[Pairs];
        cell.Locate(positions, areas);
        for (int point = 0; point < Points; point++)
        {
            cell.FillShapes(point, shapes);
            for (int a = 0, pair = 0; a < Nodes; a++)
            {
                var (_, y, z) = areas[point] * shapes[a];
                foreach (Vec3 other in shapes[..a])
                    coupling[pair++] += alongY * y * other.Y + alongZ * z * other.Z;
            }
        }
        return coupling;
    }

    private static Vec3[] TabulateShapes()
    {
        var shapes = new Vec3[Points * Nodes];
        for (int i = 0; i < shapes.Length; i++)
        {
            int point = i / Nodes, node = i % Nodes;
            var (a, slopeA) = Parabola(node / 3, Gauss[point / 3].Place);
            var (b, slopeB) = Parabola(node % 3, Gauss[point % 3].Place);
            shapes[i] = new Vec3(a * b, slopeA * b, a * slopeB);
        }
        return shapes;
    }

    // The one that is 1 at s = node / 2 and 0 at the other two nodes.
    private static (double Value, double Slope) Parabola(int node, double s) => node switch
    {
        0 => ((1 - s) * (1 - 2 * s), 4 * s - 3),
        1 => (4 * s * (1 - s), 4 - 8 * s),
        _ => (s * (2 * s - 1), 4 * s - 1),
    };
}

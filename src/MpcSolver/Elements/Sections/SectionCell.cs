using MpcSolver.Model;

namespace MpcSolver.Elements.Sections;

/// <summary>A biquadratic cell of a section: a rectangle whose z is scaled by a factor that is linear in y.</summary>
/// <remarks>Its nodes, and its 3 × 3 Gauss points, run along z first.</remarks>
internal readonly record struct SectionCell(Plate Bounds, double BottomNarrowing, double TopNarrowing)
{
    public const int Nodes = 9, Points = 9;

    private static readonly (double Place, double Weight)[] Gauss =
        [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)];

    // Each node's (N, ∂N/∂y, ∂N/∂z) in a unit square, point after point.
    private static readonly Vec3[] UnitShapes = TabulateShapes();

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

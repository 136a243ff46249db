using MpcSolver.Elements;
using MpcSolver.Elements.Beams;
using MpcSolver.Elements.Shapes;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>An element that grids can be tied to.</summary>
/// <param name="HasRotations">True for a beam or a shell that bends.</param>
internal sealed record Host(Element Element, Cell Cell, bool HasRotations)
{
    /// <summary>The gap that meshing leaves, as a share of the size: that at facets which each span 45°.</summary>
    public const double MeshingGap = 0.1;

    // Coordinates of six or seven digits may put a point this share of its size off an element.
    private const double RoundingShare = 1e-4;

    // Below this share of the centre's Jacobian, a point counts as singular: its gradients would be mostly round-off.
    private const double SingularJacobian = 1e-6;

    private readonly double reach = Cell.Grids[0].Position.Length;

    public CardOrigin Origin => Element.Origin;

    public Topology Topology => Cell.Functions.Topology;

    /// <summary>The mean length of its edges.</summary>
    public double Size { get; } = MeanEdge(Cell);

    /// <summary>The distance below which a point is on the element but for round-off.</summary>
    public double Noise => RoundOff.InVector * (reach + Size);

    /// <summary>The distance by which rounded coordinates may put a point off the element.</summary>
    public double RoundingGap => RoundingShare * Size;

    private Tangents AtCentre { get; } = Completed(Cell, Cell.Functions.Samples(1)[0].Slopes);

    /// <summary>Null if its grids do not tell the motion between them, as in a spring or a pinned beam.</summary>
    public static Host? Of(Element element) => element switch
    {
        IContinuum continuum => new Host(element, continuum.Cell, element.Width == 6),
        Rod or Beam { Seat.Pins: 0 } when element.Grids[0].Position != element.Grids[1].Position =>
            new Host(element, new Cell(ShapeFunctions.Line, element.Grids), element is Beam),
        _ => null,
    };

    /// <summary>A box that holds the whole element, curved edges and all.</summary>
    public Box Bounds()
    {
        var (functions, grids) = Cell;
        Box corners = Box.Around(grids[0].Position), bulges = default;
        for (int corner = 1; corner < functions.Corners; corner++)
            corners = corners.With(Box.Around(grids[corner].Position));
        if (functions.IsLinear)
            return corners;
        foreach (int[] ends in Topology.Edges)
        {
            Vec3 middle = 0.5 * (grids[ends[0]].Position + grids[ends[1]].Position);
            int node = functions.NodeBetween(ends[0], ends[1]);
            if (node >= 0)
                bulges = bulges.With(Box.Around(grids[node].Position - middle));
        }
        // The edges' parabolas add up to no more than the dimension.
        return new Box(corners.Low + Topology.Dimension * bulges.Low, corners.High + Topology.Dimension * bulges.High);
    }

    /// <summary>The gradients of the natural coordinates, then the unit normals of a face or a line.</summary>
    /// <remarks>At a singular point, such as the tip of a quarter-point element, the centre's stand in.</remarks>
    public Tangents Dual(ReadOnlySpan<Vec3> slopes)
    {
        Tangents tangents = Completed(Cell, slopes);
        return (tangents.Determinant / AtCentre.Determinant > SingularJacobian ? tangents : AtCentre).Dual();
    }

    private static Tangents Completed(Cell cell, ReadOnlySpan<Vec3> slopes)
    {
        var (x, y, z) = cell.Tangents(slopes);
        int dimension = cell.Functions.Topology.Dimension;
        if (dimension == 1)
            y = x.Cross(Math.Abs(x.X) < Math.Abs(x.Y) ? Vec3.UnitX : Vec3.UnitY).Normalized();
        return new Tangents(x, y, dimension < 3 ? x.Cross(y).Normalized() : z);
    }

    private static double MeanEdge(Cell cell)
    {
        int[][] edges = cell.Functions.Topology.Edges;
        double sum = 0;
        foreach (int[] ends in edges)
            sum += (cell.Grids[ends[0]].Position - cell.Grids[ends[1]].Position).Length;
        return sum / edges.Length;
    }
}

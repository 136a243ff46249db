using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Models;

/// <summary>A fork glued to a bolted flange, which Gmsh meshes to roughly n thousand unknowns.</summary>
/// <remarks>The force acts on a pin of two bars, which an RBE3 holds in the bore of each ear.</remarks>
internal sealed record Clevis(int Size) : GeneratedModel("gmsh", Size)
{
    // As in clevis.geo.
    private const double BoreX = 95, BoreRadius = 12, EarY = 23.5, BoltY = 48, BoltZ = 38, BoltRadius = 6;
    private const int Flange = 1, Fork = 2;

    private const int GridOffset = 10, Pin = 3;

    // Coarser elements fold over at the bolt holes.
    private const int LeastSize = 100;

    // Fitted to the meshes of Gmsh 4.8. The power is not a third, since the surfaces have nodes too.
    private double ElementSize => 2.0 * Math.Pow(1000.0 / Size, 0.36);

    protected override void Write(DeckWriter deck)
    {
        if (Size < LeastSize)
            throw new BenchmarkException($"the size of {Name} must be at least {LeastSize}");
        GmshMesh mesh = GmshMesh.Of("clevis.geo", ElementSize);
        foreach ((int id, Point at) in mesh.Nodes)
            deck.Grid(GridOffset + id, at);
        foreach (int body in new[] { Flange, Fork })
        {
            Tetrahedron[] elements = Array.FindAll(mesh.Tetrahedra, element => element.Body == body);
            deck.Card("PSOLID", body, Steel);
            foreach (Tetrahedron element in elements)
                deck.Card("CTETRA", element.Id, body, element.Nodes.Select(id => GridOffset + id));
            deck.Card("SET1", body, elements[0].Id, "THRU", elements[^1].Id);
        }
        deck.Card("RGLUE", RigidElement, Flange, Fork);
        deck.Card("SPC1", SupportSet, 123,
            Where(at => IsOnCircle(Math.Abs(at.Y) - BoltY, Math.Abs(at.Z) - BoltZ, BoltRadius)));

        deck.Grid(LoadedGrid, new Point(BoreX, 0, 0));
        deck.Card("PBARL", Pin, Steel, null, "ROD", new object?[4], BoreRadius);
        foreach ((int ear, int side) in new[] { (LoadedGrid + 1, -1), (LoadedGrid + 2, 1) })
        {
            deck.Grid(ear, new Point(BoreX, side * EarY, 0));
            deck.Card("CBAR", mesh.Tetrahedra[^1].Id + ear, Pin, LoadedGrid, ear, 1.0, 0.0, 0.0);
            deck.Card("RBE3", RigidElement + ear, null, ear, 123456, 1.0, 123,
                Where(at => side * at.Y > 0 && IsOnCircle(at.X - BoreX, at.Z, BoreRadius)));
        }

        IEnumerable<int> Where(Func<Point, bool> test) =>
            mesh.Nodes.Where(node => test(node.At)).Select(node => GridOffset + node.Id);
    }

    private static bool IsOnCircle(double a, double b, double radius) => Math.Abs(double.Hypot(a, b) - radius) < 1e-6;
}

using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Tests.Elements.Solids;
using static MpcSolver.Elements.ElementShape;

namespace MpcSolver.Tests.Analysis.OneSided;

/// <summary>A shank of 1 × 1 × 4 with k = 2.5e5, on a joint three times as stiff, takes a quarter of a load.</summary>
internal sealed class SolidBoltTests
{
    // Its inner sections are not plane, and its sides are.
    private static BlockMesh Shank(ElementShape shape, double length = 4) => new BlockMesh(shape, (2, 2, 4),
        at => at with { Z = length * at.Z + 0.6 * at.Z * (1 - at.Z) * (at.X - at.Y) }).Straighten();

    private static string Joint(BlockMesh shank, string bolt, string more = "") =>
        SolidDeck.Psolid + shank.Cards() + shank.Hold(3, at => at.Z == 0) + shank.Hold(1, at => at.X == 0)
        + shank.Hold(2, at => at.Y == 0) + "GRID,9000,,.5,.5,4.,,12456\nCELAS2,9000,7.5+5,9000,3\n"
        + BlockMesh.Card("RBE2", [9001, 9000, 3, .. shank.Where(at => at.Z == 1)])
        + $"{bolt}BOLTFOR,5,1000.,1\n{more}";

    private static string Section(BlockMesh shank, Func<Vec3, bool> isIn) =>
        BlockMesh.Card("BOLT", [1, 2, 0, 3, .. shank.Where(isIn)]);

    private static string Whole(BlockMesh shank, string fields = "") =>
        $"BOLT,1,3,{fields}\n,1,THRU,{shank.Elements.Count}\n";

    private static void Carries(TestDeck deck, BlockMesh shank, double force)
    {
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(deck.Message(Code.BoltForce).Text, Does.Contain($"carries {force} "));
        foreach (int element in shank.Elements.Keys)
            deck.HasStress(element, new Vec3(0, 0, force));
    }

    [TestCase(Hexahedron8, Method.Auto)]
    [TestCase(Hexahedron20, Method.Lagrange)]
    [TestCase(Tetrahedron10, Method.Elimination)]
    [TestCase(Wedge6, Method.Augmented)]
    public void TakesItsShareOfTheLoad(ElementShape shape, Method method)
    {
        BlockMesh shank = Shank(shape);
        foreach (string bolt in new[] { Section(shank, at => at.Z == 0.5), Whole(shank, "0,3") })
            Carries(TestDeck.Solve(Joint(shank, bolt, "FORCE,2,9000,,400.,0.,0.,1.\n"), method), shank, 1100);
    }

    [Test]
    public void FindsItsOwnAxisAndIsCutAtItsGrid()
    {
        BlockMesh shank = Shank(Tetrahedron10);
        Carries(TestDeck.Solve(Joint(shank, Whole(shank, $",,{shank.GridAt(0, 0, 0.25)}"))), shank, 1000);
    }

    // It grows by 4 × 1e-5 × 10, which costs that times the two stiffnesses in series.
    [Test]
    public void HeatActsAfterItIsLocked()
    {
        BlockMesh shank = Shank(Hexahedron8);
        Carries(TestDeck.Solve(Joint(shank, Whole(shank), "TEMPD,9,30.\n")), shank, 1000 - 4e-4 * 1.875e5);
    }

    [Test]
    public void SectionThatDoesNotPartItIsRefused()
    {
        BlockMesh shank = Shank(Hexahedron8);
        string Refusal(Func<Vec3, bool> isIn) =>
            TestDeck.Run(Joint(shank, Section(shank, isIn))).Message(Code.BadGeometry).Text;
        Assert.That(Refusal(at => at is { Z: 0.5, X: < 1 }), Does.Contain("joined at grid"));
        Assert.That(Refusal(at => at.Z == 1), Does.Contain("no solids on one side"));
    }

    [Test]
    public void StubbyOneNeedsItsAxis()
    {
        BlockMesh shank = Shank(Hexahedron8, length: 1);
        Assert.That(TestDeck.Run(Joint(shank, Whole(shank))).Message(Code.MissingField).Text, Does.Contain("IDIR"));
    }
}

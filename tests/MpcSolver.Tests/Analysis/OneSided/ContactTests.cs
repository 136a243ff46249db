using MpcSolver.Analysis;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Tests.Elements.Solids;
using static MpcSolver.Elements.ElementShape;
using static MpcSolver.Tests.Constraints.Gluing.GlueDeck;

namespace MpcSolver.Tests.Analysis.OneSided;

internal sealed class ContactTests
{
    private const string Touching = $"{Sets}RCONT,1,1,2\n";
    private const string Regions = "BSURF,1,1,THRU,9999\nBSURF,2,10001,THRU,19999\n";
    private const string Bodies = $"{Regions}BCBODY,1,3D,DEFORM,1\nBCBODY,2,3D,DEFORM,2\n";

    // E / (1 − ν²) of the tests' material.
    private const double PlaneModulus = 1e6 / (1 - Nu * Nu);

    private static IEnumerable<RowSolution> Points(TestDeck deck) =>
        deck.Subcase().Rows.Where(row => row.Row.Contact is not null);

    private static double Pressure(RowSolution row) => row.Multiplier / row.Row.Contact.At.Area;

    private static TestDeck Run(string text, bool iterates) => TestDeck.Run(text, TestDeck.Options(Method.Auto) with
    {
        Solver = new BuiltinSolver(iterates ? SolverKind.Iterative : SolverKind.Direct),
    });

    // Two cubes in a row along x. Only the contact holds the second one that way.
    private static string Cubes(ElementShape left, ElementShape right, double pressure = 1000, double gap = 0)
    {
        BlockMesh first = Part(0, left, (1, 2, 3), at => Warp(at, 0.1)).Straighten();
        BlockMesh second = Part(1, right, (1, 3, 2), at => Warp(at, -0.1) + (1 + gap) * Vec3.UnitX).Straighten();
        string Sides(BlockMesh mesh) => mesh.Cards() + mesh.Hold(2, at => at.Y == 0) + mesh.Hold(3, at => at.Z == 0);
        return SolidDeck.Psolid + Sides(first) + Sides(second) + first.Hold(1, at => at.X == 0)
            + second.Press(at => at.X == 1, pressure);
    }

    private static Vec3 Around(double quarters) => new(double.CosPi(quarters / 2), double.SinPi(quarters / 2), 0);

    // Of a ring in plane strain.
    private static string Quarter(BlockMesh ring) =>
        ring.Cards() + ring.Hold(3, _ => true) + ring.Hold(2, at => at.Y == 0) + ring.Hold(1, at => at.Y == 1);

    private static string Selecting(string command, string cards) =>
        $"SOL 101\nCEND\nSPC = 1\nLOAD = 2\n{command}\nBEGIN BULK\n{Cubes(Hexahedron8, Hexahedron8)}{cards}ENDDATA\n";

    [TestCase(Hexahedron8, Hexahedron8, Method.Auto, 0)]
    [TestCase(Hexahedron8, Tetrahedron4, Method.Lagrange, 0.01)]
    [TestCase(Hexahedron20, Hexahedron8, Method.Elimination, -0.01)]
    [TestCase(Tetrahedron10, Hexahedron20, Method.Augmented, 0)]
    [TestCase(Wedge15, Tetrahedron10, Method.Auto, 0.01)]
    public void PassesThePatchTest(ElementShape left, ElementShape right, Method method, double gap)
    {
        var deck = TestDeck.Solve(Cubes(left, right, gap: gap) + Touching, method);
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(Points(deck).Select(Pressure), Is.Not.Empty.And.All.EqualTo(1000).Within(1e-6).Percent);
        foreach (Element element in deck.Model.Elements)
            deck.HasStress(element.Id, new Vec3(-1000, 0, 0));
    }

    [Test]
    public void PartThatIsPulledOffIsSaidToBe([Values] bool iterates) => Assert.That(
        Run(Cubes(Hexahedron8, Hexahedron8, -1000) + Touching, iterates).Message(Code.PulledAway).Text,
        Does.Contain("RCONT 1"));

    [Test]
    public void PartWithPlayAndNoLoadDrawsAWarning([Values] bool iterates) => Assert.That(
        Run(Cubes(Hexahedron8, Hexahedron8, pressure: 0, gap: 0.01) + Touching, iterates).Faults.Select(f => f.Code),
        Is.EqualTo(new[] { Code.LoosePart }));

    // Stops either way on the tip of a block, some of them twice over, and some with no room between them.
    [Test]
    public void MultigridFindsTheRowsThatTheFactorFinds([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        BlockMesh block = Part(0, Hexahedron8, (3, 2, 2), at => Warp(at, 0.1));
        string Stop(int _) => $"MPCLE,1,{random.Next(1, 37)},{random.Next(1, 4)},{2 * random.Next(2) - 1}.," +
            $"{(random.NextDouble() - 0.05) / 500:F6}\n";
        string text = SolidDeck.Psolid + block.Cards() + block.Hold(123, at => at.X == 0)
            + block.Press(at => at.Y == 1, 1000) + string.Concat(Enumerable.Range(0, 30).Select(Stop));
        TestDeck factored = Run(text, iterates: false), iterated = Run(text, iterates: true);
        Assert.That(iterated.Faults.Select(f => f.Code), Is.EqualTo(factored.Faults.Select(f => f.Code)));
        if (!factored.Log.HasErrors)
            Assert.That(iterated.Subcase().Displacements, Is.EqualTo(factored.Subcase().Displacements).Within(1e-12));
    }

    // K. L. Johnson, Contact Mechanics, Cambridge University Press, 1985, section 4.2: p₀ = √(P E* / (π R)).
    [Test]
    public void CylinderOnABlockHasHertzsPeakPressure([Values] bool iterates)
    {
        const double Radius = 50, Width = 20, Depth = 0.1, Applied = 200;
        static double Graded(double t, double rate) => Width * Math.Sinh(rate * t) / Math.Sinh(rate);
        BlockMesh block = Part(0, Hexahedron8, (23, 12, 1),
            at => new Vec3(Graded(at.X, 5), -Graded(1 - at.Y, 5), Depth * at.Z));
        BlockMesh roller = Part(1, Hexahedron8, (30, 12, 1), at =>
        {
            double x = Graded(at.X, 5), rise = Radius - Math.Sqrt(Radius * Radius - x * x);
            return new Vec3(x, rise + (1 - rise / Width) * Graded(at.Y, 5), Depth * at.Z);
        });
        string Held(BlockMesh mesh) => mesh.Cards() + mesh.Hold(3, _ => true) + mesh.Hold(1, at => at.X == 0);
        var deck = Run(SolidDeck.Psolid + Held(block) + Held(roller) + block.Hold(2, at => at.Y == 0)
            + roller.Press(at => at.Y == 1, Applied) + $"{Sets}RCONT,1,1,2,.2\n", iterates);

        double load = 2 * Width * Applied, peak = Math.Sqrt(load * PlaneModulus / 2 / (Math.PI * Radius));
        double halfWidth = 2 * load / (Math.PI * peak);
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(deck.Subcase().ActiveSet.Factorizations, iterates ? Is.Zero : Is.Positive);
        Assert.That(Points(deck).Max(Pressure), Is.EqualTo(peak).Within(3).Percent);
        Assert.That(Points(deck).Where(row => !row.IsOpen).Sum(row => row.Row.Contact.At.Area) / Depth,
            Is.EqualTo(halfWidth).Within(10).Percent);
    }

    // Lamé's, for two rings of one material in plane strain: p = E′ δ (c² − b²)(b² − a²) / (2 b³ (c² − a²)).
    // The chords of the linear meshes miss their arcs by more than δ.
    [TestCase(Hexahedron20, 3, 14, 10)]
    [TestCase(Hexahedron8, 6, 20, 20)]
    [TestCase(Hexahedron8, 6, 20, 15)]
    [TestCase(Hexahedron8, 6, 16, 23)]
    public void PressFitHasLamesPressure(ElementShape shape, int radial, int innerCells, int outerCells)
    {
        const double A = 5, B = 10, C = 20, Interference = 0.01;
        string Ring(int part, double from, double to, int cells) => Quarter(Part(part, shape, (radial, cells, 1),
            at => (from + at.X * (to - from)) * Around(at.Y) + at.Z * Vec3.UnitZ));

        var deck = TestDeck.Solve(SolidDeck.Psolid + Ring(0, A, B + Interference / 2, innerCells)
            + Ring(1, B - Interference / 2, C, outerCells) + Touching);
        double lame =
            PlaneModulus * Interference * (C * C - B * B) * (B * B - A * A) / (2 * B * B * B * (C * C - A * A));
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(Points(deck).Select(Pressure), Is.Not.Empty.And.All.EqualTo(lame).Within(1).Percent);
    }

    // Three decimals pass for exact. Faces that coincide have no gaps, and others' rounding must be warned of.
    [Test]
    public void ShortCoordinatesMakeNoGapsOrDrawAWarning([Values(12, 11)] int outerCells)
    {
        static Vec3 Short(Vec3 x) => new(Math.Round(x.X, 3), Math.Round(x.Y, 3), x.Z);
        BlockMesh Ring(int part, int cells) => Part(part, Hexahedron8, (2, cells, 4 - part),
            at => Short((5 + 5 * (part + at.X)) * Around(at.Y) + 12 * at.Z * Vec3.UnitZ));
        BlockMesh inner = Ring(0, 12);
        var deck = TestDeck.Solve(SolidDeck.Psolid + Quarter(inner) + Quarter(Ring(1, outerCells))
            + inner.Press(at => at.X == 0, 10) + Touching);
        if (outerCells == 12)
            Assert.That(Points(deck).Select(row => row.RightSide), Is.Not.Empty.And.All.Zero);
        Assert.That(deck.Faults.Select(f => f.Code), Is.EqualTo(outerCells == 12 ? [] : new[] { Code.UnevenContact }));
    }

    [Test]
    public void FitWhoseFacetsMakeItsGapsDrawsAWarning()
    {
        string Ring(int part, double from, int cells) => Quarter(Part(part, Hexahedron8, (2, cells, 1),
            at => (from + 5 * at.X + 0.1 * double.CosPi(6 * at.Y)) * Around(at.Y) + at.Z * Vec3.UnitZ));
        var deck = TestDeck.Solve(SolidDeck.Psolid + Ring(0, 5.01, 14) + Ring(1, 10, 11) + Touching);
        Assert.That(deck.Faults.Select(fault => fault.Code), Is.EqualTo(new[] { Code.UnevenContact }));
    }

    [Test]
    public void ChamferDoesNotRoundTheFaceBesideIt([Values(0, 0.01)] double gap)
    {
        BlockMesh anvil = Part(0, Hexahedron8, (4, 1, 1), at => at with { Z = at.Z * (at.X == 1 ? 0.95 : 1) });
        BlockMesh block = Part(1, Hexahedron8, (5, 2, 1), at => new Vec3(0.75 * at.X, at.Y, 1 + gap + at.Z));
        var deck = TestDeck.Solve(SolidDeck.Psolid + anvil.Cards() + anvil.Hold(123, at => at.Z == 0) + block.Cards()
            + block.Hold(12, at => at.Z == 1) + block.Press(at => at.Z == 1, 1000) + Touching);
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(Points(deck).Select(row => row.RightSide), Is.Not.Empty.And.All.EqualTo(gap).Within(1e-12));
    }

    [Test]
    public void ShellWhoseEdgeMeetsAWallDrawsAWarning([Values] bool hasWall)
    {
        BlockMesh floor = Part(0, Hexahedron8, (2, 2, 1), at => at);
        BlockMesh plate = Part(1, Quad4, (3, 3, 1), at => new Vec3(at.X, at.Y, 1.05));
        BlockMesh wall = Part(2, Hexahedron8, (1, 2, 1), at => at + new Vec3(1.01, 0, 0.5));
        var deck = TestDeck.Solve(SolidDeck.Psolid + floor.Cards() + floor.Hold(123, at => at.Z == 0)
            + (hasWall ? wall.Cards() + wall.Hold(123, at => at.X == 1) : "") + "PSHELL,2,1,.1,1\n" + plate.Cards(2)
            + plate.Hold(12, _ => true) + "PLOAD2,2,-1000.,10001,THRU,10009\nSET1,2,10001,THRU,19999\nRCONT,1,2\n");
        Assert.That(deck.Faults.Select(fault => fault.Code), Is.EqualTo(hasWall ? new[] { Code.NoContact } : []));
    }

    // Two like leaves share a pressure equally, so the tips sink by q L⁴ / (16 E I). Their meshes differ.
    [Test]
    public void StackedStripsShareALoadAndTheirClampIsNoLever([Values(0, 0.01)] double overlap)
    {
        BlockMesh Leaf(int part, int cells, double height) => Part(part, Quad4, (cells, 1, 1),
            at => new Vec3(20 * at.X + 0.01 * at.Y * at.X * (1 - at.X), at.Y, height));
        BlockMesh lower = Leaf(0, 20, 0), upper = Leaf(1, 23, 0.1 - overlap);
        string Clamped(BlockMesh leaf) => leaf.Cards(2) + leaf.Hold(123456, at => at.X == 0);
        var deck = TestDeck.Solve(SolidDeck.Psolid + "PSHELL,2,1,.1,1\n" + Clamped(lower) + Clamped(upper)
            + $"PLOAD2,2,-1.-4,10001,THRU,10023\n{Sets}RCONT,1,1,2,2.\n");
        Assert.That(deck.Faults.Select(fault => fault.Code), Is.EqualTo(overlap > 0 ? new[] { Code.NoContact } : []));
        double lowerTip = deck.Model.Grids.Where(grid => grid.Id < 10000).Min(grid => deck.Displacement(grid.Id, 3));
        if (overlap == 0)
            Assert.That(lowerTip, Is.EqualTo(-1e-4 * Math.Pow(20, 4) / (16 * 1e6 * 1e-3 / 12)).Within(2).Percent);
    }

    [Test]
    public void ShellTouchesWithItsSkin()
    {
        BlockMesh block = Part(0, Hexahedron8, (2, 2, 1), at => at);
        BlockMesh plate = Part(1, Quad4, (3, 3, 1), at => new Vec3(at.X, at.Y, 1.06));
        var deck = TestDeck.Solve(SolidDeck.Psolid + block.Cards() + block.Hold(3, at => at.Z == 0)
            + block.Hold(1, at => at.X == 0) + block.Hold(2, at => at.Y == 0) + "PSHELL,2,1,.1,1\n" + plate.Cards(2)
            + plate.Hold(12, _ => true) + "PLOAD2,2,-1000.,10001,THRU,10009\n" + Touching);
        Assert.That(deck.Displacement(10001, 3), Is.EqualTo(-0.011).Within(1e-10));
    }

    [TestCase("BCSET = 7", $"{Regions}BCTSET,7,1,2,0.,,.5\n")]
    [TestCase("BCSET = 8", $"{Regions}BCTADD,8,7\nBCTSET,7,2,1\n")]
    [TestCase("BCONTACT = 7", $"{Bodies}BCTABLE,7,1,2\n")]
    [TestCase("BCONTACT = 7", $"{Bodies}BCONECT,7,,,1,2\n")]
    public void VendorsCardsTouchAsRcontDoes(string command, string cards)
    {
        var deck = TestDeck.Solve(Selecting(command, cards));
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(Points(deck).Select(Pressure), Is.Not.Empty.And.All.EqualTo(1000).Within(1e-6).Percent);
    }

    [TestCase("BCSET = 7", $"{Regions}BCTSET,7,1,2,.2\n")]
    [TestCase("BCONTACT = 7", $"{Bodies}BCONECT,7,,3,1,2\nBCONPRP,3,,FRIC,.2\n")]
    [TestCase("BCONTACT = 7", $"{Regions}BCBODY,1,3D,DEFORM,1,,.2\nBCBODY,2,3D,DEFORM,2\nBCTABLE,7,1,2\n")]
    public void FrictionIsRefusedOrTakenAsZero(string command, string cards)
    {
        Assert.That(TestDeck.Run(Selecting(command, cards)).Message(Code.Friction).Severity,
            Is.EqualTo(Severity.Error));
        var skipped = TestDeck.Run(Selecting(command, cards), log: new MessageLog(skipUnsupported: true)).Solved();
        Assert.That(skipped.Message(Code.Friction).Text, Does.Contain("taken as zero"));
        Assert.That(Points(skipped).Max(Pressure), Is.EqualTo(1000).Within(1e-5));
    }

    [Test]
    public void SurfacesBeyondTheToleranceAreRefused() => Assert.That(
        TestDeck.Run(Cubes(Hexahedron8, Hexahedron8, gap: 0.1) + $"{Sets}RCONT,1,1,2,.05\n")
            .Message(Code.NoContact).Text,
        Does.Contain("SET1 1 and SET1 2"));
}

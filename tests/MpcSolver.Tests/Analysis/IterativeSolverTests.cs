using MpcSolver.Analysis;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Tests.Elements.Solids;

namespace MpcSolver.Tests.Analysis;

/// <summary>
/// Multigrid against closed forms, and against the direct solver, with which it shares no arithmetic.
/// </summary>
internal sealed class IterativeSolverTests
{
    private const int Hub = 900_001, OtherHub = 900_002;
    private const string Steel = "MAT1,1,200000.,,0.3\nPSOLID,1,1\n";
    private const string HubLoad = "GRID,900001,,2.,0.5,0.5\nFORCE,1,900001,,1.,1.,2.,3.\n";

    private static readonly Func<Vec3, Vec3> Bar = BlockMesh.Between(default, new Vec3(2, 1, 1));

    // Each has a thousand grids or more, and so at least one level above the coarsest.
    private static BlockMesh Bricks(Func<Vec3, Vec3> map = null) =>
        new(ElementShape.Hexahedron8, (14, 8, 8), map ?? Bar);

    [TestCase(ElementShape.Hexahedron8, 8)]
    [TestCase(ElementShape.Tetrahedron4, 8)]
    [TestCase(ElementShape.Tetrahedron10, 4)]
    [TestCase(ElementShape.Hexahedron20, 5)]
    public void APressedBarShortensByHookesLaw(ElementShape shape, int cells)
    {
        var mesh = new BlockMesh(shape, (2 * cells, cells, cells), Bar);
        string supports =
            mesh.Hold(1, at => at.X == 0) + mesh.Hold(2, at => at.Y == 0) + mesh.Hold(3, at => at.Z == 0);

        TestDeck deck = Run(Steel + mesh.Cards() + supports + mesh.Press(at => at.X == 1, 100)).Solved();

        Vec3 expected = 100 / 200000.0 * new Vec3(-2, 0.3, 0.3);
        Assert.That((deck.Translation(mesh.GridAt(1, 1, 1)) - expected).Length, Is.LessThan(1e-11 * expected.Length));
        Assert.That(Iterations(deck), Is.InRange(4, 70));
    }

    [TestCase("RBE2,900001,900001,123")]
    [TestCase("RBE3,900001,,900001,123456,1.,123")]
    public void AHubOnAWholeFaceGivesTheDirectAnswer(string card)
    {
        var mesh = new BlockMesh(ElementShape.Tetrahedron10, (7, 5, 5), Bar);
        string text = Steel + mesh.Cards() + mesh.Hold(123, at => at.X == 0) + HubLoad + OnGrids(card, mesh, 1);

        AssertSameAsDirect(text, mostIterations: 70);
    }

    [TestCase(0.0, Description = "The rows are eliminated, and knot the face's grids together")]
    [TestCase(0.25, Description = "The rows are wide, and form a border")]
    public void ABodyThatOnlyAnRbe3HoldsGivesTheDirectAnswer(double depth)
    {
        BlockMesh mesh = Bricks();
        string text = Steel + mesh.Cards() + HubLoad + OnGrids($"RBE3,1,,{Hub},123456,1.,123", mesh, 1, depth)
            + $"GRID,{OtherHub},,0.,0.5,0.5,,123456\n"
            + OnGrids($"RBE3,2,,{OtherHub},123456,1.,123", mesh, 0, depth);

        AssertSameAsDirect(text, mostIterations: 70);
    }

    [Test]
    public void GridsWithTheirOwnAxesConvergeAsQuickly()
    {
        var mesh = new BlockMesh(ElementShape.Tetrahedron10, (8, 4, 4), Bar);
        string plain = Steel + mesh.Cards() + mesh.Hold(123, at => at.X == 0) + mesh.Press(at => at.Z == 1, 1);
        string cylindrical = plain + "CORD2C,5,,-1.,-1.,0.,-1.,-1.,1.\n,0.,0.,0.\nGRDSET,,,,,,5\n";

        AssertSameAsDirect(cylindrical, mostIterations: Iterations(Run(plain)).Value + 2);
    }

    [Test]
    public void TheAnswerIsTheSameOnAnyNumberOfThreads()
    {
        BlockMesh mesh = Bricks();
        string text = Steel + mesh.Cards() + mesh.Hold(123, at => at.X == 0) + mesh.Press(at => at.Z == 1, 1);

        Assert.That(Run(text, threads: 3).Subcase().Displacements, Is.EqualTo(Run(text).Subcase().Displacements));
    }

    [Test]
    public void AFloatingBodyIsAMechanism()
    {
        BlockMesh mesh = Bricks();
        var solver = new WatchedSolver();

        TestDeck deck = solver.Run(Steel + mesh.Cards() + mesh.Press(at => at.X is 0 or 1, 1));

        Assert.That(deck.Message(Code.Mechanism).Text, Does.Contain("6 free motions"));
        Assert.That(solver.Last.Iterations, Is.Positive, "the matrix was never factored");
    }

    // No load turns the hinge, and no coarse level can.
    [Test]
    public void AnUnloadedHingeIsAMechanism()
    {
        BlockMesh mesh = Bricks();
        string flap = "GRID,5001,,2.1,0.,1.1\nGRID,5002,,2.,0.,1.1\n"
            + $"CTETRA,5001,1,{mesh.GridAt(1, 0, 1)},{mesh.GridAt(1, 0.125, 1)},5001,5002\n";
        string load = mesh.Hold(123, at => at.X == 0) + mesh.Press(at => at.Y == 1, 1);
        var solver = new WatchedSolver();

        TestDeck deck = solver.Run(Steel + mesh.Cards() + flap + load);

        Assert.That(deck.Message(Code.Mechanism).Text, Does.Contain("1 free motion"));
        Assert.That(solver.Last.Iterations, Is.Positive, "the matrix was never factored");
    }

    [Test]
    public void PoorConvergenceEndsInTheDirectSolver()
    {
        BlockMesh foil = Bricks(map: BlockMesh.Between(default, new Vec3(100, 100, 0.2)));
        string text = Steel + foil.Cards() + foil.Hold(123, at => at.X == 0) + foil.Press(at => at.Z == 1, 1e-9);

        TestDeck deck = Run(text).Solved();

        Assert.That(Iterations(deck), Is.Null);
        Assert.That(deck.Subcase().Displacements, Is.EqualTo(Run(text, SolverKind.Direct).Subcase().Displacements));
    }

    [TestCase(0.45, true)]
    [TestCase(0.4999, false, Description = "Its pressures are unknowns, so it is factored")]
    public void APressedRubberBarShortensByHookesLaw(double poissonsRatio, bool iterates)
    {
        BlockMesh mesh = Bricks();
        string supports =
            mesh.Hold(1, at => at.X == 0) + mesh.Hold(2, at => at.Y == 0) + mesh.Hold(3, at => at.Z == 0);

        TestDeck deck = Run($"MAT1,1,5.,,{poissonsRatio}\nPSOLID,1,1\n" + mesh.Cards() + supports
            + mesh.Press(at => at.X == 1, 0.01)).Solved();

        Vec3 expected = 0.01 / 5 * new Vec3(-2, poissonsRatio, poissonsRatio);
        Assert.That((deck.Translation(mesh.GridAt(1, 1, 1)) - expected).Length, Is.LessThan(1e-10 * expected.Length));
        Assert.That(Iterations(deck) is not null, Is.EqualTo(iterates));
    }

    [Test]
    public void ABodyInFreeFlightGivesTheDirectAnswer()
    {
        BlockMesh mesh = Bricks();
        string text = "MAT1,1,200000.,,0.3,1.\nPSOLID,1,1\nPARAM,INREL,-2\n" + mesh.Cards()
            + mesh.Press(at => at.X == 1, 1);

        TestDeck deck = Run(text).Solved();

        double[] expected = Run(text, SolverKind.Direct).Solved().Subcase().Displacements;
        Assert.That(Iterations(deck), Is.InRange(4, 70));
        Assert.That(deck.Subcase().Displacements, Is.EqualTo(expected).Within(1e-11 * expected.Max(Math.Abs)));
    }

    [Test]
    public void MultipliersAmongTheGridsAreFactored()
    {
        TestDeck deck = Run(File.ReadAllText(TestDeck.ExamplePath("five-bar-truss")), method: Method.Lagrange).Solved();

        Assert.That(Iterations(deck), Is.Null);
        Assert.That(deck.Row("MPC", 3).Multiplier, Is.EqualTo(80000).Within(1e-6));
    }

    private static string OnGrids(string card, BlockMesh mesh, double x, double depth = 0)
    {
        int[] grids = mesh.Where(at => Math.Abs(at.X - x) <= depth);
        string[] fields = [.. card.Split(',')[1..], .. grids.Select(grid => $"{grid}")];
        return $"{card[..4]},{string.Join("\n,", fields.Chunk(8).Select(line => string.Join(',', line)))}\n";
    }

    private static TestDeck Run(
        string text, SolverKind kind = SolverKind.Iterative, int threads = 1, Method method = Method.Auto) =>
        TestDeck.Run(text, TestDeck.Options(method, threads) with { Solver = new BuiltinSolver(kind) });

    private static int? Iterations(TestDeck deck) => new RunSizes(deck.Solution).SolverIterations;

    private static void AssertSameAsDirect(string text, int mostIterations)
    {
        TestDeck iterated = Run(text).Solved();
        SubcaseSolution actual = iterated.Subcase(), expected = Run(text, SolverKind.Direct).Solved().Subcase();
        Assert.That(Iterations(iterated), Is.InRange(4, mostIterations));
        AssertClose(actual.Displacements, expected.Displacements);
        AssertClose(actual.Reactions, expected.Reactions);
        AssertClose(actual.ConstraintForces, expected.ConstraintForces);

        static void AssertClose(double[] a, double[] b) =>
            Assert.That(a.Zip(b, (x, y) => Math.Abs(x - y)).Max(), Is.LessThanOrEqualTo(1e-11 * b.Max(Math.Abs)));
    }

    // A run that fails has no summary to tell which solver it ended with.
    private sealed class WatchedSolver : ISparseSolver
    {
        public IFactorization Last { get; private set; }

        public IFactorization Analyse(SymmetricMatrix pattern, UnknownGroups groups, Workers workers) =>
            Last = new BuiltinSolver(SolverKind.Iterative).Analyse(pattern, groups, workers);

        public TestDeck Run(string text) => TestDeck.Run(text, TestDeck.Options(Method.Auto, 1) with { Solver = this });
    }
}

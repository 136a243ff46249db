using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Methods;

namespace MpcSolver.Tests.Methods;

/// <summary>Deep chains and wide rows, whose cost shows in the size of the factor.</summary>
internal sealed class LargeConstraintTests
{
    private const int Count = 3000;

    private static Method[] Exact => TestDeck.ExactMethods;

    [Test]
    public void ChainOfAnyDepthIsResolved([ValueSource(nameof(Exact))] Method method, [Values] bool isLoop)
    {
        string Tie(int i) =>
            $"CELAS2,{i},2.,{i}\n" + (i < Count || isLoop ? $"MPC,1,{i},0,1.,{i % Count + 1},0,-1.\n" : "");
        TestDeck run = TestDeck.Solve($"SPOINT,1,THRU,{Count}\nSLOAD,1,1,{2 * Count}.\n{Cards(Count, Tie)}", method);
        Assert.That(run.Displacement(Count / 2, 1), Is.EqualTo(1).Within(1e-10));
        Assert.That(run.Row("MPC", 1, row: 10).Multiplier, Is.EqualTo(2 * (Count - 10)).Within(1e-6));
        Assert.That(run.Solution.Sizes[0].RedundantRows, Is.EqualTo(isLoop ? 1 : 0));
        Assert.That(run.Solution.Sizes[0].FactorEntries, Is.LessThan(10 * Count));
    }

    // Each MPC's dependent is the master of the one before it, and the RBE2 ties every grid a second time.
    [Test]
    public void BackwardChainThatIsTiedTwiceStaysSparse([ValueSource(nameof(Exact))] Method method)
    {
        string Link(int i) => $"GRID,{i},,{i}.,0.,0.\nCELAS2,{i},2.,{i},1\n"
            + (i < Count ? $"MPC,1,{i},1,1.,{i + 1},1,-1.\n" : "");
        TestDeck run = TestDeck.Solve(
            $"{Cards(Count, Link)}GRID,9000\nRBE2,9001,9000,1,1,THRU,{Count}\nFORCE,1,9000,,{2 * Count}.,1.", method);

        // The RBE2's first row brings the whole load to grid 1, and each link hands on what its springs have left.
        Assert.That(run.Displacement(Count / 2, 1), Is.EqualTo(1).Within(1e-10));
        Assert.That(run.Row("RBE2", 9001).Multiplier, Is.EqualTo(-2 * Count).Within(1e-6));
        foreach (int link in (int[])[10, 65, 66, Count - 1])
            Assert.That(run.Row("MPC", 1, link).Multiplier, Is.EqualTo(2 * (Count - link)).Within(1e-6));
        Assert.That(run.Solution.Sizes[0].RedundantRows, Is.EqualTo(Count - 1));
        Assert.That(run.Faults.Select(fault => fault.Text), Has.None.StartWith("MPC"));
        Assert.That(TermsOfL(run), Is.LessThan(10 * Count));
    }

    // A cantilever of rigid bars on a spring of 1e6 in each component, with its grids on a wavy, rounded line.
    [Test]
    public void BackwardChainOfRigidBarsThatIsTiedTwiceStaysSparse([ValueSource(nameof(Exact))] Method method)
    {
        const int Bars = 600;
        string Bar(int i) => $"GRID,{i},,{i}.,{Math.Sin(i):F4},{Math.Cos(0.3 * i):F4}\n"
            + (i < Bars ? $"RBAR,{i},{i + 1},{i},123456\n" : "");
        TestDeck run = TestDeck.Solve($"""
            {Cards(Bars, Bar)}
            GRID,9000
            {Cards(6, c => $"CELAS2,{7000 + c},1.E6,9000,{c}\n")}
            RBE2,9001,9000,123456,1,THRU,{Bars}
            FORCE,1,{Bars},,1.,0.,1.,0.
            """, method);

        var (x, _, z) = run.Grid(Bars).Position;
        Assert.That(run.Displacement(Bars, 2), Is.EqualTo((1 + x * x + z * z) / 1e6).Within(1e-9));
        Assert.That(run.Solution.Sizes[0].RedundantRows, Is.EqualTo(6 * (Bars - 1)));
        Assert.That(run.Faults.Select(fault => fault.Text), Has.None.StartWith("RBAR"));
        Assert.That(TermsOfL(run), Is.LessThan(100 * Bars));
    }

    [TestCase(Method.Auto)]
    [TestCase(Method.Lagrange)]
    [TestCase(Method.Augmented)]
    [TestCase(Method.Penalty)]
    public void WideRowMakesNoDenseBlock(Method method)
    {
        TestDeck run = TestDeck.Solve(Spread(Count, referenceSpring: true), method);
        Assert.That(run.Displacement(1, 3), Is.EqualTo(0.5).Within(method == Method.Penalty ? 1e-6 : 1e-10));
        Assert.That(run.Solution.Sizes[0].FactorEntries, Is.LessThan(20 * Count));
    }

    [Test]
    public void EliminationSpreadsALoadWithoutFill()
    {
        TestDeck run = TestDeck.Solve(Spread(Count, referenceSpring: false), Method.Elimination);
        Assert.That(run.Displacement(1, 3), Is.EqualTo(1).Within(1e-10));
        Assert.That(run.Solution.Sizes[0].FactorEntries, Is.LessThan(20 * Count));
    }

    [Test]
    public void EliminationPointsToAutoWhereItCannotAvoidADenseBlock()
    {
        TestDeck run = TestDeck.Solve(Spread(2100, referenceSpring: true), Method.Elimination);
        Assert.That(run.Displacement(1, 3), Is.EqualTo(0.5).Within(1e-10));
        Assert.That(run.Message(Code.WideRow).Text, Does.Contain("RBE3 1").And.Contain("--method auto"));
    }

    [Test]
    public void EliminationRefusesADenseBlockThatCannotFit() => Assert.That(
        () => TestDeck.Run(Spread(50_000, referenceSpring: true), TestDeck.Options(Method.Elimination)),
        Throws.TypeOf<RunFailedException>().With.Message.Contains("--method auto"));

    // Each of 900 short rows adds up two means, of 150 and of 100 unit springs, and so has 250 masters.
    [Test]
    public void RowsThatBecomeWideThroughAChainMakeNoLargeBorder()
    {
        string Mean(int dependent, int first, int count) => $"MPC,1,{dependent},0,{count}.\n"
            + Cards(count, i => $",,{first + i - 1},0,-1.\n");
        string deck = "SPOINT,1,THRU,1152\n" + Cards(250, i => $"CELAS2,{i},1.,{i}\n")
            + Mean(251, 1, 150) + Mean(252, 151, 100)
            + Cards(900, i => $"MPC,1,{252 + i},0,1.,251,0,-1.\n,,252,0,-1.\nSLOAD,1,{252 + i},1.\n");
        TestDeck run = TestDeck.Solve(deck);
        Assert.That(run.Displacement(1152, 1), Is.EqualTo(900.0 / 150 + 900.0 / 100).Within(1e-10));
        Assert.That(run.Solution.Sizes[0].FactorEntries, Is.LessThan(250 * 250));
    }

    private static int TermsOfL(TestDeck run)
    {
        var (model, subcase) = (run.Model, run.Subcase().Subcase);
        Echelon echelon = EchelonBuilder.Build(subcase.Rows, subcase.SupportedDofs(model.DofCount), model.Extent);
        return echelon.ActiveRows.Concat(echelon.Redundant).Sum(row => row.Lower.Dofs.Length);
    }

    private static string Cards(int count, Func<int, string> card) =>
        string.Concat(Enumerable.Range(1, count).Select(card));

    // A ring of grids on unit springs under an RBE3, whose reference grid may have a spring as stiff as all of them.
    private static string Spread(int count, bool referenceSpring)
    {
        string OnRing(int i) =>
            $"GRID,{i},,{double.CosPi(2.0 * i / count):E16},{double.SinPi(2.0 * i / count):E16},0.\n" +
            $"CELAS2,{i},1.,{i},3\n";
        return $"""
            {Cards(count, OnRing)}
            GRID,{count + 1},,0.,0.,0.
            RBE3,1,,{count + 1},3,1.,3,1,THRU,{count}
            {(referenceSpring ? $"CELAS2,{count + 1},{count}.,{count + 1},3" : "")}
            FORCE,1,{count + 1},,{count}.,0.,0.,1.
            """;
    }
}

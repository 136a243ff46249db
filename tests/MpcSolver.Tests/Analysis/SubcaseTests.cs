using MpcSolver.Analysis;
using MpcSolver.Messages;
using MpcSolver.Methods;

namespace MpcSolver.Tests.Analysis;

internal sealed class SubcaseTests
{
    // Scalar points 1, 2 and 3 in a row, joined by springs of 2 and 4.
    private const string Bulk = """
        BEGIN BULK
        SPOINT,1,2,3
        CELAS2,1,2.,1,,2
        CELAS2,2,4.,2,,3
        SPC1,1,0,1
        SPC1,2,0,3
        SPCADD,12,1,2
        MPC,5,3,,1.,2,,-1.
        MPCADD,6,5
        SLOAD,10,2,12.
        SLOAD,20,3,4.
        SPCD,30,1,0,1.5
        LOAD,40,2.,.5,10,-1.,20

        """;

    private static Method[] Exact => TestDeck.ExactMethods;

    // Subcases are refined in blocks and lanes, so the count leaves a part of each over.
    [Test]
    public void EachOfManySubcasesGetsTheBitsThatItGetsAlone(
        [ValueSource(typeof(TestDeck), nameof(TestDeck.AllMethods))] Method method, [Values(13, 43)] int count)
    {
        string Deck(IEnumerable<int> ids) => "SPC = 1\nMPC = 6\n"
            + string.Concat(ids.Select(id => $"SUBCASE {id}\nLOAD = {100 + id}\n")) + Bulk
            + string.Concat(ids.Select(id => $"SLOAD,{100 + id},3,{id}.1\nSPCD,{100 + id},1,0,{id % 3}.\n"));
        TestDeck together = TestDeck.Run(Deck(Enumerable.Range(1, count)), TestDeck.Options(method, threads: 2));

        for (int id = 1; id <= count; id++)
        {
            Assert.That(together.Displacement(3, 1, id), Is.EqualTo(id % 3 + (id + 0.1) / 2).Within(1e-4).Percent);
            Assert.That(together.Reaction(1, 1, id), Is.EqualTo(-id - 0.1).Within(1e-9));
            SubcaseSolution alone = TestDeck.Run(Deck([id]), TestDeck.Options(method)).Subcase();
            Assert.That(together.Subcase(id).Displacements, Is.EqualTo(alone.Displacements));
            Assert.That(together.Subcase(id).Reactions, Is.EqualTo(alone.Reactions));
        }
    }

    [Test]
    public void SetsMayDifferBetweenSubcases([ValueSource(nameof(Exact))] Method method)
    {
        TestDeck run = TestDeck.Solve($"""
            SPC = 1
            LOAD = 20
            SUBCASE 1
            SUBCASE 2
            MPC = 6
            SUBCASE 3
            SPC = 12
            LOAD = 10
            SUBCASE 4
            LOAD = 30
            SUBCASE 5
            LOAD = 40
            SUBCOM 6
            SUBSEQ = 1., -2., 0., 0., 0.
            {Bulk}
            """, method);
        Assert.That(Enumerable.Range(1, 6).Select(subcase => run.Displacement(3, 1, subcase)),
            Is.EqualTo(new[] { 3, 2, 0, 1.5, 0, -1 }).Within(1e-12));
        Assert.That(Enumerable.Range(1, 6).Select(subcase => run.Reaction(1, 1, subcase)),
            Is.EqualTo(new[] { -4.0, -4, -4, 0, -4, 4 }).Within(1e-12));
        Assert.That(run.Row("MPC", 5, subcase: 6).Multiplier, Is.EqualTo(-8).Within(1e-12));
        Assert.That(run.Faults, Is.Empty);
    }

    [Test]
    public void SubcasesWithTheSameRestraintsShareOneFactorization([ValueSource(nameof(Exact))] Method method)
    {
        var solver = new CountingSolver();
        static string Subcase(int id) => $"SUBCASE {id}\nLOAD = {10 + id % 4 * 10}\n";
        string control = string.Concat(Enumerable.Range(1, 40).Select(Subcase));
        var options = TestDeck.Options(method) with { Solver = solver };
        TestDeck run = TestDeck.Run($"SPC = 1\nMPC = 5\n{control}{Bulk}", options).Solved();
        Assert.That(solver.Factorizations, Is.EqualTo(1));
        Assert.That(run.Displacement(3, 1, subcase: 40), Is.EqualTo(6).Within(1e-12));
    }

    [Test]
    public void SetThatNoSubcaseSelectsIsAWarning()
    {
        TestDeck run = TestDeck.Solve($"SPC = 12\nLOAD = 40\n{Bulk}");
        Assert.That(run.Faults.Where(fault => fault.Code == Code.UnusedSet).Select(fault => fault.Text),
            Has.One.Contains("MPC = ").And.One.Contains("30"));
    }

    [TestCase("SPC = 99", "", Code.UndefinedSet)]
    [TestCase("SPC = 2\nLOAD = 30", "", Code.SpcdWithoutSupport)]
    [TestCase("SPC = 1", "SPC,1,1,0,2.", Code.ConflictingSupports)]
    [TestCase("SPC = 1\nLOAD = 41", "LOAD,41,1.,1.,77", Code.UndefinedSet)]
    public void FaultySelectionIsAnError(string control, string cards, string code) =>
        Assert.That(TestDeck.Run($"{control}\n{Bulk}{cards}").Message(code).Severity, Is.EqualTo(Severity.Error));
}

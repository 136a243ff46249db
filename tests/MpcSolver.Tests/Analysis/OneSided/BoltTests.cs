using MpcSolver.Messages;
using MpcSolver.Methods;

namespace MpcSolver.Tests.Analysis.OneSided;

/// <summary>
/// A bolt takes Φ = k_bolt / (k_bolt + k_joint) of the load, until the joint opens at F_preload / (1 − Φ).
/// </summary>
internal sealed class BoltTests
{
    private static string Flange => File.ReadAllText(TestDeck.ExamplePath("bolted-flange"));

    private static string Replace(string text, string old, string by) =>
        text.Replace(old, by, StringComparison.Ordinal);

    private static double Clamping(TestDeck deck, int subcase) =>
        deck.Subcase(subcase).Rows.Where(row => row.Row.Contact is not null).Sum(row => row.Multiplier);

    private static void SharesAsTheTextbookSays(TestDeck deck, Func<int, double> boltForce)
    {
        int[] subcases = [1, 2, 3];
        Assert.That(deck.Faults, Is.Empty);
        Assert.That(subcases.Select(boltForce), Is.EqualTo(new[] { 40000.0, 44000, 60000 }).Within(0.1));
        Assert.That(subcases.Select(id => Clamping(deck, id)), Is.EqualTo(new[] { 40000.0, 24000, 0 }).Within(0.1));
    }

    [Test]
    public void BeamBoltSharesTheLoad([ValueSource(typeof(TestDeck), nameof(TestDeck.AllMethods))] Method method)
    {
        var deck = TestDeck.Example("bolted-flange", method);
        SharesAsTheTextbookSays(deck, subcase => deck.Result(1, "axial_a", subcase));
    }

    [Test]
    public void ChainOfBeamsIsTightenedOnceAndItsForcesAreScaled()
    {
        string text = Replace(Flange, "CBAR,1,2,1,2,", "GRID,3,,0.,0.,1.\nCBAR,2,2,3,2,1.,0.,0.\nCBAR,1,2,1,3,");
        text = Replace(text, "BOLT,1,1,1\nBOLTFOR,5,40000.", "BOLT,1,1,1,2\nBOLTLD,5,2.,4.,6\nBOLTFOR,6,5000.");
        var deck = TestDeck.Solve(text);
        SharesAsTheTextbookSays(deck, subcase => deck.Result(2, "axial_a", subcase));
    }

    [Test]
    public void ControlGridIsLockedAndItsReactionIsTheBoltsForce()
    {
        string text = Replace(Flange, "CBAR,1,2,1,2,",
            "GRID,3,,0.,0.,0.\nGRID,4,,0.,0.,0.\nGRID,5,,0.,0.,0.,,12456\nCBAR,2,2,4,2,1.,0.,0.\nCBAR,1,2,1,3,");
        text = Replace(Replace(text, "BOLTLD = 5", "LOAD = 1"), "BOLT,1,1,1\nBOLTFOR,5,40000.,1",
            "BOLT,1,5\n,TOP,4\n,BOTTOM,3\n" + string.Concat("123".Select(set => $"FORCE,{set},5,,40000.,0.,0.,1.\n")));
        var deck = TestDeck.Solve(text);
        SharesAsTheTextbookSays(deck, subcase => deck.Reaction(5, 3, subcase));
        SharesAsTheTextbookSays(deck, subcase => deck.Result(2, "axial_a", subcase));
    }

    [TestCase(49990, 8)]
    [TestCase(50010, 0)]
    public void JointOpensAtTheTextbookLoad(int load, double clamping) => Assert.That(
        Clamping(TestDeck.Solve(Replace(Flange, "FORCE,3,2,0,60000.", $"FORCE,3,2,0,{load}.")), 3),
        Is.EqualTo(clamping).Within(1e-6));

    [Test]
    public void HeatActsAfterTheBoltIsLocked()
    {
        // The bolt alone grows by 20 × 1e-5 × 50 = 0.01, which costs that times the two stiffnesses in series.
        string text = Replace(Flange, "PBAR,2,1,", "MAT1,2,210000.,,0.,,1.-5\nTEMPD,9,50.\nPBAR,2,2,");
        var deck = TestDeck.Solve(Replace(text, "LABEL = tightened", "TEMP(LOAD) = 9"));
        Assert.That(deck.Result(1, "axial_a", 1), Is.EqualTo(40000 - 0.01 * 0.84e6).Within(1e-6));
    }

    [TestCase("BOLT,1,4,0,3,101,102", Code.BadValue, "ETYPE")]
    [TestCase("BOLT,1,1,101", Code.BadValue, "CHEXA 101")]
    public void RefusesByName(string bolt, string code, string words) =>
        Assert.That(TestDeck.Run(Replace(Flange, "BOLT,1,1,1", bolt)).Message(code).Text, Does.Contain(words));
}

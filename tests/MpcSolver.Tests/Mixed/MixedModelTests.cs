using MpcSolver.Cards;
using MpcSolver.Methods;
using MpcSolver.Tests.Mixed.Features;
using MpcSolver.Tests.Mixed.Modelling;
using static MpcSolver.Tests.Mixed.Modelling.Quantity;

namespace MpcSolver.Tests.Mixed;

/// <summary>
/// Random models that mix every element, constraint and load, held to what must be true of any structure. Such laws
/// need no known answer, and they catch a wrong model whose equations are solved perfectly.
/// </summary>
/// <remarks>
/// MPCSOLVE_SEEDS=17 or MPCSOLVE_SEEDS=1-10000 picks other seeds than the usual one for each feature.
/// </remarks>
internal sealed class MixedModelTests
{
    // Round-off, which a model's conditioning and its distance from the origin magnify.
    private const double Same = 1e-6;

    // The springs of the penalty method stretch by about 1e-6 of the motion, and forces are less accurate than that.
    private const double SameByPenalty = 1e-4;

    // Eight columns move a grid by up to 0.002 mm, in parts as thin as 2 mm. A locked model is off by far more.
    private const double CloseWhenRounded = 1e-2;

    // A gap changes levers of 2 mm, and so the answer in proportion. What does not vanish with the gap is a jump.
    private const double ClosePerMillimetreOfGap = 10;

    private static readonly Units[] OtherUnits =
        [new(1e-3, 1, 1), new(1e-3, 1e-6, 1), new(1 / 25.4, 1 / 4.448, 1.8), new(1e3, 1e6, 1)];

    private static IEnumerable<int> UsualSeeds => Enumerable.Range(1, Feature.All.Length);

    public static IEnumerable<int> Seeds =>
        Environment.GetEnvironmentVariable("MPCSOLVE_SEEDS")?.Split('-').Select(int.Parse).ToArray() is [_, ..] range
            ? Enumerable.Range(range[0], range[^1] - range[0] + 1)
            : UsualSeeds;

    [Test]
    public void ModelObeysTheLaws([ValueSource(nameof(Seeds))] int seed)
    {
        using var trial = new Trial(seed);
        var dice = new Dice(int.MaxValue - seed);
        void Expect(string name, Variant variant, Answer expected, Func<Kind, double> scale, double share)
        {
            Method method = dice.Pick(TestDeck.AllMethods);
            double allowed = method == Method.Penalty ? Math.Max(share, SameByPenalty) : share;
            Answer answer = trial.Solve(name, variant, method);
            if (answer?.Difference(expected, scale) is var (off, where) && !(off <= allowed))
                trial.Fail(name, method, $"off by {off:g2}, since {where}");
        }

        if (trial.Solve("plain", Variant.Plain, dice.Pick(TestDeck.ExactMethods)) is { } plain)
        {
            foreach (var (name, variant, share) in Changes(dice, gap: Math.Pow(10, -dice.From(2, 6))))
            {
                // Where the run itself warns of the forces, only translations must stay close as the geometry changes.
                // Those forces turn the tied grids about their normals, which hardly anything resists.
                bool onlyMotions = plain.HasDoubtfulForces && name is "rounded" or "gap";
                double Scale(Kind kind) =>
                    onlyMotions && kind != Kind.Motion ? double.PositiveInfinity : plain.Largest(kind);
                Expect(name, variant, plain, Scale, share);
            }
        }
        Variant heated = new() { IsHeatedFreely = true, Gap = dice.Pick(0, 0.01) * dice.Direction() };
        Expect("heated", heated, new Answer(), IfHeatWereHindered, Same);
        trial.AssertSound();
    }

    [Test]
    public void GridForcesBalanceAndEnergyIsHalfTheWork([ValueSource(nameof(Seeds))] int seed)
    {
        using var trial = new Trial(seed);
        var dice = new Dice(int.MaxValue - seed);
        Method method = dice.Pick(TestDeck.ExactMethods);
        var deck = MixedDeck.Of(seed, new Variant { OtherSubcase = Conditions.Subcase - 1, Turn = dice.Axes() });
        if (trial.Run("all-tables", deck, method, "--tables", "all") is { } run)
        {
            var laws = new LoadPathLaws(run, $"{Conditions.Subcase}");
            if (laws.Imbalance(lever: (20 * Mm).Value) is not <= Same and var imbalance)
                trial.Fail("all-tables", method, $"the forces on a grid sum to {imbalance:g2} of the largest");

            // Heated rubber also has the work of its pressure on its swelling, which no table lists.
            bool hasRubber = deck.Text.Contains("Rubber", StringComparison.Ordinal);
            if (!hasRubber && laws.EnergyGap() is not <= Same and var gap)
                trial.Fail("all-tables", method, $"the energy is off by {gap:g2} of the work");
        }
        trial.AssertSound();
    }

    [Test]
    public void UsualSeedsHaveEveryElementConstraintAndLoad() => Assert.That(
        CardTable.Types.Values
            .Where(type => type.Stage is CardStage.Elements or CardStage.Constraints or CardStage.Loads)
            .Select(type => type.Name)
            .Except(UsualSeeds.SelectMany(seed => MixedDeck.Of(seed, Variant.Plain).Text.Split('\n'))
                .Concat(MixedDeck.Of(1, new Variant { Inrel = -1 }).Text.Split('\n'))
                .Select(line => line.Split(',')[0])),
        Is.Empty, "a new card needs a Feature");

    /// <summary>What may be done to a deck, and by what share that may change its answer.</summary>
    private static (string Name, Variant Variant, double Share)[] Changes(Dice dice, double gap) =>
    [
        ("subcase-added", new() { OtherSubcase = Conditions.Subcase + dice.Pick(-1, 1) }, Same),
        ("moved", new() { Shift = Math.Pow(10, dice.From(1, 4)) * dice.Place() }, Same),
        ("turned", new() { Turn = dice.Axes() }, Same),
        ("other-units", new() { Units = dice.Pick(OtherUnits) }, Same),
        ("rounded", new() { IsRounded = true }, CloseWhenRounded),
        ("gap", new() { Gap = gap * dice.Direction() }, ClosePerMillimetreOfGap * gap),
    ];

    // E α ΔT, and its force on a bar. Motions are not judged, since those that nothing resists are held at zero.
    private static double IfHeatWereHindered(Kind kind)
    {
        Quantity stress = Materials.Modulus * Materials.Alpha * Conditions.FreeHeat;
        return kind switch
        {
            Kind.Stress => stress.Value,
            Kind.Force => (stress * 100 * Mm2).Value,
            _ => double.PositiveInfinity,
        };
    }
}

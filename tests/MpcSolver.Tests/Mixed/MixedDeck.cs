using MpcSolver.Tests.Mixed.Features;
using MpcSolver.Tests.Mixed.Modelling;
using static MpcSolver.Tests.Mixed.Modelling.Quantity;

namespace MpcSolver.Tests.Mixed;

/// <summary>The deck of one seed's model in one variant.</summary>
/// <param name="GridsInBasic">Those whose components do not turn with the model.</param>
internal sealed record MixedDeck(string Text, Variant Variant, HashSet<int> GridsInBasic)
{
    // Enough for features to meet, and few enough that a small error is not lost in a large model.
    private const int RandomFeatures = 3;

    private const int OtherSupports = 21, OtherUnion = 22, OtherEquations = 23, OtherLoads = 24;

    /// <summary>Seeds take turns at one of their features, so that a short run of them leaves none out.</summary>
    public static MixedDeck Of(int seed, Variant variant)
    {
        var model = new MixedModel(seed, variant);
        Feature[] chosen = [Feature.All[seed % Feature.All.Length], .. model.Dice.Some(RandomFeatures, Feature.All)];
        Feature[] features =
            [.. Feature.All.Intersect(chosen).Where(feature => feature.ExpandsFreely || !variant.IsHeatedFreely)];

        // A periodic cell turns freely only if its jump turns too, which is no rigid motion of its grids.
        if (variant.Inrel != 0)
            features = [.. features.Where(feature => feature is not (PeriodicSlab or UnlikeSides or SolvedInSteps))];

        // An exact link gives way to what cannot be solved with it, unless it is the seed's own feature.
        if (Array.Exists(features, feature => feature is SolvedInSteps))
        {
            features = Array.FindAll(
                features, feature => chosen[0] is ExactLink ? feature is not SolvedInSteps : feature is not ExactLink);
        }
        foreach (Feature feature in features)
            feature.AddTo(model);

        var subcases = new SortedList<int, string> { [Conditions.Subcase] = model.Conditions.Close() };
        if (variant.OtherSubcase is { } other)
            subcases[other] = AddSubcase(model, other);
        string text = $"""
            $ Seed {seed}: {string.Join(", ", features.Select(feature => feature.GetType().Name))}
            SOL 101
            CEND
            RIGID = LAGRAN
            {string.Join('\n', model.Commands)}
            {string.Concat(subcases.Values)}
            BEGIN BULK
            {model.Bulk}ENDDATA

            """;
        return new MixedDeck(
            text, variant, [.. model.Geometry.Nodes.Where(node => node.Cd is null).Select(node => node.Id)]);
    }

    // It has none of the props, equations and loads of the subcase under test, but some of its own.
    private static string AddSubcase(MixedModel model, int id)
    {
        var (dice, bulk) = (model.Dice, model.Bulk);
        bulk.Add("SPCADD", OtherUnion, Conditions.Mounts, OtherSupports);
        bulk.Add("SPC1", OtherSupports, dice.From(1, 3), dice.Some(2, model.Points));
        foreach (Mesh part in dice.Some(1, model.Parts))
            bulk.Add("SPC1", OtherSupports, part.Cd == part.Slab.Frame ? "6" : "456", part.Nodes);
        Node point = dice.Pick(model.Points);
        bulk.Add("MPC", OtherEquations, point, dice.From(1, 3), 1.0, model.AnyHub(), dice.From(4, 6), 10 * Mm);
        bulk.Add("FORCE", OtherLoads, dice.Pick(model.Points), 0, 1e3 * N, dice.Direction());
        return $"SUBCASE {id}\n  SPC = {OtherUnion}\n  MPC = {OtherEquations}\n  LOAD = {OtherLoads}\n";
    }
}

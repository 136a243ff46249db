using MpcSolver.Constraints.Contact;
using MpcSolver.Deck;
using MpcSolver.Elements.Beams;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Contact;

/// <summary>A BOLTFOR's force in one bolt.</summary>
internal sealed record BoltForce(Card Card, int Bolt, double Force);

/// <summary>MSC's BOLT, and NX's BOLT, BOLTFOR and BOLTLD.</summary>
internal static class BoltCards
{
    public static CardType[] Types =>
    [
        new("BOLT", CardStage.Constraints, (card, model) => model.Bolts().Define(card, _ => Read(card, model))),
        new("BOLTFOR", CardStage.Loads, ReadForces),
        new("BOLTLD", CardStage.Unions, ReadCombination),
    ];

    public static IdTable<Card> Bolts(this ModelBuilder model) => model.Table<Card>("BOLT", Code.UndefinedElement);

    public static bool HasControlGrid(Card bolt) => bolt.Is(Card.FieldsPerLine + 1, "TOP");

    /// <summary>One beam of each chain that an NX bolt lists. A cut there sets the force in all of the chain.</summary>
    public static List<Beam> BeamsToCut(Card bolt, ModelBuilder model)
    {
        List<Beam> left = model.Elements.GetAll(bolt, bolt.IdList(3)).ConvertAll(element => element switch
        {
            Beam { CanBeCut: true } beam => beam,
            Beam => throw bolt.Error(Code.BadValue, $"{element.Origin} is pinned along its axis; remove that pin flag"),
            _ => throw bolt.Error(Code.BadValue, $"{element.Origin} is neither a CBAR nor a CBEAM; take it out"),
        });
        if (left.Count == 0)
            throw bolt.Error(3, Code.MissingField, "it lists no element; give the ids of its beams");
        var cuts = new List<Beam>();
        while (left.Count > 0)
        {
            cuts.Add(left[0]);
            HashSet<Grid> chain = [.. left[0].Grids];
            while (left.Find(beam => chain.Overlaps(beam.Grids)) is { } next)
            {
                chain.UnionWith(next.Grids);
                left.Remove(next);
            }
        }
        return cuts;
    }

    // NX's bolt has no effect until it is loaded, and is read then.
    private static Card Read(Card card, ModelBuilder model)
    {
        if (HasControlGrid(card))
            model.Constraints.Add(ReadCut(card, model));
        else
            card.IgnoreRest(2);
        return card;
    }

    private static CutBolt ReadCut(Card card, ModelBuilder model)
    {
        const int TopField = Card.FieldsPerLine + 1;
        int bottomField =
            Enumerable.Range(TopField, card.Count - TopField + 1).FirstOrDefault(f => card.Is(f, "BOTTOM"));
        if (bottomField == 0)
            throw card.Error(Code.MissingField, "it has no BOTTOM; list the grids on the cut's other side");
        card.Ignore(TopField);
        card.Ignore(bottomField);
        Grid control = model.Grid(card, 2);
        List<Grid> Side(int from, int to) => model.Grids.GetAll(card, card.IdList(from, to));
        List<Grid> top = Side(TopField + 1, bottomField - 1), bottom = Side(bottomField + 1, card.Count);
        if (top.Count != bottom.Count || top.Count == 0)
        {
            throw card.Error(bottomField, Code.BadValue,
                $"TOP has {Wording.Count(top.Count, "grid")} and BOTTOM {bottom.Count}; list them in pairs");
        }
        HashSet<Grid> seen = [control];
        if (top.Concat(bottom).FirstOrDefault(grid => grid.IsScalar || !seen.Add(grid)) is { } wrong)
            throw card.Error(Code.BadValue, $"point {wrong.Id} is a scalar point or is named twice; list other grids");
        return new CutBolt(card.Origin(), control, [.. top.Zip(bottom)]);
    }

    private static void ReadForces(Card card, ModelBuilder model)
    {
        List<BoltForce> set = model.BoltSets.Of(card);
        double force = card.Real(2);
        List<Card> bolts = model.Bolts().GetAll(card, card.IdList(3));
        if (bolts.Count == 0 && !model.Log.HasErrors)
            throw card.Error(3, Code.MissingField, "it lists no bolt; give the ids of BOLT cards");
        if (bolts.Find(HasControlGrid) is { } cut)
            throw card.Error(Code.BadValue, $"{cut.Label} has a control grid; put a FORCE on that instead");
        set.AddRange(bolts.Select(bolt => bolt.Id(1)).Distinct().Select(id => new BoltForce(card, id, force)));
    }

    // An overall scale, and then pairs of a scale and a set.
    private static void ReadCombination(Card card, ModelBuilder model)
    {
        if (model.BoltSets.Combine(card, mayRecur: false) is not { } parts)
            return;
        double overall = card.Real(2);
        for (int field = 3; field <= card.Count; field += 2)
        {
            if (!card.IsPadding(field, 2))
                parts.Add(new SetPart(card.Id(field + 1), overall * card.Real(field), card, field + 1));
        }
    }
}

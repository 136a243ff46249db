using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards;

/// <summary>Grids and scalar points.</summary>
internal static class GridCards
{
    private const int PositionFrameField = 2;

    /// <summary>Fourth powers of lengths must not overflow.</summary>
    private const double FarthestPosition = 1e50;

    public static CardType[] Types =>
    [
        new("GRDSET", CardStage.Settings, ReadGridDefaults),
        new("GRID", CardStage.Grids, (card, model) => model.Grids.Define(card, model, ReadGrid)),
        new("SPOINT", CardStage.Grids, ReadScalarPoints),
    ];

    /// <summary>A GRID's position as it is given, in its CP frame.</summary>
    public static FramePoint GivenPosition(Card grid, ModelBuilder model) =>
        FramePoint.Read(grid, 3, WithDefault(grid, PositionFrameField, model), PositionFrameField);

    /// <summary>Gives each grid its place, when all are known and before anything refers to one.</summary>
    /// <param name="elementCards">Scalar elements among them may define further scalar points.</param>
    public static List<Grid> Number(ModelBuilder model, List<Card> elementCards)
    {
        foreach (Card card in elementCards)
            model.DefineScalarPoints(card);
        List<Grid> grids = model.Grids.Values;
        for (int index = 0; index < grids.Count; index++)
        {
            if (grids[index].Index != index)
                model.Grids.Replace(grids[index].Id, grids[index] = grids[index] with { Index = index });
        }
        return grids;
    }

    // GRDSET has CP, CD and PS in the same fields as GRID.
    private static Card WithDefault(Card grid, int field, ModelBuilder model) =>
        model.Defaults.Count > 0 && grid.IsBlank(field) ? model.Defaults.GetValueOrDefault("GRDSET", grid) : grid;

    private static void ReadGridDefaults(Card card, ModelBuilder model)
    {
        model.Defaults.TryAdd(card.Name, card);
        Card first = model.Defaults[card.Name];
        if (!first.HasSameFields(card))
            throw card.Error(Code.DuplicateId, $"a deck has one GRDSET, and another is at {first.Source}");
        card.Ignore(PositionFrameField);
        card.Ignore(6, 7);
        RefuseSuperelement(card);
    }

    private static Grid ReadGrid(Card card, ModelBuilder model)
    {
        FramePoint given = GivenPosition(card, model);
        Frame frame = model.Frame(given.Card, given.FrameField);
        Vec3 position = frame.PointToBasic(given.Coordinates);
        if (!(position.Length <= FarthestPosition))
            throw card.Error(Code.BadValue, $"it is over {FarthestPosition:0E+0} from the origin; check its exponents");
        RefuseSuperelement(card);
        return new Grid(card.Id(1), position)
        {
            DisplacementFrame = model.Frame(WithDefault(card, 6, model), 6),
            PositionFrame = frame,
            Rounding = frame.LengthOf(given.Errors, given.Coordinates),
            PermanentSupports = WithDefault(card, 7, model).ComponentMask(7),
            Source = card.Source,
            // Right where the ids ascend, which spares those grids a copy when all are numbered.
            Index = model.Grids.Count - 1,
        };
    }

    private static void RefuseSuperelement(Card card)
    {
        if (card.Integer(8, 0) != 0)
            throw card.Error(8, Code.UnsupportedField, "superelements are not supported; leave SEID blank");
    }

    private static void ReadScalarPoints(Card card, ModelBuilder model)
    {
        List<IdRange> list = model.NamedRanges(card.Name).Add(card.IdList(1));
        foreach (IdRange range in list)
            model.ListedScalarPoints += range.Count;
        if (model.ListedScalarPoints > DeckLimits.ScalarPoints)
        {
            throw card.Error(Code.DeckLimit,
                $"a deck's SPOINT cards may list at most {DeckLimits.ScalarPoints:N0} scalar points; check the ranges");
        }
        foreach (IdRange range in list)
        {
            for (int k = 0; k < range.Count; k++)
                AddScalarPoint(card, range.Field, range.First + k * range.Step, model);
        }
    }

    private static void AddScalarPoint(Card card, int field, int id, ModelBuilder model)
    {
        if (!model.Grids.Contains(id))
        {
            model.Grids.Add(card, id, new Grid(id, default) { IsScalar = true, Source = card.Source });
        }
        else if (model.Grids.Find(id) is { IsScalar: false } grid)
        {
            throw card.Error(field, Code.DuplicateId,
                $"id {id} is already taken by the GRID at {grid.Source}; renumber one of them");
        }
    }
}

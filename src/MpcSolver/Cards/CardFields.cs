using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards;

/// <summary>Kinds of field that many cards share.</summary>
internal static class CardFields
{
    public static CardOrigin Origin(this Card card) => new(card.Name, card.Id(1), card.Source);

    /// <summary>The property in field 2, whose id is the element's own if that is blank.</summary>
    public static T OfElement<T>(this IdTable<T> properties, Card card)
        where T : class => properties.Get(card, 2, card.Id(2, card.Id(1)));

    /// <summary>Passes over fields that change no result, but must be numbers if they are given.</summary>
    public static void IgnoreReals(this Card card, int from, int to)
    {
        for (int field = from; field <= to; field++)
            card.Real(field, 0);
    }

    /// <summary>True if two positions differ by no more than the round-off of passing through frames.</summary>
    public static bool Coincide(Vec3 a, Vec3 b) =>
        (b - a).Length <= RoundOff.RepeatedCancellation * (a.Length + b.Length);

    /// <summary>Three reals, each 0 if blank.</summary>
    public static Vec3 Vector(this Card card, int field) =>
        new(card.Real(field, 0), card.Real(field + 1, 0), card.Real(field + 2, 0));

    public static double Positive(this Card card, int field, string name)
    {
        double value = card.Real(field);
        return value > 0 ? value : throw card.Error(field, Code.BadValue, $"{name} must be positive");
    }

    /// <summary>A real that is 0 if blank.</summary>
    public static double NonNegative(this Card card, int field, string name)
    {
        double value = card.Real(field, 0);
        return value >= 0 ? value : throw card.Error(field, Code.BadValue, $"{name} must not be negative");
    }

    /// <summary>A list of components that must not be empty.</summary>
    public static int Components(this Card card, int field)
    {
        int mask = card.ComponentMask(field);
        if (mask == 0)
            throw card.Error(field, Code.MissingField, "components are needed here, as digits from 1 to 6");
        return mask;
    }

    /// <summary>The frame whose id is in a field; the basic one if that is blank or 0.</summary>
    public static Frame Frame(this ModelBuilder model, Card card, int field) =>
        card.Integer(field, 0) == 0
            ? Model.Frame.Basic
            : model.Frames.Get(card, field).Resolved ?? throw new AlreadyReportedException();

    /// <summary>A grid that has a position, so not a scalar point.</summary>
    public static Grid Grid(this ModelBuilder model, Card card, int field) =>
        RequirePosition(model.Grids.Get(card, field), card, field);

    /// <summary>The grids and scalar points of a list with THRU and BY.</summary>
    /// <param name="named">If given, ranges leave out what it covers, and are added to it.</param>
    public static List<Grid> ListedPoints(
        this ModelBuilder model, Card card, int from, int to = int.MaxValue, RangeUnion? named = null)
    {
        List<IdRange> list = card.IdList(from, to);
        if (list.Count == 0)
            throw card.Error(from, Code.MissingField, "at least one grid is needed here");
        List<IdRange> fresh = named?.Add(list) ?? list;
        List<Grid> grids = model.Grids.GetAll(card, fresh);
        if (grids.Count == 0 && fresh.SequenceEqual(list) && !model.Log.HasErrors)
        {
            model.Log.Warning(Code.EmptyRange, card.Source,
                $"{card.Label}: no grid lies in its range, so it has no effect");
        }
        return grids;
    }

    /// <summary>The grids of a list with THRU and BY, none of them a scalar point.</summary>
    public static List<Grid> GridList(this ModelBuilder model, Card card, int from, int to = int.MaxValue)
    {
        List<Grid> grids = model.ListedPoints(card, from, to);
        foreach (Grid grid in grids)
            RequirePosition(grid, card, from);
        return grids;
    }

    /// <summary>Pairs of a point and its components, to the card's end: each point, and the field after it.</summary>
    public static IEnumerable<(Grid Grid, int Field)> PointsWithComponents(this ModelBuilder model, Card card, int from)
    {
        for (int field = from; field == from || field <= card.Count; field += 2)
        {
            // The pairs of a continuation may begin in its first field or its second.
            if (field % Card.FieldsPerLine <= 1 && card.IsBlank(field) && field > from)
                field++;
            if (field == from || !card.IsPadding(field, 2))
                yield return (model.Grids.Get(card, field), field + 1);
        }
    }

    /// <summary>The components that a field names at a grid. A scalar point takes 0, 1 or a blank.</summary>
    public static int ComponentsAt(this Card card, int field, Grid grid)
    {
        if (!grid.IsScalar)
            return card.Components(field);
        return card.ComponentMask(field) <= 1
            ? 1
            : throw card.Error(field, Code.BadValue, $"{grid.Id} is a scalar point, so its component is 0 or blank");
    }

    /// <summary>The one component, 0 to 5, that a field names at a grid.</summary>
    public static int ComponentAt(this Card card, int field, Grid grid)
    {
        int mask = card.ComponentsAt(field, grid);
        for (int component = 0; component < Dofs.PerGrid; component++)
        {
            if (mask == 1 << component)
                return component;
        }
        throw card.Error(field, Code.BadValue, "one component is needed here, a digit from 1 to 6");
    }

    private static Grid RequirePosition(Grid grid, Card card, int field) => grid.IsScalar
        ? throw card.Error(field, Code.BadValue, $"{grid.Id} is a scalar point, but a GRID is needed here")
        : grid;
}

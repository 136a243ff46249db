using MpcSolver.Deck;
using MpcSolver.Model;

namespace MpcSolver.Cards;

/// <summary>CORD1R/C/S and CORD2R/C/S. They may rest on each other in any order, so are resolved later.</summary>
internal static class FrameCards
{
    public static CardType[] Types =>
    [
        new("CORD1R", CardStage.Frames, ReadOnGrids),
        new("CORD1C", CardStage.Frames, ReadOnGrids),
        new("CORD1S", CardStage.Frames, ReadOnGrids),
        new("CORD2R", CardStage.Frames, ReadOnPoints),
        new("CORD2C", CardStage.Frames, ReadOnPoints),
        new("CORD2S", CardStage.Frames, ReadOnPoints),
    ];

    private static void ReadOnPoints(Card card, ModelBuilder model) => model.Frames.Define(card, id =>
    {
        card.Ignore(2);
        FramePoint PointAt(int field) => FramePoint.Read(card, field, card, 2);
        return new FrameDefinition(id, card) { Points = [PointAt(3), PointAt(6), PointAt(9)] };
    });

    private static void ReadOnGrids(Card card, ModelBuilder model)
    {
        for (int first = 1; first == 1 || (first == 5 && !card.IsPadding(5, 4)); first += 4)
        {
            card.Ignore(first + 1, first + 3);
            model.Frames.Define(card, id => new FrameDefinition(id, card) { FirstGridField = first + 1 }, first);
        }
    }
}

/// <summary>Coordinates in the frame whose id is in a card's field.</summary>
/// <param name="Errors">How far each coordinate may have been rounded.</param>
internal readonly record struct FramePoint(Card Card, int FrameField, Vec3 Coordinates, Vec3 Errors)
{
    public int FrameId => Card.Integer(FrameField, 0);

    /// <summary>The point in three fields of a card. Its frame may be named on another, as on a GRDSET.</summary>
    public static FramePoint Read(Card card, int field, Card frameCard, int frameField)
    {
        double Error(int axis) => TypedDigits.Rounding(card.Peek(field + axis));
        return new FramePoint(frameCard, frameField, card.Vector(field), new Vec3(Error(0), Error(1), Error(2)));
    }

    public Vec3 ToBasic(ModelBuilder model) => model.Frame(Card, FrameField).PointToBasic(Coordinates);

    /// <summary>How far its own digits, and those of the frames under it, may have moved it.</summary>
    public double Rounding(ModelBuilder model)
    {
        Frame frame = model.Frame(Card, FrameField);
        return frame.LengthOf(Errors, Coordinates) + frame.RoundingAt(ToBasic(model));
    }
}

/// <summary>A frame as its card gives it: the origin, a point on the z axis and a point in the xz plane.</summary>
internal sealed class FrameDefinition(int id, Card card)
{
    public int Id { get; } = id;

    public Card Card { get; } = card;

    /// <summary>Null for a CORD1 until its grids are looked up.</summary>
    public FramePoint[]? Points { get; set; }

    public int FirstGridField { get; init; }

    /// <summary>Null if the frame is faulty or not yet resolved.</summary>
    public Frame? Resolved { get; set; }
}

using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Lines;

/// <summary>CBUSH and CBUSH1D, with their properties. Damping and recovery coefficients change no force.</summary>
internal static class BushCards
{
    public static CardType[] Types =>
    [
        new("PBUSH", CardStage.Properties, (card, model) => Bushes(model).Define(card, _ => ReadProperty(card))),
        new("PBUSH1D", CardStage.Properties, (card, model) => Struts(model).Define(card, _ => ReadStrutProperty(card))),
        CardType.OfElement("CBUSH", ReadBush),
        CardType.OfElement("CBUSH1D", ReadStrut),
    ];

    private static IdTable<BushProperty> Bushes(ModelBuilder model) => model.Properties<BushProperty>("PBUSH");

    private static IdTable<BushProperty> Struts(ModelBuilder model) => model.Properties<BushProperty>("PBUSH1D");

    // Each line has a word in its second field, in any order.
    private static BushProperty ReadProperty(Card card)
    {
        var property = new BushProperty(new double[6]);
        var seen = new HashSet<string>();
        for (int field = 2; field <= card.Count; field += Card.FieldsPerLine)
        {
            string word = card.Text(field);
            if (word != "" && !seen.Add(word))
                throw card.Error(field, Code.BadValue, $"{word} is given twice; keep one line");
            switch (word)
            {
                case "K":
                    for (int spring = 0; spring < 6; spring++)
                        property.Stiffnesses[spring] = card.Real(field + 1 + spring, 0);
                    break;
                case "M":
                    property = property with { Mass = card.Real(field + 1, 0) };
                    break;
                case "T":
                    property = property with
                    {
                        Expansion = card.Real(field + 1, 0),
                        ReferenceTemperature = card.Real(field + 2, 0),
                        CoincidentLength = card.NonNegative(field + 3, "COINL"),
                    };
                    break;
                case "B" or "GE" or "RCV":
                    card.IgnoreReals(field + 1, field + 6);
                    break;
                case not "":
                    throw card.Error(field, Code.BadValue, "one of the words K, B, GE, RCV, M and T belongs here");
            }
        }
        return property;
    }

    // The continuations give nonlinear laws, for which a linear run uses K.
    private static BushProperty ReadStrutProperty(Card card)
    {
        double stiffness = card.Count > Card.FieldsPerLine ? card.Real(2) : card.Real(2, 0);
        card.IgnoreReals(3, 7);
        card.IgnoreRest(Card.FieldsPerLine + 1);
        return new BushProperty([stiffness, 0, 0, 0, 0, 0]) { Mass = card.Real(4, 0) };
    }

    private static Bush ReadBush(Card card, ModelBuilder model)
    {
        const int FrameField = 8, PlaceField = 9, OffsetFrameField = 10;
        BushProperty property = Bushes(model).OfElement(card);
        Grid[] grids = ReadGrids(card, model);
        Vec3 chord = grids[^1].Position - grids[0].Position, offset = card.Vector(OffsetFrameField + 1);
        Vec3? orientation = null;
        if (card.Integer(FrameField, -1) < 0)
            orientation = model.Orientation(card, card, grids, inBasic: false);
        card.IgnoreReals(LineFields.OrientationField, FrameField - 1);
        Axes axes = ReadAxes(card, model, FrameField, grids, orientation, property);

        var seat = BushSeat.Along(axes, chord, card.Real(PlaceField, 0.5));
        if (card.Integer(OffsetFrameField, -1) != -1)
        {
            Axes offsetAxes = model.Frame(card, OffsetFrameField).AxesAt(grids[0].Position);
            seat = BushSeat.OnArm(axes, chord, offsetAxes.ToBasic(offset));
        }
        return new Bush(card.Origin(), grids, seat, property);
    }

    private static Bush ReadStrut(Card card, ModelBuilder model)
    {
        BushProperty property = Struts(model).OfElement(card);
        Grid[] grids = ReadGrids(card, model);
        Axes axes = ReadAxes(card, model, 5, grids, orientation: null, property);
        return new Bush(card.Origin(), grids, BushSeat.Strut(axes), property);
    }

    private static Grid[] ReadGrids(Card card, ModelBuilder model)
    {
        if (card.Integer(4, 0) == 0)
            return [model.Grid(card, 3)];
        return card.Id(3) != card.Id(4)
            ? [model.Grid(card, 3), model.Grid(card, 4)]
            : throw card.Error(4, Code.RepeatedGrid, "both ends are the same grid; change one, or blank GB for ground");
    }

    private static Axes ReadAxes(
        Card card, ModelBuilder model, int frameField, Grid[] grids, Vec3? orientation, BushProperty property)
    {
        if (card.Integer(frameField, -1) != -1)
            return model.Frame(card, frameField).AxesAt(grids[0].Position);
        Vec3 chord = grids[^1].Position - grids[0].Position;
        if (chord.Length < Bush.Coincidence)
        {
            throw card.Error(frameField, Code.MissingField,
                $"a bush that is grounded, or shorter than {Bush.Coincidence}, needs CID for its axes; 0 is basic");
        }
        if (orientation is { } given)
            return card.OrientedAxes(chord, given);
        return property.Stiffnesses is [_, 0, 0, _, 0, 0]
            ? Axes.FromXY(chord, Vec3.UnitY) ?? card.OrientedAxes(chord, -Vec3.UnitX)
            : throw card.Error(LineFields.OrientationField, Code.MissingField,
                "with K2, K3, K5 or K6 a bush needs its y axis; give an orientation vector, GO or CID");
    }
}

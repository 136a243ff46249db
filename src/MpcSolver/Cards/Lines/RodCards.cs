using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Lines;

/// <summary>Rods and tubes, which carry tension and torque.</summary>
internal static class RodCards
{
    public static CardType[] Types =>
    [
        new("PROD", CardStage.Properties, (card, model) => Rods(model).Define(card, _ => ReadSection(card, model, 2))),
        new("PTUBE", CardStage.Properties, (card, model) => Tubes(model).Define(card, _ => ReadTube(card, model))),
        RodType("CROD", gridField: 3, (card, model) => Rods(model).OfElement(card)),
        RodType("CTUBE", gridField: 3, (card, model) => Tubes(model).OfElement(card)),
        RodType("CONROD", gridField: 2, (card, model) => ReadSection(card, model, 4)),
    ];

    private static IdTable<RodSection> Rods(ModelBuilder model) => model.Properties<RodSection>("PROD");

    private static IdTable<RodSection> Tubes(ModelBuilder model) => model.Properties<RodSection>("PTUBE");

    private static CardType RodType(string name, int gridField, Func<Card, ModelBuilder, RodSection> section) =>
        CardType.OfElement(name, (card, model) =>
        {
            Grid[] grids = [model.Grid(card, gridField), model.Grid(card, gridField + 1)];
            card.Chord(grids[0].Position, grids[1].Position);
            return new Rod(card.Origin(), grids, section(card, model));
        });

    // MID, A, J, C and NSM.
    private static RodSection ReadSection(Card card, ModelBuilder model, int first) =>
        new(model.LineMaterial(card, first), card.NonNegative(first + 1, "the area"),
            card.NonNegative(first + 2, "J"), card.Real(first + 4, 0))
        {
            StressRadius = card.Real(first + 3, 0),
        };

    private static RodSection ReadTube(Card card, ModelBuilder model)
    {
        double outer = card.Positive(3, "the outer diameter"), wall = card.NonNegative(4, "the wall thickness");
        if (2 * wall > outer)
            throw card.Error(4, Code.BadValue, "the wall is thicker than the radius; leave T blank for a solid rod");
        double second = card.Real(6, 0);
        if (second != 0 && second != outer)
        {
            model.Log.Warning(Code.OddBeam, card.Source, $"{card.Label}: as in Nastran, OD2 tapers a tube in heat " +
                "transfer only, so it has OD throughout; for a taper, use a CBEAM with a PBEAML");
        }
        return RodSection.Tube(model.LineMaterial(card, 2), outer, wall == 0 ? 0 : outer - 2 * wall, card.Real(5, 0));
    }
}

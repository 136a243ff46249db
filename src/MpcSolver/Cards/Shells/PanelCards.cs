using MpcSolver.Deck;
using MpcSolver.Elements.Shapes;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Shells;

/// <summary>CSHEAR and PSHEAR.</summary>
internal static class PanelCards
{
    public static CardType[] Types =>
    [
        new("PSHEAR", CardStage.Properties, (card, model) => Panels(model).Define(card, _ => Read(card, model))),
        CardType.OfElement("CSHEAR", ReadPanel),
    ];

    private static IdTable<PanelProperty> Panels(ModelBuilder model) => model.Properties<PanelProperty>("PSHEAR");

    private static PanelProperty Read(Card card, ModelBuilder model)
    {
        IsotropicMaterial material = model.Materials.Get<IsotropicMaterial>(card, 2, "a MAT1");
        if (!(material.YoungsModulus > 0 && material.ShearModulus > 0))
            throw card.Error(2, Code.BadValue, "a shear panel needs both E and G; give its MAT1 two of E, G and NU");
        return new PanelProperty(material, card.Positive(3, "the thickness"), card.Real(4, 0),
            [card.NonNegative(5, "F1"), card.NonNegative(6, "F2")]);
    }

    private static ShearPanel ReadPanel(Card card, ModelBuilder model)
    {
        Cell face = ShellCards.ReadFace(card, model, Topology.Quad, midsides: false);
        if (FaceGeometry.StraightCorner(face) is { } fault)
            throw card.Error(Code.BadGeometry, fault);
        return new ShearPanel(card.Origin(), face, Panels(model).OfElement(card));
    }
}

using MpcSolver.Deck;
using MpcSolver.Elements;

namespace MpcSolver.Cards.Lines;

/// <summary>Scalar springs.</summary>
internal static class SpringCards
{
    public static CardType[] Types =>
    [
        new("PELAS", CardStage.Properties, (card, model) => Properties(model)
            .DefineEach(card, fieldsEach: 4, first => ReadProperty(card, first, first + 1))),
        CardType.OfElement("CELAS1", ReadSpring),
        CardType.OfElement("CELAS2", ReadSpring),
        CardType.OfElement("CELAS3", ReadSpring),
        CardType.OfElement("CELAS4", ReadSpring),
    ];

    private static IdTable<SpringProperty> Properties(ModelBuilder model) => model.Properties<SpringProperty>("PELAS");

    private static Spring ReadSpring(Card card, ModelBuilder model)
    {
        SpringProperty property = card.Name is "CELAS1" or "CELAS3"
            ? Properties(model).OfElement(card)
            : ReadProperty(card, 2, dampingField: 7);
        var (first, second) = model.Terminals(card);
        return new Spring(card.Origin(), first, second, property);
    }

    // The damping GE has no effect here; the stress coefficient follows it.
    private static SpringProperty ReadProperty(Card card, int stiffnessField, int dampingField)
    {
        card.Real(dampingField, 0);
        return new SpringProperty(card.Real(stiffnessField), card.Real(dampingField + 1, 0));
    }
}

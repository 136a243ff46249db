using MpcSolver.Deck;
using MpcSolver.Elements;

namespace MpcSolver.Cards;

/// <summary>Cards are read stage by stage, so that each may refer to anything of an earlier stage.</summary>
internal enum CardStage
{
    /// <summary>PARAMs, sets of ids, and cards that give defaults to others.</summary>
    Settings,
    Frames,
    Grids,
    Materials,
    Properties,
    Elements,
    Constraints,
    Loads,

    /// <summary>Unions of sets, which may name their parts by a range.</summary>
    Unions,
}

/// <summary>One entry of the table of cards.</summary>
/// <param name="Read">Reads or ignores every field, and throws an InputException at a fault.</param>
internal sealed record CardType(string Name, CardStage Stage, Action<Card, ModelBuilder> Read)
{
    /// <summary>For a name of which only some cards are read: tells those. The others count as unread.</summary>
    public Predicate<Card>? Takes { get; init; }

    /// <summary>A card that defines one element, whose id is its first field.</summary>
    public static CardType OfElement(string name, Func<Card, ModelBuilder, Element?> read) =>
        new(name, CardStage.Elements, (card, model) => model.Elements.Define(card, model, read));
}

using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards;

/// <summary>The fields that scalar springs and masses share.</summary>
internal static class ScalarFields
{
    /// <summary>G1, C1, G2 and C2 on the cards numbered 1 and 2; S1 and S2 on those numbered 3 and 4.</summary>
    public static (Terminal? First, Terminal? Second) Terminals(this ModelBuilder model, Card card)
    {
        bool hasComponents = HasComponents(card);
        Terminal? first = ReadTerminal(card, model, 3, hasComponents);
        Terminal? second = ReadTerminal(card, model, hasComponents ? 5 : 4, hasComponents);
        if (first is null && second is null)
            throw card.Error(3, Code.MissingField, "both ends are grounded; give at least one grid or scalar point");
        if (first == second)
            throw card.Error(3, Code.RepeatedGrid, "both ends are the same component; change or blank one");
        return (first, second);
    }

    /// <summary>As in Nastran, a new id that a scalar element joins with component 0 defines a scalar point.</summary>
    /// <remarks>It reports no fault: that is left to the reader of the card.</remarks>
    public static void DefineScalarPoints(this ModelBuilder model, Card card)
    {
        if (card.Name.AsSpan(..^1) is not ("CELAS" or "CMASS"))
            return;
        foreach (int field in (ReadOnlySpan<int>)[3, HasComponents(card) ? 5 : 4])
        {
            bool isScalar = !HasComponents(card) || card.Peek(field + 1) is [] or [(byte)'0'];
            if (isScalar && NumberText.TryInteger(card.Peek(field), out int id) && id > 0 && !model.Grids.Contains(id))
                model.Grids.Add(card, id, new Grid(id, default) { IsScalar = true, Source = card.Source });
        }
    }

    /// <summary>Reads a card that defines several properties, each in the same number of fields.</summary>
    /// <param name="read">Gets the field after the id.</param>
    public static void DefineEach<T>(this IdTable<T> table, Card card, int fieldsEach, Func<int, T> read)
        where T : class
    {
        for (int field = 1; field <= Card.FieldsPerLine; field += fieldsEach)
        {
            if (field == 1 || !card.IsPadding(field, fieldsEach))
                table.Define(card, _ => read(field + 1), field);
        }
    }

    private static bool HasComponents(Card card) => card.Name[^1] is '1' or '2';

    private static Terminal? ReadTerminal(Card card, ModelBuilder model, int field, bool hasComponent)
    {
        // The ground may have a component, which must be well formed all the same.
        if (hasComponent)
            card.ComponentMask(field + 1);
        if (card.Integer(field, 0) == 0)
            return null;
        Grid grid = model.Grids.Get(card, field);
        if (hasComponent)
            return new Terminal(grid, card.ComponentAt(field + 1, grid));
        return grid.IsScalar
            ? new Terminal(grid, 0)
            : throw card.Error(field, Code.BadValue,
                $"{grid.Id} is a GRID, but {card.Name} joins scalar points; use {card.Name[..^1]}2 with a component");
    }
}

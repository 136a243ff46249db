using MpcSolver.Cards.Contact;
using MpcSolver.Constraints;
using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Cards.Constraints;

/// <summary>MPC, MPCY, MPCLE and MPCADD: equations and inequalities with the user's own coefficients.</summary>
internal static class MpcCards
{
    public static CardType[] Types =>
    [
        new("MPC", CardStage.Constraints, (card, model) => Read(card, model, hasValue: false)),
        new("MPCY", CardStage.Constraints, (card, model) => Read(card, model, hasValue: true)),
        new("MPCLE", CardStage.Constraints, (card, model) => Read(card, model, hasValue: true)),
        new("MPCADD", CardStage.Unions, (card, model) => model.MpcSets.ReadUnion(card)),
        .. ContactCards.Types,
    ];

    // Each line has two terms, in fields 3 to 5 and 6 to 8. An MPCY has its value in place of the second term.
    private static void Read(Card card, ModelBuilder model, bool hasValue)
    {
        List<ConstraintRow> set = model.MpcSets.Of(card);
        RowBuilder row = model.Equation.Clear();
        int dependent = AddTerm(card, 2, model, row);
        for (int field = hasValue ? 10 : 5; field <= card.Count; field += field % 8 == 2 ? 3 : 5)
        {
            if (!card.IsPadding(field, 3))
                AddTerm(card, field, model, row);
        }
        CardOrigin origin = card.Origin() with { Card = "MPC" };
        ConstraintRow built = row.Build(origin, RowKind.UserEquation, set.Count + 1, dependent);
        set.Add(hasValue ? built with { Value = card.Real(5, 0), IsOneSided = card.Name == "MPCLE" } : built);
    }

    private static int AddTerm(Card card, int field, ModelBuilder model, RowBuilder row)
    {
        Grid grid = model.Grids.Get(card, field);
        int dof = grid.Dof(card.ComponentAt(field + 1, grid));
        if (card.IsBlank(field + 2))
        {
            model.Log.Warning(Code.BlankCoefficient, card.SourceOf(field),
                $"{card.Describe(field + 2)}: the coefficient of grid {grid.Id} is blank and counts as 0; type it in");
        }
        row.Add(dof, card.Real(field + 2, 0));
        return dof;
    }
}

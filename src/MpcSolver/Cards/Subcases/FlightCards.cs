using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Cards.Subcases;

/// <summary>SUPORT and SUPORT1, and the PARAM INREL that they serve.</summary>
internal sealed class FlightCards
{
    private const int Off = 0, FromReference = -1, FromMeanAxes = -2, FromAnyReference = -4;

    private readonly ModelBuilder model;
    private readonly Card? parameter;
    private readonly int mode;

    public FlightCards(ModelBuilder model, CaseControl? control)
    {
        this.model = model;
        try
        {
            (parameter, mode) = Setting(control?.Subcases.Count(subcase => subcase.Combination is null) ?? 1);
        }
        catch (InputException fault)
        {
            model.Log.Error(fault);
        }
        if (mode != Off && model.Matrices.TryGetValue("UACCEL", out List<Card>? enforced))
        {
            model.Log.Unsupported(Code.UnsupportedCard, enforced[0].Source,
                "DMIG UACCEL, an enforced acceleration, is not supported");
        }
    }

    public static CardType[] Types =>
    [
        new("SUPORT", CardStage.Constraints, (card, model) => Read(card, 1, model, model.References)),
        new("SUPORT1", CardStage.Constraints, (card, model) => Read(card, 2, model, model.ReferenceSets.Of(card))),
    ];

    public static bool IsSwitch(string parameter) => parameter is "INREL" or "INERTIALRELIEF";

    /// <param name="sets">The SUPORT1 sets that the subcase selects.</param>
    public InertiaRelief? Select(Subcase subcase, List<SelectedSet<Support>> sets)
    {
        if (mode == Off && model.References.Count == 0 && sets.Count == 0)
            return null;
        List<Support> reference =
            [.. model.References.Concat(sets.SelectMany(set => set.Members)).DistinctBy(support => support.Dof)];
        if (reference is [var first, ..] && mode == Off && !model.Log.HasErrors)
        {
            model.Log.Unsupported(Code.UnsupportedCard, first.Source,
                $"{first.Card} is not supported without inertia relief, which PARAM,INREL,-1 turns on");
        }
        if (parameter is null || mode == Off)
            return null;
        if (subcase.Rows.FirstOrDefault(row => row.Link is not null) is { Origin: var link })
        {
            model.Log.Error(Code.InertiaRelief, link.Source,
                $"{link} is not linear, which inertia relief cannot take; use an RROD, or support the model");
        }

        if (mode == FromMeanAxes && reference.Count > 0)
        {
            model.Log.Warning(Code.InertiaRelief, reference[0].Source, $"{reference[0].Card} is not used, since " +
                "INREL = -2 measures displacements from the mean axes; to measure from it, set INREL to -1");
        }
        else if (mode != FromMeanAxes && reference.Count == 0 && !model.Log.HasErrors)
        {
            model.Log.Error(Code.InertiaRelief, parameter.Source, $"{parameter.Label} needs a SUPORT, or a SUPORT1 " +
                $"that subcase {subcase.Id} selects; add one, or set INREL to -2, which needs none");
        }
        return new InertiaRelief(parameter.Source, mode == FromMeanAxes ? [] : reference);
    }

    /// <summary>
    /// Without inertia relief, a SUPORT1 that nothing selects is likely kept for another kind of run.
    /// </summary>
    public void ReportUnselected()
    {
        if (mode != Off)
            model.ReferenceSets.ReportUnselected();
        else if (model.ReferenceSets.AllMembers.FirstOrDefault() is { } idle)
            model.Log.Note(Code.UnusedCards, idle.Source, "passed over SUPORT1, which only inertia relief uses");
    }

    private static void Read(Card card, int firstField, ModelBuilder model, List<Support> reference)
    {
        string label = firstField == 1 ? card.Name : card.Label;
        foreach (var (grid, field) in model.PointsWithComponents(card, firstField))
        {
            foreach (int component in Dofs.In(card.ComponentsAt(field, grid)))
                reference.Add(new Support(grid.Dof(component), 0, label, card.Source));
        }
    }

    // The words are Autodesk Nastran's.
    private static int Mode(Card card) => card.Text(2) switch
    {
        "AUTO" => FromMeanAxes,
        "YES" or "Y" or "ON" => FromReference,
        "NO" or "N" or "OFF" => Off,
        _ => card.Integer(2) is Off or FromReference or FromMeanAxes or FromAnyReference
            ? card.Integer(2)
            : throw card.Error(2, Code.BadValue, "INREL must be 0, -1 or -2"),
    };

    // The case control, whose PARAMs come first, overrides the bulk data.
    private (Card? Card, int Mode) Setting(int subcases)
    {
        List<Card> cards = model.DeferredParameters.FindAll(card => IsSwitch(card.Text(1)));
        List<Card> inSubcases = cards.FindAll(card => card.Place == CardPlace.OneOfSeveralSubcases);
        Card? chosen = inSubcases.Count >= subcases ? inSubcases[0] : cards.Find(card => !inSubcases.Contains(card));
        int value = chosen is null ? Off : Mode(chosen);
        foreach (Card card in cards)
        {
            if (Mode(card) != value && card.Place == CardPlace.OneOfSeveralSubcases)
                throw card.Error(Code.UnsupportedCard, "all subcases fly or none, so put it above the first SUBCASE");
            if (Mode(card) != value && card.Place == chosen!.Place)
                throw card.Error(2, Code.DuplicateId, $"it has another value at {chosen.Source}; keep one of the two");
        }
        return (chosen, value);
    }
}

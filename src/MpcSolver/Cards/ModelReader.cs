using MpcSolver.Cards.Images;
using MpcSolver.Cards.Matrices;
using MpcSolver.Cards.Shells;
using MpcSolver.Cards.Subcases;
using MpcSolver.Cards.Surfaces;
using MpcSolver.Cards.Unread;
using MpcSolver.Constraints;
using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;
using MpcSolver.Structure.Images;

namespace MpcSolver.Cards;

/// <summary>Turns a deck's cards into the model, going on past faults so that one run reports them all.</summary>
internal static class ModelReader
{
    private const int CardsPerReport = 1 << 14;

    /// <summary>Cuts a deck's text into its case control and cards.</summary>
    public static ParsedDeck Parse(string path, MessageLog log, Workers workers) =>
        DeckReader.Read(path, ProseOf, log, workers);

    /// <param name="takeImage">Gets the image of the cards, which is made only for an output that needs it.</param>
    /// <returns>Null if the deck has errors.</returns>
    public static StructuralModel? Read(
        ParsedDeck deck, MessageLog log, Workers workers, Action<ModelImage>? takeImage = null)
    {
        if (deck.Cards.Count == 0 && log.HasErrors)
            return null;
        var model = new ModelBuilder(log);
        var use = new CardUse(deck);
        var reader = new CardReader(model, use);
        var (stages, surfaces) = SortIntoStages(deck, model, use);
        model.Grids.Reserve(stages[(int)CardStage.Grids].Count);
        model.Elements.Reserve(stages[(int)CardStage.Elements].Count);
        List<Grid> grids = [];
        int done = 0;
        for (var stage = CardStage.Settings; stage <= CardStage.Unions; stage++)
        {
            List<Card> cards = stages[(int)stage];
            if (stage == CardStage.Grids && model.Frames.Count > 0)
                new FrameResolver(model, cards).ResolveAll();
            if (stage == CardStage.Materials)
                grids = GridCards.Number(model, stages[(int)CardStage.Elements]);
            foreach (Card card in cards)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
                reader.Read(card);
                if (++done % CardsPerReport == 0)
                    workers.Progress?.Invoke((double)done / deck.Cards.Count);
            }
        }

        if (model.Grids.Count == 0 && !log.HasErrors)
            log.Error(Code.EmptyModel, deck.File, "the deck defines no grid; check that it has its bulk data");
        if (surfaces is not null)
            new SurfaceSelector(surfaces, deck.CaseControl, model).AddConstraints();
        var constraints = new ConstraintStage(model.Constraints, grids, model.Elements.Values,
            model.MpcSets.AllMembers, model.SupportSets.AllMembers.Select(support => support.Dof), log, workers);
        model.RigidRows = constraints.Rows();
        MassModel masses = model.SelectedMass(deck.CaseControl);
        MatrixSelector? matrices = MatrixSelector.Of(model, grids, deck.CaseControl);
        List<Element> matrixElements = matrices?.Elements() ?? [];
        List<Subcase> subcases = new SubcaseBuilder(model, grids, deck, matrices?.Loads()).Build();
        matrices?.ReportUnselected();
        if (log.HasErrors)
            return null;
        List<Element> elements = model.Elements.Values;
        if (model.Fasteners.Elements.Count > 0)
            elements = [.. elements.Concat(model.Fasteners.Elements.Values).OrderBy(element => element.Id)];
        elements.AddRange(model.Masses.Values);
        elements.AddRange(matrixElements);
        takeImage?.Invoke(new ModelImager(deck, model).Make(grids, elements));
        bool autoSpc = deck.CaseControl?.AutoSpc ?? model.Parameters.AutoSpc ?? false;
        return new StructuralModel(deck.File, grids, elements, subcases, autoSpc)
        {
            Extent = Extent.Of(GridsInUse(grids, elements, model)),
            Masses = masses,
            Constraints = model.Constraints,
            Cuts = [.. model.Cuts.Values],
            Shells = ShellNormalCards.Settings(model),
        };
    }

    /// <summary>Some cards hold formulas or labels. Of these only MONPNT3 is read.</summary>
    private static Prose ProseOf(string name) => name switch
    {
        "MONPNT3" => Prose.Label,
        "DEQATN" or "MONPNT1" or "MONPNT2" or "MONDSP1" or "GROUP" or "METADATA" or "ABSNMVS" or "SELABEL" or "UDNAME"
            or "PBRSECT" or "PBMSECT" => Prose.Whole,
        _ => Prose.None,
    };

    private static (List<Card>[] Stages, SurfaceCards? Surfaces) SortIntoStages(
        ParsedDeck deck, ModelBuilder model, CardUse use)
    {
        var stages = new List<Card>[(int)CardStage.Unions + 1];
        for (int stage = 0; stage < stages.Length; stage++)
            stages[stage] = [];
        var others = new List<Card>();
        CardType? type = null;
        foreach (Card card in deck.Cards)
        {
            type = CardTable.Find(card.Name, type);
            if (type is not null && type.Takes?.Invoke(card) != false)
                stages[(int)type.Stage].Add(card);
            else
                others.Add(card);
        }
        var surfaces = SurfaceCards.TakeFrom(others, deck.CaseControl);
        if (others.Count > 0 || deck.SystemCells.Count > 0)
            new UnreadCards(deck, model, use).Report(others, stages[(int)CardStage.Properties]);
        return (stages, surfaces);
    }

    /// <summary>Those of any element or constraint, selected or not, so that no subcase changes another's.</summary>
    private static List<Grid> GridsInUse(List<Grid> grids, List<Element> elements, ModelBuilder model)
    {
        bool[] isUsed = new bool[grids.Count];
        foreach (Element element in elements)
        {
            foreach (Grid grid in element.Grids)
                isUsed[grid.Index] = true;
        }
        int unused = isUsed.AsSpan().Count(false);
        foreach (ConstraintRow row in model.RigidRows.Concat(model.MpcSets.AllMembers))
        {
            if (unused == 0)
                break;
            foreach (int dof in row.Dofs)
            {
                unused -= isUsed[Dofs.GridOf(dof)] ? 0 : 1;
                isUsed[Dofs.GridOf(dof)] = true;
            }
        }
        return unused == 0 ? grids : grids.FindAll(grid => isUsed[grid.Index]);
    }
}

using MpcSolver.Cards.Contact;
using MpcSolver.Cards.Loads;
using MpcSolver.Constraints;
using MpcSolver.Constraints.Gluing;
using MpcSolver.Constraints.Ties;
using MpcSolver.Deck;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Cards.Subcases;

/// <summary>Gives each subcase the supports, constraints and loads that the case control selects for it.</summary>
/// <param name="matrixLoads">Those that P2G selects, by the subcase's id.</param>
internal sealed class SubcaseBuilder(
    ModelBuilder model, List<Grid> grids, ParsedDeck deck, ILookup<int, Scaled<Load>>? matrixLoads)
{
    private readonly RowSelector rowSelector = new(model, deck.CaseControl);
    private readonly SupportSelector supports = new(grids, model.Log);
    private readonly FlightCards flight = new(model, deck.CaseControl);
    private readonly CrossPoints? crossPoints = model.Constraints.Exists(card => card is Glue) ? new() : null;
    private readonly HeldTies heldTies = new();
    private readonly BoltSelector bolts = new(model, grids.Count);
    private readonly HashSet<TemperatureEntries> selectedTemperatures = [];

    /// <returns>By ascending id.</returns>
    public List<Subcase> Build()
    {
        List<Subcase> subcases = deck.CaseControl is { } control ? Requested(control) : [Everything()];
        GapTreatment.Report(model);
        subcases.ForEach(subcase => OneSidedLimits.Check(subcase, model.Log));

        // A faulty card may be the one that selects a set.
        if (model.Log.HasErrors)
            return subcases;
        model.SupportSets.ReportUnselected();
        rowSelector.ReportUnselected();
        model.LoadSets.ReportUnselected();
        model.MisfitSets.ReportUnselected();
        model.BoltSets.ReportUnselected();
        flight.ReportUnselected();
        foreach (var (id, set) in model.Temperatures)
        {
            if (!selectedTemperatures.Contains(set))
            {
                model.Log.Warning(Code.UnusedSet, set.Source, $"no subcase selects temperature set {id}, so it has " +
                    $"no effect; to use it, add TEMPERATURE(LOAD) = {id} to the case control");
            }
        }
        if (subcases.Exists(subcase => subcase.Temperatures.Count > 0))
            rowSelector.ReportExpansion();
        subcases.Sort((a, b) => a.Id.CompareTo(b.Id));
        return subcases;
    }

    private Subcase Everything()
    {
        if (model.Temperatures.Count > 1)
        {
            model.Log.Error(Code.UndefinedSet, deck.File, "the deck has several temperature sets and no case " +
                "control; add one that selects with TEMPERATURE(LOAD)");
        }
        selectedTemperatures.UnionWith(model.Temperatures.Values);
        Subcase subcase = Loaded(new Subcase { Id = 1, Source = deck.File, Rows = rowSelector.SelectAll() },
            model.SupportSets.SelectAll(), model.LoadSets.SelectAll());
        subcase = bolts.Preloaded(subcase, model.BoltSets.SelectAll());
        subcase = subcase with { Relief = flight.Select(subcase, model.ReferenceSets.SelectAll()) };
        if (model.MisfitSets.SelectAll() is { Count: > 0 } misfits)
            subcase = subcase with { Misfits = [.. misfits.SelectMany(set => set.Members)] };
        return selectedTemperatures.FirstOrDefault() is { } set
            ? subcase with { Temperatures = [new(new ThermalLoad(set.Finished, null), 1)] }
            : subcase;
    }

    private List<Subcase> Requested(CaseControl control)
    {
        var subcases = new List<Subcase>();
        var byId = new Dictionary<int, Subcase>();
        foreach (SetSelection selection in control.MaterialTemperatures)
            Temperatures(selection);
        foreach (SubcaseRequest request in control.Subcases)
        {
            var subcase = new Subcase
            {
                Id = request.Id,
                Source = request.Source,
                Title = request.Title,
                Subtitle = request.Subtitle,
                Label = request.Label,
                OutputRequests = request.OutputRequests,
                MpcSet = request.Mpc?.Id ?? 0,
            };
            subcase = request.Combination is null ? Plain(subcase, request) : Combined(subcase, request, byId);
            byId[request.Id] = subcase;
            subcases.Add(subcase);
        }
        return subcases;
    }

    private Subcase Plain(Subcase subcase, SubcaseRequest request)
    {
        subcase = Loaded(subcase with { Rows = rowSelector.Select(request) },
            model.SupportSets.Select(request.Spc), model.LoadSets.Select(request.Load));
        subcase = bolts.Preloaded(subcase, model.BoltSets.Select(request.Bolts));
        subcase = subcase with { Relief = flight.Select(subcase, model.ReferenceSets.Select(request.Reference)) };
        subcase = subcase with { Misfits = Misfits(request) };
        TemperatureSet? initial = Temperatures(request.TemperatureInitial);
        return Temperatures(request.TemperatureLoad) is { } load
            ? subcase with { Temperatures = [new(new ThermalLoad(load, initial), 1)] }
            : subcase;
    }

    // A combination has the supports and rows of all its parts, so that each of their forces has a place in it.
    private Subcase Combined(Subcase subcase, SubcaseRequest request, Dictionary<int, Subcase> earlier)
    {
        // Nastran asks for the combined temperatures and misfits once more. Here they follow from the parts.
        Misfits(request);
        Temperatures(request.TemperatureLoad);
        List<Scaled<Subcase>> parts = [.. request.Combination!
            .Where(part => earlier.ContainsKey(part.Subcase))
            .Select(part => new Scaled<Subcase>(earlier[part.Subcase], part.Factor))];
        List<ConstraintRow> rows = [.. parts.SelectMany(part => part.Load.Rows).Distinct()];
        // Glue and ties that were fitted to different supports are given by the card's own rows.
        if (!parts.TrueForAll(part => part.Load.Rows == parts[0].Load.Rows))
            rows = [.. rows.Select(row => row.Parts?[0].Load ?? row).Distinct()];
        rows.Sort(ConstraintRow.Compare);
        if (rows.Find(row => row.Link is not null) is { Origin: var link })
        {
            model.Log.Error(Code.NonlinearCombination, subcase.Source, $"SUBCOM {subcase.Id} adds up answers, which " +
                $"{link} at {link.Source} makes nonlinear; combine the loads with a LOAD card in a SUBCASE instead");
        }
        return subcase with
        {
            Combination = parts,
            Rows = rows,
            Supports = [.. parts.SelectMany(part => part.Load.Supports).DistinctBy(s => s.Dof).OrderBy(s => s.Dof)],
            Loads = [.. parts.SelectMany(part => Times(part.Scale, part.Load.Loads))],
            Temperatures = [.. parts.SelectMany(part => Times(part.Scale, part.Load.Temperatures))],
            Misfits = [.. parts.SelectMany(part => part.Load.Misfits.Select(misfit => misfit.Times(part.Scale)))],
        };
    }

    private static IEnumerable<Scaled<T>> Times<T>(double factor, IEnumerable<Scaled<T>> loads) =>
        loads.Select(load => load with { Scale = load.Scale * factor });

    private List<Misfit> Misfits(SubcaseRequest request) =>
        model.MisfitSets.Select(request.Deformation) is [var set] ? set.Members : [];

    private TemperatureSet? Temperatures(SetSelection? selection)
    {
        if (selection is null)
            return null;
        if (model.Temperatures.TryGetValue(selection.Id, out TemperatureEntries? set))
        {
            selectedTemperatures.Add(set);
            return set.Finished;
        }
        model.Log.Error(Code.UndefinedSet, selection.Source, $"temperature set {selection.Id} is selected, but no " +
            "card belongs to it; correct the id or remove the command");
        return null;
    }

    private Subcase Loaded(Subcase subcase, List<SelectedSet<Support>> supportSets, List<SelectedSet<Load>> loadSets)
    {
        var loads = new List<Scaled<Load>>();
        foreach (SelectedSet<Load> set in loadSets)
        {
            if (!(Math.Abs(set.Scale) <= DeckLimits.Magnitude * DeckLimits.Magnitude))
            {
                model.Log.Error(Code.BadValue, subcase.Source, $"the LOAD cards of subcase {subcase.Id} scale load " +
                    $"set {set.Id} by over {DeckLimits.Magnitude * DeckLimits.Magnitude:0E+0}; check their factors");
            }
            foreach (Load load in set.Members)
                loads.Add(new(load, set.Scale));
        }
        if (matrixLoads is not null)
            loads.AddRange(matrixLoads[subcase.Id]);
        List<Support> held = supports.Select(supportSets, loadSets, subcase.Id);
        IReadOnlyList<ConstraintRow> rows = heldTies.Fit(crossPoints?.Fit(subcase.Rows, held) ?? subcase.Rows, held);
        CardOrigin? oneWay = model.OneWayElements().Count > 0 ? model.OneWayElements().Values[0].Origin : null;
        return subcase with { Supports = held, Rows = rows, Loads = loads, OneWayElement = oneWay };
    }
}

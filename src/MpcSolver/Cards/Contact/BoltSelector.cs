using MpcSolver.Constraints.Contact;
using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Cards.Contact;

/// <summary>Gives a subcase the preloads of its bolts: its BOLTLD set, and its loads on control grids.</summary>
internal sealed class BoltSelector(ModelBuilder model, int gridCount)
{
    // Each of NX's bolts by id, with the places where it is tightened but no force.
    private readonly Dictionary<int, List<BoltPreload>> cuts = [];
    private readonly SolidBoltReader solids = new(model);

    private List<CutBolt> CutBolts => field ??= [.. model.Constraints.OfType<CutBolt>()];

    public Subcase Preloaded(Subcase subcase, List<SelectedSet<BoltForce>> sets)
    {
        if (model.Bolts().Count == 0)
            return subcase;
        List<BoltPreload> preloads = [.. OnElements(sets), .. OnControlGrids(subcase)];
        if (preloads.Count == 0)
            return subcase;
        List<string> bolts = [.. preloads.Select(preload => $"{preload.Bolt} to {preload.Force:g6}").Distinct()];
        string differs = preloads.Exists(preload => preload.Dof >= 0)
            ? "; MSC Nastran's SOL 101 would keep the force on a control grid constant instead"
            : "";
        model.Log.Note(Code.BoltTightened, preloads[0].Bolt.Source, $"subcase {subcase.Id} tightens " +
            $"{Wording.List(bolts, 4)}, and locks that length before its other loads act{differs}");
        return subcase with { Preloads = preloads, BoltControls = CutBolts.ConvertAll(bolt => bolt.Control) };
    }

    private List<BoltPreload> OnElements(List<SelectedSet<BoltForce>> sets)
    {
        var preloads = new List<BoltPreload>();
        var owners = new Dictionary<int, BoltPreload>();
        foreach (var bolt in sets
            .SelectMany(set => set.Members.Select(load => (load.Bolt, Force: set.Scale * load.Force)))
            .GroupBy(load => load.Bolt, load => load.Force))
        {
            Card card = model.Bolts().CardOf(bolt.Key);
            foreach (BoltPreload cut in CutsOf(card))
            {
                foreach (int element in cut.Section?.Below.Select(solid => solid.Id) ?? [cut.Beam!.Value])
                {
                    if (owners.TryAdd(element, cut))
                        continue;
                    model.Log.Error(card.Error(Code.BadValue,
                        $"{model.Elements.Find(element)!.Origin} is in {owners[element].Bolt} too; list it once"));
                    break;
                }
                preloads.Add(cut with { Force = bolt.Sum() });
            }
        }
        return preloads;
    }

    private List<BoltPreload> CutsOf(Card bolt)
    {
        if (cuts.TryGetValue(bolt.Id(1), out List<BoltPreload>? known))
            return known;
        try
        {
            var slack = new BoltPreload(bolt.Origin(), Force: 0);
            known = bolt.Integer(2) switch
            {
                1 => BoltCards.BeamsToCut(bolt, model).ConvertAll(beam => slack with { Beam = beam.Id }),
                2 => [slack with { Section = solids.OfGrids(bolt) }],
                3 => [slack with { Section = solids.OfElements(bolt) }],
                _ => throw bolt.Error(2, Code.BadValue, "ETYPE is 1 for a bolt of beams, and 2 or 3 for one of solids"),
            };
        }
        catch (InputException fault) when (fault.Code == Code.UnsupportedField)
        {
            model.Log.Unsupported(fault.Code, fault.Line, fault.Message);
        }
        catch (InputException fault)
        {
            model.Log.Error(fault);
        }
        catch (AlreadyReportedException) when (model.Log.HasErrors)
        {
        }
        catch (AlreadyReportedException)
        {
            model.Log.Unsupported(Code.UnsupportedCard, bolt.Source, $"{bolt.Label} needs a card that is left out");
        }
        return cuts[bolt.Id(1)] = known ?? [];
    }

    private List<BoltPreload> OnControlGrids(Subcase subcase)
    {
        if (CutBolts.Count == 0)
            return [];
        double[] forces = new LoadCase(gridCount, subcase.Loads, []).Forces;
        bool[] supported = subcase.SupportedDofs(forces.Length);
        var preloads = new List<BoltPreload>();
        foreach (CutBolt bolt in CutBolts.DistinctBy(bolt => bolt.Control))
        {
            // A turned force leaves round-off in the other components.
            double least = RoundOff.InVector * Vec3.At(forces, bolt.Control.Dof(0)).Length;
            preloads.AddRange(Enumerable.Range(bolt.Control.Dof(0), Dofs.PerGrid)
                .Where(dof => !supported[dof] && Math.Abs(forces[dof]) > least)
                .Select(dof => new BoltPreload(bolt.Origin, forces[dof], Beam: null, dof)));
        }
        return preloads;
    }
}

using MpcSolver.Elements;
using MpcSolver.Elements.Beams;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.OneSided;

/// <summary>Tightens a subcase's bolts to their forces, with no other load, and locks them at that length.</summary>
/// <remarks>
/// A bolt of beams is cut, and its force put on the cut; locked, it is whole again and has the prestress that gives the
/// same force. So is one of solids, whose prestress is an overlap. A bolt with a control grid is cut already; locked,
/// that grid is supported where it has come to.
/// </remarks>
internal sealed class Tightening(AssembledModel structure, SubcaseInput given, Workers workers, MessageLog log)
{
    private readonly Dictionary<BoltPreload, SectionRelease> releases = given.Subcase.Preloads
        .Where(preload => preload.Section is not null)
        .ToDictionary(preload => preload, preload => new SectionRelease(preload.Bolt, preload.Section!));

    private StructuralModel Model => structure.Model;

    private Subcase Subcase => given.Subcase;

    /// <summary>The structure with its bolts cut, under their forces alone.</summary>
    public (AssembledModel Structure, SubcaseInput Input) Cut()
    {
        AssembledModel cut = structure;
        HashSet<int> beams = [.. Subcase.Preloads.Select(preload => preload.Beam).OfType<int>()];
        if (beams.Count + releases.Count > 0)
        {
            Element Released(Element element) => element is Beam beam && beams.Contains(beam.Id) ? beam.Cut() : element;
            StructuralModel model = Model with { Elements = [.. Model.Elements.Select(Released), .. releases.Values] };
            cut = new AssembledModel(model, Assembler.Stiffness(model, log, workers));
        }

        // A bolt that is tightened by a length is tightened along with the others.
        HashSet<int> controls = [.. Subcase.BoltControls.Select(grid => grid.Index)];
        Subcase tightening = Subcase with
        {
            Preloads = [],
            Temperatures = [],
            Misfits = [],
            Supports = [.. Subcase.Supports.Select(
                support => controls.Contains(Dofs.GridOf(support.Dof)) ? support : support with { Value = 0 })],
            Loads = [.. Subcase.Preloads.SelectMany(LoadsOnCut)],
        };
        return (cut, SubcaseInput.Of(cut.Model, tightening, log, workers));
    }

    /// <summary>The subcase with its bolts locked, and its other loads.</summary>
    /// <param name="tightened">The displacements of the cut structure.</param>
    public SubcaseInput Lock(double[] tightened)
    {
        List<Scaled<Load>> loads = [.. Subcase.Loads];
        List<Support> supports = [.. Subcase.Supports];
        ILookup<int, Beam> beams = Model.Elements.OfType<Beam>().ToLookup(beam => beam.Id);
        foreach (BoltPreload preload in Subcase.Preloads)
        {
            if (releases.TryGetValue(preload, out SectionRelease? release))
            {
                loads.AddRange(release.Overlap(preload.Force, tightened));
                continue;
            }
            if (preload.Beam is { } id)
            {
                Beam beam = beams[id].First();
                double[] own = new double[beam.Size];
                beam.Gather(tightened, own);
                loads.Add(new(new Prestress(id), preload.Force - beam.ElasticTension(own)));
                continue;
            }

            // Without its load, the control grid's reaction is the force in the bolt.
            loads.Add(new(new ComponentLoad(preload.Dof, 1), -preload.Force));
            supports.Add(new Support(preload.Dof, tightened[preload.Dof], $"{preload.Bolt}", preload.Bolt.Source));
        }
        supports.Sort((a, b) => a.Dof.CompareTo(b.Dof));
        return SubcaseInput.Of(Model, Subcase with { Preloads = [], Loads = loads, Supports = supports }, log, workers);
    }

    /// <summary>No table has the force in a bolt of solids.</summary>
    public void NoteForces(SubcaseSolution answer)
    {
        foreach (var (preload, release) in releases)
        {
            log.Note(Code.BoltForce, preload.Bolt.Source, $"{preload.Bolt} carries " +
                $"{release.Tension(answer.Displacements, answer.Loads):g7} in subcase {Subcase.Id}, along " +
                preload.Section!.Axis.Rounded());
        }
    }

    private IEnumerable<Scaled<Load>> LoadsOnCut(BoltPreload preload) =>
        releases.TryGetValue(preload, out SectionRelease? release)
            ? release.Overlap(preload.Force)
            : [new(preload.Beam is { } id ? new Prestress(id) : new ComponentLoad(preload.Dof, 1), preload.Force)];
}

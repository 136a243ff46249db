using MpcSolver.Constraints.Contact;
using MpcSolver.Constraints.Gluing;
using MpcSolver.Constraints.Mortar;
using MpcSolver.Constraints.Ties;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;

namespace MpcSolver.Constraints;

/// <summary>Turns the constraints into rows once all elements are known, and keeps what they share.</summary>
/// <param name="elements">By ascending id.</param>
/// <param name="equations">The MPCs of all sets, selected or not, so that no subcase changes another's rows.</param>
/// <param name="supported">Likewise, the components of all supports.</param>
internal sealed class ConstraintStage(
    IReadOnlyList<ConstraintDefinition> constraints,
    IReadOnlyList<Grid> grids,
    IReadOnlyList<Element> elements,
    IEnumerable<ConstraintRow> equations,
    IEnumerable<int> supported,
    MessageLog log,
    Workers workers)
{
    private readonly Dictionary<int, HostTree> trees = [];
    private readonly Dictionary<Grid, List<Fibre>> followedFibres = [];
    private readonly List<ConstraintRow> rows = [];

    public MessageLog Log => log;

    public Workers Workers => workers;

    public IReadOnlyList<ConstraintDefinition> Constraints => constraints;

    /// <summary>By index.</summary>
    public IReadOnlyList<Grid> Grids => grids;

    public IReadOnlyList<Element> Elements => elements;

    /// <summary>True if faulty cards were left out, so that an element which seems to be missing may be one.</summary>
    public bool IsMeshIncomplete { get; } = log.HasErrors;

    public Connectivity Connectivity => field ??= new Connectivity(grids.Count, elements);

    public Interfaces Interfaces => field ??= new Interfaces(grids.Count, elements);

    /// <summary>Those of the whole model.</summary>
    public List<Facet> OuterFacets => field ??= Mortar.OuterFacets.Of(elements, Connectivity);

    public GlueRecord Glued => field ??= new GlueRecord();

    // Glue comes last, so the other constraints have all their rows when it first asks.
    private HashSet<int> Dependents => field ??= [.. rows.Select(row => row.Dependent)];

    private HashSet<Grid> TurningGrids => field ??= [.. constraints.SelectMany(constraint => constraint.TurningGrids)];

    private HashSet<int> InEquations => field ??= [.. equations.SelectMany(row => row.Dofs)];

    private HashSet<int> Supported => field ??= [.. supported];

    /// <summary>The rows of all the constraints, glue and contact last. Those that are faulty go to the log.</summary>
    public List<ConstraintRow> Rows()
    {
        foreach (ConstraintDefinition constraint in
            constraints.OrderBy(constraint => constraint is SurfaceContact ? 2 : constraint is Glue ? 1 : 0))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            try
            {
                List<ConstraintRow> own = constraint.Rows(this);
                rows.EnsureCapacity(rows.Count + own.Count);
                foreach (ConstraintRow row in own)
                    rows.Add(constraint.Expansion is null ? row : row with { Expansion = constraint.Expansion });
            }
            catch (InputException fault)
            {
                log.Error(fault);
            }
        }
        return rows;
    }

    public bool IsRotationConstrained(int dof) =>
        TurningGrids.Contains(grids[Dofs.GridOf(dof)]) || InEquations.Contains(dof);

    public bool IsSupported(int dof) =>
        Dofs.Has(grids[Dofs.GridOf(dof)].PermanentSupports, Dofs.ComponentOf(dof)) || Supported.Contains(dof);

    /// <summary>For glue: true if a grid's translations follow a rigid element, a tie or earlier glue.</summary>
    public bool IsDependent(Grid grid) =>
        Glued.IsDependent(grid) || Array.TrueForAll(Dofs.In(Dofs.Translations), c => Dependents.Contains(grid.Dof(c)));

    /// <summary>The search tree of a set of elements. Many ties may share one set, so it is built once.</summary>
    public HostTree TreeOf(ElementSet set, Func<Element, Host> hostOf) =>
        trees.TryGetValue(set.Id, out HostTree? known)
            ? known
            : trees[set.Id] = new HostTree(set.Elements.ConvertAll(element => hostOf(element)));

    /// <summary>False if an earlier joint makes this grid follow this fibre, as neighbouring joints do.</summary>
    public bool IsFirstToFollow(Grid grid, Fibre fibre)
    {
        if (!followedFibres.TryGetValue(grid, out List<Fibre>? known))
            followedFibres[grid] = known = [];
        if (known.Exists(fibre.HasSameGrids))
            return false;
        known.Add(fibre);
        return true;
    }
}

using MpcSolver.Constraints;
using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Structure;

namespace MpcSolver.Cards.Subcases;

/// <summary>Gives a subcase its rows of C u = Q, as the MPC and RIGID commands select them.</summary>
internal sealed class RowSelector(ModelBuilder model, CaseControl? control)
{
    /// <summary>What a SET3 can leave out. mpcsolve's own cards are not among them.</summary>
    private const string RigidElements = " RBAR RBAR1 RBE1 RBE2 RBE3 RJOINT RROD RSPLINE RSSCON RTRPLT RTRPLT1 ";

    private readonly Dictionary<string, List<ConstraintRow>> rowsBySets = [];
    private readonly HashSet<int> selectedRigidSets = [];

    // Made once, since a SUBCOM knows its parts' common rows by their identity.
    private readonly List<ConstraintRow> rigidRows = control?.Rigid == RigidMethod.Linear
        ? model.RigidRows.ConvertAll(row => row.Expansion is null ? row : row with { Expansion = null })
        : model.RigidRows;

    public List<ConstraintRow> SelectAll() => Rows(model.MpcSets.SelectAll(), rigidSet: null);

    /// <summary>One id selects both MPCs and a SET3, and needs only one of the two.</summary>
    public List<ConstraintRow> Select(SubcaseRequest request)
    {
        SetSelection? selection = request.Mpc;
        RigidSet? rigidSet = selection is null ? null : model.RigidSets().Find(selection.Id);
        bool hasEquations = rigidSet is null || model.MpcSets.IsDefined(rigidSet.Id);
        return WithContactOf(request, Rows(hasEquations ? model.MpcSets.Select(selection) : [], rigidSet));
    }

    public void ReportUnselected()
    {
        model.MpcSets.ReportUnselected();
        foreach (RigidSet set in model.RigidSets().Values)
        {
            if (selectedRigidSets.Contains(set.Id))
                continue;
            model.Log.Warning(Code.UnusedSet, set.First.Source, $"{set.First.Label}: no subcase selects it, so it " +
                $"leaves out no rigid element; to use it, put MPC = {set.Id} in the case control");
        }
    }

    /// <summary>For a deck that is heated: says what RIGID, or its absence, makes of an ALPHA.</summary>
    public void ReportExpansion()
    {
        if (control is not { Rigid: null or RigidMethod.Linear }
            || model.RigidRows.Find(row => row.Expansion is not null) is not { Origin: var origin })
            return;
        if (control.Rigid is null)
        {
            model.Log.Warning(Code.NastranDiffers, origin.Source, $"{origin} expands by its ALPHA, which Nastran " +
                "ignores by default; add the command RIGID = LAGRAN to keep that, or RIGID = LINEAR to stop it");
        }
        else
        {
            model.Log.Note(Code.PassedOverCards, origin.Source,
                $"{origin}: under RIGID = LINEAR no rigid element expands by its ALPHA; RIGID = LAGRAN makes them");
        }
    }

    /// <summary>Subcases with the same sets get the same list.</summary>
    private List<ConstraintRow> Rows(List<SelectedSet<ConstraintRow>> sets, RigidSet? rigidSet)
    {
        // A union may name its own id more than once.
        var distinct = new List<SelectedSet<ConstraintRow>>();
        foreach (SelectedSet<ConstraintRow> set in sets)
        {
            if (set.Members.Count > 0 && (distinct.Count == 0 || distinct[^1].Id != set.Id))
                distinct.Add(set);
        }
        string key = $"{rigidSet?.Id}: {string.Join(',', distinct.ConvertAll(set => $"{set.Id}"))}";
        if (!rowsBySets.TryGetValue(key, out List<ConstraintRow>? rows))
        {
            rowsBySets[key] = rows = rigidSet is null ? [.. rigidRows] : Kept(rigidSet);
            distinct.ForEach(set => rows.AddRange(set.Members));
            rows.SortUnlessSorted(ConstraintRow.Compare);
        }
        return rows;
    }

    // The vendors' contact acts only where it is selected. As in NX, a BCSET of the first subcase serves later ones.
    private List<ConstraintRow> WithContactOf(SubcaseRequest request, List<ConstraintRow> rows)
    {
        if (control!.SurfaceSets.Count == 0)
            return rows;
        bool IsLeftOut(ConstraintRow row) => row.Contact is not null && row.Origin.Card switch
        {
            "RCONT" => false,
            "BCTSET" or "BCTADD" => row.Origin.Id != (request.ContactSet ?? control.Subcases[0].ContactSet)?.Id,
            _ => row.Origin.Id != request.ContactTable?.Id,
        };
        return rows.Exists(IsLeftOut) ? rows.FindAll(row => !IsLeftOut(row)) : rows;
    }

    private List<ConstraintRow> Kept(RigidSet set)
    {
        selectedRigidSets.Add(set.Id);
        static bool IsRigidElement(ConstraintRow row) => RigidElements.Lists(row.Origin.Card);
        HashSet<int> known = [.. rigidRows.Where(IsRigidElement).Select(row => row.Origin.Id)];
        foreach (IdRange item in model.Log.HasErrors ? [] : set.Items)
        {
            if (item.IsRange || known.Contains(item.First))
                continue;
            model.Log.Warning(Code.EmptyRange, set.First.Source,
                $"{set.First.Label}: {item.First} is not one of Nastran's rigid elements; correct or remove the id");
        }
        IdSet listed = set.Ids();
        return rigidRows.FindAll(row => listed.Contains(row.Origin.Id) != set.IsExcluding || !IsRigidElement(row));
    }
}

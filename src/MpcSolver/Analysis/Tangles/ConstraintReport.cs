using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Tangles;

/// <summary>Says what the analysis of the rows found: redundant and conflicting rows, and changed dependents.</summary>
internal sealed class ConstraintReport(StructuralModel model, Echelon echelon, MessageLog log)
{
    // A row of which less remains is likely a repeat: with coordinates of six digits, or coefficients of three or four.
    private const double NearlyRedundantGeometry = 1e-5;
    private const double NearlyRedundantEquation = 1e-3;

    // A row that was left out may open by this share of the largest motion before the user must know. Meshing gaps
    // stay well below it, and an offset that would have acted as a lever does not.
    private const double NoticeableOpening = 0.005;

    /// <summary>Reports what holds for every subcase with these supports, leaving out the conflicts.</summary>
    public void Describe(IReadOnlyList<Support> supports, HashSet<EchelonRow> conflicts)
    {
        bool IsUnexpected(EchelonRow row) => !row.Row.IsAutomatic && !conflicts.Contains(row);
        foreach (List<EchelonRow> rows in ByCard(echelon.Redundant.Where(IsUnexpected)))
            ReportRedundant(rows, supports);
        foreach (List<EchelonRow> rows in ByCard(echelon.ActiveRows.FindAll(IsNearlyRedundant)))
            ReportNearlyRedundant(rows, supports);
        ReportChangedDependents(supports);
    }

    /// <summary>Reports the redundant rows that one subcase's values contradict.</summary>
    /// <inheritdoc cref="Conflicts.Find"/>
    public List<EchelonRow> FindConflicts(Subcase subcase, double[] rightSides, double[] enforced, double motion)
    {
        Dictionary<EchelonRow, double> misfits = Conflicts.Find(echelon, model.Extent, rightSides, enforced, motion);
        foreach (List<EchelonRow> rows in ByCard(misfits.Keys))
            ReportConflict(rows, subcase, misfits[rows[0]]);
        return [.. misfits.Keys];
    }

    /// <summary>Warns where a row that was left out, as it would lock the model, is far from holding.</summary>
    public void ReportOpenings(SubcaseSolution answer)
    {
        if (!echelon.Redundant.Any(row => row.WouldLock))
            return;
        double motion = model.Extent.LargestMotion(answer.Displacements);
        double Opening(EchelonRow row) =>
            Math.Abs(row.Row.Times(answer.Displacements) - answer.Rows[row.Index].RightSide)
            / row.Row.Size(model.Extent);
        foreach (List<EchelonRow> rows in
            ByCard(echelon.Redundant.Where(row => row.WouldLock && Opening(row) > NoticeableOpening * motion)))
        {
            EchelonRow worst = rows.MaxBy(Opening)!;
            string where = worst.Row.Dependent >= 0 ? $" at {model.Describe(worst.Row.Dependent)}" : "";
            log.Warning(Code.ConstraintOpens, worst.Row.Origin.Source,
                $"{worst.Row.Label} is left out as it would lock the model, and in subcase {answer.Subcase.Id} it " +
                $"opens by {Opening(worst) / motion:0.0%} of the largest motion{where}; close the gap or refine the " +
                "meshes there, or if the offset is meant as a lever, model it with an RBE2",
                strictStatus: ExitStatus.NoSolution);
        }
    }

    // A row that still has its own dependent repeats nothing, however small that coefficient is, as in a gear.
    private static bool IsNearlyRedundant(EchelonRow active) =>
        active.Remainder < (active.Row.IsUserEquation ? NearlyRedundantEquation : NearlyRedundantGeometry)
        && !active.Row.KeepsDependentIn(active.Reduced);

    // The rows of each card together; each MPC is a card of its own.
    private static IEnumerable<List<EchelonRow>> ByCard(IEnumerable<EchelonRow> rows) => rows.Any()
        ? rows.OrderBy(row => row.Index).GroupBy(row => row.Row.Origin, (_, group) => group.ToList())
        : [];

    private static string Name(List<EchelonRow> rows) => rows.Count == 1
        ? rows[0].Row.Label
        : $"{rows[0].Row.Origin} rows {Wording.List(rows, row => $"{row.Row.Number}", 12)}";

    private void ReportRedundant(List<EchelonRow> rows, IReadOnlyList<Support> supports)
    {
        var (constrain, are) = rows.Count == 1 ? ("constrains", "is") : ("constrain", "are");
        string causes = Causes(Code.RedundantConstraint, rows, supports);
        string text = (causes.Length, rows.Exists(row => row.WouldLock)) switch
        {
            (0, _) => $"{constrain} nothing, as the coefficients are zero or cancel; correct or remove the card",
            (_, false) => $"{are} redundant, being already implied by {causes}; the displacements are unaffected, " +
                "but the sharing of force among these is not determined, and here a redundant row carries none",
            (_, true) => $"{are} left out and without force, being implied by {causes} but for gaps, rounded " +
                "coordinates or unlike meshes; enforcing that difference would lock the model",
        };
        log.Warning(Code.RedundantConstraint, rows[0].Row.Origin.Source, $"{Name(rows)} {text}");
    }

    private void ReportNearlyRedundant(List<EchelonRow> rows, IReadOnlyList<Support> supports)
    {
        string causes = Causes(Code.NearlyRedundant, rows, supports);
        log.Warning(Code.NearlyRedundant, rows[0].Row.Origin.Source,
            $"{Name(rows)} almost {(rows.Count == 1 ? "repeats" : "repeat")} {causes}; the difference of " +
            $"{rows[0].Remainder:0.0e0} is enforced as a further constraint, which can lock the model and give huge " +
            "forces; if the same is meant, remove one or type more digits", strictStatus: ExitStatus.NoSolution);
    }

    private void ReportConflict(List<EchelonRow> rows, Subcase subcase, double misfit)
    {
        string causes = Causes(Code.ConflictingConstraints, rows, subcase.Supports);
        string where = model.Subcases.Count > 1 ? $" in subcase {subcase.Id}" : "";
        string why = causes.Length > 0 ? $"together with {causes}" : "with coefficients that are zero or cancel";
        log.Error(Code.ConflictingConstraints, rows[0].Row.Origin.Source,
            $"{Name(rows)} cannot hold{where} {why}: it would be off by {misfit:g6}; " +
            "remove one of them or make their values agree", status: ExitStatus.NoSolution);
    }

    // The search is skipped once the log only counts messages of this code.
    private string Causes(string code, List<EchelonRow> rows, IReadOnlyList<Support> supports) =>
        log.IsFolding(code) ? "" : ImplyingCards.Of(rows, echelon, supports, model);

    private void ReportChangedDependents(IReadOnlyList<Support> supports)
    {
        if (echelon.ActiveRows.TrueForAll(active => active.Row.Dependent < 0 || active.Row.Dependent == active.Pivot))
            return;
        HashSet<int> pivots = [.. echelon.ActiveRows.Select(active => active.Pivot)];
        var firstToName = new Dictionary<int, EchelonRow>();
        var changed = new List<EchelonRow>();
        foreach (EchelonRow active in echelon.ActiveRows
            .Where(active => active.Row is { Dependent: >= 0, IsAutomatic: false }).OrderBy(active => active.Index))
        {
            bool isFirst = firstToName.TryAdd(active.Row.Dependent, active);
            if (!isFirst || !(pivots.Contains(active.Row.Dependent) || active.ShortensChain))
                changed.Add(active);
        }
        Dictionary<int, Support> supportAt = supports.ToDictionary(support => support.Dof);
        foreach (List<EchelonRow> rows in ByCard(changed))
        {
            // A row may keep its own dependent and leave the one that named it first to give way.
            EchelonRow active = rows[0], first = firstToName[active.Row.Dependent];
            int named = active.Row.Dependent, instead = active.Pivot == named ? first.Pivot : active.Pivot;
            string reason = WhyNotDependent(active, first, supportAt.GetValueOrDefault(named));
            string others = rows.Count > 1 ? $", and likewise in {Wording.Count(rows.Count - 1, "more row")}" : "";
            log.Warning(Code.DependentChanged, active.Row.Origin.Source,
                $"{active.Row.Label}: its dependent {model.Describe(named)} {reason}, so {model.Describe(instead)} " +
                $"is made dependent instead{others}; {Consequence(rows, supportAt)}");
        }
    }

    private static string Consequence(List<EchelonRow> rows, Dictionary<int, Support> supportAt)
    {
        if (rows[0].Row.TiedMeshes is null)
            return "the equations are the same, but other solvers may need the card changed to match";
        bool IsSupported(EchelonRow row) => supportAt.ContainsKey(row.Row.Dependent);
        if (rows.Exists(row => IsSupported(row) && Dofs.IsRotation(row.Pivot) && !Dofs.IsRotation(row.Row.Dependent)))
            return "through the tie the support restrains a rotation too; for a free hinge, take the supported " +
                "grids out of the tie";
        return rows.TrueForAll(IsSupported)
            ? "through the tie the support holds the other mesh too"
            : "a grid that is tied twice can stiffen the joint; if that is not meant, tie it once";
    }

    private static string WhyNotDependent(EchelonRow active, EchelonRow firstToName, Support? support)
    {
        if (support is not null)
            return $"is held by {support.Card} at {support.Source}";
        if (firstToName != active)
            return $"is dependent in {firstToName.Row.Origin} at {firstToName.Row.Origin.Source} too";
        if (active.Row.CoefficientOf(active.Row.Dependent) == 0)
            return "has the coefficient zero";
        return "has too small a coefficient, alone or once the other constraints are applied";
    }
}

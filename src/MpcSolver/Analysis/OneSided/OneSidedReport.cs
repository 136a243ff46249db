using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.OneSided;

/// <summary>Puts the one-sided rows back into an answer, or says why there is none.</summary>
internal sealed class OneSidedReport(OneSidedProblem problem, MessageLog log)
{
    // The rows that a part leaves behind open by about as much as the widest does.
    private const double LeastShareOfOpening = 1e-3;

    // A doubt is a bound, so one that may change the pressure by this share of its peak changes it by some percent.
    private const double MostDoubt = 0.25;

    private const int CardsNamed = 6;

    private Subcase Subcase => problem.Given.Subcase;

    /// <summary>The answer to the closed problem as one to the subcase, with all of its rows.</summary>
    public SubcaseSolution Complete(SubcaseSolution answer, ActiveSet found)
    {
        RowSolution[] rows = [.. Subcase.Rows.Select((row, i) =>
            new RowSolution(row, problem.Given.RightSides[i], 0, IsRedundant: false) { IsOpen = true })];
        foreach (var (place, solved) in found.Problem.Places.Zip(answer.Rows))
        {
            if (!solved.Row.IsOneSided)
                rows[place] = solved;
            else if (!solved.IsRedundant)
                rows[place] = solved with { Multiplier = Math.Max(solved.Multiplier, 0) };
        }
        if (found.IsTethered)
        {
            List<OneSidedRow> open = [.. problem.Rows.Where((_, i) => !found.Problem.Closed[i])];
            log.Warning(Code.LoosePart, open[0].Origin.Source,
                $"subcase {Subcase.Id}: with {Cards(open)} open or slack, a part is free to move within their play; " +
                "no load moves it, so the forces are right, but its position is only one of many; support it or " +
                "preload it to settle that", strictStatus: ExitStatus.NoSolution);
        }
        WarnOfDoubtfulGaps(rows);
        return answer with
        {
            Subcase = answer.Subcase with { Rows = Subcase.Rows },
            Rows = rows,
            Verdict = answer.Verdict with { Penetration = found.Errors.Penetration, Pull = found.Errors.Pull },
            ActiveSet = found.History,
        };
    }

    /// <param name="state">Far along the free motion.</param>
    public void PulledAway(RowState state)
    {
        double Opening(OneSidedRow row, int i) => (row.Limit - state.Motions[i]) / row.Size;
        double widest = problem.Rows.Select(Opening).Max();
        List<OneSidedRow> left = [.. problem.Rows.Where((row, i) => Opening(row, i) > LeastShareOfOpening * widest)];
        OneSidedRow first = problem.Rows.Where((row, i) => Opening(row, i) == widest).First();
        int dof = first.Terms is ConstraintRow { Dependent: >= 0 and var named } ? named : first.Terms.Dofs[0];
        log.Error(Code.PulledAway, first.Origin.Source,
            $"subcase {Subcase.Id}: the load pulls or tips a part away from {Cards(left)}, most of all near grid " +
            $"{problem.Model.GridOf(dof).Id}, and nothing else holds it; check the direction of the load, or support " +
            "or preload the part", status: ExitStatus.NoSolution);
    }

    public void Conflict(List<ConstraintRow> rows)
    {
        List<string> others = [.. rows.Skip(1).Select(row => row.Label)];
        others.AddRange(Subcase.Supports
            .Where(support => rows[0].CoefficientOf(support.Dof) != 0)
            .Select(support => $"{support.Card} at {support.Source}").Distinct());
        string why = others.Count > 0 ? $"together with {Wording.List(others, CardsNamed)}" : "with any displacements";
        log.Error(Code.ConflictingConstraints, rows[0].Origin.Source,
            $"{rows[0].Label} cannot hold in subcase {Subcase.Id} {why}: they leave no room between them; remove " +
            "one of them or make their values agree", status: ExitStatus.NoSolution);
    }

    public void NotSettled(SignErrors? errors, int iterations)
    {
        OneSidedRow row = errors?.Where ?? problem.Rows[0];
        string state = errors is null
            ? "the closed ones leave a part free to move"
            : errors.Pull > errors.Penetration ? $"{row.Label} still pulls by {errors.Pull:0.0e0}"
            : $"{row.Label} still penetrates by {errors.Penetration:0.0e0}";
        log.Error(Code.NoConvergence, row.Origin.Source,
            $"subcase {Subcase.Id}: after {Wording.Count(iterations, "iteration")} on the one-sided constraints, " +
            $"{state}; look for a negative stiffness, or for stops that all but repeat each other",
            status: ExitStatus.NoSolution);
    }

    // An error e in one grid's gap changes its force by about e times the stiffness next to it.
    private void WarnOfDoubtfulGaps(RowSolution[] solved)
    {
        var pressing =
            from i in Enumerable.Range(0, problem.Rows.Count)
            where problem.Rows[i].IsRigid
            let row = solved[problem.Rows[i].Place]
            where row is { Row.Contact: not null, Multiplier: > 0 }
            let gap = row.Row.Contact!.Gap
            let error = gap.Doubt * problem.Scales[i] / gap.At.Area
            group (Gap: gap, Pressure: row.Multiplier / gap.At.Area, Error: error) by row.Row.Origin;
        foreach (var card in pressing)
        {
            var (gap, _, error) = card.MaxBy(point => point.Error);
            if (error <= MostDoubt * card.Max(point => point.Pressure))
                continue;
            var (cause, cure) = gap.IsSmoothed
                ? ("rounded coordinates or a coarse mesh", "give the grids more digits, or refine the meshes")
                : ("the facets of an uneven curve", "refine the meshes there, or make them match");
            log.Warning(Code.UnevenContact, card.Key.Source, $"{card.Key}: in subcase {Subcase.Id} {cause} may " +
                $"change the gap at grid {gap.At.Grid.Id} by {gap.Doubt:g2}, so the pressures at single grids are " +
                $"unreliable; {cure}", strictStatus: ExitStatus.NoSolution);
        }
    }

    private static string Cards(List<OneSidedRow> rows) =>
        Wording.List([.. rows.Select(row => $"{row.Origin}").Distinct()], CardsNamed);
}

using MpcSolver.Analysis.Mechanisms;
using MpcSolver.Analysis.Verdicts;
using MpcSolver.Messages;
using MpcSolver.Methods;

namespace MpcSolver.Analysis.OneSided;

/// <summary>How a subcase with one-sided rows was solved.</summary>
/// <param name="Iterations">The closed sets that were tried.</param>
/// <param name="Factorizations">Those of the search, which come on top of the method's own.</param>
/// <param name="Orderings">Likewise.</param>
internal sealed record ActiveSetHistory(int Iterations, int Factorizations, int Orderings, int Closed, int Rows);

/// <summary>The closed set in which no row pulls and none penetrates, with its solution by the chosen method.</summary>
internal sealed record ActiveSet(ClosedProblem Problem, LinearSolution Linear, SignErrors Errors)
{
    public bool IsTethered { get; init; }

    public ActiveSetHistory? History { get; init; }
}

/// <summary>
/// Solves C u ≤ Q with λ ≥ 0: a search proposes the closed rows, and the chosen method solves with them.
/// </summary>
/// <remarks>
/// The answer is that of an ordinary linear problem, and is taken only if its own signs are right. Otherwise the search
/// goes on to a finer accuracy. No spring of the search is in it.
/// </remarks>
internal sealed class ActiveSetIteration(
    OneSidedProblem problem, Factorizer factorizer, SolveOptions options, MessageLog log)
{
    // Each round gains up to eight digits. More are needed only where rows all but repeat each other.
    private const int MostRounds = 25;

    // A penalty has seven digits.
    private const double RightSignsOfPenalty = 1e-6;

    public OneSidedReport Report { get; } = new(problem, log);

    /// <summary>True if the search found the model free to move even with every row closed.</summary>
    public bool IsMechanism { get; private set; }

    /// <returns>Null if there is none. Unless that is for a mechanism, the log says why.</returns>
    public ActiveSet? Solve()
    {
        if (problem.Rows.Count == 0)
        {
            ActiveSet? plain = SolveWith(problem.Open);
            IsMechanism = plain is null;
            return plain;
        }
        var unfactored = new MultigridSearch(problem, factorizer, options);
        ActiveSet? found = unfactored.Find() is { } quick
            ? quick with { History = History(quick, unfactored.Steps, 0, 0) }
            : SolveWithSprings(unfactored.Steps);
        options.Clock.Iteration = null;
        return found;
    }

    private ActiveSet? SolveWithSprings(int stepsSoFar)
    {
        // The last step's levels make room for the factor.
        if (stepsSoFar > 0)
            factorizer.Dispose();
        ConstrainedProblem open = problem.Open.Constraints.Problem;
        using var sprung = new SprungStructure(open, problem.Open.Excitation, problem.Rows, options);
        if (!sprung.Begin(problem.Scales)
            || sprung.Respond(problem.Scales, new double[problem.Rows.Count]) is not { } start)
        {
            IsMechanism = true;
            return null;
        }

        double load = open.Layout.LargestForce(problem.Open.Input.Forces);
        var search = new ActiveSetSearch(problem.Rows, sprung, problem.Scales, start, load, options.Clock)
        {
            Steps = stepsSoFar,
        };
        return Rounds(search, sprung) is { } found
            ? found with { History = History(found, search.Steps, sprung.Factorizations, sprung.Orderings) }
            : null;
    }

    private ActiveSetHistory History(ActiveSet found, int steps, int factorizations, int orderings) =>
        new(steps, factorizations, orderings, found.Problem.Closed.AsSpan().Count(true), problem.Rows.Count);

    private ActiveSet? Rounds(ActiveSetSearch search, SprungStructure sprung)
    {
        // A method that is left to itself shows its own errors, in the signs too.
        double allowed = options.PenaltyFactor is not null || !options.Refine ? double.PositiveInfinity
            : options.Method == Method.Penalty ? RightSignsOfPenalty
            : SignErrors.Right;
        ActiveSet? best = null;
        for (int round = 0; round < MostRounds; round++)
        {
            SearchEnd end = search.Refine();
            if (end == SearchEnd.PulledAway)
            {
                Report.PulledAway(search.State);
                return null;
            }
            if (Independent(search) is not { } closed)
                return null;
            sprung.Release();
            ActiveSet? tried = SolveWith(problem.With(closed));
            if (tried is null && SolveWith(problem.With(closed, search.State.Motions)) is { } tethered)
                tried = tethered with { IsTethered = true };
            if (tried is not null && (best is null || tried.Errors.Worst < best.Errors.Worst))
                best = tried;
            if (best?.Errors.Worst <= allowed || end == SearchEnd.Stalled)
                break;
        }
        if (best?.Errors.Worst <= Math.Max(allowed, VerdictReport.WarnAbove))
            return best;
        Report.NotSettled(best?.Errors, search.Steps);
        return null;
    }

    private bool[]? Independent(ActiveSetSearch search)
    {
        SubcaseInput open = problem.Open.Input;
        var thinning =
            new IndependentRows([.. open.Subcase.Rows], open.RightSides, problem.Rows, open, problem.Model.Extent);
        bool[] touching = search.Touching();
        HashSet<int> kept = [.. thinning.Among(touching, search.State.Forces)];
        if (thinning.Conflict is null)
            return [.. problem.Rows.Select((row, i) => row.IsRigid ? kept.Contains(i) : touching[i])];
        Report.Conflict(thinning.Conflict);
        return null;
    }

    // Null if the closed rows leave something free to move.
    private ActiveSet? SolveWith(ClosedProblem closed)
    {
        ConstrainedProblem linear = closed.Constraints.Problem;
        bool MovesFreely() =>
            new MechanismFinder(closed.Constraints.Model, linear, factorizer, options.Workers).Find().Count > 0;
        return new SystemSolver(options, factorizer).Solve(linear, [closed.Excitation], MovesFreely)
            is { Iterates.Count: > 0 } solution
            ? new ActiveSet(closed, solution, SignErrors.Of(problem.Rows, closed, solution.Iterates[0]))
            : null;
    }
}

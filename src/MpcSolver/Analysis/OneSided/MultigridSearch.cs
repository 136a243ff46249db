using MpcSolver.Methods;
using MpcSolver.Sparse;

namespace MpcSolver.Analysis.OneSided;

/// <summary>Finds the closed rows of a large solid without a factor: each step eliminates them and iterates.</summary>
/// <remarks>
/// It begins with every row closed, then opens those that pull and closes those that penetrate. Stiff springs would
/// spoil the multigrid, so nothing here holds a loose part or shortens a step. It gives up at a free motion, or when it
/// stops lowering the fewest wrong rows so far, and <see cref="ActiveSetSearch"/> takes over.
/// </remarks>
internal sealed class MultigridSearch(OneSidedProblem problem, Factorizer factorizer, SolveOptions options)
{
    // One solve leaves about eight digits of u, and fewer of λ. A smaller error of sign waits for the refinement.
    private const double RoughSigns = 1e-5;

    public int Steps { get; private set; }

    /// <returns>Null if the system is one to factor, or if this search does not settle.</returns>
    public ActiveSet? Find()
    {
        if (options is not { Method: Method.Auto or Method.Elimination, Solver: BuiltinSolver, Refine: true }
            || problem.Model.Pressures is not null)
            return null;
        bool[] closed = [.. problem.Rows.Select(_ => true)];
        for (int fewestWrong = int.MaxValue, failures = 0; failures <= ActiveSetSearch.Patience;)
        {
            if (Step(WithoutRepeats(closed)) is not var (tried, allowed))
                return null;
            bool[] wrong = Array.ConvertAll(tried.Errors.OfRow, error => error > allowed);
            int count = wrong.AsSpan().Count(true);
            if (count == 0)
                return MayBeLoose(tried) ? null : tried;
            bool[] next = [.. tried.Problem.Closed.Zip(wrong, (isClosed, isWrong) => isClosed != isWrong)];
            if (tried.Linear.SolverIterations is null || next.AsSpan().SequenceEqual(closed))
                return null;
            (fewestWrong, failures) = count < fewestWrong ? (count, 0) : (fewestWrong, failures + 1);
            closed = next;
        }
        return null;
    }

    private ClosedProblem WithoutRepeats(bool[] closed)
    {
        options.Clock.Enter("constraints");
        ClosedProblem all = problem.With(closed);
        HashSet<int> repeats = [.. all.Constraints.Echelon.Redundant.Select(row => all.Places[row.Index])];
        bool[] kept = [.. problem.Rows.Select((row, i) => closed[i] && !(row.IsRigid && repeats.Contains(row.Place)))];
        return kept.AsSpan().SequenceEqual(closed) ? all : problem.With(kept);
    }

    // The answer with these rows closed, refined only if its signs seem right, and the error of sign that it can tell.
    private (ActiveSet Tried, double Allowed)? Step(ClosedProblem closed)
    {
        if (Eliminated(closed) is not { } method || (Steps == 0 && !WouldIterate(method)))
            return null;
        options.Clock.Iteration = ActiveSetSearch.Progress(++Steps, closed.Closed);
        IFactorization solver = factorizer.Factor(method);
        if (solver.IsSingular || solver.NegativePivots != method.System.Numbering.MultiplierCount)
            return null;

        var answer = new Iterate(method, closed.Excitation.Loads, closed.Excitation.Enforced);
        Iterate.Advance([answer], solver, options.Workers);
        if (solver.IsSingular || !double.IsFinite(answer.Error))
            return null;
        ActiveSet Tried(bool isSound) => new(closed,
            new(method, solver.Entries, [answer], isSound, Instabilities: 0) { SolverIterations = solver.Iterations },
            SignErrors.Of(problem.Rows, closed, answer));
        if (Tried(isSound: false) is { Errors.Worst: > RoughSigns } rough)
            return (rough, RoughSigns);

        var probe = new Probe(method);
        while (Iterate.Advance([answer, probe.Iterate], solver, options.Workers))
            probe.Iterate.IsDone |= probe.IsClearlySound;
        return Tried(probe.IsSound) is { Linear.HasConverged: true } refined ? (refined, SignErrors.Right) : null;
    }

    // Null if elimination would not fit, which the solve with the rows that do close will say if it still holds.
    private ConstraintMethod? Eliminated(ClosedProblem closed)
    {
        try
        {
            return ConstraintMethod.Create(options.Method, closed.Constraints.Problem, [], options.Workers);
        }
        catch (DenseBlockException)
        {
            return null;
        }
    }

    private bool WouldIterate(ConstraintMethod method)
    {
        MeshFacts mesh = MultigridFacts.Of(problem.Model, method);
        UnknownGroups unknowns = method.System.Numbering.Groups with { Mesh = mesh };
        if (!mesh.SuitsMultigrid() || !options.Solver.MayIterate(method.System.Matrix, unknowns))
            return false;
        options.Clock.Enter("order");
        using IFactorization planned = options.Solver.Analyse(method.System.Matrix, unknowns, options.Workers);
        return planned.Iterations is not null;
    }

    // A gap that is closed without force may have been closed by the first step alone, and not by the load.
    private bool MayBeLoose(ActiveSet found) => problem.Rows
        .Where((row, i) => found.Problem.Closed[i] && row.Limit > 0 && found.Errors.OfRow[i] >= -SignErrors.Right)
        .Any();
}

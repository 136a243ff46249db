using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Sparse;

namespace MpcSolver.Analysis;

/// <summary>The loads (F, Q) of one subcase, with the supports' values as a first guess for u.</summary>
internal sealed record Excitation(SystemVector Loads, double[] Enforced);

/// <summary>Solves a problem for several loads with the chosen method, tuning its weights if it has any.</summary>
internal sealed class SystemSolver(SolveOptions options, Factorizer factorizer)
{
    // Enough loads to share a pass over the factor, and few enough to keep their work vectors small.
    private const int LoadsAtOnce = 32;

    // Each change of the weights costs a factorization.
    private const int MostStiffenings = 3;

    // Softer springs stretch more, so they soften in small steps. Six take them down to about the rows' own scale.
    private const int MostSoftenings = 6;
    private const double SofteningFactor = 18;

    /// <summary>The caller takes a suggested free motion for one, so only a factor may suggest it.</summary>
    public bool IsBelieved { get; init; }

    /// <param name="isMechanism">Asked at most once, when a factorization suggests a free motion.</param>
    /// <returns>Null for a mechanism.</returns>
    public LinearSolution? Solve(
        ConstrainedProblem problem, IReadOnlyList<Excitation> excitations, Func<bool> isMechanism)
    {
        double[] weights = PenaltyWeights.Initial(problem, options.Method, options.PenaltyFactor);
        LinearSolution? solution = SolveUnlessSingular(weights, problem, excitations);
        if (solution is not { IsSound: true } && isMechanism())
            return null;
        solution ??= SolveWith(weights, problem, excitations);
        if (weights.Length == 0 || options.PenaltyFactor is not null || !options.Refine)
            return solution;

        // The springs' round-off can swamp a soft structure, and their stretch can spoil a stiff one.
        if (!solution.HasConverged)
            return Soften(solution, excitations);
        return options.Method == Method.Penalty ? Stiffen(solution, excitations) : solution;
    }

    // On a large solid, the search for free motions takes far less time and memory than a factor would.
    private LinearSolution? SolveUnlessSingular(
        double[] weights, ConstrainedProblem problem, IReadOnlyList<Excitation> excitations)
    {
        try
        {
            factorizer.StopsIfSingular = !IsBelieved;
            return SolveWith(weights, problem, excitations);
        }
        catch (SeemsSingularException)
        {
            return null;
        }
        finally
        {
            factorizer.StopsIfSingular = false;
        }
    }

    private LinearSolution Soften(LinearSolution solution, IReadOnlyList<Excitation> excitations)
    {
        for (int change = 0; change < MostSoftenings && !solution.HasConverged; change++)
        {
            double[] softer = Array.ConvertAll(solution.Method.Weights!, weight => weight / SofteningFactor);
            solution = SolveWith(softer, solution.Method.Problem, excitations);
        }
        return solution;
    }

    private LinearSolution Stiffen(LinearSolution solution, IReadOnlyList<Excitation> excitations)
    {
        ConstrainedProblem problem = solution.Method.Problem;
        for (int change = 0; change < MostStiffenings; change++)
        {
            double[] weights = solution.Method.Weights!, stiffer = [.. weights];
            bool isRaised = false;
            foreach (Iterate iterate in solution.Iterates)
            {
                double[] lambda = iterate.Solution.AtRows;
                isRaised |= PenaltyWeights.Stiffen(problem, weights, lambda, iterate.StretchError, stiffer);
            }
            if (!isRaised || SolveWith(stiffer, problem, excitations) is not { HasConverged: true } better)
                break;
            solution = better;
        }
        return solution;
    }

    private LinearSolution SolveWith(
        double[] weights, ConstrainedProblem problem, IReadOnlyList<Excitation> excitations)
    {
        options.Clock.Enter("constraints");
        ConstraintMethod method = CreateMethod(problem, weights);
        IFactorization factor = factorizer.Factor(method);

        // A stable structure leaves exactly one negative pivot for each multiplier and each free pressure.
        int instabilities = factor.NegativePivots - method.System.Numbering.MultiplierCount - problem.FreePressures();
        var iterates = new List<Iterate>();
        if (factor.IsSingular)
            return new LinearSolution(method, factor.Entries, iterates, IsSound: false, instabilities);

        Probe? probe = options.Refine ? new Probe(method) : null;
        for (int first = 0; first < excitations.Count; first += LoadsAtOnce)
        {
            var block = new List<Iterate>();
            for (int i = first; i < Math.Min(excitations.Count, first + LoadsAtOnce); i++)
                block.Add(new Iterate(method, excitations[i].Loads, excitations[i].Enforced));
            iterates.AddRange(block);
            List<Iterate> withProbe = probe is null ? block : [.. block, probe.Iterate];

            // Without refinement there is no probe, and one solve is all.
            while (Iterate.Advance(withProbe, factor, options.Workers) && probe is not null)
                probe.Iterate.IsDone |= probe.IsSound;
            if (options.PenaltyFactor is null)
                Iterate.MeasureStretch(block, factor, options.Workers);
            if (excitations.Count > LoadsAtOnce)
                options.Workers.Progress?.Invoke((double)iterates.Count / excitations.Count);
        }

        // The iterative solver may find a matrix singular only as it solves.
        if (factor.IsSingular)
            return new LinearSolution(method, factor.Entries, [], IsSound: false, instabilities);
        return new LinearSolution(method, factor.Entries, iterates, probe?.IsSound ?? true, instabilities)
        {
            SolverIterations = factor.Iterations,
        };
    }

    private ConstraintMethod CreateMethod(ConstrainedProblem problem, double[] weights)
    {
        try
        {
            return ConstraintMethod.Create(options.Method, problem, weights, options.Workers);
        }
        catch (DenseBlockException block) when (options.Method == Method.Elimination)
        {
            throw new RunFailedException(ExitStatus.MachineFailure, Code.WideRow, block.Row.Origin.Source,
                $"{block.Row.Label}: eliminating it couples so many components that the dense block needs over " +
                $"{Wording.Bytes(block.Needed)}; use --method auto, which keeps wide rows as a border");
        }
    }
}

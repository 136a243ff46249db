using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>Turns K u + Cᵀλ = F and C u = Q into one symmetric system A x = b, and x back into (u, λ).</summary>
/// <remarks>
/// Elimination, penalty and multipliers are derived side by side in chapter 9 of R. D. Cook, D. S. Malkus and
/// M. E. Plesha, Concepts and Applications of Finite Element Analysis, 3rd edition, Wiley, 1989.
/// </remarks>
internal abstract class ConstraintMethod(ConstrainedProblem problem)
{
    public ConstrainedProblem Problem { get; } = problem;

    /// <summary>A, with the meaning of its unknowns.</summary>
    public abstract LinearSystem System { get; }

    /// <summary>The diagonal of W, for a method that adds CᵀWC to K.</summary>
    public virtual double[]? Weights => null;

    /// <summary>1/w for each row, for a method that solves C u − λ/w = Q in place of C u = Q.</summary>
    public virtual double[]? Compliance => null;

    /// <summary>By what factor the round-off in A may exceed that in K. A border or a pressure has no bound.</summary>
    public virtual double RoundOffGrowth =>
        System.Numbering.HasBorder || Problem.FirstPressure < Problem.DofCount ? double.PositiveInfinity : 1;

    protected WorkVectors Work => Problem.Work;

    /// <param name="weights">W, for penalty and augmented.</param>
    public static ConstraintMethod Create(
        Method method, ConstrainedProblem problem, double[] weights, Workers workers) =>
        method switch
        {
            Method.Elimination => new Elimination(problem, workers),
            Method.Lagrange => new Lagrange(problem, workers),
            Method.Penalty => new Penalty(problem, weights, workers),
            Method.Augmented => new Augmented(problem, weights, workers),
            _ => Auto.Create(problem, workers),
        };

    /// <summary>Turns each (F, Q) into (u, λ) with a factor of A, without refinement.</summary>
    public virtual SystemVector[] Solve(IFactorization factor, IReadOnlyList<SystemVector> loads, Workers workers)
    {
        double[][] columns = new double[loads.Count][];
        workers.For(loads.Count, i => columns[i] = RightSide(loads[i]));
        factor.Solve(columns);
        var solutions = new SystemVector[loads.Count];
        workers.For(loads.Count, i =>
        {
            solutions[i] = Recover(loads[i], columns[i]);
            Work.Return(columns[i]);
        });
        return solutions;
    }

    /// <summary>b for the loads (F, Q).</summary>
    public abstract double[] RightSide(SystemVector loads);

    /// <summary>(u, λ) from x.</summary>
    protected abstract SystemVector Recover(SystemVector loads, double[] x);
}

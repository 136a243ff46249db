using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>Eliminates the short rows by u = T û + g, and keeps the wide ones, B u = Q, as a border:
/// <code>
/// ⎡ TᵀK T  (B T)ᵀ ⎤ ⎡ û ⎤   ⎡ Tᵀ(F − K g) ⎤
/// ⎣  B T     0    ⎦ ⎣ λ ⎦ = ⎣   Q − B g   ⎦
/// </code></summary>
/// <remarks>Exact, with the fewest unknowns that need no dense block.</remarks>
internal sealed class Auto : Elimination
{
    private Auto(ConstrainedProblem problem, Substitution t, Workers workers)
        : base(problem, t, workers)
    {
    }

    public static Auto Create(ConstrainedProblem problem, Workers workers)
    {
        // Short rows become wide as chains are resolved, as all of an RBE2's do if its master follows an RBE3.
        for (int limit = problem.WideLimit(); ; limit *= 2)
        {
            var t = new Substitution(problem, limit);
            if (t.KeptRows.Count <= ConstrainedProblem.MostBorderRows(limit))
                return new Auto(problem, t, workers);
        }
    }

    // Q − B g, with B and Q in echelon form like the rows that make T.
    protected override double[] BorderRightSide(double[] q, double[] g)
    {
        if (Substitution.KeptRows.Count == 0)
            return [];
        double[] gaps = Problem.Echelon.ReduceRightSide(Work.CopyOf(q));
        foreach (BorderRow row in Substitution.KeptRows)
            gaps[row.Index] -= Problem.ActiveRows[row.Index].Reduced.Times(g);
        return gaps;
    }
}

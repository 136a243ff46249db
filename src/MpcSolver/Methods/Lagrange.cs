using MpcSolver.Constraints;
using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>Lagrange multipliers: λ joins the unknowns, in the bordered, indefinite system
/// <code>
/// ⎡ K + CᵀWC  Cᵀ ⎤ ⎡ u ⎤   ⎡ F + CᵀWQ ⎤
/// ⎣    C      0  ⎦ ⎣ λ ⎦ = ⎣    Q     ⎦
/// </code></summary>
/// <remarks>
/// CᵀW(C u − Q) is zero at the solution, so W changes neither u nor λ. It makes the leading block definite where K
/// alone is singular: G. H. Golub and C. Greif, "On solving block-structured indefinite linear systems", SIAM Journal
/// on Scientific Computing 24 (2003), 2076–2092. A row's weight is its own stiffness, and zero if the row is wide.
/// <para>
/// C stands here in echelon form, which differs from the given rows only where they form loops or share a dependent.
/// Each multiplier then has a nonzero pivot as soon as its dependent component is eliminated.
/// </para>
/// </remarks>
internal sealed class Lagrange : ConstraintMethod
{
    private readonly RowSprings springs = new();

    public Lagrange(ConstrainedProblem problem, Workers workers)
        : base(problem)
    {
        int wideLimit = problem.WideLimit();
        var c = new BorderRow[problem.ActiveRows.Count];
        Weights = new double[c.Length];
        for (int k = 0; k < c.Length; k++)
        {
            SparseRow row = problem.ActiveRows[k].Reduced;
            c[k] = new BorderRow(k, row, IsWide: row.Width(problem.Fixed) > wideLimit);
            if (c[k].IsWide)
                continue;
            Weights[k] = problem.Scales.InSeries(row, problem.Fixed);
            springs.Add(k, row, Weights[k]);
        }

        // K + CᵀWC, bordered by C
        System = SystemTerms.K(problem).Plus(springs).BorderedBy(c).Assemble(workers);
    }

    public override LinearSystem System { get; }

    public override double[] Weights { get; }

    // (F + CᵀWQ, Q)
    public override double[] RightSide(SystemVector loads)
    {
        double[] q = Problem.Echelon.ReduceRightSide(Work.CopyOf(loads.AtRows));
        double[] f = springs.AddForces(Work.CopyOf(loads.AtDofs), q), b = System.Numbering.Gather(f, q);
        Work.Return(f, q);
        return b;
    }

    protected override SystemVector Recover(SystemVector loads, double[] x) =>
        new(System.Numbering.Displacements(x), Problem.Echelon.RestoreMultipliers(System.Numbering.Multipliers(x)));
}

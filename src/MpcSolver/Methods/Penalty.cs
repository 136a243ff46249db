using MpcSolver.Constraints;
using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>A stiff spring w on each row gives (K + CᵀWC) u = F + CᵀWQ, and λ = W (C u − Q).</summary>
/// <remarks>
/// It violates each row by λ/w, and its round-off grows with w. A wide row keeps its λ as an unknown, in the equation
/// c u − λ/w = q: the same spring without the dense block. See C. A. Felippa, "Error analysis of penalty function
/// techniques for constraint definition in linear algebraic systems", International Journal for Numerical Methods in
/// Engineering 11 (1977), 709–728.
/// </remarks>
internal class Penalty : ConstraintMethod
{
    private readonly RowSprings springs = new();

    public Penalty(ConstrainedProblem problem, double[] weights, Workers workers)
        : base(problem)
    {
        Weights = weights;
        Compliance = Array.ConvertAll(weights, w => 1 / w);
        int wideLimit = problem.WideLimit();
        var wideRows = new List<BorderRow>();
        for (int k = 0; k < weights.Length; k++)
        {
            SparseRow row = problem.ActiveRows[k].Row;
            if (row.Width(problem.Fixed) > wideLimit)
                wideRows.Add(new BorderRow(k, row, IsWide: true, Compliance: 1 / weights[k]));
            else
                springs.Add(k, row, weights[k]);
        }

        // K + CᵀWC
        System = SystemTerms.K(problem).Plus(springs).BorderedBy(wideRows).Assemble(workers);

        RoundOffGrowth = base.RoundOffGrowth;
        for (int k = 0; k < weights.Length; k++)
            RoundOffGrowth = Math.Max(RoundOffGrowth, weights[k] / problem.Scales.OfRow[k]);
    }

    public override LinearSystem System { get; }

    public override double[] Weights { get; }

    public override double[]? Compliance { get; }

    public override double RoundOffGrowth { get; }

    // F + CᵀWQ, and q for each wide row
    public override double[] RightSide(SystemVector loads)
    {
        double[] q = loads.AtRows, f = springs.AddForces(Work.CopyOf(loads.AtDofs), q);
        double[] b = System.Numbering.Gather(f, q);
        Work.Return(f);
        return b;
    }

    // λ = W (C u − Q)
    protected override SystemVector Recover(SystemVector loads, double[] x)
    {
        double[] q = loads.AtRows, u = System.Numbering.Displacements(x), lambda = System.Numbering.Multipliers(x);
        foreach (var (k, c, w) in springs.Rows)
            lambda[k] = w * (c.Times(u) - q[k]);
        return new SystemVector(u, lambda);
    }
}

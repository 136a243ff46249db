using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>Master-slave elimination: u = T û + g turns K u + Cᵀλ = F into TᵀK T û = Tᵀ(F − K g).</summary>
/// <remarks>
/// Each row is solved for its dependent component, so C T = 0 and C g = Q, and multiplying by Tᵀ removes λ. The method
/// is exact and keeps K definite, but a wide row couples all of its masters. See M. S. Shephard, "Linear multipoint
/// constraints applied via transformation as part of a direct stiffness assembly process", International Journal for
/// Numerical Methods in Engineering 20 (1984), 2107–2112.
/// </remarks>
internal class Elimination : ConstraintMethod
{
    public Elimination(ConstrainedProblem problem, Workers workers)
        : this(problem, new Substitution(problem, wideLimit: int.MaxValue), workers)
    {
    }

    protected Elimination(ConstrainedProblem problem, Substitution t, Workers workers)
        : base(problem)
    {
        Substitution = t;

        // TᵀK T, and for Auto the rows that T leaves.
        System = SystemTerms.K(problem).TransformedBy(t).BorderedBy(t.KeptRows).Assemble(workers);
    }

    public override LinearSystem System { get; }

    /// <summary>T and g.</summary>
    public Substitution Substitution { get; }

    private Substitution T => Substitution;

    private DependentStiffness K => System.DependentStiffness;

    /// <summary>g: the displacements that meet C u = Q while all masters stay at zero.</summary>
    public double[] Offsets(double[] q) => T.TimesPlusOffsets(Work.Zeros(Problem.DofCount), q);

    public override double[] RightSide(SystemVector loads)
    {
        var (f, q) = loads;
        double[] g = Offsets(q);

        // Tᵀ(F − K g)
        double[] reducedForce = T.TransposeTimes(K.SubtractTimes(Work.CopyOf(f), g)), gaps = BorderRightSide(q, g);
        double[] b = System.Numbering.Gather(reducedForce, gaps);
        Work.Return(g, reducedForce);
        Work.Return(gaps);
        return b;
    }

    protected override SystemVector Recover(SystemVector loads, double[] x)
    {
        var (f, q) = loads;

        // u = T û + g
        double[] u = T.TimesPlusOffsets(System.Numbering.Displacements(x), q);

        // Cᵀλ = F − K u, which at the dependent components is one equation for each row.
        double[] unbalanced = K.SubtractTimesAtDependents(Work.CopyOf(f), u);
        double[] lambda = T.Multipliers(unbalanced, ofKeptRows: System.Numbering.Multipliers(x));
        Work.Return(unbalanced);
        return new SystemVector(u, lambda);
    }

    /// <summary>The right sides of the rows that T leaves. Here it leaves none.</summary>
    protected virtual double[] BorderRightSide(double[] q, double[] g) => [];
}

using MpcSolver.Methods;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Kernels;

namespace MpcSolver.Analysis;

/// <summary>One load's (u, λ) under iterative refinement: solve for the residual, add, and repeat.</summary>
/// <remarks>
/// With residuals in twice the working precision, the error falls by a steady rate until it reaches the last digit:
/// C. B. Moler, "Iterative refinement in floating point", Journal of the ACM 14 (1967), 316–321.
/// </remarks>
internal sealed class Iterate
{
    // An error of a few units in the last place cannot be improved on.
    private const double FinalError = 1e-15;

    // Refinement has stalled when a correction is above this share of the one before: a digit would take six solves.
    private const double SlowestRate = 0.7;

    // Even at the slowest rate, so many solves gain the six digits that pass the verdict.
    private const int MostSolves = 40;

    private readonly ConstraintMethod method;
    private readonly double appliedForce;
    private SystemVector? residual;
    private Correction? last;
    private double? motionScale;
    private int solves;

    /// <param name="start">The first guess for u, which has the supports' values.</param>
    public Iterate(ConstraintMethod method, SystemVector loads, double[] start)
    {
        (this.method, Loads) = (method, loads);
        Solution = new SystemVector(Problem.Work.CopyOf(start), Problem.Work.Zeros(loads.AtRows.Length));
        appliedForce = Problem.Layout.LargestForce(loads.AtDofs);
    }

    private Iterate(Iterate other, SystemVector loads, SystemVector solution)
    {
        (method, appliedForce, Loads, Solution) = (other.method, other.appliedForce, loads, solution);
        (Error, StretchError, IsDone) = (other.Error, other.StretchError, true);
    }

    /// <summary>F and Q.</summary>
    public SystemVector Loads { get; }

    public SystemVector Solution { get; }

    /// <summary>The residual of <see cref="Solution"/>.</summary>
    public SystemVector Residuals => residual ??= Residual.Of(Problem, Loads, Solution, method.Compliance);

    /// <summary>An estimate of the relative error that is left.</summary>
    public double Error { get; private set; } = 1;

    /// <summary>The relative error that comes from the stretch of a penalty's springs.</summary>
    public double StretchError { get; private set; }

    public bool IsDone { get; set; }

    /// <summary>The largest displacement, but no less than the load would give the stiffest component.</summary>
    /// <remarks>Where constraints carry the whole load, u is only round-off and cannot be its own scale.</remarks>
    public double MotionScale => motionScale ??=
        Math.Max(Problem.Layout.LargestMotion(Solution.AtDofs), appliedForce / Problem.Scales.Stiffest);

    private ConstrainedProblem Problem => method.Problem;

    /// <summary>Adds one correction to each iterate that is not done, with one blocked solve.</summary>
    /// <returns>False if all were done.</returns>
    public static bool Advance(List<Iterate> iterates, IFactorization factor, Workers workers)
    {
        List<Iterate> open = iterates.FindAll(iterate => !iterate.IsDone);
        if (open.Count == 0)
            return false;
        FindResiduals(open, workers);
        SystemVector[] corrections = open[0].method.Solve(factor, open.ConvertAll(each => each.Residuals), workers);
        workers.For(open.Count, i => open[i].Add(corrections[i]));
        return true;
    }

    /// <summary>Works out the <see cref="Residuals"/> of several iterates of one method together.</summary>
    public static void FindResiduals(List<Iterate> iterates, Workers workers)
    {
        List<Iterate> due = iterates.FindAll(iterate => iterate.residual is null);
        bool isWorthLanes = due.Count >= Residual.Lanes && due.TrueForAll(iterate => iterate.solves > 0);
        int groups = isWorthLanes ? (due.Count + Residual.Lanes / 2) / Residual.Lanes : 0;
        int grouped = Math.Min(due.Count, groups * Residual.Lanes);
        workers.For(groups + due.Count - grouped, task =>
        {
            if (task >= groups)
            {
                _ = due[grouped + task - groups].Residuals;
                return;
            }
            int first = task * Residual.Lanes;
            List<Iterate> group = due.GetRange(first, Math.Min(Residual.Lanes, grouped - first));
            SystemVector[] found = Residual.OfSeveral(group[0].Problem, group.ConvertAll(each => each.Loads),
                group.ConvertAll(each => each.Solution), group[0].method.Compliance);
            for (int i = 0; i < found.Length; i++)
                group[i].residual = found[i];
        });
    }

    /// <summary>Hands the memory of the residuals on. They are worked out anew if they are asked for again.</summary>
    public void DropResiduals()
    {
        Problem.Work.Return(residual);
        residual = null;
    }

    /// <summary>Finds <see cref="StretchError"/>: the response to the stretches λ/w, taken as gaps.</summary>
    public static void MeasureStretch(List<Iterate> iterates, IFactorization factor, Workers workers)
    {
        if (iterates.Count == 0)
            return;
        ConstraintMethod method = iterates[0].method;
        if (method.Compliance is not { Length: > 0 } compliance)
            return;
        List<SystemVector> stretches = iterates.ConvertAll(iterate => method.Problem.NewVector() with
        {
            AtRows = [.. iterate.Solution.AtRows.Zip(compliance, (lambda, oneOverW) => lambda * oneOverW)],
        });
        foreach (var (iterate, response) in iterates.Zip(method.Solve(factor, stretches, workers)))
            iterate.StretchError = iterate.SizeOf(iterate.Measured(response));
    }

    /// <summary>This answer with multiples of others added, and their loads likewise.</summary>
    public Iterate Plus(IReadOnlyList<(Iterate Other, double Scale)> terms)
    {
        SystemVector Sum(Func<Iterate, SystemVector> vector)
        {
            var sum = new SystemVector([.. vector(this).AtDofs], [.. vector(this).AtRows]);
            foreach (var (other, scale) in terms)
            {
                Vectors.AddMultiple(sum.AtDofs, scale, vector(other).AtDofs);
                Vectors.AddMultiple(sum.AtRows, scale, vector(other).AtRows);
            }
            return sum;
        }

        return new Iterate(this, Sum(iterate => iterate.Loads), Sum(iterate => iterate.Solution))
        {
            residual = Sum(iterate => iterate.Residuals),
        };
    }

    /// <summary>The answer to the problem that has only the first rows, and the forces of the rest as loads.</summary>
    /// <param name="isAtRest">Those forces cancel all loads, so the answer is zero.</param>
    public Iterate WithFirstRows(int count, bool isAtRest)
    {
        SystemVector Cut(SystemVector whole) => isAtRest
            ? new SystemVector(new double[Problem.DofCount], new double[count])
            : whole with { AtRows = whole.AtRows[..count] };
        Iterate cut = new(this, Cut(Loads), Cut(Solution)) { residual = Cut(Residuals) };
        if (isAtRest)
            cut.Error = cut.StretchError = 0;
        return cut;
    }

    private void Add(SystemVector correction)
    {
        Vectors.AddMultiple(Solution.AtDofs, 1, correction.AtDofs);
        Vectors.AddMultiple(Solution.AtRows, 1, correction.AtRows);
        DropResiduals();
        motionScale = null;

        solves++;
        Correction added = Measured(correction);
        double change = SizeOf(added), rate = last is null ? 1 : change / SizeOf(last);
        Error = ErrorAfter(change, rate);
        bool hasStalled = solves > 2 && !(rate < SlowestRate);
        IsDone = solves >= MostSolves || Error <= FinalError || !double.IsFinite(Error) || hasStalled;
        Problem.Work.Return(correction.AtDofs, last?.AtRows);
        last = added;
    }

    private Correction Measured(SystemVector correction) =>
        new(Problem.Layout.LargestMotion(correction.AtDofs), correction.AtRows);

    // Corrections shrink by a steady rate, so the next one would be this one times that rate.
    private static double ErrorAfter(double change, double rate)
    {
        if (change == 0)
            return 0;
        if (double.IsNaN(change))
            return double.PositiveInfinity;
        return rate < 1 ? change * rate : change;
    }

    // The largest term, relative to the solution. A multiplier is compared with the largest force, or with the force
    // that would stretch its row by the largest displacement, whichever is larger: λ can be zero where u is not.
    private double SizeOf(Correction correction)
    {
        double motion = MotionScale, force = appliedForce;
        if (motion == 0)
            return 0;
        var (lambda, rowSizes, rowScales) = (Solution.AtRows, Problem.RowSizes, Problem.Scales.OfRow);
        for (int k = 0; k < correction.AtRows.Length; k++)
            force = Math.Max(force, Math.Abs(lambda[k]) * rowSizes[k]);
        double size = correction.LargestMotion / motion;
        for (int k = 0; k < correction.AtRows.Length; k++)
        {
            double yardstick = Math.Max(force / rowSizes[k], motion * rowSizes[k] * rowScales[k]);
            size = Math.Max(size, Math.Abs(correction.AtRows[k]) / yardstick);
        }
        return size;
    }

    /// <summary>All that its size depends on.</summary>
    private sealed record Correction(double LargestMotion, double[] AtRows);
}

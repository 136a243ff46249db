using System.Runtime.Intrinsics;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>
/// Conjugate gradients with a multigrid cycle. If they converge poorly, the direct solver takes over.
/// </summary>
/// <remarks>
/// A solve is good to about eight digits, and the caller's refinement does the rest. A body that floats leaves only
/// round-off in some pivots of the coarsest level. A free motion that only the fine level has, such as a hinge, stops
/// the convergence for any load that sets it off.
/// </remarks>
internal sealed class IterativeSolver(IterationPlan plan, UnknownGroups groups, Workers workers) : IFactorization
{
    // Of the error's energy, so the error itself falls by 1e-8 and one step of refinement reaches round-off.
    private const double Reduction = 1e-16;

    // The first iterations say little of the rate, since they take out the errors that multigrid handles best.
    private const int IterationsBeforeJudging = 15;

    // The energy only grows like this where the load drives a free motion.
    private const double SingularGrowth = 1e8;

    // After this much growth, a few more steps will show whether it does.
    private const double SuspectGrowth = 1e3;

    // The search for free motions leaves them a trace of stiffness, so that the energy falls again short of this.
    private const double RunawayGrowth = 1e14;

    // A solve that would take so many steps is looked at, now and then, for a response that strains next to nothing.
    private const int StuckIterations = 50, StepsBetweenLooks = 5;

    // Such a response has xᵀA x / xᵀD x below this. A sound solid that is any softer is far too thin for multigrid.
    private const double FreeBelow = 1e-12;

    // Where no factor fits in memory there is nothing to go over to, and iterating goes on for this many steps.
    private const int LastResort = 3000;

    private readonly FineLevel fine = new(plan.Graph, plan.Wavefront.Order, groups, groups.Mesh!.Motions());
    private readonly Func<bool> stopsIfSingular = groups.Mesh.StopsIfSingular;
    private readonly int patience = plan.Patience;
    private readonly long matrixEntries = plan.MatrixEntries;
    private (SymmetricMatrix Matrix, double[] PivotScale) system;
    private BlockMatrix? blocks;
    private Hierarchy? hierarchy;
    private ConjugateGradients? gradients;
    private IFactorization? direct;
    private NotEnoughMemoryException? noRoomForFactor;
    private int iterations;

    /// <summary>Those of all levels' matrices, which before they are built is a guess.</summary>
    public long Entries => direct?.Entries ?? BlockRow.BlockSize * hierarchy?.Blocks ?? 3 * matrixEntries;

    public int NegativePivots => Factored.NegativePivots;

    public bool IsSingular => Factored.IsSingular;

    public int? Iterations => direct is null ? iterations : null;

    private IFactorization Factored =>
        direct ?? hierarchy?.Coarsest?.Factor ?? throw new InvalidOperationException("Factor must come first.");

    public void Factor(SymmetricMatrix matrix, double[] pivotScale)
    {
        system = (matrix, pivotScale);
        if (direct is not null)
            direct.Factor(matrix, pivotScale);
        else if (!BuildLevels())
            GoDirect();
    }

    public void Solve(IReadOnlyList<double[]> columns)
    {
        for (int first = 0; first < columns.Count; first += Triple.Lanes)
        {
            double[][] lanes = [.. columns.Skip(first).Take(Triple.Lanes)];
            while (direct is null && !Converge(lanes))
                GiveUp();
            if (direct is not null)
            {
                SolveDirectly(direct, [.. columns.Skip(first)]);
                return;
            }
        }
    }

    public void Dispose()
    {
        ReleaseLevels();
        direct?.Dispose();
    }

    // The caller may have asked about singularity before the direct solver took over, so it must get no numbers.
    private static void SolveDirectly(IFactorization factor, double[][] columns)
    {
        if (factor.IsSingular)
            Array.ForEach(columns, column => Array.Fill(column, double.NaN));
        else
            factor.Solve(columns);
    }

    /// <returns>False if the matrix is not positive definite apart from its border, as smoothing needs.</returns>
    private bool BuildLevels()
    {
        ReleaseLevels();
        int body = groups.Start[^(groups.Trailing + 1)];
        if (Array.FindIndex(system.PivotScale, 0, body, scale => scale < 0) >= 0)
            return false;
        workers.Progress?.Invoke(0);
        blocks = fine.ToBlocks(system.Matrix, workers);
        hierarchy = new Hierarchy(blocks, fine, system.PivotScale.AsSpan(body), workers);
        gradients = new ConjugateGradients(blocks, isRough: false, hierarchy.Cycle, workers);
        int multipliers = system.PivotScale.Skip(body).Count(scale => scale < 0);
        bool isDefinite = hierarchy.Coarsest?.Factor is { } coarsest
            && (coarsest.IsSingular || coarsest.NegativePivots <= multipliers);
        if (!isDefinite && stopsIfSingular())
            throw new SeemsSingularException();
        return isDefinite;
    }

    /// <returns>False, with the columns untouched, if some of them would take too long.</returns>
    private bool Converge(double[][] columns)
    {
        ConjugateGradients cg = gradients!;
        cg.Residual.Clear();
        workers.For(columns.Length, lane => fine.Put(columns[lane], cg.Residual, lane));
        cg.Start();

        // With a border the energy has either sign, and one small value may be chance. So two in a row count.
        Vector256<double> initial = Vector256.Abs(cg.Energy), last = initial, least = initial;
        Vector256<double> going = ~Vector256.Equals(initial, default);
        for (int step = 1; going.ExtractMostSignificantBits() != 0; step++, iterations++)
        {
            cg.Step(going);
            Vector256<double> energy = Vector256.Abs(cg.Energy);
            least = Vector256.Min(least, groups.Trailing > 0 ? Vector256.Max(energy, last) : energy);
            going &= ~(Vector256.LessThanOrEqual(least, Reduction * initial) | Vector256.Equals(energy, default));
            last = energy;

            // The share of the way that the slowest lane has come, in digits.
            Vector256<double> left = going & (least / initial);
            double slowest = Math.Max(Math.Max(left[0], left[1]), Math.Max(left[2], left[3]));
            double share = Math.Log(slowest) / Math.Log(Reduction);
            bool HasGrown(double growth) => Vector256.GreaterThanAny(going & energy, growth * least);
            bool isStuck = step % StepsBetweenLooks == 0 && share < (double)step / StuckIterations;
            if (stopsIfSingular() && (HasGrown(SingularGrowth) || (isStuck && HasFreeResponse(columns))))
                throw new SeemsSingularException();
            bool isUndecided = stopsIfSingular() && step < patience && HasGrown(SuspectGrowth);
            if (double.IsNaN(share) || (noRoomForFactor is null && HasGrown(RunawayGrowth))
                || (share < 1 && !isUndecided && IsHopeless(step, share)))
            {
                return false;
            }
            workers.Progress?.Invoke(Math.Min(share, 1));
        }
        workers.For(columns.Length, lane => fine.Take(cg.Solution, lane, columns[lane]));
        return true;
    }

    // Conjugate gradients keep xᵀA x = xᵀb.
    private bool HasFreeResponse(double[][] loads)
    {
        double[] x = new double[system.Matrix.Size];
        for (int lane = 0; lane < loads.Length; lane++)
        {
            fine.Take(gradients!.Solution, lane, x);
            double work = 0, size = 0;
            for (int i = 0; i < x.Length; i++)
                (work, size) = (work + x[i] * loads[lane][i], size + Math.Abs(system.PivotScale[i]) * x[i] * x[i]);
            if (!(Math.Abs(work) >= FreeBelow * size))
                return true;
        }
        return false;
    }

    // Conjugate gradients tend to speed up, so the rate so far is given the benefit of a factor of two.
    private bool IsHopeless(int step, double share) => noRoomForFactor is null
        ? step >= Math.Max(IterationsBeforeJudging, patience / 4) && step > 2 * patience * share
        : step > LastResort;

    private void GiveUp()
    {
        if (noRoomForFactor is not null)
            throw noRoomForFactor;
        try
        {
            GoDirect();
        }
        catch (NotEnoughMemoryException lack)
        {
            direct?.Dispose();
            (direct, noRoomForFactor) = (null, lack);
            BuildLevels();
        }
    }

    private void GoDirect()
    {
        ReleaseLevels();
        direct = new DirectSolver().Analyse(system.Matrix.Store(), groups, workers);
        direct.Factor(system.Matrix, system.PivotScale);
    }

    private void ReleaseLevels()
    {
        gradients?.Dispose();
        hierarchy?.Dispose();
        blocks?.Dispose();
        (gradients, hierarchy, blocks) = (null, null, null);
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>A coarser level, and P, which turns its unknowns into those of the level above.</summary>
internal sealed record Coarsening(Space Space, BlockMatrix Prolongation);

/// <summary>
/// P = (I − ω D⁻¹A) Q, where Q moves each aggregate as a rigid body, and one Jacobi step blends them.
/// </summary>
/// <remarks>
/// P. Vaněk, J. Mandel and M. Brezina, "Algebraic multigrid by smoothed aggregation for second and fourth order
/// elliptic problems", Computing 56 (1996) 179-196.
/// </remarks>
internal sealed unsafe class SmoothedAggregation
{
    private const int Modes = SmoothMotions.ModeCount;

    // ω times the largest eigenvalue of D⁻¹A: the paper's value, which gives the basis functions least energy.
    private const double Damping = 4.0 / 3;

    // A mode is left out of an aggregate if less than this share of it is new, as for grids on one line.
    private const double NewShareOfMode = 1e-7;

    private readonly Space fine;
    private readonly Joints joints;
    private readonly Smoother smoother;
    private readonly Aggregation aggregation;

    // For each fine slot, its row of Q: a value for each of its aggregate's unknowns.
    private readonly double[] q;

    private SmoothedAggregation(Joints joints, Smoother smoother)
    {
        (fine, this.joints, this.smoother) = (joints.Space, joints, smoother);
        aggregation = new Aggregation(joints);
        q = new double[fine.Modes.Length + 1];
    }

    public static Coarsening Coarsen(Joints joints, Smoother smoother, Workers workers)
    {
        var builder = new SmoothedAggregation(joints, smoother);
        Space coarse = builder.FitModes(workers);
        using BlockMatrix tentative = builder.Tentative(coarse, workers);
        return new Coarsening(coarse, builder.Smooth(tentative, workers));
    }

    // Modes = Q R on each aggregate. The rows of R are the modes of the coarse unknowns.
    private Space FitModes(Workers workers)
    {
        int[] sizes = new int[aggregation.Count];
        double[] r = new double[Modes * Modes * sizes.Length];
        workers.For(sizes.Length, aggregate => sizes[aggregate] = KeptGroup(aggregate) is int group
            ? fine.SizeOf(group)
            : Orthonormalise(SlotsOf(aggregate), r.AsSpan(Modes * Modes * aggregate, Modes * Modes)));
        Space coarse = Space.OfSizes(sizes, fine.BorderGroups);
        for (int aggregate = 0; aggregate < sizes.Length; aggregate++)
        {
            if (KeptGroup(aggregate) is int group)
            {
                fine.CopyModes(group, coarse, aggregate);
                continue;
            }
            r.AsSpan(Modes * Modes * aggregate, Modes * sizes[aggregate])
                .CopyTo(coarse.Modes.AsSpan(3 * Modes * coarse.GroupStart[aggregate]));
        }
        return coarse;
    }

    private int? KeptGroup(int aggregate)
    {
        int first = aggregation.Members[aggregation.Start[aggregate]];
        return joints.IsKept[first] ? first : null;
    }

    private int[] SlotsOf(int aggregate)
    {
        var slots = new List<int>();
        for (int k = aggregation.Start[aggregate]; k < aggregation.Start[aggregate + 1]; k++)
        {
            int group = aggregation.Members[k];
            for (int i = 0; i < fine.SizeOf(group); i++)
                slots.Add(3 * fine.GroupStart[group] + i);
        }
        return [.. slots];
    }

    // Gram-Schmidt, twice over, weighted by the diagonal so that units do not matter. Returns the rank.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Orthonormalise(int[] slots, Span<double> r)
    {
        int rank = 0;
        for (int mode = 0; mode < Modes; mode++)
        {
            foreach (int slot in slots)
                q[Modes * slot + rank] = fine.Modes[Modes * slot + mode];
            double whole = Math.Sqrt(Product(slots, rank, rank));
            for (int turn = 0; turn < 2 * rank; turn++)
            {
                int earlier = turn % rank;
                double share = Product(slots, earlier, rank);
                r[Modes * earlier + mode] += share;
                foreach (int slot in slots)
                    q[Modes * slot + rank] -= share * q[Modes * slot + earlier];
            }
            double rest = Math.Sqrt(Product(slots, rank, rank));
            bool isNew = rest > NewShareOfMode * whole;
            foreach (int slot in slots)
                q[Modes * slot + rank] = isNew ? q[Modes * slot + rank] / rest : 0;
            if (isNew)
                r[Modes * rank++ + mode] = rest;
        }
        if (rank > 0)
            return rank;

        // Scalar points have no modes, and move together.
        foreach (int slot in slots)
            q[Modes * slot] = 1 / Math.Sqrt(joints.Diagonal[slots[0]]);
        return 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Product(int[] slots, int a, int b)
    {
        double sum = 0;
        foreach (int slot in slots)
            sum += joints.Diagonal[slot] * q[Modes * slot + a] * q[Modes * slot + b];
        return sum;
    }

    private BlockMatrix Tentative(Space coarse, Workers workers)
    {
        int[] groupOf = joints.GroupOf;
        return new BlockMatrix(fine.NodeCount, coarse.NodeCount, 0, workers,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)] (node, sum, _) =>
            {
                int group = groupOf[node], aggregate = aggregation.AggregateOf(group);
                int first = coarse.GroupStart[aggregate];
                if (joints.IsKept[group])
                {
                    sum.At(first + node - fine.GroupStart[group]) = RowSum.Identity;
                    return;
                }
                for (int column = first; column < coarse.GroupStart[aggregate + 1]; column++)
                {
                    int at = 3 * Modes * node + 3 * (column - first);
                    sum.At(column) = new Triple(
                        Vector256.Create(q, at), Vector256.Create(q, at + Modes), Vector256.Create(q, at + 2 * Modes));
                }
            });
    }

    // A kept row is left as it is: smoothed, a hub's would join all of its neighbours' aggregates to one another.
    private BlockMatrix Smooth(BlockMatrix tentative, Workers workers)
    {
        int[] groupOf = joints.GroupOf;
        var omega = Vector256.Create(-Damping / smoother.LargestEigenvalue);
        return new BlockMatrix(fine.NodeCount, tentative.ColumnCount, 0, workers,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)] (node, sum, _) =>
            {
                BlockRow row = smoother.Matrix.Rows[node], own = tentative.Rows[node];
                for (int k = 0; k < row.Count && !joints.IsKept[groupOf[node]]; k++)
                    sum.AddProduct(row.Block(k), tentative.Rows[row.Columns[k]]);
                for (int k = 0; k < sum.Count; k++)
                    sum.Block(k) = omega * sum.Block(k).MappedBy(smoother.InverseBlock(node));
                for (int k = 0; k < own.Count; k++)
                    sum.At(own.Columns[k]) += own.Block(k);
            });
    }
}

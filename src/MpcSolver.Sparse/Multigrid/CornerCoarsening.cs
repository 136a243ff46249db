using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>Coarsens quadratic elements to their corners: a midside grid takes the mean of its edge's ends.</summary>
internal static class CornerCoarsening
{
    public static Coarsening Coarsen(Joints joints, int[] edgeEnds, Workers workers)
    {
        Space fine = joints.Space;
        int[] cornerOf = Buckets.Filled(fine.GroupCount, -1), groupOf = joints.GroupOf;
        var sizes = new List<int>();
        for (int group = 0; group < cornerOf.Length; group++)
        {
            if (edgeEnds[2 * group] != SmoothMotions.NoEdge && !joints.IsKept[group])
                continue;
            cornerOf[group] = sizes.Count;
            sizes.Add(fine.SizeOf(group));
        }
        Space coarse = Space.OfSizes(sizes, fine.BorderGroups);
        for (int group = 0; group < cornerOf.Length; group++)
        {
            if (cornerOf[group] >= 0)
                fine.CopyModes(group, coarse, cornerOf[group]);
        }

        return new Coarsening(coarse, new BlockMatrix(fine.NodeCount, coarse.NodeCount, 0, workers, (node, sum, _) =>
        {
            int group = groupOf[node];
            if (cornerOf[group] >= 0)
            {
                sum.At(coarse.GroupStart[cornerOf[group]] + node - fine.GroupStart[group]) = RowSum.Identity;
                return;
            }
            foreach (int end in edgeEnds.AsSpan(2 * group, 2))
            {
                if (end != SmoothMotions.FixedEnd)
                    sum.At(coarse.GroupStart[cornerOf[end]]) += HalfTranslation(fine, node, fine.GroupStart[end]);
            }
        }));
    }

    // An unknown's values in the three translations are its direction, which may differ from grid to grid.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Triple HalfTranslation(Space space, int middle, int end)
    {
        Triple block = default;
        for (int r = 0; r < 3; r++)
        {
            for (int c = 0; c < 3; c++)
            {
                ReadOnlySpan<double> a = space.ModesOf(3 * middle + r), b = space.ModesOf(3 * end + c);
                block[r, c] = (a[0] * b[0] + a[1] * b[1] + a[2] * b[2]) / 2;
            }
        }
        return block;
    }
}

using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>The last level, border and all, factored by the direct solver.</summary>
internal sealed unsafe class CoarsestLevel : IDisposable
{
    private readonly List<int> slots = [];
    private readonly double[][] columns = new double[Triple.Lanes][];

    /// <param name="borderScales">The sign and size to be expected of the pivots of the border's unknowns.</param>
    public CoarsestLevel(BlockMatrix matrix, Space space, ReadOnlySpan<double> borderScales, Workers workers)
    {
        int[] groupStart = new int[space.GroupCount + 1], unknownOf = Buckets.Filled(3 * space.NodeCount, -1);
        for (int group = 0; group < space.GroupCount; group++)
        {
            for (int i = 0; i < space.SizeOf(group); i++)
            {
                slots.Add(3 * space.GroupStart[group] + i);
                unknownOf[slots[^1]] = slots.Count - 1;
            }
            groupStart[group + 1] = slots.Count;
        }
        for (int lane = 0; lane < columns.Length; lane++)
            columns[lane] = new double[slots.Count];

        SymmetricMatrix lower = LowerTriangle(matrix, unknownOf);
        double[] scales = new double[slots.Count];
        for (int unknown = 0; unknown < scales.Length; unknown++)
            scales[unknown] = lower.Diagonal(unknown) > 0 ? lower.Diagonal(unknown) : 1;
        borderScales.CopyTo(scales.AsSpan(scales.Length - borderScales.Length));
        var silent = new Workers(workers.Threads, workers.Cancellation);
        Factor = new DirectSolver().Analyse(lower, new UnknownGroups(groupStart, space.BorderGroups), silent);
        Factor.Factor(lower, scales);
    }

    public IFactorization Factor { get; }

    public void Solve(NodeVector b, NodeVector x)
    {
        for (int lane = 0; lane < columns.Length; lane++)
        {
            for (int unknown = 0; unknown < slots.Count; unknown++)
                columns[lane][unknown] = b[slots[unknown], lane];
        }
        Factor.Solve(columns);
        x.Clear();
        for (int lane = 0; lane < columns.Length; lane++)
        {
            for (int unknown = 0; unknown < slots.Count; unknown++)
                x[slots[unknown], lane] = columns[lane][unknown];
        }
    }

    public void Dispose() => Factor.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SymmetricMatrix LowerTriangle(BlockMatrix matrix, int[] unknownOf)
    {
        int[] start = new int[slots.Count + 1];
        List<int> rows = [];
        List<double> values = [];
        for (int column = 0; column < slots.Count; column++)
        {
            var (node, c) = Math.DivRem(slots[column], 3);
            BlockRow row = matrix.Rows[node];
            for (int k = 0; k < row.Count; k++)
            {
                Triple block = row.Block(k);
                for (int r = 0; r < 3; r++)
                {
                    if (unknownOf[3 * row.Columns[k] + r] < column)
                        continue;
                    rows.Add(unknownOf[3 * row.Columns[k] + r]);
                    values.Add(block[c, r]);
                }
            }
            start[column + 1] = rows.Count;
        }
        return new SymmetricMatrix(start, [.. rows], [.. values]);
    }
}

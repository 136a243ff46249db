using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>The caller's unknowns as the nodes of the finest level, in the order of the wavefront.</summary>
internal sealed unsafe class FineLevel
{
    private const int LongestOnStack = 4096;

    private readonly Graph graph;
    private readonly int[] order, placeOf, unknownStart, slotOf;

    public FineLevel(Graph graph, int[] order, UnknownGroups groups, SmoothMotions motions)
    {
        (this.graph, this.order, placeOf, unknownStart) = (graph, order, Buckets.Invert(order), groups.Start);
        Space = Space.OfSizes(Array.ConvertAll(order, group => graph.Weight[group]), groups.Trailing);
        slotOf = new int[unknownStart[^1]];
        EdgeEnds = new int[motions.EdgeEnds.Length];
        for (int place = 0; place < order.Length; place++)
        {
            int group = order[place], slot = 3 * Space.GroupStart[place];
            for (int unknown = unknownStart[group]; unknown < unknownStart[group + 1]; unknown++)
            {
                motions.Modes.AsSpan(SmoothMotions.ModeCount * unknown, SmoothMotions.ModeCount)
                    .CopyTo(Space.ModesOf(slot));
                slotOf[unknown] = slot++;
            }
            for (int side = 0; side < 2 && EdgeEnds.Length > 0; side++)
            {
                int end = motions.EdgeEnds[2 * group + side];
                EdgeEnds[2 * place + side] = end < 0 ? end : placeOf[end];
            }
        }
    }

    public Space Space { get; }

    /// <summary><see cref="SmoothMotions.EdgeEnds"/> for the groups of <see cref="Space"/>.</summary>
    public int[] EdgeEnds { get; }

    /// <summary>Each node's row gets its columns of the lower triangle, and then the rest by symmetry.</summary>
    public BlockMatrix ToBlocks(SymmetricMatrix matrix, Workers workers)
    {
        int[] placeOfNode = Buckets.Owners(Space.GroupStart), firstUnknown = new int[Space.NodeCount];
        var blocks = new BlockMatrix(Space.NodeCount, Space.NodeCount, 0, workers,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)] (node, sum, _) =>
            {
                int place = placeOfNode[node];
                firstUnknown[node] = unknownStart[order[place]] + 3 * (node - Space.GroupStart[place]);
                OpenBlocks(place, sum);
                foreach (int neighbour in graph.Neighbours(order[place]))
                    OpenBlocks(placeOf[neighbour], sum);
                for (int c = 0; c < Space.Widths[node]; c++)
                    CopyColumn(matrix, firstUnknown[node] + c, c, sum);
                ref Triple own = ref sum.At(node);
                (own[1, 0], own[2, 0], own[2, 1]) = (own[0, 1], own[0, 2], own[1, 2]);
            });
        blocks.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            BlockRow[] rows = blocks.Rows;
            for (int node = first; node < end; node++)
            {
                BlockRow row = rows[node];
                for (int k = 0; k < row.Count; k++)
                {
                    if (firstUnknown[row.Columns[k]] < firstUnknown[node])
                        row.Mirror(k, rows[row.Columns[k]], rows[row.Columns[k]].PlaceOf(node));
                }
            }
        });
        return blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(double[] column, NodeVector vector, int lane)
    {
        for (int unknown = 0; unknown < column.Length; unknown++)
            vector[slotOf[unknown], lane] = column[unknown];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(NodeVector vector, int lane, double[] column)
    {
        for (int unknown = 0; unknown < column.Length; unknown++)
            column[unknown] = vector[slotOf[unknown], lane];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenBlocks(int place, RowSum sum)
    {
        for (int node = Space.GroupStart[place]; node < Space.GroupStart[place + 1]; node++)
            sum.At(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyColumn(SymmetricMatrix matrix, int column, int c, RowSum sum)
    {
        int length = matrix.Length(column);
        Span<int> rows = length <= LongestOnStack ? stackalloc int[length] : new int[length];
        Span<double> values = length <= LongestOnStack ? stackalloc double[length] : new double[length];
        matrix.CopyColumn(column, rows, values);
        for (int k = 0; k < length; k++)
        {
            var (other, r) = Math.DivRem((uint)slotOf[rows[k]], 3);
            sum.At((int)other)[c, (int)r] = values[k];
        }
    }
}

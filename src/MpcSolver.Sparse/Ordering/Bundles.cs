using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Ordering;

/// <summary>The unknowns that each vertex of a graph stands for: a whole group, or a part of one.</summary>
/// <remarks>
/// Only zeros join the stretching of a flat plate to its bending. With each grid as two bundles, L has two trees of
/// half the width: half of the entries, and a quarter of the work.
/// </remarks>
internal sealed class Bundles
{
    /// <summary>No grid has more components and multipliers than this. A larger group stays whole.</summary>
    private const int LargestToSplit = 12;

    private readonly int[] start, members;

    private Bundles(int[] start, int[] members, int[] bundleOf, bool areGroups) =>
        (this.start, this.members, BundleOf, AreGroups) = (start, members, bundleOf, areGroups);

    /// <summary>Each unknown's bundle. Those of one group follow one another.</summary>
    public int[] BundleOf { get; }

    /// <summary>True for whole groups, which any stored entry joins. Only nonzero entries join parts.</summary>
    public bool AreGroups { get; }

    public int Count => start.Length - 1;

    /// <summary>A bundle's unknowns, in ascending order.</summary>
    public ReadOnlySpan<int> this[int bundle] => new(members, start[bundle], start[bundle + 1] - start[bundle]);

    public static Bundles OfGroups(int[] groupStart)
    {
        int[] members = new int[groupStart[^1]];
        for (int unknown = 0; unknown < members.Length; unknown++)
            members[unknown] = unknown;
        return new Bundles(groupStart, members, Buckets.Owners(groupStart), areGroups: true);
    }

    /// <summary>Splits each group into parts whose columns have no nonzero row in common, the border's aside.</summary>
    /// <remarks>So a multiplier stays with the components of its group that it constrains, and after them.</remarks>
    public static Bundles OfParts(SymmetricMatrix matrix, UnknownGroups groups, Workers workers)
    {
        int[] groupStart = groups.Start, leader = new int[matrix.Size];
        int border = groupStart[^(groups.Trailing + 1)], shares = Graph.Shares(matrix, workers);
        workers.For(shares, share =>
        {
            int[] lastColumn = Buckets.Filled(border, -1);
            int count = groupStart.Length - 1, end = Graph.FirstOf(share + 1, shares, count);
            for (int g = Graph.FirstOf(share, shares, count); g < end; g++)
                FindLeaders(matrix, groupStart[g], groupStart[g + 1], lastColumn, leader);
        });

        int[] bundleOf = new int[leader.Length], members = new int[leader.Length];
        int bundles = 0;
        for (int unknown = 0; unknown < leader.Length; unknown++)
            bundleOf[unknown] = leader[unknown] == unknown ? bundles++ : bundleOf[leader[unknown]];
        int[] start = new int[bundles + 1];
        foreach (int bundle in bundleOf)
            start[bundle + 1]++;
        int[] next = Buckets.Accumulate(start);
        for (int unknown = 0; unknown < members.Length; unknown++)
            members[next[bundleOf[unknown]]++] = unknown;
        return new Bundles(start, members, bundleOf, areGroups: false);
    }

    /// <summary>The bundles of each group, for the groups in a given order.</summary>
    public int[] InOrderOf(int[] groupOrder, int[] groupStart)
    {
        int[] order = new int[Count];
        int at = 0;
        foreach (int group in groupOrder)
        {
            int end = groupStart[group + 1] < BundleOf.Length ? BundleOf[groupStart[group + 1]] : Count;
            for (int bundle = BundleOf[groupStart[group]]; bundle < end; bundle++)
                order[at++] = bundle;
        }
        return order;
    }

    /// <summary>True if every nonzero entry lies within a bundle or along an edge of their graph.</summary>
    public bool Cover(SymmetricMatrix matrix, Graph graph, Workers workers)
    {
        int shares = Graph.Shares(matrix, workers);
        bool isCovered = true;
        workers.For(shares, share =>
        {
            int[] seenBy = Buckets.Filled(Count, -1);
            int end = Graph.FirstOf(share + 1, shares, Count);
            for (int bundle = Graph.FirstOf(share, shares, Count); bundle < end; bundle++)
            {
                seenBy[bundle] = bundle;
                foreach (int neighbour in graph.Neighbours(bundle))
                    seenBy[neighbour] = bundle;
                if (!HasSeenAllRows(matrix, bundle, seenBy))
                    isCovered = false;
            }
        });
        return isCovered;
    }

    /// <summary>Gives each unknown of a group, from first up to end, the first unknown of its part.</summary>
    /// <param name="lastColumn">For each row before the border, the last column that was seen to have it.</param>
    private static void FindLeaders(SymmetricMatrix matrix, int first, int end, int[] lastColumn, int[] leader)
    {
        bool maySplit = end - first <= LargestToSplit;
        for (int column = first; column < end; column++)
            leader[column] = maySplit ? column : first;
        int[] rows = matrix.Rows;
        double[] values = matrix.Values;
        for (int column = first, parts = 1; column < end && maySplit; column++, parts++)
        {
            // The diagonal counts even if it is zero or not stored, as a multiplier's may be.
            int diagonal = matrix.ColumnStart[column], last = Math.Max(matrix.ColumnStart[column + 1], diagonal + 1);
            for (int entry = diagonal; entry < last; entry++)
            {
                int row = entry == diagonal ? column : rows[entry];
                if (row >= lastColumn.Length || (parts == 1 && column > first && row >= end))
                    break;
                if (entry > diagonal && values[entry] == 0)
                    continue;
                int other = lastColumn[row];
                lastColumn[row] = column;
                if (other < first || leader[other] == leader[column])
                    continue;
                int kept = Math.Min(leader[other], leader[column]), lost = Math.Max(leader[other], leader[column]);
                for (int unknown = lost; unknown <= column; unknown++)
                    leader[unknown] = leader[unknown] == lost ? kept : leader[unknown];
                parts--;
            }
        }
    }

    private bool HasSeenAllRows(SymmetricMatrix matrix, int bundle, int[] seenBy)
    {
        int[] rows = matrix.Rows, bundleOf = BundleOf;
        double[] values = matrix.Values;
        foreach (int column in this[bundle])
        {
            for (int entry = matrix.ColumnStart[column], end = matrix.ColumnStart[column + 1]; entry < end; entry++)
            {
                if (seenBy[bundleOf[rows[entry]]] != bundle && values[entry] != 0)
                    return false;
            }
        }
        return true;
    }
}

using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>The graph of a matrix's groups, found without storing the matrix.</summary>
internal static class GroupGraph
{
    private const int GroupsPerTask = 8192;

    public static Graph Of(SymmetricMatrix matrix, int[] groupStart, Workers workers)
    {
        if (matrix.IsStored)
            return Graph.OfGroups(matrix, groupStart, workers);
        int count = groupStart.Length - 1;
        int[] groupOf = Buckets.Owners(groupStart), laterCount = new int[count];
        int[][] later = new int[(count + GroupsPerTask - 1) / GroupsPerTask][];
        int shares = Math.Min(workers.Threads, later.Length);
        workers.For(shares, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (share) =>
        {
            int[] seenBy = Buckets.Filled(count, -1), rows = [];
            double[] values = [];
            var found = new List<int>();
            for (int task = share; task < later.Length; task += shares)
            {
                found.Clear();
                for (int group = task * GroupsPerTask; group < Math.Min(count, (task + 1) * GroupsPerTask); group++)
                {
                    int before = found.Count;
                    seenBy[group] = group;
                    for (int column = groupStart[group]; column < groupStart[group + 1]; column++)
                    {
                        int length = matrix.Length(column);
                        if (rows.Length < length)
                            (rows, values) = (new int[2 * length], new double[2 * length]);
                        matrix.CopyColumn(column, rows.AsSpan(0, length), values.AsSpan(0, length));
                        foreach (int row in rows.AsSpan(0, length))
                        {
                            if (seenBy[groupOf[row]] != group)
                                found.Add(groupOf[row]);
                            seenBy[groupOf[row]] = group;
                        }
                    }
                    laterCount[group] = found.Count - before;
                }
                later[task] = found.ToArray();
            }
        });
        return BothWays(later, laterCount, groupStart);
    }

    private static Graph BothWays(int[][] later, int[] laterCount, int[] groupStart)
    {
        int[] start = [0, .. laterCount], weight = new int[laterCount.Length];
        foreach (int[] ofTask in later)
        {
            foreach (int other in ofTask)
                start[other + 1]++;
        }
        int[] next = Buckets.Accumulate(start), adjacent = HugePages.UninitialisedArray<int>(start[^1]);
        for (int group = 0, edge = 0; group < weight.Length; edge += laterCount[group++])
        {
            edge = group % GroupsPerTask == 0 ? 0 : edge;
            weight[group] = groupStart[group + 1] - groupStart[group];
            foreach (int other in later[group / GroupsPerTask].AsSpan(edge, laterCount[group]))
                (adjacent[next[group]++], adjacent[next[other]++]) = (other, group);
        }
        return new Graph(start, adjacent, weight);
    }
}

using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Ordering;

/// <summary>An undirected graph without loops. A vertex weighs as many unknowns as it stands for.</summary>
internal sealed class Graph(int[] start, int[] adjacent, int[] weight)
{
    /// <summary>Reading so many entries of the matrix repays a further thread.</summary>
    private const int EntriesPerShare = 500_000;

    public int[] Start { get; } = start;

    public int[] Adjacent { get; } = adjacent;

    public int[] Weight { get; } = weight;

    public int Count => Weight.Length;

    public int Degree(int vertex) => Start[vertex + 1] - Start[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int vertex) => new(Adjacent, Start[vertex], Degree(vertex));

    /// <summary>Joins two groups of unknowns if any entry of the matrix does.</summary>
    public static Graph OfGroups(SymmetricMatrix pattern, int[] groupStart, Workers workers) =>
        Of(pattern, Bundles.OfGroups(groupStart), workers);

    /// <summary>The number of threads that are worth starting to read a matrix.</summary>
    public static int Shares(SymmetricMatrix matrix, Workers workers) =>
        Math.Min(workers.Threads, 1 + matrix.EntryCount / EntriesPerShare);

    /// <summary>Where one of several equal shares of some items starts.</summary>
    public static int FirstOf(int share, int shares, int count) => (int)((long)count * share / shares);

    public static Graph Of(SymmetricMatrix matrix, Bundles bundles, Workers workers)
    {
        int count = bundles.Count, shares = Shares(matrix, workers);
        int[] start = new int[count + 1], weight = new int[count], laterCount = new int[count];
        int[][] later = new int[shares][];
        workers.For(shares, share =>
            later[share] = LaterNeighbours(matrix, bundles, First(share), First(share + 1), laterCount));

        for (int g = 0; g < count; g++)
            (weight[g], start[g + 1]) = (bundles[g].Length, laterCount[g]);
        foreach (int[] neighbours in later)
        {
            foreach (int other in neighbours)
                start[other + 1]++;
        }
        int[] next = Buckets.Accumulate(start), adjacent = new int[start[count]];
        for (int share = 0; share < shares; share++)
        {
            for (int g = First(share), end = First(share + 1), edge = 0; g < end; g++)
            {
                foreach (int other in new ReadOnlySpan<int>(later[share], edge, laterCount[g]))
                    (adjacent[next[g]++], adjacent[next[other]++]) = (other, g);
                edge += laterCount[g];
            }
        }
        return new Graph(start, adjacent, weight);

        int First(int share) => FirstOf(share, shares, count);
    }

    /// <summary>The graph among some of the vertices, which are numbered as listed.</summary>
    public Graph Subgraph(int[] vertices)
    {
        int[] local = Buckets.Filled(Count, -1);
        int bound = 0;
        for (int i = 0; i < vertices.Length; i++)
        {
            local[vertices[i]] = i;
            bound += Degree(vertices[i]);
        }

        int[] start = new int[vertices.Length + 1], adjacent = new int[bound], weight = new int[vertices.Length];
        for (int i = 0, end = 0; i < vertices.Length; i++)
        {
            foreach (int neighbour in Neighbours(vertices[i]))
            {
                if (local[neighbour] >= 0)
                    adjacent[end++] = local[neighbour];
            }
            start[i + 1] = end;
            weight[i] = Weight[vertices[i]];
        }
        return new Graph(start, adjacent, weight);
    }

    /// <summary>Some vertices, numbered as listed, with all their edges, then their other neighbours.</summary>
    /// <param name="local">All −1, before and after.</param>
    public Graph SubgraphWithHalo(ReadOnlySpan<int> inner, int[] local)
    {
        var vertices = new List<int>(4 * inner.Length);
        foreach (int vertex in inner)
        {
            local[vertex] = vertices.Count;
            vertices.Add(vertex);
        }
        foreach (int vertex in inner)
        {
            foreach (int neighbour in Neighbours(vertex))
            {
                if (local[neighbour] >= 0)
                    continue;
                local[neighbour] = vertices.Count;
                vertices.Add(neighbour);
            }
        }

        int[] start = new int[vertices.Count + 1], weight = new int[vertices.Count];
        for (int i = 0; i < inner.Length; i++)
        {
            foreach (int neighbour in Neighbours(inner[i]))
                start[local[neighbour] + 1]++;
        }
        for (int i = 0; i < inner.Length; i++)
            start[i + 1] = Degree(inner[i]);
        int[] next = Buckets.Accumulate(start), adjacent = new int[start[^1]];
        for (int i = 0; i < inner.Length; i++)
        {
            foreach (int neighbour in Neighbours(inner[i]))
            {
                int other = adjacent[next[i]++] = local[neighbour];
                if (other >= inner.Length)
                    adjacent[next[other]++] = i;
            }
        }

        for (int i = 0; i < weight.Length; i++)
            (weight[i], local[vertices[i]]) = (Weight[vertices[i]], -1);
        return new Graph(start, adjacent, weight);
    }

    /// <summary>Lists, for each bundle from first up to end, the later bundles in the rows of its columns.</summary>
    private static int[] LaterNeighbours(SymmetricMatrix matrix, Bundles bundles, int first, int end, int[] counts)
    {
        int[] rows = matrix.Rows, bundleOf = bundles.BundleOf, seenBy = Buckets.Filled(counts.Length, -1);
        var later = new List<int>();
        for (int bundle = first; bundle < end; bundle++)
        {
            int before = later.Count;
            seenBy[bundle] = bundle;
            foreach (int column in bundles[bundle])
            {
                int last = matrix.ColumnStart[column + 1];
                for (int entry = matrix.ColumnStart[column]; entry < last; entry++)
                {
                    int other = bundleOf[rows[entry]];
                    if (seenBy[other] == bundle || (!bundles.AreGroups && matrix.Values[entry] == 0))
                        continue;
                    seenBy[other] = bundle;
                    later.Add(other);
                }
            }
            counts[bundle] = later.Count - before;
        }
        return later.ToArray();
    }
}

using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>A sparse matrix of 3 × 3 blocks, by rows, outside the managed heap. Both triangles are stored.</summary>
internal sealed unsafe class BlockMatrix : IDisposable
{
    // The work is split by rows and not by threads, so that sums come out the same on any number of threads.
    private const int RowsPerTask = 256;

    private readonly ConcurrentStack<RowWriter> writers = new();

    /// <param name="sumRow">Fills the first sum with one row. The second is empty, and free to use.</param>
    /// <param name="innerCount">The columns of the second sum.</param>
    public BlockMatrix(
        int rowCount, int columnCount, int innerCount, Workers workers, Action<int, RowSum, RowSum> sumRow)
    {
        (Rows, ColumnCount) = (new BlockRow[rowCount], columnCount);
        ForRows(workers, (first, end) =>
        {
            if (!writers.TryPop(out RowWriter? writer))
                writer = new RowWriter(new RowSum(columnCount), new RowSum(innerCount), new Slabs(), new Slabs());
            for (int row = first; row < end; row++)
            {
                sumRow(row, writer.Sum, writer.Inner);
                Rows[row] = writer.Write();
            }
            writers.Push(writer);
        });
        foreach (BlockRow row in Rows)
            BlockCount += row.Count;
    }

    public BlockRow[] Rows { get; }

    public int ColumnCount { get; }

    public long BlockCount { get; }

    public int TaskCount => (Rows.Length + RowsPerTask - 1) / RowsPerTask;

    /// <summary>The number of the run of rows that starts at a row.</summary>
    public static int TaskOf(int firstRow) => firstRow / RowsPerTask;

    /// <summary>Galerkin's product R A P. Each row of R A is used at once, so that no part of it is stored.</summary>
    public static BlockMatrix Product(BlockMatrix r, BlockMatrix a, BlockMatrix p, Workers workers) =>
        new(r.Rows.Length, p.ColumnCount, a.ColumnCount, workers,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)] (row, rap, ra) =>
            {
                BlockRow left = r.Rows[row];
                for (int k = 0; k < left.Count; k++)
                    ra.AddProduct(left.Block(k), a.Rows[left.Columns[k]]);
                for (int k = 0; k < ra.Count; k++)
                    rap.AddProduct(ra.Block(k), p.Rows[ra.Column(k)]);
                ra.Clear();
            });

    /// <summary>Calls the body with the first row and the end of each run of rows, on several threads.</summary>
    public void ForRows(Workers workers, Action<int, int> body) => workers.For(
        TaskCount, task => body(task * RowsPerTask, Math.Min(Rows.Length, (task + 1) * RowsPerTask)));

    /// <summary>y = A x, or y += A x, with the first six digits of A.</summary>
    public void MultiplyRoughly(NodeVector x, NodeVector y, bool adds, Workers workers) =>
        ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* from = x.Nodes, to = y.Nodes;
            for (int row = first; row < end; row++)
                to[row] = Rows[row].RoughlyTimes(from) + (adds ? to[row] : default);
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BlockMatrix Transpose(Workers workers)
    {
        int[] start = new int[ColumnCount + 1];
        foreach (BlockRow row in Rows)
        {
            for (int k = 0; k < row.Count; k++)
                start[row.Columns[k] + 1]++;
        }
        int[] next = Buckets.Accumulate(start), sources = new int[start[^1]];
        for (int row = 0; row < Rows.Length; row++)
        {
            for (int k = 0; k < Rows[row].Count; k++)
                sources[next[Rows[row].Columns[k]]++] = row;
        }
        return new BlockMatrix(ColumnCount, Rows.Length, 0, workers,
            [MethodImpl(MethodImplOptions.AggressiveOptimization)] (column, sum, _) =>
            {
                for (int k = start[column]; k < start[column + 1]; k++)
                {
                    Triple block = Rows[sources[k]].Block(Rows[sources[k]].PlaceOf(column));
                    ref Triple turned = ref sum.At(sources[k]);
                    for (int i = 0; i < 3; i++)
                        (turned[0, i], turned[1, i], turned[2, i]) = (block[i, 0], block[i, 1], block[i, 2]);
                }
            });
    }

    /// <summary>Frees nearly half of the memory. From then on only rough products may be taken.</summary>
    public void DropLowWords()
    {
        foreach (RowWriter writer in writers)
            writer.Low.Dispose();
    }

    public void Dispose()
    {
        DropLowWords();
        while (writers.TryPop(out RowWriter? writer))
            writer.High.Dispose();
    }

    /// <summary>One thread's sums, and the memory that it has filled with rows.</summary>
    private sealed record RowWriter(RowSum Sum, RowSum Inner, Slabs High, Slabs Low)
    {
        public BlockRow Write()
        {
            long words = BlockRow.Words(Sum.Count);
            var row = new BlockRow(High.Take(words + Sum.Count), Low.Take(words), Sum.Count);
            Sum.MoveTo(row);
            return row;
        }
    }
}

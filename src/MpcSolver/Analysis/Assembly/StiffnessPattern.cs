using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Analysis.Assembly;

/// <summary>Where K has entries: on the diagonal, and between used components of grids sharing an element.</summary>
/// <remarks>So each later column of a grid has the rows of the one before it, less the first.</remarks>
internal sealed class StiffnessPattern
{
    private const int GridsPerTask = 2048;
    private const int LongestScan = 512;
    private const long BytesPerEntry = sizeof(int) + sizeof(double);

    // For each grid, the components that some element uses.
    private readonly byte[] masks;

    public StiffnessPattern(Connectivity elements, Workers workers)
    {
        masks = new byte[elements.GridCount];
        for (int place = 0; place < elements.Count; place++)
        {
            foreach (int dof in elements.FirstDofs(place))
                masks[Dofs.GridOf(dof)] |= (byte)(Below(elements.Width(place)) << Dofs.ComponentOf(dof));
        }
        var neighbours = new LaterNeighbours(elements, workers, GridsPerTask);

        int[] start = new int[Dofs.PerGrid * masks.Length + 1];
        long total = 0;
        for (int grid = 0; grid < masks.Length; grid++)
        {
            int below = 0, mask = masks[grid];
            foreach (int neighbour in neighbours.Of(grid))
                below += int.PopCount(masks[neighbour]);
            for (int c = 0; c < Dofs.PerGrid; c++)
            {
                total += Dofs.Has(mask, c) ? int.PopCount(mask >> c) + below : 1;
                start[Dofs.PerGrid * grid + c + 1] = (int)total;
            }
        }
        if (total > Array.MaxLength)
            throw new NotEnoughMemoryException(BytesPerEntry * total, BytesPerEntry * Array.MaxLength);
        MemoryBudget.Require(BytesPerEntry * total);
        int[] rows = HugePages.UninitialisedArray<int>((int)total);
        double[] values = HugePages.UninitialisedArray<double>((int)total);
        Matrix = new SymmetricMatrix(start, rows, values);
        workers.For((masks.Length + GridsPerTask - 1) / GridsPerTask, task =>
        {
            int first = task * GridsPerTask, end = Math.Min(masks.Length, first + GridsPerTask);
            values.AsSpan(start[Dofs.PerGrid * first]..start[Dofs.PerGrid * end]).Clear();
            for (int grid = first; grid < end; grid++)
                FillRows(grid, neighbours.Of(grid), start, rows);
        });
    }

    public SymmetricMatrix Matrix { get; }

    /// <summary>Adds an element's matrix to the columns of one of its grids.</summary>
    /// <param name="dofs">The first component at each of its grids.</param>
    public void Add(ReadOnlySpan<int> dofs, int width, int node, ReadOnlySpan<double> stiffness)
    {
        int column = dofs[node], size = width * dofs.Length;
        ReadOnlySpan<int> start = Matrix.ColumnStart.AsSpan(column, width + 1);
        ReadOnlySpan<int> rows = Matrix.Rows.AsSpan(start[0], start[1] - start[0]);
        ReadOnlySpan<double> own = stiffness.Slice(node * width * size, width * size);
        Span<double> values = Matrix.Values;
        for (int other = 0; other < dofs.Length; other++)
        {
            int ahead = dofs[other] - column, from = other * width;
            if (ahead >= width)
            {
                int place = PlaceOf(dofs[other], rows);
                for (int c = 0; c < width; c++, from += size)
                    AddRun(own.Slice(from, width), values.Slice(start[c] + place - c, width));
            }
            else if (ahead > -width)
            {
                // A block on the diagonal, of which only the lower triangle is stored
                for (int c = 0; c < width; c++, from += size)
                {
                    for (int r = Math.Max(0, c - ahead); r < width; r++)
                        values[start[c] + ahead + r - c] += own[from + r];
                }
            }
        }
    }

    // A mesh's short columns are quicker scanned than halved.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PlaceOf(int row, ReadOnlySpan<int> rows) =>
        rows.Length <= LongestScan ? rows.IndexOf(row) : rows.BinarySearch(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRun(ReadOnlySpan<double> terms, Span<double> sums)
    {
        int r = 0;
        for (; r + 1 < sums.Length; r += 2)
            (Vector128.LoadUnsafe(ref sums[r]) + Vector128.LoadUnsafe(in terms[r])).StoreUnsafe(ref sums[r]);
        if (r < sums.Length)
            sums[r] += terms[r];
    }

    // The mask of the components before this one.
    private static int Below(int component) => (1 << component) - 1;

    private void FillRows(int grid, ReadOnlySpan<int> neighbours, int[] start, int[] rows)
    {
        for (int c = 0, dof = Dofs.PerGrid * grid, previous = -1; c < Dofs.PerGrid; c++, dof++)
        {
            int at = start[dof], length = start[dof + 1] - at;
            if (length == 1)
            {
                rows[at] = dof;
                continue;
            }
            if (previous >= 0)
            {
                rows.AsSpan(start[previous] + 1, length).CopyTo(rows.AsSpan(at));
            }
            else
            {
                at = PutRows(grid, rows, at);
                foreach (int neighbour in neighbours)
                    at = PutRows(neighbour, rows, at);
            }
            previous = dof;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PutRows(int grid, int[] rows, int at)
    {
        for (int mask = masks[grid]; mask != 0; mask &= mask - 1)
            rows[at++] = Dofs.PerGrid * grid + int.TrailingZeroCount(mask);
        return at;
    }
}

namespace MpcSolver.Sparse.Storage;

/// <summary>Writes one column's rows and values into spans of its length. Any thread may call it.</summary>
internal delegate void ColumnSource(int column, Span<int> rows, Span<double> values);

/// <summary>The lower triangle of a symmetric matrix, by columns.</summary>
/// <remarks>
/// Rows ascend within a column, so a column that has any entry starts with its diagonal. A matrix that comes from a
/// source stores its entries only once <see cref="Rows"/> or <see cref="Values"/> is asked for. Multigrid, which makes
/// a copy in its own form, never asks.
/// </remarks>
internal sealed class SymmetricMatrix
{
    // Enough columns to repay the handing out of a task.
    private const int ColumnsPerTask = 4096;

    private int[]? rows;
    private double[]? values;
    private Unstored? unstored;

    public SymmetricMatrix(int[] columnStart, int[] rows, double[] values) =>
        (ColumnStart, this.rows, this.values) = (columnStart, rows, values);

    public SymmetricMatrix(int[] columnStart, double[] diagonal, ColumnSource source, Workers workers) =>
        (ColumnStart, unstored) = (columnStart, new Unstored(diagonal, source, workers));

    public int[] ColumnStart { get; }

    public int[] Rows => rows ?? Store().rows!;

    public double[] Values => values ?? Store().values!;

    public bool IsStored => unstored is null;

    public int Size => ColumnStart.Length - 1;

    public int EntryCount => ColumnStart[^1];

    public int Length(int column) => ColumnStart[column + 1] - ColumnStart[column];

    public double Diagonal(int column) =>
        unstored?.Diagonal[column] ?? (Length(column) > 0 ? Values[ColumnStart[column]] : 0);

    /// <summary>Where the entry is stored, or a negative number if it is not. The row is at least the column.</summary>
    public int Find(int row, int column) => Array.BinarySearch(Rows, ColumnStart[column], Length(column), row);

    /// <summary>Fills spans of a column's length, without storing the matrix.</summary>
    public void CopyColumn(int column, Span<int> toRows, Span<double> toValues)
    {
        if (unstored is { } lazy)
        {
            lazy.Source(column, toRows, toValues);
            return;
        }
        Rows.AsSpan(ColumnStart[column], toRows.Length).CopyTo(toRows);
        Values.AsSpan(ColumnStart[column], toValues.Length).CopyTo(toValues);
    }

    /// <summary>Stores the entries now, if they are not stored yet.</summary>
    public SymmetricMatrix Store()
    {
        lock (ColumnStart)
        {
            if (unstored is not var (_, source, workers))
                return this;
            int[] newRows = HugePages.UninitialisedArray<int>(EntryCount), start = ColumnStart;
            double[] newValues = HugePages.UninitialisedArray<double>(EntryCount);
            workers.For((Size + ColumnsPerTask - 1) / ColumnsPerTask, task =>
            {
                for (int j = task * ColumnsPerTask, end = Math.Min(Size, j + ColumnsPerTask); j < end; j++)
                    source(j, newRows.AsSpan(start[j], Length(j)), newValues.AsSpan(start[j], Length(j)));
            });
            (rows, values, unstored) = (newRows, newValues, null);
            return this;
        }
    }

    private sealed record Unstored(double[] Diagonal, ColumnSource Source, Workers Workers);
}

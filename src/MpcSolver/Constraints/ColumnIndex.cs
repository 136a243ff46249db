namespace MpcSolver.Constraints;

/// <summary>The transpose of some rows: for each column, its rows, ascending, and their coefficients.</summary>
internal sealed class ColumnIndex
{
    // Empty if there are no rows.
    private readonly int[] start;
    private readonly int[] rowNumbers;
    private readonly double[] values;

    public ColumnIndex(IReadOnlyList<SparseRow> rows, int columnCount)
    {
        ColumnCount = columnCount;
        start = new int[rows.Count > 0 ? columnCount + 2 : 0];
        for (int i = 0; i < rows.Count; i++)
        {
            foreach (int column in rows[i].Dofs)
                start[column + 2]++;
        }
        for (int column = 2, sum = 0; column < start.Length; column++)
            start[column] = sum += start[column];
        rowNumbers = GC.AllocateUninitializedArray<int>(Entries);
        values = GC.AllocateUninitializedArray<double>(Entries);
        for (int i = 0; i < rows.Count; i++)
        {
            var (columns, coefficients) = rows[i];
            for (int k = 0; k < columns.Length; k++)
            {
                int place = start[columns[k] + 1]++;
                (rowNumbers[place], values[place]) = (i, coefficients[k]);
            }
        }
    }

    public int ColumnCount { get; }

    private int Entries => start.Length > 0 ? start[^1] : 0;

    public ReadOnlySpan<int> Rows(int column) =>
        start.Length > 0 ? rowNumbers.AsSpan(start[column], Count(column)) : [];

    public ReadOnlySpan<double> Values(int column) =>
        start.Length > 0 ? values.AsSpan(start[column], Count(column)) : [];

    /// <summary>That of a row which has the column.</summary>
    public double Coefficient(int row, int column) => Values(column)[Rows(column).BinarySearch(row)];

    public int Count(int column) => start.Length > 0 ? start[column + 1] - start[column] : 0;
}

using System.Runtime.CompilerServices;
using MpcSolver.Methods;

namespace MpcSolver.Recovery;

/// <summary>One subcase's rows of one table, sorted by their keys.</summary>
/// <remarks>Only the table that recovers them fills them. Different rows may be filled by different threads.</remarks>
internal sealed class TableRows
{
    private readonly int width;
    private readonly double[] numbers;

    // By column and then by row. Only the columns of words have any.
    private readonly string[][] words;

    /// <param name="owners">See <see cref="Owners"/>. There is a row for each.</param>
    /// <param name="work">Where to take the memory for the numbers from.</param>
    public TableRows(TableLayout layout, int[] owners, WorkVectors? work = null)
    {
        (Layout, Owners, width) = (layout, owners, layout.Columns.Length);
        numbers = work?.Zeros(owners.Length * width) ?? new double[owners.Length * width];
        words = Array.ConvertAll(layout.Columns, column => column.IsWord ? new string[owners.Length] : []);
        ColumnRoundOff = new double[width];
    }

    public TableLayout Layout { get; }

    /// <summary>For each row, the index of what its first key names: a grid, an element or a row of C.</summary>
    public int[] Owners { get; }

    public int Count => Owners.Length;

    /// <summary>For each column, the size below which a value is round-off.</summary>
    public double[] ColumnRoundOff { get; }

    /// <summary>The same for each row, where rows differ in their units. The larger of the two counts.</summary>
    public double[]? RowRoundOff { get; init; }

    /// <summary>A row's ids and values, by column. An id that the row lacks is NaN.</summary>
    public Span<double> Numbers(int row) => numbers.AsSpan(row * width, width);

    /// <summary>A row's words, by column.</summary>
    public RowWords Words(int row) => new(words, row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RoundOff(int row, int column) =>
        RowRoundOff is null ? ColumnRoundOff[column] : Math.Max(ColumnRoundOff[column], RowRoundOff[row]);

    /// <summary>A copy with only some of the rows.</summary>
    public TableRows Where(Func<int, bool> keeps)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(keeps)];
        var copy = new TableRows(Layout, Array.ConvertAll(kept, row => Owners[row]))
        {
            RowRoundOff = RowRoundOff is { } levels ? Array.ConvertAll(kept, row => levels[row]) : null,
        };
        ColumnRoundOff.CopyTo(copy.ColumnRoundOff, 0);
        for (int row = 0; row < kept.Length; row++)
        {
            Numbers(kept[row]).CopyTo(copy.Numbers(row));
            Words(kept[row]).CopyTo(copy.Words(row));
        }
        return copy;
    }

    /// <summary>Hands the numbers' memory on. The rows must not be used afterwards.</summary>
    public void ReturnTo(WorkVectors work) => work.Return(numbers);

    /// <summary>A value, or 0 where it is round-off.</summary>
    public double Significant(int row, int column)
    {
        double value = numbers[row * width + column];
        return Math.Abs(value) < RoundOff(row, column) ? 0 : value;
    }
}

/// <summary>One row's words, by column.</summary>
internal readonly struct RowWords(string[][] columns, int row)
{
    public ref string this[int column] => ref columns[column][row];

    public void CopyTo(RowWords other)
    {
        for (int column = 0; column < columns.Length; column++)
        {
            if (columns[column].Length > 0)
                other[column] = this[column];
        }
    }
}

using MpcSolver.Analysis;
using MpcSolver.Elements;
using MpcSolver.Structure;

namespace MpcSolver.Recovery.Tables;

/// <summary>A table whose rows the elements work out themselves: one each, or one for each corner or ply.</summary>
internal sealed class ElementResultTable(ElementTable table) : ResultTable(LayoutOf(table))
{
    /// <summary>Enough work for a thread to be worth its start.</summary>
    private const int ElementsPerTask = 1024;

    private int FirstValue => table.RowKey is null ? 1 : 2;

    public override bool AppliesTo(StructuralModel model) => model.ElementTables.Contains(table);

    public override TableRows Recover(SubcaseResults results)
    {
        var (owners, starts) = Listed(results.Model.Elements);
        var rows = new TableRows(Layout, owners, results.Work);
        var largest = new double[starts.Count - 1][];
        results.Workers.For(largest.Length, i => largest[i] = Fill(rows, starts[i], starts[i + 1], results));
        if (rows.Count > 0)
            SetRoundOff(rows, largest, results);
        return rows;
    }

    private static TableLayout LayoutOf(ElementTable table)
    {
        List<TableColumn> columns = [TableColumn.Key("element")];
        if (table.RowKey is { } key)
            columns.Add(TableColumn.Key(key));
        for (int i = 0; i < table.Columns.Length; i++)
        {
            var value = TableColumn.Value(table.Columns[i].Name, table.Columns[i].Quantity);
            columns.Add(value with { ColoursElement = Array.IndexOf(table.StressColumns, i) >= 0 });
        }
        return new TableLayout(table.Name, [.. columns]);
    }

    /// <returns>Each row's element; and each task's first row, and at last the number of rows.</returns>
    private (int[] Owners, List<int> Starts) Listed(IReadOnlyList<Element> elements)
    {
        int[] owners = new int[elements.Count];
        List<int> starts = [];
        int rows = 0;
        for (int i = 0, listed = 0; i < elements.Count; i++)
        {
            Element element = elements[i];
            int count = Lists(element) ? element.RowCount(table) : 0;
            if (count > 0 && listed++ % ElementsPerTask == 0)
                starts.Add(rows);
            if (rows + count > owners.Length)
                Array.Resize(ref owners, 2 * (rows + count));
            while (count-- > 0)
                owners[rows++] = i;
        }
        starts.Add(rows);
        return (rows == owners.Length ? owners : owners[..rows], starts);
    }

    private bool Lists(Element element)
    {
        if (ReferenceEquals(element.Table, table))
            return true;
        IReadOnlyList<ElementTable> further = element.FurtherTables;
        for (int i = 0; i < further.Count; i++)
        {
            if (ReferenceEquals(further[i], table))
                return true;
        }
        return false;
    }

    /// <summary>Fills a range of rows that holds whole elements.</summary>
    /// <returns>The largest magnitude in each column of values.</returns>
    private double[] Fill(TableRows rows, int start, int end, SubcaseResults results)
    {
        int width = table.Columns.Length;
        double[] displacementBuffer = [], valueBuffer = [], largest = new double[width];
        for (int first = start, count; first < end; first += count)
        {
            Element element = results.Model.Elements[rows.Owners[first]];
            count = element.RowCount(table);
            Span<double> displacements = Zeroed(ref displacementBuffer, element.Size);
            Span<double> values = Zeroed(ref valueBuffer, count * width);
            element.Gather(results.Solution.Displacements, displacements);
            element.RecoverRows(table, displacements, results.Solution.Loads, values);
            for (int own = 0; own < count; own++)
            {
                Span<double> cells = rows.Numbers(first + RankByKey(element, own, count));
                cells[0] = element.Id;
                if (table.RowKey is not null)
                    cells[1] = element.RowKey(table, own);
                values.Slice(own * width, width).CopyTo(cells[FirstValue..]);
                for (int column = 0; column < width; column++)
                {
                    if (Math.Abs(values[own * width + column]) > largest[column])
                        largest[column] = Math.Abs(values[own * width + column]);
                }
            }
        }
        return largest;
    }

    /// <summary>The place of one of an element's rows once they are sorted, as its corners are by grid id.</summary>
    private int RankByKey(Element element, int own, int count)
    {
        if (count == 1)
            return 0;
        double key = element.RowKey(table, own);
        int rank = 0;
        for (int other = 0; other < count; other++)
        {
            double otherKey = element.RowKey(table, other);
            if (otherKey < key || (otherKey == key && other < own))
                rank++;
        }
        return rank;
    }

    private static Span<double> Zeroed(ref double[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = new double[length];
        Array.Clear(buffer, 0, length);
        return buffer.AsSpan(0, length);
    }

    /// <summary>Round-off is judged by the table's largest values, or by the loads if it carries none.</summary>
    private void SetRoundOff(TableRows rows, double[][] largestByTask, SubcaseResults results)
    {
        // The forces and moments of a shell are per length.
        bool isLine = results.Model.Elements[rows.Owners[0]].Shape is ElementShape.Point or ElementShape.Line;
        for (int column = 0; column < table.Columns.Length; column++)
        {
            Quantity quantity = table.Columns[column].Quantity;
            double level = results.RoundOff.Of(quantity);
            if (!isLine && quantity is Quantity.Force or Quantity.Moment)
                level /= results.Model.Extent.Size;
            foreach (double[] largest in largestByTask)
            {
                for (int peer = 0; peer < largest.Length; peer++)
                {
                    level = Math.Max(
                        level, results.RoundOff.Beside(largest[peer], table.Columns[peer].Quantity, quantity));
                }
            }
            rows.ColumnRoundOff[FirstValue + column] = level;
        }
    }
}

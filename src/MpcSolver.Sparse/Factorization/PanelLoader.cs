using System.Runtime.InteropServices;
using MpcSolver.Sparse.Kernels;
using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Factorization;

/// <summary>Copies the columns of P A Pᵀ into panels straight from A, of which no permuted copy is made.</summary>
/// <remarks>Zeros are passed over, since L need have no place for them.</remarks>
internal sealed unsafe class PanelLoader(FactorLayout layout, Graph graph, Bundles bundles)
{
    /// <param name="localRow">Where each row of L is among the panel's rows.</param>
    public void Load(in Panel panel, double* values, SymmetricMatrix matrix, int[] localRow)
    {
        NativeMemory.Clear(values, (nuint)panel.Length * sizeof(double));
        int[] bundleOf = bundles.BundleOf, unknownIn = layout.Unknown;
        for (int first = panel.First, end = first; first < panel.First + panel.Width; first = end)
        {
            int bundle = bundleOf[unknownIn[first]];
            for (; end < panel.First + panel.Width && bundleOf[unknownIn[end]] == bundle; end++)
                CopyColumn(panel, values + (end - panel.First) * Tile.Side, matrix, unknownIn[end], localRow);

            // What joins the bundle to one that is numbered earlier but eliminated later is stored as rows.
            foreach (int other in graph.Neighbours(bundle))
            {
                if (other > bundle || layout.Column[bundles[other][0]] < first)
                    continue;
                CopyMirrored(panel, values, matrix, bundles[other], first, end, localRow);
            }
        }
    }

    /// <summary>Copies some columns of A along rows of the panel, into L's columns from first up to end.</summary>
    private void CopyMirrored(
        in Panel panel, double* values, SymmetricMatrix matrix, ReadOnlySpan<int> columns, int first, int end,
        int[] localRow)
    {
        int[] rows = matrix.Rows, columnOf = layout.Column, start = matrix.ColumnStart;
        double[] entries = matrix.Values;
        int firstRow = layout.Unknown[first], lastRow = layout.Unknown[end - 1], fromEnd = 0;
        values += (first - panel.First) * Tile.Side;
        foreach (int column in columns)
        {
            // The columns of a group mostly end in the same rows, so one search serves them all.
            int last = start[column + 1], entry = last - fromEnd;
            if (fromEnd == 0 || entry <= start[column] || rows[entry] != firstRow)
                entry = FirstFrom(rows, start[column], last, firstRow);
            fromEnd = last - entry;
            double* target = values + panel.RowOffset(localRow[columnOf[column]]);
            for (; entry < last && rows[entry] <= lastRow; entry++)
            {
                int place = columnOf[rows[entry]] - first;
                if ((uint)place < (uint)(end - first))
                    target[place * Tile.Side] = entries[entry];
            }
        }
    }

    /// <summary>A column's first entry from a row below its diagonal on, by a search without branches.</summary>
    private static int FirstFrom(int[] rows, int entry, int end, int row)
    {
        for (int left = end - entry, half; left > 1; left -= half)
        {
            half = left >> 1;
            entry += half & ((rows[entry + half] - row) >> 31);
        }
        return Math.Min(entry + 1, end);
    }

    private void CopyColumn(in Panel panel, double* target, SymmetricMatrix matrix, int unknown, int[] localRow)
    {
        int[] rows = matrix.Rows, columnOf = layout.Column;
        double[] values = matrix.Values;
        int column = columnOf[unknown];
        for (int entry = matrix.ColumnStart[unknown], end = matrix.ColumnStart[unknown + 1]; entry < end; entry++)
        {
            int row = columnOf[rows[entry]];
            if (row >= column && values[entry] != 0)
                target[panel.RowOffset(localRow[row])] = values[entry];
        }
    }
}

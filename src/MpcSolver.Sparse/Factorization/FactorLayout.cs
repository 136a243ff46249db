using MpcSolver.Sparse.Kernels;
using MpcSolver.Sparse.Ordering;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Factorization;

/// <summary>The structure of L: its order of columns, its panels and their rows.</summary>
internal sealed class FactorLayout
{
    private readonly int[] parents;

    /// <param name="borderSize">How many of the last unknowns are the border.</param>
    public FactorLayout(Supernodes supernodes, Bundles bundles, int borderSize)
    {
        Unknown = new int[bundles.BundleOf.Length];
        BorderStart = Unknown.Length - borderSize;
        int[] firstColumn = new int[supernodes.Group.Length + 1];
        for (int position = 0, column = 0; position < supernodes.Group.Length; position++)
        {
            foreach (int unknown in bundles[supernodes.Group[position]])
                Unknown[column++] = unknown;
            firstColumn[position + 1] = column;
        }
        Column = Buckets.Invert(Unknown);

        int[] rowStart = new int[supernodes.Count + 1];
        int panelCount = 0;
        for (int s = 0; s < supernodes.Count; s++)
        {
            int width = firstColumn[supernodes.Start[s + 1]] - firstColumn[supernodes.Start[s]], height = width;
            foreach (int position in supernodes.Below[s])
                height += firstColumn[position + 1] - firstColumn[position];
            rowStart[s + 1] = checked(rowStart[s] + height);
            panelCount += (width + SliceWidth(width) - 1) / SliceWidth(width);
        }

        Rows = new int[rowStart[^1]];
        Panels = new Panel[panelCount];
        int[] panelStart = new int[panelCount + 1];
        for (int s = 0, p = 0; s < supernodes.Count; s++)
        {
            int first = firstColumn[supernodes.Start[s]], end = firstColumn[supernodes.Start[s + 1]];
            ListRows(rowStart[s], first, end, supernodes.Below[s], firstColumn);
            for (int column = first, slice = SliceWidth(end - first); column < end; column += slice, p++)
            {
                int rows = rowStart[s] + column - first;
                Panels[p] = new Panel(column, Math.Min(slice, end - column), rowStart[s + 1] - rows, rows, Length);
                panelStart[p + 1] = column + Panels[p].Width;
                Length += Panels[p].Length;
                MaxWidth = Math.Max(MaxWidth, Panels[p].Width);
            }
        }
        PanelOfColumn = Buckets.Owners(panelStart);
        parents = new int[panelCount];
        for (int p = 0; p < panelCount; p++)
        {
            ref Panel panel = ref Panels[p];
            parents[p] = panel.Height == panel.Width ? -1 : PanelOfColumn[Rows[panel.RowStart + panel.Width]];
        }
    }

    /// <summary>The matrix's unknown in each column of L.</summary>
    public int[] Unknown { get; }

    /// <summary>The column of L of each of the matrix's unknowns.</summary>
    public int[] Column { get; }

    /// <summary>In a postorder of their tree.</summary>
    public Panel[] Panels { get; }

    public int[] PanelOfColumn { get; }

    /// <summary>Ascending for each panel. The slices of one supernode share a list.</summary>
    public int[] Rows { get; }

    /// <summary>The number of stored values, padding included.</summary>
    public long Length { get; }

    public int MaxWidth { get; }

    public int Size => Unknown.Length;

    /// <summary>The border's first unknown. No panel has columns on both sides of it.</summary>
    public int BorderStart { get; }

    public int BorderSize => Size - BorderStart;

    public bool IsInBorder(in Panel panel) => Unknown[panel.First] >= BorderStart;

    /// <summary>True for the last panel of a part that reaches the border.</summary>
    public bool MeetsOnlyBorder(in Panel panel) =>
        panel.Height > panel.Width && Unknown[Rows[panel.RowStart + panel.Width]] >= BorderStart;

    public ReadOnlySpan<int> RowsOf(in Panel panel) => new(Rows, panel.RowStart, panel.Height);

    /// <summary>The first panel that a panel updates, or −1.</summary>
    public int Parent(int index) => parents[index];

    /// <summary>Slices are about equal, and whole strips wide so that their strips line up.</summary>
    private static int SliceWidth(int width)
    {
        int slices = (width + Panel.MaxWidth - 1) / Panel.MaxWidth;
        return Tile.Side * Tile.Strips((width + slices - 1) / slices);
    }

    private void ListRows(int at, int first, int end, int[] below, int[] firstColumn)
    {
        for (int row = first; row < end; row++)
            Rows[at++] = row;
        foreach (int position in below)
        {
            for (int row = firstColumn[position]; row < firstColumn[position + 1]; row++)
                Rows[at++] = row;
        }
    }
}

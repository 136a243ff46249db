using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MpcSolver.Sparse.Kernels;

namespace MpcSolver.Sparse.Factorization;

/// <summary>Solves L D Lᵀ X = B for as many columns as one pass over L can serve.</summary>
/// <remarks>
/// X is held in blocks of eight columns, row after row, so that a vector holds one unknown of eight load cases. Each
/// panel writes only its own unknowns, so threads never meet.
/// </remarks>
internal sealed unsafe class Substitution
{
    public const int MaxColumns = Tile.Height;

    /// <summary>Enough unknowns for their copying to be worth a thread's start.</summary>
    private const int UnknownsPerTask = 4096;

    private readonly Factor factor;
    private readonly FactorLayout layout;
    private readonly DenseKernels kernels;
    private readonly double* unknowns;
    private readonly int blocks, blockLength;

    // The panels that a load has reached on its way forward. A load on a few grids reaches only their ancestors.
    private readonly bool[] isReached;

    private Substitution(Factor factor, int columns)
    {
        (this.factor, layout, kernels) = (factor, factor.Layout, factor.Kernels);
        blocks = Tile.Strips(columns);
        isReached = new bool[layout.Panels.Length];
        blockLength = checked(layout.Size * Tile.Side);
        unknowns = factor.Workspace((long)blocks * blockLength + Tile.Side);
    }

    public static void Solve(Factor factor, IReadOnlyList<double[]> columns, PanelSchedule schedule, Workers workers)
    {
        for (int first = 0; first < columns.Count; first += MaxColumns)
        {
            double[][] batch = new double[Math.Min(MaxColumns, columns.Count - first)][];
            for (int j = 0; j < batch.Length; j++)
                batch[j] = columns[first + j];
            new Substitution(factor, batch.Length).Solve(batch, schedule, workers);
        }
    }

    /// <summary>One spare row comes first, since scaling reads the row before its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* Row(int block, int row) => unknowns + (long)block * blockLength + (row + 1) * Tile.Side;

    private void Solve(double[][] columns, PanelSchedule schedule, Workers workers)
    {
        int tasks = (layout.Size + UnknownsPerTask - 1) / UnknownsPerTask;
        workers.For(tasks, task => Load(columns, task * UnknownsPerTask));
        var up = new Sweep(schedule, layout.Panels.Length, workers);
        up.Run(upward: true, (_, panel) => Forward(panel, up));
        if (factor.Border is { } border)
            workers.For(columns.Length, j => SolveBorder(border, j));
        var down = new Sweep(schedule, layout.Panels.Length, workers);
        down.Run(upward: false, (_, panel) =>
        {
            if (layout.Parent(panel) >= 0)
                down.Await(layout.Parent(panel));
            Backward(layout.Panels[panel]);
        });
        workers.For(tasks, task => Unload(columns, task * UnknownsPerTask));
    }

    private void SolveBorder(BorderBlock border, int j)
    {
        double* Place(int i) => Row(j / Tile.Side, layout.Column[layout.BorderStart + i]) + j % Tile.Side;
        double[] y = new double[layout.BorderSize];
        for (int i = 0; i < y.Length; i++)
            y[i] = *Place(i);
        border.Solve(y);
        for (int i = 0; i < y.Length; i++)
            *Place(i) = y[i];
    }

    // In the matrix's order, so that each column is read as one stream.
    private void Load(double[][] columns, int first)
    {
        ReadOnlySpan<int> places = layout.Column.AsSpan(first, Math.Min(UnknownsPerTask, layout.Size - first));
        for (int block = 0; block < blocks; block++)
        {
            ReadOnlySpan<double[]> lanes = Lanes(columns, block);
            for (int i = 0; i < places.Length; i++)
            {
                double* x = Row(block, places[i]);
                *(Eight*)x = default;
                bool isLoaded = false;
                for (int lane = 0; lane < lanes.Length; lane++)
                    isLoaded |= (x[lane] = lanes[lane][first + i]) != 0;

                // Reading first keeps threads from fighting over the line.
                if (isLoaded && !isReached[layout.PanelOfColumn[places[i]]])
                    isReached[layout.PanelOfColumn[places[i]]] = true;
            }
        }
    }

    private void Unload(double[][] columns, int first)
    {
        ReadOnlySpan<int> places = layout.Column.AsSpan(first, Math.Min(UnknownsPerTask, layout.Size - first));
        for (int block = 0; block < blocks; block++)
        {
            ReadOnlySpan<double[]> lanes = Lanes(columns, block);
            for (int i = 0; i < places.Length; i++)
            {
                double* x = Row(block, places[i]);
                for (int lane = 0; lane < lanes.Length; lane++)
                    lanes[lane][first + i] = x[lane];
            }
        }
    }

    private static ReadOnlySpan<double[]> Lanes(double[][] columns, int block) =>
        new(columns, block * Tile.Side, Math.Min(Tile.Side, columns.Length - block * Tile.Side));

    /// <summary>yᵢ = bᵢ − Σ Lᵢⱼ yⱼ, for the panel's unknowns i.</summary>
    [SkipLocalsInit]
    private void Forward(int index, Sweep sweep)
    {
        double* tile = stackalloc double[Tile.Length];
        for (int i = factor.Updates.Start(index); i < factor.Updates.Start(index + 1); i++)
        {
            Update update = factor.Updates[i];
            sweep.Await(update.Source);
            if (!isReached[update.Source])
                continue;
            isReached[index] = true;
            ref Panel source = ref layout.Panels[update.Source];
            Update next = i + 1 < factor.Updates.Start(index + 1) ? factor.Updates[i + 1] : new Update(index, 0, 0);
            double* ahead = factor.Strip(layout.Panels[next.Source], next.First / Tile.Side);
            SubtractRows(source, update.First, update.End, source.Width, tile, ahead);
        }

        Panel panel = layout.Panels[index];
        for (int top = 0; top < panel.Width && isReached[index]; top += Tile.Side)
        {
            int end = Math.Min(top + Tile.Side, panel.Width);
            if (top > 0)
                SubtractRows(panel, top, end, top, tile, factor.Strip(panel, top / Tile.Side + 1));
            double* diagonal = factor.Strip(panel, top / Tile.Side) + top * Tile.Side;
            for (int block = 0; block < blocks; block++)
            {
                double* x = Row(block, panel.First + top);
                for (int i = 1; i < end - top; i++)
                    kernels.SubtractMultiples(x + i * Tile.Side, x, diagonal + i, Tile.Side, i);
            }
        }
    }

    /// <summary>Subtracts from some of a panel's rows the product of its first columns and their unknowns.</summary>
    /// <param name="ahead">The strip that is needed after these.</param>
    private void SubtractRows(in Panel panel, int first, int end, int columns, double* tile, double* ahead)
    {
        ReadOnlySpan<int> rows = layout.RowsOf(panel);
        for (int row = first; row < end;)
        {
            double* strip = factor.Strip(panel, row / Tile.Side);
            double* next = row / Tile.Side < (end - 1) / Tile.Side ? strip + panel.StripLength : ahead;
            kernels.Multiply(Row(0, panel.First), blockLength, blocks, strip, columns, tile, next);
            do
            {
                double* sums = tile + row % Tile.Side * Tile.Height;
                for (int block = 0; block < blocks; block++)
                    Subtract(Row(block, rows[row]), sums + block * Tile.Side);
            }
            while (++row < end && row % Tile.Side != 0);
        }
    }

    // Vectors of this width are precompiled on every processor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(double* row, double* terms)
    {
        (Vector128.Load(row) - Vector128.Load(terms)).Store(row);
        (Vector128.Load(row + 2) - Vector128.Load(terms + 2)).Store(row + 2);
        (Vector128.Load(row + 4) - Vector128.Load(terms + 4)).Store(row + 4);
        (Vector128.Load(row + 6) - Vector128.Load(terms + 6)).Store(row + 6);
    }

    /// <summary>xⱼ = yⱼ / dⱼ − Σ Lᵢⱼ xᵢ, for the panel's unknowns j.</summary>
    [SkipLocalsInit]
    private void Backward(in Panel panel)
    {
        double* gathered = stackalloc double[Tile.Side * Tile.Side];
        double* inverse = stackalloc double[panel.Width];
        for (int j = 0; j < panel.Width; j++)
            inverse[j] = 1 / factor.Pivots[panel.First + j];
        for (int block = 0; block < blocks; block++)
        {
            double* x = Row(block, panel.First);
            kernels.Scale(x, x, 0, inverse, panel.Width, x);
        }

        for (int strip = panel.Strips - 1; strip >= panel.Width / Tile.Side; strip--)
            SubtractStrip(panel, strip, panel.Width, panel.Height, panel.Width, gathered);
        for (int strip = Tile.Strips(panel.Width) - 1; strip >= 0; strip--)
        {
            int top = strip * Tile.Side, count = Math.Min(Tile.Side, panel.Width - top);
            double* diagonal = factor.Strip(panel, strip) + top * Tile.Side;
            for (int block = 0; block < blocks; block++)
            {
                double* x = Row(block, panel.First + top);
                for (int i = count - 1; i > 0; i--)
                {
                    double* solved = x + i * Tile.Side, factors = diagonal + (i - 1) * Tile.Side + i;
                    kernels.SubtractMultiples(solved - Tile.Side, solved, factors, 1, count - i);
                }
            }
            if (top > 0)
                SubtractStrip(panel, strip, top, panel.Width, top, gathered);
        }
    }

    /// <summary>Takes from the panel's first unknowns the share of a strip's rows from first up to end.</summary>
    private void SubtractStrip(in Panel panel, int strip, int first, int end, int columns, double* gathered)
    {
        ReadOnlySpan<int> rows = layout.RowsOf(panel);
        for (int block = 0; block < blocks; block++)
        {
            for (int lane = 0, row = strip * Tile.Side; lane < Tile.Side; lane++, row++)
                ((Eight*)gathered)[lane] = row >= first && row < end ? *(Eight*)Row(block, rows[row]) : default;
            kernels.SubtractTransposed(Row(block, panel.First), factor.Strip(panel, strip), columns, gathered);
        }
    }

    [StructLayout(LayoutKind.Sequential, Size = Tile.Side * sizeof(double))]
    private struct Eight;
}

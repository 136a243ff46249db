using System.Runtime.CompilerServices;
using MpcSolver.Sparse.Kernels;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Factorization;

/// <summary>The values of L and D, with the structure and the kernels that go with them.</summary>
internal sealed unsafe class Factor(FactorLayout layout, UpdateLists updates, DenseKernels kernels) : IDisposable
{
    /// <summary>The kernels may read, and ignore, this many values on either side of a strip.</summary>
    private const int Margin = Tile.Side;

    private readonly NativeBuffer values = new(layout.Length + layout.Size + 2 * Margin);
    private NativeBuffer? workspace;
    private long workspaceLength;

    public FactorLayout Layout { get; } = layout;

    public UpdateLists Updates { get; } = updates;

    public DenseKernels Kernels { get; } = kernels;

    /// <summary>The dense end of the factor. Null without a border.</summary>
    public BorderBlock? Border { get; } = layout.BorderSize > 0 ? new BorderBlock(layout) : null;

    /// <summary>The diagonal D, by column of L.</summary>
    public double* Pivots => values.Start + Margin + Layout.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Strip(in Panel panel, int strip) =>
        values.Start + Margin + panel.Offset + (long)strip * panel.StripLength;

    /// <summary>Room for one solve at a time. It is kept, since the first touch of memory is costly.</summary>
    public double* Workspace(long length)
    {
        if (workspace is null || workspaceLength < length)
        {
            workspace?.Dispose();
            (workspace, workspaceLength) = (new NativeBuffer(length), length);
        }
        return workspace.Start;
    }

    public void Dispose()
    {
        values.Dispose();
        workspace?.Dispose();
    }
}

using System.Runtime.CompilerServices;

namespace MpcSolver.Constraints;

/// <summary>A sparse vector under construction. Clearing it costs only what was added.</summary>
internal sealed class Accumulator(int size)
{
    private readonly double[] values = new double[size];
    private readonly bool[] present = new bool[size];
    private int[] indices = new int[16];
    private int count;

    public Span<int> Indices => indices.AsSpan(0, count);

    public double this[int index]
    {
        get => values[index];
        set => values[index] = value;
    }

    /// <returns>True if the entry is new.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int index, double value)
    {
        values[index] += value;
        if (present[index])
            return false;
        present[index] = true;
        if (count == indices.Length)
            Array.Resize(ref indices, 2 * count);
        indices[count++] = index;
        return true;
    }

    public void Add(SparseRow row, double scale)
    {
        for (int k = 0; k < row.Dofs.Length; k++)
            Add(row.Dofs[k], scale * row.Coefficients[k]);
    }

    /// <summary>The entries in the order of their arrival. The vector is then empty again.</summary>
    public SparseRow Take(bool dropZeros = false)
    {
        int[] dofs = new int[count];
        double[] coefficients = new double[count];
        int kept = 0;
        foreach (int index in Indices)
        {
            if (!dropZeros || values[index] != 0)
                (dofs[kept], coefficients[kept++]) = (index, values[index]);
        }
        Clear();
        if (kept < dofs.Length)
            return new SparseRow(dofs[..kept], coefficients[..kept]);
        return new SparseRow(dofs, coefficients);
    }

    public void Clear()
    {
        foreach (int index in Indices)
            (values[index], present[index]) = (0, false);
        count = 0;
    }
}

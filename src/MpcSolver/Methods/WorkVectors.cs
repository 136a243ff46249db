namespace MpcSolver.Methods;

/// <summary>Vectors that are handed back and used again, since fresh memory costs far more than clearing it.</summary>
/// <remarks>Any thread may call it. A vector that is never handed back is simply its taker's.</remarks>
internal sealed class WorkVectors
{
    private readonly List<double[]> spare = [];

    public double[] Zeros(int length)
    {
        if (Take(length) is not { } vector)
            return new double[length];
        Array.Clear(vector);
        return vector;
    }

    public double[] CopyOf(double[] values)
    {
        double[] copy = Take(values.Length) ?? GC.AllocateUninitializedArray<double>(values.Length);
        values.CopyTo(copy, 0);
        return copy;
    }

    /// <summary>Takes back vectors that nothing refers to any more.</summary>
    public void Return(double[] first, double[]? second = null)
    {
        lock (spare)
        {
            if (first.Length > 0)
                spare.Add(first);
            if (second?.Length > 0)
                spare.Add(second);
        }
    }

    public void Return(SystemVector? vector)
    {
        if (vector is not null)
            Return(vector.AtDofs, vector.AtRows);
    }

    private double[]? Take(int length)
    {
        lock (spare)
        {
            for (int i = spare.Count - 1; i >= 0; i--)
            {
                double[] vector = spare[i];
                if (vector.Length != length)
                    continue;
                spare.RemoveAt(i);
                return vector;
            }
        }
        return null;
    }
}

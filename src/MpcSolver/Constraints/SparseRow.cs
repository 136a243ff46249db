using System.Runtime.CompilerServices;
using MpcSolver.Model;

namespace MpcSolver.Constraints;

/// <summary>A linear form in the model's components. No component appears twice.</summary>
internal record SparseRow(int[] Dofs, double[] Coefficients)
{
    public static SparseRow Empty { get; } = new([], []);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Times(ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int k = 0; k < Dofs.Length; k++)
            sum += Coefficients[k] * u[Dofs[k]];
        return sum;
    }

    /// <summary>Adds scale × this row to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(Span<double> vector, double scale)
    {
        for (int k = 0; k < Dofs.Length; k++)
            vector[Dofs[k]] += scale * Coefficients[k];
    }

    public double CoefficientOf(int dof)
    {
        int k = Array.IndexOf(Dofs, dof);
        return k >= 0 ? Coefficients[k] : 0;
    }

    /// <summary>The largest coefficient, those of rotations divided by the model's size so that units cancel.</summary>
    public double Size(Extent extent) => Size(extent.Size);

    /// <summary>The largest coefficient, those of rotations divided by a length.</summary>
    public double Size(double length)
    {
        double size = 0;
        for (int k = 0; k < Dofs.Length; k++)
            size = Math.Max(size, Math.Abs(Coefficients[k]) / (Model.Dofs.IsRotation(Dofs[k]) ? length : 1));
        return size;
    }

    /// <summary>How many of its components are not held.</summary>
    public int Width(bool[] held)
    {
        int width = 0;
        foreach (int dof in Dofs)
            width += held[dof] ? 0 : 1;
        return width;
    }
}

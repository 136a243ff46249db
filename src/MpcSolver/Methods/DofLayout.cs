using MpcSolver.Constraints;
using MpcSolver.Model;

namespace MpcSolver.Methods;

/// <summary>All that a method knows of u: it comes in equal blocks, and each place in a block has its unit.</summary>
/// <remarks>
/// A structure has blocks of six with the levers (1, 1, 1, L, L, L), where L is its size. A chain of springs has blocks
/// of one. The components of a block are ordered together.
/// </remarks>
/// <param name="levers">For each place, what turns its displacement into a length and its force into a load.</param>
internal sealed class DofLayout(params double[] levers)
{
    public int BlockSize => levers.Length;

    public double Lever(int dof) => levers[dof % levers.Length];

    /// <summary>The largest displacement, as a length.</summary>
    public double LargestMotion(double[] displacements) => Largest(displacements, levers);

    /// <summary>The largest load, as a force.</summary>
    public double LargestForce(double[] loads) => Largest(loads, Array.ConvertAll(levers, lever => 1 / lever));

    /// <summary>A row's largest coefficient, with every component taken as a length.</summary>
    public double SizeOf(SparseRow row)
    {
        double size = 0;
        for (int k = 0; k < row.Dofs.Length; k++)
            size = Math.Max(size, Math.Abs(row.Coefficients[k]) / Lever(row.Dofs[k]));
        return size;
    }

    /// <summary>The largest magnitude at each place of a block.</summary>
    public double[] LargestByPlace(double[] values) => Magnitudes.LargestByPlace(values, BlockSize);

    private double Largest(double[] values, double[] factors)
    {
        double[] byPlace = LargestByPlace(values);
        double largest = 0;
        for (int place = 0; place < factors.Length; place++)
            largest = Math.Max(largest, byPlace[place] * factors[place]);
        return largest;
    }
}

namespace MpcSolver.Model;

/// <summary>Where some grids are, and the length that lets their rotations be compared with translations.</summary>
internal sealed record Extent(Vec3 Centre, double Size)
{
    /// <summary>The centroid, and twice the largest distance from it, or 1 if all grids coincide.</summary>
    public static Extent Of(IReadOnlyList<Grid> grids)
    {
        Vec3 sum = default;
        int count = 0;
        foreach (Grid grid in grids)
        {
            if (!grid.IsScalar)
                (sum, count) = (sum + grid.Position, count + 1);
        }
        Vec3 centre = sum / Math.Max(count, 1);
        double radius = 0;
        foreach (Grid grid in grids)
        {
            if (!grid.IsScalar)
                radius = Math.Max(radius, (grid.Position - centre).Length);
        }
        return new Extent(centre, radius > RoundOff.InPosition * centre.Length ? 2 * radius : 1);
    }

    /// <summary>The size for a rotation, and 1 otherwise: θ × size is a length, and M / size a force.</summary>
    public double Lever(int dof) => Dofs.IsRotation(dof) ? Size : 1;

    /// <summary>The largest displacement in one of the model's vectors, as a length.</summary>
    public double LargestMotion(ReadOnlySpan<double> displacements) => Largest(displacements, Size);

    /// <summary>The largest load in one of the model's vectors, as a force.</summary>
    public double LargestForce(ReadOnlySpan<double> loads) => Largest(loads, 1 / Size);

    private static double Largest(ReadOnlySpan<double> values, double rotationFactor)
    {
        double[] largest = Magnitudes.LargestByPlace(values, Dofs.PerGrid);
        return Math.Max(Vec3.At(largest, 0).LargestMagnitude, Vec3.At(largest, 3).LargestMagnitude * rotationFactor);
    }
}

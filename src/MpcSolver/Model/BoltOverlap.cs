namespace MpcSolver.Model;

/// <summary>A unit length that a bolt's section has lost, as a solid just below that section sees it.</summary>
/// <param name="shifts">What it adds to the solid's displacements: the bolt's axis at the section's grids.</param>
internal sealed class BoltOverlap(int elementId, double[] shifts) : Prestress(elementId)
{
    private double[] Shifts => shifts;

    /// <summary>What those on one solid add to its displacements, or null if it has none.</summary>
    public static double[]? ShiftsOf(int elementId, LoadCase loads)
    {
        double[]? sum = null;
        IReadOnlyList<Scaled<ElementLoad>> own = loads.On(elementId);
        for (int i = 0; i < own.Count; i++)
        {
            if (own[i].Load is not BoltOverlap overlap)
                continue;
            sum ??= new double[overlap.Shifts.Length];
            for (int k = 0; k < sum.Length; k++)
                sum[k] += own[i].Scale * overlap.Shifts[k];
        }
        return sum;
    }
}

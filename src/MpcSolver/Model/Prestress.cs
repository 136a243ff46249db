namespace MpcSolver.Model;

/// <summary>A unit tension that a beam or a gap has while its grids are at rest, as a tightened bolt does.</summary>
internal class Prestress(int elementId) : ElementLoad(elementId)
{
    /// <summary>The sum of those on one element.</summary>
    public static double In(int elementId, LoadCase loads)
    {
        IReadOnlyList<Scaled<ElementLoad>> own = loads.On(elementId);
        double tension = 0;
        for (int i = 0; i < own.Count; i++)
            tension += own[i].Load is Prestress ? own[i].Scale : 0;
        return tension;
    }
}

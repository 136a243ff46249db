using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Elements.Beams;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Preparation;

/// <summary>Tells each pinned beam with a lumped rotary inertia which rotations of its grids nothing resists.</summary>
/// <remarks>
/// A channel's lumped weight puts a torque on each grid, even past a pin, and so does a spinning CBEAM's inertia. A
/// solid's grid cannot take it, so there the beam carries it to its other end.
/// </remarks>
internal static class PinStage
{
    /// <summary>Axes within a ten-thousandth of a radian of one plane are meant to lie in it.</summary>
    private const double LeastResistedShare = 1e-8;

    public static StructuralModel Join(StructuralModel model)
    {
        List<int> places = [];
        for (int i = 0; i < model.Elements.Count; i++)
        {
            if (model.Elements[i] is Beam beam && beam.LumpsMomentPastPin(model.Masses))
                places.Add(i);
        }
        return places.Count == 0 ? model : WithLooseAxes(model, places);
    }

    private static StructuralModel WithLooseAxes(StructuralModel model, List<int> places)
    {
        Symmetric3[] resisted = ResistedAxes(model);
        Symmetric3 Loose(Grid grid) => resisted[grid.Index].Range(LeastResistedShare) is var range && range.Rank() < 3
            ? Symmetric3.OntoAxes(Dofs.Translations) - range
            : default;
        var elements = new List<Element>(model.Elements);
        foreach (int place in places)
        {
            var beam = (Beam)elements[place];
            elements[place] = beam.WithLooseAxes(Array.ConvertAll(beam.Grids, Loose));
        }
        return model with { Elements = elements };
    }

    // For each grid, Σ a aᵀ over the axes a about which something may resist its rotation in some subcase.
    private static Symmetric3[] ResistedAxes(StructuralModel model)
    {
        var resisted = new Symmetric3[model.Grids.Count];
        void Hold(Grid grid, int component)
        {
            if (component >= 3)
                resisted[grid.Index] += Symmetric3.Outer(grid.Axes[component - 3]);
        }

        foreach (Element element in model.Elements)
        {
            for (int node = 0; node < element.Grids.Length && element.HasStiffness; node++)
            {
                if (element is Beam beam)
                    resisted[element.Grids[node].Index] += beam.UnpinnedAxes(node);
                else if (element.Width == Dofs.PerGrid)
                    resisted[element.Grids[node].Index] += Symmetric3.OntoAxes(Dofs.Translations);
                else
                    Hold(element.Grids[node], element.FirstComponent(node));
            }
        }

        bool[] isHeld = new bool[model.DofCount];
        foreach (Support support in model.Subcases.SelectMany(subcase => subcase.Supports))
            isHeld[support.Dof] = true;
        foreach (IReadOnlyList<ConstraintRow> rows in model.Subcases.Select(subcase => subcase.Rows).Distinct())
        {
            foreach (int dof in rows.SelectMany(row => row.Dofs))
                isHeld[dof] = true;
        }
        for (int dof = 0; dof < isHeld.Length; dof++)
        {
            if (isHeld[dof])
                Hold(model.GridOf(dof), Dofs.ComponentOf(dof));
        }
        return resisted;
    }
}

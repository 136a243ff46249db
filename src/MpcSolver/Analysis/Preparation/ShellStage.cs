using MpcSolver.Constraints.Periodic;
using MpcSolver.Elements;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Preparation;

/// <summary>Some subcases, and the model whose elements have the stiffness that they share.</summary>
internal sealed record StiffnessGroup(StructuralModel Model, List<Subcase> Subcases);

/// <summary>Works out what a shell takes from its neighbours and from a subcase's supports.</summary>
internal static class ShellStage
{
    /// <summary>
    /// A rotation about a director counts as supported if this much of the director lies along supported axes. That
    /// allows 2.6°, so that a plate is still flat with rounded coordinates or a slight camber.
    /// </summary>
    private const double SupportedShare = 0.999;

    /// <summary>The model with shells that have their directors and their drilling stiffness.</summary>
    public static StructuralModel Join(StructuralModel model, MessageLog log)
    {
        var shells = new List<Shell>();
        foreach (Element element in model.Elements)
        {
            if (element is Shell { Section.Bends: true } shell)
                shells.Add(shell);
        }
        if (shells.Count == 0)
            return model;
        NoteOffsetWeight(model, shells, log);

        // Every subcase has the periodic rows.
        var images = new GridImages(model.Subcases is [var first, ..] ? first.Rows : []);
        var directors = new ShellDirectors(shells, model.Grids.Count, images, model.Shells, log);
        var elements = new List<Element>(model.Elements);
        for (int i = 0; i < elements.Count; i++)
        {
            if (elements[i] is Shell { Section.Bends: true } shell)
                elements[i] = shell.With(directors.Of(shell), Drilling.Stiffness(shell, model.Shells.DrillingFactor));
        }
        return model with { Elements = elements };
    }

    /// <summary>Sorts the subcases of a joined model, SUBCOMs aside, by the stiffness matrix that they need.</summary>
    /// <remarks>
    /// Where a subcase supports the drilling rotation at all of an element's grids, as old decks do throughout, the
    /// drilling stiffness would clamp the membrane's spin to the ground. The element goes without it in that subcase
    /// alone. Results do not depend on that stiffness, so the joined model recovers every subcase and SUBCOM.
    /// </remarks>
    public static List<StiffnessGroup> ByStiffness(StructuralModel model)
    {
        var groups = new List<StiffnessGroup>();
        var droppedInGroup = new List<int[]>();
        Subcase? last = null;
        int[] dropped = [];
        foreach (Subcase subcase in model.Subcases)
        {
            if (subcase.Combination is not null)
                continue;
            if (last is null || !subcase.HasConstraintsOf(last))
                (last, dropped) = (subcase, ShellsWithSupportedDrilling(model, subcase));
            int place = droppedInGroup.FindIndex(other => other.AsSpan().SequenceEqual(dropped));
            if (place >= 0)
            {
                groups[place].Subcases.Add(subcase);
                continue;
            }
            groups.Add(new StiffnessGroup(WithoutDrilling(model, dropped), [subcase]));
            droppedInGroup.Add(dropped);
        }
        return groups;
    }

    // Their places among the elements.
    private static int[] ShellsWithSupportedDrilling(StructuralModel model, Subcase subcase)
    {
        byte[] rotations = new byte[model.Grids.Count];
        foreach (Support support in subcase.Supports)
        {
            if (Dofs.ComponentOf(support.Dof) is >= 3 and var component)
                rotations[Dofs.GridOf(support.Dof)] |= (byte)(1 << (component - 3));
        }
        var places = new List<int>();
        for (int i = 0; i < model.Elements.Count; i++)
        {
            if (model.Elements[i] is Shell { DrillingStiffness: > 0 } shell && IsDrillingSupported(shell, rotations))
                places.Add(i);
        }
        return [.. places];
    }

    private static bool IsDrillingSupported(Shell shell, byte[] rotations)
    {
        for (int node = 0; node < shell.Grids.Length; node++)
        {
            Grid grid = shell.Grids[node];
            if (rotations[grid.Index] == 0)
                return false;
            Vec3 director = grid.Axes.ToLocal((shell.Directors?[node] ?? shell.NormalAt(node)).Normalized());
            if (Symmetric3.OntoAxes(rotations[grid.Index]).Times(director).Length < SupportedShare)
                return false;
        }
        return true;
    }

    private static StructuralModel WithoutDrilling(StructuralModel model, int[] places)
    {
        if (places.Length == 0)
            return model;
        var elements = new List<Element>(model.Elements);
        foreach (int place in places)
        {
            var shell = (Shell)elements[place];
            elements[place] = shell.With(shell.Directors, drillingStiffness: 0);
        }
        return model with { Elements = elements };
    }

    private static void NoteOffsetWeight(StructuralModel model, List<Shell> shells, MessageLog log)
    {
        if (shells.Find(shell => ShellMass.IsOffGrids(shell, model.Masses)) is not { } first)
            return;
        foreach (Subcase subcase in model.Subcases)
        {
            if (model.LoadsOf(subcase).Gravity == default)
                continue;
            log.Note(Code.OffsetWeight, first.Origin.Source,
                $"the weight of offset shells such as {first.Origin} acts where their material is; by default " +
                "Nastran puts it at their grids, which leaves out its moment about them");
            return;
        }
    }
}

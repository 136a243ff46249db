using MpcSolver.Elements;
using MpcSolver.Elements.Solids;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>Tells the iterative solver of the mesh behind a system: its rigid-body modes and midside grids.</summary>
internal sealed class MultigridFacts(StructuralModel model, ConstrainedProblem problem, Numbering numbering)
{
    // Shells and beams converge slowly, but the odd bolt or skin on a solid does no harm.
    private const double MostRotationsShare = 0.02;

    public static MeshFacts Of(StructuralModel model, ConstraintMethod method)
    {
        var facts = new MultigridFacts(model, method.Problem, method.System.Numbering);
        int loads = 1 + model.Subcases.Count(subcase => subcase.Combination is null);

        // Penalty springs spoil the smoothing, and multipliers among the grids make the matrix indefinite.
        bool isEliminated = method is Elimination or Auto || method.Problem.ActiveRows.Count == 0;
        return new MeshFacts(
            loads, () => isEliminated && facts.IsSolid(), () => new SmoothMotions(facts.Modes(), facts.EdgeEnds()));
    }

    private bool IsSolid()
    {
        int rotations = 0;
        int[] unknownOf = numbering.OfDof;
        for (int first = 3; first < unknownOf.Length; first += Dofs.PerGrid)
        {
            for (int dof = first; dof < first + 3; dof++)
                rotations += unknownOf[dof] >= 0 ? 1 : 0;
        }
        return rotations < MostRotationsShare * numbering.Count;
    }

    // A component along d, at x, moves by d · t in a translation t and by (x × d) · ω in a rotation ω.
    private double[] Modes()
    {
        double[] modes = new double[SmoothMotions.ModeCount * numbering.Count];
        foreach (Grid grid in model.Grids)
        {
            Axes axes = grid.Axes;
            for (int component = 0; component < Dofs.PerGrid && !grid.IsScalar; component++)
            {
                int at = SmoothMotions.ModeCount * numbering.OfDof[grid.Dof(component)];
                if (at < 0)
                    continue;
                Vec3 direction = axes[component % 3];
                direction.CopyTo(modes, component < 3 ? at : at + 3);
                if (component < 3)
                    (grid.Position - model.Extent.Centre).Cross(direction).CopyTo(modes, at + 3);
            }
        }
        return modes;
    }

    private int[] EdgeEnds()
    {
        int[] ends = [], groupOf = [];
        foreach (Element element in model.Elements)
        {
            if (element is not Solid { Cell: var (functions, grids) } || grids.Length == functions.Corners)
                continue;
            if (ends.Length == 0)
            {
                groupOf = GroupsOfGrids();
                ends = Buckets.Filled(2 * (numbering.Groups.Start.Length - 1), SmoothMotions.NoEdge);
            }
            for (int node = functions.Corners; node < grids.Length; node++)
            {
                int middle = groupOf[grids[node].Index];
                if (middle < 0 || ends[2 * middle] != SmoothMotions.NoEdge)
                    continue;
                int[] edge = functions.EndsOf(node);
                int a = groupOf[grids[edge[0]].Index], b = groupOf[grids[edge[1]].Index];
                if (a != SmoothMotions.NoEdge && b != SmoothMotions.NoEdge)
                    (ends[2 * middle], ends[2 * middle + 1]) = (a, b);
            }
        }

        // A grid that is a corner of one element and on the edge of another stays a corner.
        foreach (int end in ends)
        {
            if (end >= 0)
                ends[2 * end] = ends[2 * end + 1] = SmoothMotions.NoEdge;
        }
        return ends;
    }

    private int[] GroupsOfGrids()
    {
        int[] groupOf = Buckets.Owners(numbering.Groups.Start), groups = new int[model.Grids.Count];
        for (int grid = 0; grid < groups.Length; grid++)
            groups[grid] = GroupOf(grid, groupOf);
        return groups;
    }

    // A grid takes part in an edge only if each translation is an ordinary unknown or fixed, and it has no rotations.
    private int GroupOf(int grid, int[] groupOf)
    {
        int group = SmoothMotions.FixedEnd;
        for (int component = 0; component < Dofs.PerGrid; component++)
        {
            int dof = Dofs.PerGrid * grid + component, unknown = numbering.OfDof[dof];
            if (problem.Fixed[dof] || (component >= 3 && unknown < 0))
                continue;
            if (component >= 3 || unknown < 0 || unknown >= numbering.FirstOfBorder)
                return SmoothMotions.NoEdge;
            group = groupOf[unknown];
        }
        return group;
    }
}

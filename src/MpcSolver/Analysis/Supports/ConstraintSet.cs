using MpcSolver.Constraints;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Supports;

/// <summary>Supports, rows and AUTOSPC, analysed once into the problem that any method is given.</summary>
internal sealed class ConstraintSet
{
    // For each of the problem's rows, its place among the deck's; -1 for a skew row of AUTOSPC.
    private readonly int[] places;

    /// <param name="held">What AUTOSPC holds, if that is known from these rows and further ones.</param>
    public ConstraintSet(
        AssembledModel structure, IReadOnlyList<Support> supports, IReadOnlyList<ConstraintRow> rows,
        AutoSpc? held = null)
    {
        var (model, stiffness, resisted) = structure;
        (Model, Rows) = (model, rows);
        bool[] supported = new bool[model.DofCount];
        foreach (Support support in supports)
            supported[support.Dof] = true;
        foreach (Grid grid in model.Grids)
        {
            if (grid.IsScalar)
                supported.AsSpan(grid.Dof(1), Dofs.PerGrid - 1).Fill(true);
        }
        Echelon = EchelonBuilder.Build(rows, supported, model.Extent);
        AutoSpc = held ?? new AutoSpc(model, resisted, supported, Echelon);

        Echelon solved = Echelon;
        places = new int[Echelon.ActiveRows.Count];
        for (int k = 0; k < places.Length; k++)
            places[k] = Echelon.ActiveRows[k].Index;
        if (AutoSpc.SkewRows.Count > 0)
        {
            int[] active = [.. places.Order()];
            List<ConstraintRow> withSkew = [.. active.Select(i => rows[i]), .. AutoSpc.SkewRows];
            solved = EchelonBuilder.Build(withSkew, AutoSpc.Fixed, model.Extent, literally: true);
            places = [.. solved.ActiveRows.Select(row => row.Index < active.Length ? active[row.Index] : -1)];
        }

        double[]? added = structure.AddedScales;
        double[] diagonal = new double[model.DofCount];
        for (int dof = 0; dof < diagonal.Length; dof++)
            diagonal[dof] = resisted.IsResisted(dof) ? Math.Abs(stiffness.Diagonal(dof)) + (added?[dof] ?? 0) : 0;
        for (int dof = model.FirstPressureDof; dof < diagonal.Length; dof += Dofs.PerGrid)
            diagonal[dof] = model.Pressures!.PointAt(dof).Stiffness;
        var layout = new DofLayout(Array.ConvertAll(Dofs.In(Dofs.All), model.Extent.Lever));
        var scales = new StiffnessScales(diagonal, AutoSpc.Fixed, solved, layout);
        Problem = new ConstrainedProblem(stiffness, AutoSpc.Fixed, solved, layout, scales)
        {
            FirstPressure = model.FirstPressureDof,
        };
    }

    public StructuralModel Model { get; }

    /// <summary>The deck's rows, by card name, id and row.</summary>
    public IReadOnlyList<ConstraintRow> Rows { get; }

    /// <summary>The elimination of the deck's rows alone.</summary>
    public Echelon Echelon { get; }

    public AutoSpc AutoSpc { get; }

    /// <summary>Its rows are the deck's active ones and AUTOSPC's skew ones.</summary>
    public ConstrainedProblem Problem { get; }

    /// <summary>True if one of the problem's rows is AUTOSPC's, and not the deck's.</summary>
    public bool IsAutoSpc(int row) => places[row] < 0;

    /// <summary>Turns a value for each of the deck's rows into one for each of the problem's.</summary>
    public double[] ToActiveRows(double[] byRow)
    {
        double[] values = new double[places.Length];
        for (int k = 0; k < values.Length; k++)
            values[k] = IsAutoSpc(k) ? 0 : byRow[places[k]];
        return values;
    }

    /// <summary>The deck's rows with their Q and, from the problem's multipliers, their λ.</summary>
    public RowSolution[] ToRows(double[] rightSides, double[] multipliers)
    {
        var rows = new RowSolution[Rows.Count];
        for (int k = 0; k < places.Length; k++)
        {
            int i = places[k];
            if (!IsAutoSpc(k))
                rows[i] = new RowSolution(Rows[i], rightSides[i], multipliers[k], IsRedundant: false);
        }
        for (int i = 0; i < rows.Length; i++)
            rows[i] ??= new RowSolution(Rows[i], rightSides[i], 0, IsRedundant: true);
        return rows;
    }
}

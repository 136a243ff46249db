using MathNet.Numerics.LinearAlgebra;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Rigid;

/// <summary>RBE3: a reference grid follows the rigid motion that best fits some weighted components.</summary>
/// <param name="Dependents">UM: the components that are to be dependent in place of the reference's, or null.</param>
internal sealed record WeightedAverage(
    CardOrigin Origin, GridComponents Reference, List<GridComponents> Sources, List<GridComponents>? Dependents)
    : ConstraintDefinition(Origin)
{
    /// <summary>The weights of rotations are multiplied by the square of the mean distance to the reference.</summary>
    /// <remarks>That makes the fit independent of units. MSC Nastran has done it since version 70.7.</remarks>
    public bool ScalesRotations { get; init; } = true;

    // Beyond this condition number, solving for the UM components would leave the rows under six digits.
    private const double WorstConditionOfDependents = 1e10;

    public override IEnumerable<Grid> TurningGrids => GridComponents.WithRotations([Reference, .. Dependents ?? []]);

    public override Grid ReferenceGrid => Reference.Grid;

    public override List<ConstraintRow> Rows(ConstraintStage stage)
    {
        RigidFit fit = FitOfAttached(stage);
        RequireDetermined(fit);
        List<ConstraintRow> rows = fit.Rows(Origin, [Reference]);
        return Dependents is null ? rows : SolvedFor(Dependents, rows);
    }

    // Rotations that nothing is attached to are left out, unless the fit cannot do without them.
    private RigidFit FitOfAttached(ConstraintStage stage)
    {
        var (attached, loose, grounded) = SourceRotations.Of(Sources, stage);
        void Warn(List<Grid> grids, string consequence)
        {
            int others = grids.Distinct().Count() - 1;
            stage.Log.Warning(Code.WeightedRotations, Origin.Source,
                $"{Origin} weights rotations of grid {grids[0].Id}{(others > 0 ? $" (and {others} more)" : "")}, " +
                $"whose elements have none; {consequence}");
        }

        if (grounded.Count > 0)
            Warn(grounded, "a support holds them, and so takes a share of each moment; list only 123 there");
        RigidFit fit = Fit(attached);
        if (loose.Count == 0)
            return fit;
        if (Undetermined(fit).Length == 0)
        {
            Warn(loose, "they are left out of the fit; list only 123 there");
            return fit;
        }
        Warn(loose, "the fit needs them, but they can carry no moment; list grids that are not all on one line");
        return Fit(Sources);
    }

    private RigidFit Fit(List<GridComponents> sources)
    {
        var met = new HashSet<int>(sources.Count);
        double sum = 0;
        foreach (GridComponents source in sources)
            sum += met.Add(source.Grid.Index) ? (source.Grid.Position - Reference.Grid.Position).Length : 0;
        double meanDistance = sum / met.Count;
        return new RigidFit(sources, ScalesRotations && meanDistance > 0 ? meanDistance * meanDistance : 1);
    }

    private int[] Undetermined(RigidFit fit) =>
        Array.FindAll(Dofs.In(Reference.Mask), component => !fit.Determines(Reference.Grid, component));

    private void RequireDetermined(RigidFit fit)
    {
        if (fit.Rank > 0 && !fit.Exists)
        {
            throw Fault(Code.UndeterminedComponent,
                "its positive and negative weights cancel, so no fit exists; change them");
        }
        if (Undetermined(fit) is { Length: > 0 } open)
        {
            string which = $"component{(open.Length > 1 ? "s" : "")} {string.Join(", ", open.Select(c => c + 1))}";
            throw Fault(Code.UndeterminedComponent,
                $"the listed grids do not determine {which} of reference grid {Reference.Grid.Id}, as when they lie " +
                "on one line; add a grid off that line, weight rotations too, or shorten REFC");
        }
    }

    // C becomes C_m⁻¹ C, where C_m has the dependents' columns, so that each has the coefficient 1 in its own row.
    private List<ConstraintRow> SolvedFor(List<GridComponents> listed, List<ConstraintRow> rows)
    {
        int[] dependents = [.. listed.SelectMany(pair => Dofs.In(pair.Mask).Select(pair.Grid.Dof))];
        var square = Matrix<double>.Build.Dense(rows.Count, rows.Count, (i, j) => rows[i].CoefficientOf(dependents[j]));
        Matrix<double> balanced = square.NormalizeRows(2).NormalizeColumns(2);
        if (!(balanced.Enumerate().All(double.IsFinite) && balanced.ConditionNumber() < WorstConditionOfDependents))
        {
            throw Fault(Code.UndeterminedComponent, "its equations cannot be solved for the UM components; " +
                "choose others, or remove UM and let the solver pick");
        }

        Matrix<double> inverse = square.Inverse();
        var solved = new List<ConstraintRow>();
        var row = new RowBuilder();
        for (int i = 0; i < rows.Count; i++)
        {
            row.Add(dependents[i], 1);
            for (int j = 0; j < rows.Count; j++)
            {
                foreach (var (dof, coefficient) in rows[j].Dofs.Zip(rows[j].Coefficients))
                    row.Add(dof, dependents.Contains(dof) ? 0 : inverse[i, j] * coefficient);
            }
            solved.Add(row.Build(Origin, RowKind.Joint, i + 1, dependents[i], rows[i].Slack));
        }
        return solved;
    }
}

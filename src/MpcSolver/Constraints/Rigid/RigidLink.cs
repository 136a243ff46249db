using MpcSolver.Elements;
using MpcSolver.Model;

namespace MpcSolver.Constraints.Rigid;

/// <summary>RBE2 and RBAR1: some components of the dependent grids follow u = u₀ + θ₀ × r and θ = θ₀.</summary>
/// <param name="Mask">The dependent components.</param>
internal sealed record RigidLink(CardOrigin Origin, Grid Independent, List<Grid> Dependents, int Mask)
    : ConstraintDefinition(Origin)
{
    public override IEnumerable<Grid> TurningGrids =>
        Mask > Dofs.Translations ? [Independent, .. Dependents] : [Independent];

    public override Grid ReferenceGrid => Independent;

    public override List<ConstraintRow> Rows(ConstraintStage stage)
    {
        int[] components = Dofs.In(Mask);
        var rows = new List<ConstraintRow>(Dependents.Count * components.Length);
        var row = new RowBuilder();
        Slack slack = Slack.OfRounding([Independent, .. Dependents]);
        foreach (Grid grid in Dependents)
        {
            Axes axes = grid.Axes;
            foreach (int component in components)
            {
                row.Add(grid.Dof(component), 1);
                if (component < 3)
                    row.AddCarried(Independent, grid.Position, -axes[component]);
                else
                    row.AddRotation(Independent, -axes[component - 3]);
                rows.Add(row.Build(Origin, RowKind.Joint, rows.Count + 1, grid.Dof(component), slack));
            }
        }
        return rows;
    }
}

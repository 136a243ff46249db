using MpcSolver.Elements;
using MpcSolver.Model;

namespace MpcSolver.Recovery.Tables;

/// <summary>A vector over the model's components, as a row of six for each grid, in its CD frame.</summary>
internal abstract class GridTable(string name, Quantity along, Quantity about)
    : ResultTable(new TableLayout(name, [TableColumn.Key("grid"), .. TableColumn.Components(along, about)]))
{
    public sealed override TableRows Recover(SubcaseResults results)
    {
        double[] vector = Vector(results);
        var rows = new TableRows(Layout, GridsOf(Listed(results), results.Model.Grids.Count), results.Work);
        for (int row = 0; row < rows.Count; row++)
        {
            Grid grid = results.Model.Grids[rows.Owners[row]];
            Span<double> cells = rows.Numbers(row);
            cells[0] = grid.Id;
            vector.AsSpan(grid.Dof(0), Dofs.PerGrid).CopyTo(cells[1..]);
        }
        for (int component = 0; component < Dofs.PerGrid; component++)
            rows.ColumnRoundOff[1 + component] = results.RoundOff.Of(Dofs.IsRotation(component) ? about : along);
        return rows;
    }

    protected abstract double[] Vector(SubcaseResults results);

    /// <summary>Marks the components whose grids get a row. Null gives every grid one.</summary>
    protected virtual bool[]? Listed(SubcaseResults results) => null;

    private static int[] GridsOf(bool[]? components, int gridCount)
    {
        int[] grids = new int[gridCount];
        int count = 0;
        for (int grid = 0; grid < gridCount; grid++)
        {
            if (components is null || components.AsSpan(Dofs.PerGrid * grid, Dofs.PerGrid).Contains(true))
                grids[count++] = grid;
        }
        return count == gridCount ? grids : grids[..count];
    }
}

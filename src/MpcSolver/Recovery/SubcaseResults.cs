using MpcSolver.Analysis;
using MpcSolver.Methods;
using MpcSolver.Recovery.Tables;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Recovery;

/// <summary>One subcase's results. Each is recovered when it is first asked for, and then shared.</summary>
/// <remarks>Writers take one subcase after another, so memory does not grow with the number of subcases.</remarks>
internal sealed class SubcaseResults(StructuralModel model, SubcaseSolution solution, Workers workers)
{
    private readonly Dictionary<ResultTable, TableRows> recovered = [];

    public StructuralModel Model { get; } = model;

    public SubcaseSolution Solution { get; } = solution;

    public Workers Workers { get; } = workers;

    /// <summary>Memory that the tables of earlier subcases have given up, if they do.</summary>
    public WorkVectors? Work { get; init; }

    public int Id => Solution.Subcase.Id;

    public RoundOffLevels RoundOff { get; } = new(model.Extent, solution);

    /// <summary>Every constraint of the subcase with the load that it carries.</summary>
    public IReadOnlyList<LoadedConstraint> Constraints => field ??= Constraint.Of(Solution.Subcase.Rows)
        .ConvertAll(constraint => new LoadedConstraint(constraint, constraint.Carried(this)));

    public TableRows Rows(ResultTable table)
    {
        if (!recovered.TryGetValue(table, out TableRows? rows))
            recovered[table] = rows = table.Recover(this);
        return rows;
    }

    /// <summary>Gives up the memory of this subcase's tables, once no writer refers to them.</summary>
    public void Release()
    {
        foreach (var (table, rows) in recovered)
        {
            if (Work is not null && table is (GridTable or ElementResultTable))
                rows.ReturnTo(Work);
        }
        recovered.Clear();
    }
}

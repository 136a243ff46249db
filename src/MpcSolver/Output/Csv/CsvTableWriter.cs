using MpcSolver.Output.Files;
using MpcSolver.Recovery;
using MpcSolver.Sparse;

namespace MpcSolver.Output.Csv;

/// <summary>One table of results as a CSV file.</summary>
internal sealed class CsvTableWriter(
    ResultTable table, TableChoice choice, ResultFolder folder, NumberFormat format, Workers workers) : IResultWriter
{
    private readonly CsvFile file = new(folder.Create(table.Layout.FileName), table.Layout.Header, format, workers);
    private TableRows? merged;

    public bool KeepsTables => false;

    public void Write(SubcaseResults results)
    {
        TableRows rows = choice.Rows(table, results);
        if (table is CumulativeTable cumulative)
            merged = merged is null ? rows : cumulative.Merge(merged, rows);
        else
            file.Append(rows, results.Id);
    }

    public void Finish()
    {
        if (merged is not null)
            file.Append(merged, subcase: null);
    }

    public void Dispose() => file.Dispose();
}

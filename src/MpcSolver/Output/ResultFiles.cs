using MpcSolver.Analysis;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Output.Csv;
using MpcSolver.Output.Export;
using MpcSolver.Output.Files;
using MpcSolver.Output.Op2;
using MpcSolver.Output.Report;
using MpcSolver.Recovery;
using MpcSolver.Sparse;
using MpcSolver.Structure.Images;

namespace MpcSolver.Output;

/// <summary>Writes every file of a results folder, in one pass over the subcases.</summary>
internal static class ResultFiles
{
    /// <param name="image">The model's cards, if an OP2 file is to be written.</param>
    public static void Write(
        ResultFolder folder, string deck, Solution solution, OutputOptions options, MessageLog log, Workers workers,
        ModelImage? image = null)
    {
        var format = new NumberFormat(options.Digits);
        List<ResultTable> tables = options.Tables.TablesOf(solution.Model);
        options.Tables.Explain(tables, solution.Model, log);
        List<IResultWriter> writers = [];

        // Progress goes by subcases, or with only one, by the rows of each table.
        Workers ofTables = solution.Subcases.Count == 1 ? workers : new Workers(workers.Threads, workers.Cancellation);
        try
        {
            foreach (ResultTable table in tables)
                writers.Add(new CsvTableWriter(table, options.Tables, folder, format, ofTables));
            if (TableCatalog.Of(ShellResults.Corners) is var corners && tables.Contains(corners))
                writers.Add(new ShearScatterCheck(corners, log));
            if (TableCatalog.Of(ShellResults.Table) is var centres && tables.Contains(centres))
                writers.Add(new CentreShearCheck(centres, log));
            if (image is not null)
                writers.Add(new Op2Writer(solution.Model, image, tables, options.Tables, folder, log));
            if (options.Vtu)
                writers.Add(new VtuFiles(solution.Model, TableCatalog.DefaultsOf(solution.Model), folder, workers));
            if (options.Report)
                writers.Add(new ReportWriter(new ModelReport(deck, solution.Model, solution, log), folder, workers));
            Feed(writers, solution, workers);
        }
        finally
        {
            Close(writers, 0);
        }
        if (options.Matrices)
            MatrixFiles.Write(folder, solution, workers);
        SummaryFile.Write(folder, solution, log, options.Digits, workers);
    }

    /// <summary>Recovers one subcase at a time, for all writers together.</summary>
    public static void Feed(List<IResultWriter> writers, Solution solution, Workers workers)
    {
        WorkVectors? work = writers.Exists(writer => writer.KeepsTables) ? null : new WorkVectors();
        for (int i = 0; i < solution.Subcases.Count; i++)
        {
            if (i > 0)
                workers.Progress?.Invoke((double)i / solution.Subcases.Count);
            var results = new SubcaseResults(solution.Model, solution.Subcases[i], workers) { Work = work };
            writers.ForEach(writer => writer.Write(results));
            results.Release();
        }
        writers.ForEach(writer => writer.Finish());
    }

    /// <summary>Closes every writer, even if one fails to, as on a full disk.</summary>
    private static void Close(List<IResultWriter> writers, int first)
    {
        if (first == writers.Count)
            return;
        using (writers[first])
            Close(writers, first + 1);
    }
}

using System.Text.Json;
using MpcSolver.Analysis;
using MpcSolver.Cards;
using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Output;
using MpcSolver.Output.Csv;
using MpcSolver.Output.Files;
using MpcSolver.Recovery;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Cli;

/// <summary>Loads, on a second core, the code that a run will need later. No result depends on it.</summary>
/// <remarks>A small deck spends nearly all of its time waiting for the runtime to load types.</remarks>
internal static class Preloader
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Failures.Catch(new MessageLog(), Load)) { IsBackground = true }.Start();
    }

    /// <summary>First what the smallest deck waits for.</summary>
    public static void Load()
    {
        _ = CardTable.Types;

        var log = new MessageLog();
        log.Note(Code.GroundedMpc, new SourceLine("deck", 1), "");
        Terminal.Lines(log, "", quiet: false);

        TableLayout layout = TableCatalog.All[0].Layout;
        using (var table = new CsvFile(Stream.Null, layout.Header, new NumberFormat(1), new Workers(1)))
            table.Append(new TableRows(layout, [0]), subcase: 1);
        using (var json = new Utf8JsonWriter(Stream.Null, SummaryFile.Layout))
            json.WriteStringValue("displacements");

        _ = FileIdentity.Of(".");

        Console.Error.Flush();
        Console.Out.Flush();

        Rehearse();
    }

    /// <summary>Solves two tied springs while a larger deck is still being read.</summary>
    private static void Rehearse()
    {
        var origin = new CardOrigin("MPC", 1, new SourceLine("deck", 1));
        List<Grid> grids = [new(1, default), new(2, Vec3.UnitX) { Index = 1 }];
        List<Element> springs =
            grids.ConvertAll<Element>(grid => new Spring(origin, new(grid, 0), null, new(1, 0)));
        var tie = new ConstraintRow(origin, RowKind.UserEquation, 1, [0, Dofs.PerGrid], [1, -1], 0) { Value = 1 };
        var model = new StructuralModel(origin.Source, grids, springs, [new() { Id = 1, Rows = [tie] }], false)
        {
            Extent = Extent.Of(grids),
        };
        var workers = new Workers(1);
        RunSummary.Of("", StaticAnalysis.Run(model, new SolveOptions(workers), new MessageLog()));
        ModelMass.Of(model, workers);
        _ = Environment.WorkingSet;
    }
}
